//! The trail's newest entry under the workspace's signature. An exported trail is a checkpoint and then every entry.
//! This is a stored format: see docs/audit.md before changing a field.

use certificate::{AuditHead, OperatorSignature, PublicKey, Purpose};
use chrono::SecondsFormat;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Chain, PAGE};
use crate::{Error, Permission, Result, Session, roster::Member};

pub(super) const FORMAT: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Kind {
    #[serde(rename = "erasure-desk-checkpoint")]
    Checkpoint,
    #[serde(rename = "erasure-desk-trail")]
    Trail,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Checkpoint {
    pub kind: Kind,
    pub format: u32,
    pub organisation: String,
    pub at: String,
    pub entry: u64,
    pub hash: String,
    pub operators: Vec<Member>,
    /// Newest first. The first one signed this.
    pub keys: Vec<PublicKey>,
    pub signature: String,
}

impl Checkpoint {
    /// Lists only, so that any JSON library writes the same bytes.
    fn text(&self) -> String {
        let Checkpoint { kind, format: _, organisation, at, entry, hash, operators, keys, signature: _ } = self;
        let operators: Vec<_> = operators.iter().map(|it| json!([it.id, it.name, it.keys])).collect();
        json!([kind, organisation, at, entry, hash, operators, keys]).to_string()
    }

    /// `None` if anything in it changed after it was signed.
    pub fn signer(&self) -> Option<PublicKey> {
        let signed = OperatorSignature { key: self.keys.first()?.clone(), signature: self.signature.clone() };
        signed.is_for(Purpose::Checkpoint, &self.text()).then_some(signed.key)
    }

    pub fn head(&self) -> AuditHead {
        AuditHead { entry: self.entry, hash: self.hash.clone() }
    }
}

impl Session {
    /// A small signed file to keep elsewhere. It later shows whether the trail up to now was cut or rewritten.
    pub async fn checkpoint(&self) -> Result<Vec<u8>> {
        let mut tx = self.read(Permission::SeeAudit).await?;
        if let Some(problem) = self.follow_trail(&mut tx, Chain::through(Vec::new())).await?.report().problem {
            return Err(Error::NotNow(format!(
                "A broken trail gets no checkpoint. {problem} Export the trail, and keep a copy of the workspace."
            )));
        }
        drop(tx);
        Ok(format!("{:#}\n", json!(self.sign_head(Kind::Checkpoint, "checkpoint-made").await?)).into())
    }

    /// The whole trail as it stands, broken or not, for someone to check without the workspace.
    pub async fn export_audit(&self) -> Result<Vec<u8>> {
        let checkpoint = self.sign_head(Kind::Trail, "trail-exported").await?;
        let mut file = serde_json::to_vec(&checkpoint)?;
        let (mut tx, mut from) = (self.read(Permission::SeeAudit).await?, i64::MIN);
        loop {
            let mut rows = tx.audit_rows_from(from, PAGE).await?;
            rows.retain(|row| i128::from(row.entry) <= i128::from(checkpoint.entry));
            let Some(next) = rows.last().and_then(|last| last.entry.checked_add(1)) else { break };
            from = next;
            for row in rows {
                file.push(b'\n');
                serde_json::to_writer(&mut file, &row)?;
            }
        }
        file.push(b'\n');
        Ok(file)
    }

    /// The action is recorded first, so the file vouches for its own making.
    async fn sign_head(&self, kind: Kind, action: &'static str) -> Result<Checkpoint> {
        let mut tx = self.write(Permission::SeeAudit).await?;
        self.record(&mut tx, action, None, json!({})).await?;
        let (AuditHead { entry, hash }, roster) = (tx.audit_head().await?, self.roster(&mut tx).await?);
        let unsigned = Checkpoint {
            kind,
            format: FORMAT,
            organisation: tx.settings().await?.organisation,
            at: self.now().to_rfc3339_opts(SecondsFormat::Secs, true),
            entry,
            hash,
            operators: roster.members(),
            keys: roster.signing_keys().into_iter().map(|key| key.public_key).collect(),
            signature: String::new(),
        };
        let signed = self.certificate_signer(&mut tx).await?.sign_for(Purpose::Checkpoint, &unsigned.text());
        tx.commit().await?;
        Ok(Checkpoint { signature: signed.signature, ..unsigned })
    }
}
