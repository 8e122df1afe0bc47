//! Who the operators are, and which key signs certificates, in a form that writing to the caseload cannot change.
//!
//! The roster is a chain of changes. Each is signed by an admin of that moment, or by the root key, which only the
//! recovery key opens. Every password seals the root's public half, so a session knows where the chain must start.

mod approvals;
mod signing_keys;

use std::{
    collections::BTreeMap,
    sync::{Arc, PoisonError},
};

use certificate::{OperatorSignature, PublicKey, Purpose, Signer};
use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use serde_json::json;

pub use self::signing_keys::SigningKey;
pub(crate) use self::{
    approvals::{Member, approved_by_a_stranger},
    signing_keys::new_signing_key,
};
use crate::{
    Error, Operator, Result, Role, Session,
    caseload::{RosterRow, Tx},
    text,
};

/// The audit trail has one of these for each [`Change::Operator`].
const OPERATOR_ACTIONS: [&str; 7] = [
    "workspace-created",
    "operator-added",
    "role-changed",
    "operator-disabled",
    "operator-enabled",
    "password-reset",
    "password-recovered",
];

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Change {
    Founded { single_operator: bool },
    Operator { operator: Operator, key: PublicKey },
    SigningKey { key: PublicKey, since: DateTime<Utc> },
}

#[derive(Clone)]
pub(crate) struct Roster {
    root: PublicKey,
    pub single_operator: bool,
    members: BTreeMap<i64, (Operator, PublicKey)>,
    /// Every state that an operator was ever in.
    history: Vec<(Operator, PublicKey)>,
    /// Oldest first.
    signing_keys: Vec<(PublicKey, DateTime<Utc>)>,
    /// The signature of the newest entry that counts.
    head: String,
    /// That of the newest entry, whether it counts or not.
    newest: Option<String>,
    has_strays: bool,
}

impl Roster {
    pub fn empty(root: &PublicKey) -> Roster {
        Roster {
            root: root.clone(),
            single_operator: false,
            members: BTreeMap::new(),
            history: Vec::new(),
            signing_keys: Vec::new(),
            head: String::new(),
            newest: None,
            has_strays: false,
        }
    }

    /// An entry that no one entitled has signed is passed over, so planting one locks no one out.
    pub async fn read(tx: &mut Tx, root: &PublicKey) -> Result<Roster> {
        let mut roster = Roster::empty(root);
        for row in tx.roster_rows().await? {
            roster.has_strays |= roster.take(&row).is_none();
            roster.newest = Some(row.signature);
        }
        Ok(roster)
    }

    pub async fn append(&mut self, tx: &mut Tx, signer: &Signer, change: &Change) -> Result<()> {
        let change = serde_json::to_string(change)?;
        let OperatorSignature { key, signature } = signer.sign_for(Purpose::Roster, &self.linked(&change));
        let row = RosterRow { change, signer: key.to_string(), signature };
        self.take(&row).ok_or(Error::Fault("a change to the roster was not signed by an admin"))?;
        tx.add_roster_row(&row).await
    }

    fn linked(&self, change: &str) -> String {
        json!([self.head, change]).to_string()
    }

    fn take(&mut self, row: &RosterRow) -> Option<()> {
        let signed = OperatorSignature { key: row.signer.parse().ok()?, signature: row.signature.clone() };
        let is_entitled = signed.key == self.root || self.admins().any(|key| *key == signed.key);
        if !is_entitled || !signed.is_for(Purpose::Roster, &self.linked(&row.change)) {
            return None;
        }
        match serde_json::from_str(&row.change).ok()? {
            Change::Founded { single_operator } if self.head.is_empty() => self.single_operator = single_operator,
            Change::Founded { .. } => return None,
            Change::Operator { operator, key } => {
                self.history.push((operator.clone(), key.clone()));
                self.members.insert(operator.id, (operator, key));
            }
            Change::SigningKey { key, since } => self.signing_keys.push((key, since)),
        }
        self.head = signed.signature;
        Some(())
    }

    pub fn admins(&self) -> impl Iterator<Item = &PublicKey> {
        let admins = self.members.values().filter(|(operator, _)| operator.role == Role::Admin && !operator.disabled);
        admins.map(|(_, key)| key)
    }

    pub fn operators(&self) -> impl Iterator<Item = &Operator> {
        self.members.values().map(|(operator, _)| operator)
    }

    pub fn member(&self, id: i64) -> Option<&(Operator, PublicKey)> {
        self.members.get(&id)
    }

    pub fn named(&self, name: &str) -> Option<&(Operator, PublicKey)> {
        self.members.values().find(|(operator, _)| text::folded(&operator.name) == text::folded(name))
    }

    /// The first sign that someone wrote to the caseload without Erasure Desk.
    pub async fn problem(&self, tx: &mut Tx) -> Result<Option<&'static str>> {
        let accounts = tx.accounts().await?.into_iter().map(|account| (account.operator, account.public_key));
        let mut changes = 0;
        for action in OPERATOR_ACTIONS {
            changes += tx.audit_count(action).await?;
        }
        Ok(if self.has_strays {
            Some("The list of operators holds a change that no admin signed.")
        } else if changes != self.history.len() as u64 {
            Some("A change to the operators was removed from their signed list, or is missing from the trail.")
        } else if !accounts.eq(self.members.values().cloned()) {
            Some("An operator was added or changed outside Erasure Desk.")
        } else if tx.settings().await?.single_operator != self.single_operator {
            Some("The rule on a second person's approval was changed outside Erasure Desk.")
        } else {
            None
        })
    }
}

impl Session {
    /// As this transaction sees it. The signatures are checked again only when it has changed.
    pub(crate) async fn roster(&self, tx: &mut Tx) -> Result<Arc<Roster>> {
        let known = || self.known_roster().lock().unwrap_or_else(PoisonError::into_inner);
        let roster = known().clone();
        if roster.newest == tx.newest_roster_signature().await? {
            return Ok(roster);
        }
        let roster = Arc::new(Roster::read(tx, &roster.root).await?);
        *known() = roster.clone();
        Ok(roster)
    }

    /// Signs the change as this admin, and gives the roster as it then is.
    pub(crate) async fn change_roster(&self, tx: &mut Tx, change: Change) -> Result<Roster> {
        let mut roster = Arc::unwrap_or_clone(self.roster(tx).await?);
        roster.append(tx, self.own_signer(), &change).await?;
        Ok(roster)
    }
}
