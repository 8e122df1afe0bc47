//! What other programs may do, through the service, with a token that an admin gave them.

mod filing;
mod gate;
mod runs;
mod usage;

use std::{collections::BTreeSet, fmt};

use chrono::{DateTime, SubsecRound, Utc};
use serde::{Deserialize, Serialize};
use serde_json::json;
use sha2::{Digest, Sha256};
use ts_rs::TS;
use zeroize::Zeroizing;

pub use self::{
    filing::{CaseStatus, Erasure, Filed},
    gate::{Caller, Gate},
};
use crate::{Error, Permission, Result, Session, Stage, caseload::Tx, text};

/// Tells a secret scanner what it has found, and gives the secret's form a version.
const PREFIX: &str = "erasure1_";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum TokenScope {
    Guard,
    Intake,
    Erase,
}

impl fmt::Display for TokenScope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            TokenScope::Guard => "guard",
            TokenScope::Intake => "intake",
            TokenScope::Erase => "erase",
        })
    }
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Token {
    /// What the audit trail calls it.
    pub id: i64,
    pub name: String,
    pub scopes: Vec<TokenScope>,
    pub made_by: String,
    pub made_at: DateTime<Utc>,
    /// It may lag by ten minutes.
    pub last_used_at: Option<DateTime<Utc>>,
    pub revoked_at: Option<DateTime<Utc>>,
}

/// The only time that the secret is shown.
#[derive(Serialize, TS)]
pub struct NewToken {
    pub name: String,
    pub scopes: Vec<TokenScope>,
    pub secret: String,
}

pub(crate) type Hash = [u8; 32];

fn hash_of(secret: &str) -> Hash {
    Sha256::digest(secret).into()
}

impl Session {
    /// Revoked ones too, oldest first.
    pub async fn tokens(&self) -> Result<Vec<Token>> {
        Ok(self.read(Permission::SeeAudit).await?.tokens().await?.into_iter().map(|(_, token)| token).collect())
    }

    pub async fn add_token(&self, name: &str, scopes: &[TokenScope]) -> Result<NewToken> {
        let mut tx = self.write(Permission::Administer).await?;
        let name = text::line("The token's name", name, 80)?;
        let scopes: Vec<TokenScope> = BTreeSet::from_iter(scopes.iter().copied()).into_iter().collect();
        if scopes.is_empty() {
            return Err(Error::Invalid("The token would allow nothing. Choose what it may do.".into()));
        }
        if live_token(&mut tx, &name).await?.is_some() {
            return Err(Error::Invalid("A token has this name already. Choose another, or revoke that one.".into()));
        }
        let mut random = Zeroizing::new([0; 32]);
        getrandom::fill(random.as_mut_slice()).map_err(|_| Error::Fault("the system gave no random bytes"))?;
        let secret = format!("{PREFIX}{}", hex::encode(random.as_slice()));
        let made_at = self.now().trunc_subsecs(0);
        let id = tx.add_token(&name, &hash_of(&secret), &scopes, self.operator().id, made_at).await?;
        let mut detail = json!({ "token": id });
        for scope in &scopes {
            detail[format!("may_{scope}")] = true.into();
        }
        self.record(&mut tx, "token-made", None, detail).await?;
        tx.commit().await?;
        Ok(NewToken { name, scopes, secret })
    }

    /// A token may be revoked because it leaked, so its policy decides nothing more: its open erasures go to the
    /// operators. Gives their number.
    pub async fn revoke_token(&self, name: &str) -> Result<u64> {
        let mut tx = self.write(Permission::Administer).await?;
        let missing = || Error::NotFound("No token in use has this name. Look at the list of tokens.".into());
        let token = live_token(&mut tx, name).await?.ok_or_else(missing)?;
        tx.revoke_token(token.id, self.now().trunc_subsecs(0)).await?;
        self.record(&mut tx, "token-revoked", None, json!({ "token": token.id })).await?;
        let mut left = 0;
        for reference in tx.erasures_filed_by(token.id).await? {
            let mut case = tx.case(&reference).await?;
            if case.stage != Stage::Closed && case.policy.take().is_some() {
                tx.save_case(&case).await?;
                self.record(&mut tx, "left-to-operators", Some(&reference), json!({ "token": token.id })).await?;
                left += 1;
            }
        }
        tx.commit().await?;
        Ok(left)
    }

    /// Who a step is ascribed to when no person took it.
    pub(crate) fn actor(&self) -> String {
        match self.token() {
            Some(token) => format!("API token “{}”", token.name),
            None => self.operator().name,
        }
    }

    /// Asked at every step, so that revoking a token also stops the work that it began.
    pub(crate) async fn admit_token(&self, tx: &mut Tx) -> Result<()> {
        match self.token() {
            Some(token) if tx.is_revoked(token.id).await? => Err(Error::WrongToken),
            _ => Ok(()),
        }
    }
}

async fn live_token(tx: &mut Tx, name: &str) -> Result<Option<Token>> {
    let mut tokens = tx.tokens().await?.into_iter().map(|(_, token)| token);
    Ok(tokens.find(|token| token.revoked_at.is_none() && text::folded(&token.name) == text::folded(name)))
}
