use secrecy::SecretString;
use serde::Serialize;
use serde_json::json;
use ts_rs::TS;

use crate::{
    Error, Permission, Result, Role, Session,
    caseload::Tx,
    text,
    workspace::{Credential, Secrets, publish_keys},
};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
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
        self.read(Permission::SeeQueue).await?.operators().await
    }

    pub async fn add_operator(&self, name: &str, role: Role, password: &SecretString) -> Result<Operator> {
        let credential = self.new_credential(password).await?;
        let name = checked_name(name)?;
        let mut tx = self.write(Permission::Administer).await?;
        if tx.account(&name).await?.is_some() {
            return Err(Error::Invalid("An operator has this name already. Choose another.".into()));
        }
        let operator = tx.add_operator(&name, role, &credential).await?;
        self.record(&mut tx, "operator-added", None, json!({ "operator": operator.id, "role": role })).await?;
        self.commit_with_keys(tx).await?;
        Ok(operator)
    }

    pub async fn set_role(&self, name: &str, role: Role) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        let operator = Operator { role, ..named(&mut tx, name).await? };
        save(&mut tx, &operator).await?;
        self.record(&mut tx, "role-changed", None, json!({ "operator": operator.id, "role": role })).await?;
        tx.commit().await
    }

    pub async fn set_disabled(&self, name: &str, disabled: bool) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        let operator = Operator { disabled, ..named(&mut tx, name).await? };
        save(&mut tx, &operator).await?;
        let action = if disabled { "operator-disabled" } else { "operator-enabled" };
        self.record(&mut tx, action, None, json!({ "operator": operator.id })).await?;
        self.commit_with_keys(tx).await
    }

    /// Gives another operator a new password. They get a new signing key too, as only the old password opens the old.
    pub async fn reset_password(&self, name: &str, password: &SecretString) -> Result<()> {
        let credential = self.new_credential(password).await?;
        let mut tx = self.write(Permission::Administer).await?;
        let operator = named(&mut tx, name).await?;
        if operator.id == self.operator().id {
            return Err(Error::Invalid("This is your own password. Change it instead of resetting it.".into()));
        }
        tx.set_credential(operator.id, &credential).await?;
        self.record(&mut tx, "password-reset", None, json!({ "operator": operator.id })).await?;
        self.commit_with_keys(tx).await
    }

    pub async fn change_password(&self, old: &SecretString, new: &SecretString) -> Result<()> {
        let account = self.read(Permission::SeeQueue).await?.account(&self.operator().name).await?;
        if account.ok_or(Error::WrongPassword)?.slot.open(old).await?.is_none() {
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
        self.read(Permission::Administer).await?.commit().await?;
        Credential::new(self.home(), &Secrets::for_caseload(&self.secrets().caseload)?, password).await
    }

    async fn commit_with_keys(&self, tx: Tx) -> Result<()> {
        tx.commit().await?;
        publish_keys(self.home(), self.caseload()).await
    }
}

async fn named(tx: &mut Tx, name: &str) -> Result<Operator> {
    let missing = || Error::NotFound("No operator has this name. Look at the list of operators.".into());
    Ok(tx.account(name).await?.ok_or_else(missing)?.operator)
}

async fn save(tx: &mut Tx, operator: &Operator) -> Result<()> {
    tx.save_operator(operator).await?;
    if !tx.operators().await?.iter().any(|operator| operator.role == Role::Admin && !operator.disabled) {
        return Err(Error::Forbidden("This is the last admin. Make another operator an admin first.".into()));
    }
    Ok(())
}
