use certificate::PublicKey;
use secrecy::SecretString;
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use crate::{
    Error, Permission, Result, Role, Session,
    caseload::Tx,
    roster::Change,
    text,
    workspace::{Credential, publish_keys},
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Operator {
    pub id: i64,
    pub name: String,
    pub role: Role,
    pub disabled: bool,
}

pub(crate) fn checked_name(name: &str) -> Result<String> {
    text::line("The operator's name", name, 80)
}

impl Session {
    pub async fn operators(&self) -> Result<Vec<Operator>> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        Ok(self.roster(&mut tx).await?.operators().cloned().collect())
    }

    pub async fn add_operator(&self, name: &str, role: Role, password: &SecretString) -> Result<Operator> {
        let credential = self.new_credential(password).await?;
        let name = checked_name(name)?;
        let mut tx = self.write(Permission::Administer).await?;
        if tx.account(&name).await?.is_some() {
            return Err(Error::Invalid("An operator has this name already. Choose another.".into()));
        }
        let operator = tx.add_operator(&name, role, &credential).await?;
        self.enrol(&mut tx, &operator, credential.public_key).await?;
        self.record(&mut tx, "operator-added", None, json!({ "operator": operator.id, "role": role })).await?;
        self.commit_with_keys(tx).await?;
        Ok(operator)
    }

    pub async fn set_role(&self, name: &str, role: Role) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        let (operator, key) = self.named(&mut tx, name).await?;
        self.enrol(&mut tx, &Operator { role, ..operator.clone() }, key).await?;
        self.record(&mut tx, "role-changed", None, json!({ "operator": operator.id, "role": role })).await?;
        tx.commit().await
    }

    pub async fn set_disabled(&self, name: &str, disabled: bool) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        let (operator, key) = self.named(&mut tx, name).await?;
        self.enrol(&mut tx, &Operator { disabled, ..operator.clone() }, key).await?;
        let action = if disabled { "operator-disabled" } else { "operator-enabled" };
        self.record(&mut tx, action, None, json!({ "operator": operator.id })).await?;
        self.commit_with_keys(tx).await
    }

    /// Gives another operator a new password. They get a new signing key too, as only the old password opens the old.
    pub async fn reset_password(&self, name: &str, password: &SecretString) -> Result<()> {
        let credential = self.new_credential(password).await?;
        let mut tx = self.write(Permission::Administer).await?;
        let (operator, _) = self.named(&mut tx, name).await?;
        if operator.id == self.operator().id {
            return Err(Error::Invalid("This is your own password. Change it instead of resetting it.".into()));
        }
        tx.set_credential(operator.id, &credential).await?;
        self.enrol(&mut tx, &operator, credential.public_key).await?;
        self.record(&mut tx, "password-reset", None, json!({ "operator": operator.id })).await?;
        self.commit_with_keys(tx).await
    }

    pub async fn change_password(&self, old: &SecretString, new: &SecretString) -> Result<()> {
        if !self.has_password(old).await? {
            return Err(Error::Invalid("The current password is wrong. Try again.".into()));
        }
        let credential = Credential::new(self.home(), self.secrets(), new).await?;
        let mut tx = self.write(Permission::SeeQueue).await?;
        tx.set_credential(self.operator().id, &credential).await?;
        self.record(&mut tx, "password-changed", None, json!({})).await?;
        self.commit_with_keys(tx).await
    }

    /// Made before the write lock is taken, as hashing a password is slow by design.
    async fn new_credential(&self, password: &SecretString) -> Result<Credential> {
        self.require(Permission::Administer).await?;
        Credential::new(self.home(), &self.secrets().for_operator()?, password).await
    }

    async fn commit_with_keys(&self, tx: Tx) -> Result<()> {
        tx.commit().await?;
        publish_keys(self.home(), self.caseload()).await
    }

    /// From the roster, so that an admin never signs for what someone else wrote into the caseload.
    pub(crate) async fn named(&self, tx: &mut Tx, name: &str) -> Result<(Operator, PublicKey)> {
        let missing = || Error::NotFound("No operator has this name. Look at the list of operators.".into());
        self.roster(tx).await?.named(name).cloned().ok_or_else(missing)
    }

    async fn enrol(&self, tx: &mut Tx, operator: &Operator, key: PublicKey) -> Result<()> {
        tx.save_operator(operator).await?;
        let roster = self.change_roster(tx, Change::Operator { operator: operator.clone(), key }).await?;
        self.release_cases_of(tx, operator).await?;
        match roster.admins().next() {
            Some(_) => Ok(()),
            None => Err(Error::Forbidden("This is the last admin. Make another operator an admin first.".into())),
        }
    }
}
