//! Those to whom a store's data was disclosed, and who must be told of an erasure (Articles 19 and 17(2)).

mod notices;
mod suggested;

use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

pub use self::notices::Notice;
pub(crate) use self::notices::Notices;
use crate::{Error, Permission, Result, Session, letters::typed, registry, text};

/// For one store, and again for one case.
const MOST_RECIPIENTS: usize = 200;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Recipient {
    /// As the person is told it.
    pub name: String,
    pub email: String,
    /// The postal address, in lines.
    pub address: String,
    /// It has the data because that was made public, so it is asked to erase links and copies.
    pub is_public: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct StoreRecipients {
    pub listed: Vec<Recipient>,
    /// The hosts of the store and its embedder, where they are on another computer and not yet listed.
    pub suggested: Vec<String>,
}

impl Recipient {
    fn checked(self) -> Result<Recipient> {
        Ok(Recipient {
            name: text::line("The recipient's name", &self.name, 200)?,
            email: typed::email("The recipient's address", &self.email)?,
            address: typed::lines("The recipient's postal address", &self.address)?,
            is_public: self.is_public,
        })
    }

    fn is_named(&self, name: &str) -> bool {
        text::folded(&self.name) == text::folded(name)
    }
}

fn refuse_if_many(count: usize) -> Result<()> {
    if count > MOST_RECIPIENTS {
        return Err(Error::Invalid(format!("There can be no more than {MOST_RECIPIENTS} recipients. Remove some.")));
    }
    Ok(())
}

impl Session {
    pub async fn recipients(&self, store: &str) -> Result<StoreRecipients> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let store = registry::named(&mut tx, store).await?;
        let listed = tx.recipients(store.id).await?;
        Ok(StoreRecipients { suggested: suggested::hosts(&store, &listed), listed })
    }

    /// Replaces the store's recipient of the same name, and the one named in `replaces`. Closed cases keep the list
    /// that they closed with.
    pub async fn add_recipient(&self, store: &str, recipient: Recipient, replaces: Option<&str>) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        let store = registry::named(&mut tx, store).await?;
        if let Some(name) = replaces {
            tx.remove_recipient(store.id, name).await?;
        }
        tx.save_recipient(store.id, &recipient.checked()?).await?;
        refuse_if_many(tx.recipients(store.id).await?.len())?;
        self.record(&mut tx, "recipient-added", None, json!({ "store": store.id })).await?;
        tx.commit().await
    }

    pub async fn remove_recipient(&self, store: &str, name: &str) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        let store = registry::named(&mut tx, store).await?;
        if !tx.remove_recipient(store.id, name).await? {
            return Err(Error::NotFound("The store has no recipient of that name. Look at its recipients.".into()));
        }
        self.record(&mut tx, "recipient-removed", None, json!({ "store": store.id })).await?;
        tx.commit().await
    }
}
