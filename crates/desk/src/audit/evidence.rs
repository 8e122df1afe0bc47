//! Reads what an auditor is handed: a certificate, a checkpoint or an exported trail. Needs no workspace.

use certificate::{Approval, AuditHead, PublicKey};
use serde::{Deserialize, Serialize};
use serde_json::Deserializer;
use ts_rs::TS;

use super::{
    AuditReport, Chain,
    checkpoint::{Checkpoint, FORMAT, Kind},
};
use crate::{
    Error, Result,
    caseload::AuditRow,
    decode_text,
    roster::{Member, approved_by_a_stranger},
};

/// About a million entries. A larger file is refused unread.
pub const MAX_EVIDENCE_BYTES: usize = 256 << 20;

/// A file whose signature matches its content. Whose signature it is remains to be checked.
#[derive(Debug)]
pub struct Evidence {
    signer: PublicKey,
    head: AuditHead,
    content: Content,
}

#[derive(Debug)]
enum Content {
    Certificate {
        organisation: String,
        case: String,
        approvals: Vec<Approval>,
    },
    Checkpoint(Checkpoint),
    /// With the text of its entries.
    Trail(Checkpoint, String),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum EvidenceKind {
    Certificate,
    Checkpoint,
    Trail,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct EvidenceReport {
    pub kind: EvidenceKind,
    pub organisation: String,
    /// Of a certificate.
    pub case: Option<String>,
    pub fingerprint: String,
    /// A key was given and it matched. Otherwise anyone could have made the file.
    pub signer_confirmed: bool,
    #[serde(flatten)]
    pub chain: AuditReport,
}

impl Evidence {
    pub fn read(bytes: &[u8]) -> Result<Evidence> {
        let refusal = |cause: &str| Error::Invalid(format!("The file {cause}."));
        if bytes.len() > MAX_EVIDENCE_BYTES {
            return Err(refusal("is larger than 256 MiB, which is the most that can be checked. Check the path"));
        }
        if bytes.starts_with(b"%PDF-") {
            let certificate::Verified { statement, signer, .. } = certificate::verify(bytes, None)?;
            let certificate::Statement { organisation, case, approvals, audit_head: head, .. } = statement;
            return Ok(Evidence { signer, head, content: Content::Certificate { organisation, case, approvals } });
        }
        #[derive(Deserialize)]
        struct Versioned {
            kind: Kind,
            format: u32,
        }
        let unknown = || {
            refusal("is no certificate, checkpoint or exported trail, or its start is damaged. Ask for the original")
        };
        let mut text = decode_text(bytes).ok_or_else(unknown)?;
        let mut start = Deserializer::from_str(&text).into_iter();
        let Versioned { kind, format } = start.next().and_then(|start| start.ok()).ok_or_else(unknown)?;
        if format != FORMAT {
            return Err(refusal(&format!("has format {format}, which this version cannot read. Update Erasure Desk")));
        }
        let end = start.byte_offset();
        let entries = text.split_off(end);
        let changed = || Error::from(certificate::Error::Changed);
        let checkpoint: Checkpoint = serde_json::from_str(&text).map_err(|_| changed())?;
        let (signer, head) = (checkpoint.signer().ok_or_else(changed)?, checkpoint.head());
        let content = match kind {
            Kind::Trail => Content::Trail(checkpoint, entries),
            Kind::Checkpoint if entries.trim().is_empty() => Content::Checkpoint(checkpoint),
            Kind::Checkpoint => return Err(changed()),
        };
        Ok(Evidence { signer, head, content })
    }

    pub fn kind(&self) -> EvidenceKind {
        match self.content {
            Content::Certificate { .. } => EvidenceKind::Certificate,
            Content::Checkpoint(_) => EvidenceKind::Checkpoint,
            Content::Trail(..) => EvidenceKind::Trail,
        }
    }

    /// Checks the signer against `key`. Of a trail it also checks each link, and that it bears out `others`.
    pub fn verify(&self, key: Option<&PublicKey>, others: &[Evidence]) -> Result<EvidenceReport> {
        if let Some(key) = key.filter(|key| **key != self.signer) {
            let (expected, found) = (key.fingerprint(), self.signer.fingerprint());
            return Err(certificate::Error::OtherSigner { expected, found }.into());
        }
        let chain = match &self.content {
            Content::Trail(checkpoint, entries) => follow(checkpoint, entries, others)?,
            _ if others.is_empty() => AuditReport { intact: true, head: self.head.clone(), problem: None },
            _ => return Err(Error::Invalid("Only a trail can be checked against other files. Give a trail.".into())),
        };
        let (organisation, case) = match &self.content {
            Content::Certificate { organisation, case, .. } => (organisation.clone(), Some(case.clone())),
            Content::Checkpoint(checkpoint) | Content::Trail(checkpoint, _) => (checkpoint.organisation.clone(), None),
        };
        let (fingerprint, signer_confirmed) = (self.signer.fingerprint(), key.is_some());
        Ok(EvidenceReport { kind: self.kind(), organisation, case, fingerprint, signer_confirmed, chain })
    }

    /// The entry that this file vouches for, if it is from the workspace that has these keys and operators.
    pub(super) fn head_within(&self, keys: &[PublicKey], operators: &[Member]) -> Result<AuditHead> {
        if !keys.contains(&self.signer) {
            return Err(Error::Invalid(format!(
                "A file was signed by a key that this trail's workspace never had ({}). It is from another \
                 workspace, or newer than this copy of the trail, or false. Check where it came from.",
                self.signer.fingerprint()
            )));
        }
        match &self.content {
            Content::Certificate { approvals, .. } if approved_by_a_stranger(approvals, operators) => Err(
                Error::Tampered("An approval on the certificate was signed by a key that its approver never had here."),
            ),
            Content::Trail(..) => match self.verify(None, &[])?.chain.problem {
                Some(problem) => {
                    Err(Error::Invalid(format!("The exported trail is broken. {problem} Ask for the original.")))
                }
                None => Ok(self.head.clone()),
            },
            _ => Ok(self.head.clone()),
        }
    }
}

fn follow(checkpoint: &Checkpoint, entries: &str, others: &[Evidence]) -> Result<AuditReport> {
    let known = others.iter().map(|other| other.head_within(&checkpoint.keys, &checkpoint.operators));
    let mut chain = Chain::through(known.chain([Ok(checkpoint.head())]).collect::<Result<_>>()?);
    for (row, entry) in Deserializer::from_str(entries).into_iter::<AuditRow>().zip(1..) {
        match row {
            _ if entry > checkpoint.entry => chain.fail(format!("Entry {entry} was added after the file was signed.")),
            Ok(row) => {
                if chain.follow(row) {
                    continue;
                }
            }
            Err(_) => chain.fail(format!("Entry {entry} is damaged or cut short.")),
        }
        break;
    }
    if let Some(later) = others.iter().find(|other| other.head.entry > checkpoint.entry) {
        chain.fail(format!(
            "It was exported at entry {}, but another file names entry {}. Unless that file is newer than the \
             export, the trail was cut.",
            checkpoint.entry, later.head.entry
        ));
    }
    chain.must_reach(checkpoint.entry);
    Ok(chain.report())
}
