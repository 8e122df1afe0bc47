use certificate::PublicKey;
use sqlx::{FromRow, types::Json};

use super::Tx;
use crate::{
    Operator, Result, Role, text,
    workspace::{Credential, Slot},
};

pub(crate) struct Account {
    pub operator: Operator,
    pub public_key: PublicKey,
    pub slot: Slot,
}

#[derive(FromRow)]
struct Row {
    id: i64,
    name: String,
    role: String,
    disabled: bool,
    public_key: String,
    slot: Json<Slot>,
}

impl Row {
    fn account(self) -> Result<Account> {
        let operator = Operator { id: self.id, name: self.name, role: self.role.parse()?, disabled: self.disabled };
        Ok(Account { operator, public_key: self.public_key.parse()?, slot: self.slot.0 })
    }
}

impl Tx {
    pub(crate) async fn accounts(&mut self) -> Result<Vec<Account>> {
        let rows = sqlx::query_as("SELECT * FROM operators ORDER BY id").fetch_all(self.conn()).await?;
        rows.into_iter().map(Row::account).collect()
    }

    pub(crate) async fn account(&mut self, name: &str) -> Result<Option<Account>> {
        let query = sqlx::query_as("SELECT * FROM operators WHERE folded_name = ?").bind(text::folded(name));
        query.fetch_optional(self.conn()).await?.map(Row::account).transpose()
    }

    pub(crate) async fn operators(&mut self) -> Result<Vec<Operator>> {
        Ok(self.accounts().await?.into_iter().map(|account| account.operator).collect())
    }

    pub(crate) async fn add_operator(&mut self, name: &str, role: Role, credential: &Credential) -> Result<Operator> {
        let added = sqlx::query("INSERT INTO operators (name, folded_name, role, public_key, slot) VALUES (?,?,?,?,?)")
            .bind(name)
            .bind(text::folded(name))
            .bind(role.to_string())
            .bind(credential.public_key.to_string())
            .bind(Json(&credential.slot))
            .execute(self.conn())
            .await?;
        Ok(Operator { id: added.last_insert_rowid(), name: name.into(), role, disabled: false })
    }

    pub(crate) async fn save_operator(&mut self, operator: &Operator) -> Result<()> {
        sqlx::query("UPDATE operators SET role = ?, disabled = ? WHERE id = ?")
            .bind(operator.role.to_string())
            .bind(operator.disabled)
            .bind(operator.id)
            .execute(self.conn())
            .await?;
        Ok(())
    }

    pub(crate) async fn set_credential(&mut self, operator: i64, credential: &Credential) -> Result<()> {
        sqlx::query("UPDATE operators SET public_key = ?, slot = ? WHERE id = ?")
            .bind(credential.public_key.to_string())
            .bind(Json(&credential.slot))
            .bind(operator)
            .execute(self.conn())
            .await?;
        Ok(())
    }
}
