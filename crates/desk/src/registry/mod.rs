//! The stores and profiles that a workspace knows.

mod add;
mod profiles;
mod recognition;

use embedding::Source;
use serde::{Deserialize, Serialize};
use serde_json::json;
use stores::Address;
use ts_rs::TS;

pub use self::{
    add::{EmbedderChoice, NewStore},
    profiles::{LARGEST_PROFILE_FILE, ProfileView, read_profile},
    recognition::{PlaceGap, PlaceSeen, Recognition},
};
use crate::{Error, Permission, Result, Session, caseload::Tx, text};

/// A removed store keeps its id, name and kind, for the cases that met it. Ids are never used again.
#[derive(Clone, Debug)]
pub(crate) struct Store {
    pub id: i64,
    pub name: String,
    /// `None` if it is manual or was removed.
    pub address: Option<Address>,
    pub kind: String,
    pub instructions: String,
    pub embedder: Option<Source>,
    pub exclusions: Vec<Exclusion>,
    pub removed: bool,
}

/// What is left out of every search. Each certificate lists it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[ts(rename = "StoreExclusion")]
pub struct Exclusion {
    /// `None` is the whole store.
    pub place: Option<String>,
    pub reason: String,
}

/// A store without its credentials.
#[derive(Clone, Debug, Serialize, TS)]
pub struct StoreView {
    /// What the audit trail calls it.
    pub id: i64,
    pub name: String,
    pub kind: String,
    /// `None` for a manual store.
    pub address: Option<String>,
    pub instructions: String,
    pub embedder: Option<String>,
    pub exclusions: Vec<Exclusion>,
}

impl Store {
    pub(crate) fn kind_of(address: Option<&Address>) -> &'static str {
        address.map_or("Manual", Address::kind)
    }

    fn is_named(&self, name: &str) -> bool {
        !self.removed && text::folded(&self.name) == text::folded(name)
    }

    fn into_removed(self) -> Store {
        let instructions = String::new();
        Store { address: None, instructions, embedder: None, exclusions: Vec::new(), removed: true, ..self }
    }

    fn view(self) -> StoreView {
        StoreView {
            id: self.id,
            name: self.name,
            kind: self.kind,
            address: self.address.map(|address| address.to_string()),
            instructions: self.instructions,
            embedder: self.embedder.map(|source| source.describe()),
            exclusions: self.exclusions,
        }
    }
}

pub(crate) async fn named(tx: &mut Tx, name: &str) -> Result<Store> {
    let store = tx.stores().await?.into_iter().find(|store| store.is_named(name));
    store.ok_or_else(|| Error::NotFound("No store has this name. Look at the list of stores.".into()))
}

impl Session {
    pub async fn stores(&self) -> Result<Vec<StoreView>> {
        let stores = self.read(Permission::SeeQueue).await?.stores().await?;
        Ok(stores.into_iter().filter(|store| !store.removed).map(Store::view).collect())
    }

    /// Forgets the store and its credentials. Its data is not touched.
    pub async fn remove_store(&self, name: &str) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        self.refuse_in_practice()?;
        let store = named(&mut tx, name).await?.into_removed();
        crate::holds::InForce::refuse_removal(&mut tx, store.id).await?;
        tx.save_store(&store).await?;
        tx.want_compaction().await?;
        self.record(&mut tx, "store-removed", None, json!({ "store": store.id })).await?;
        tx.commit().await
    }

    /// Leaves a place, or with `None` the whole store, out of every search. The reason is printed on certificates.
    pub async fn exclude(&self, store: &str, place: Option<String>, reason: &str) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        let reason = text::line("The reason", reason, 500)?;
        let mut store = named(&mut tx, store).await?;
        if place.as_ref().is_some_and(|place| place.is_empty() || place.len() > 1000 || store.address.is_none()) {
            return Err(Error::Invalid("The store has no such place. Test it to see its places.".into()));
        }
        let detail = json!({ "store": store.id, "whole": place.is_none() });
        store.exclusions.retain(|exclusion| exclusion.place != place);
        store.exclusions.push(Exclusion { place, reason });
        tx.save_store(&store).await?;
        self.record(&mut tx, "exclusion-added", None, detail).await?;
        tx.commit().await
    }

    /// Ends an exclusion.
    pub async fn include(&self, store: &str, place: Option<String>) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        let mut store = named(&mut tx, store).await?;
        let Some(at) = store.exclusions.iter().position(|exclusion| exclusion.place == place) else {
            return Err(Error::NotFound("There is no such exclusion. Look at the list of stores.".into()));
        };
        store.exclusions.remove(at);
        tx.save_store(&store).await?;
        self.record(&mut tx, "exclusion-ended", None, json!({ "store": store.id, "whole": place.is_none() })).await?;
        tx.commit().await
    }

    fn refuse_in_practice(&self) -> Result<()> {
        if self.home().is_practice() {
            return Err(Error::Forbidden(
                "The practice workspace keeps to its made-up stores. Create a workspace of your own for real ones."
                    .into(),
            ));
        }
        Ok(())
    }
}
