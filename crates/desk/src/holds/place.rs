use serde_json::json;
use stores::Access;

use super::{FORMAT, Held, Hold, reference};
use crate::{
    Error, HoldAct, HoldOn, Permission, Result, Session, blocking,
    case::{tidied, typed},
    registry::named,
};

impl Session {
    /// Gives the hold's reference. It takes no case's lock, so it also stops an erasure that is running.
    pub async fn place_hold(&self, on: HoldOn, reason: &str) -> Result<String> {
        let reason = Some(typed("The reason for the hold", reason)?);
        // A misspelt place would protect nothing.
        if let HoldOn::Store { store, place: Some(place) } = &on
            && !self.places_to_hold(store).await?.contains(place)
        {
            return Err(Error::NotFound(
                "The store has no place of that name. Test the store to see its places, or hold all of it.".into(),
            ));
        }
        let mut tx = self.write(Permission::PlaceHold).await?;
        let id = tx.next_hold().await?;
        let (on, detail) = match on {
            HoldOn::Person { subject } => {
                subject.check()?;
                (Held::Person(Some(tidied(subject))), json!({ "hold": reference(id), "on": "person" }))
            }
            HoldOn::Store { store, place } => {
                let (store, on) = (named(&mut tx, &store).await?.id, if place.is_some() { "place" } else { "store" });
                (Held::Store { store, place }, json!({ "hold": reference(id), "on": on, "store": store }))
            }
        };
        let placed = HoldAct { by: self.operator().name.clone(), at: self.now(), reason };
        tx.save_hold(&Hold { format: FORMAT, id, on, placed, released: None }).await?;
        self.record(&mut tx, "hold-placed", None, detail).await?;
        tx.commit().await?;
        Ok(reference(id))
    }

    /// The store's tables, collections and the like, as it lists them now. A manual store has none.
    pub async fn places_to_hold(&self, store: &str) -> Result<Vec<String>> {
        let store = named(&mut self.read(Permission::PlaceHold).await?, store).await?;
        let Some(address) = store.address else { return Ok(Vec::new()) };
        blocking(move || {
            let listing = address.open(Access::Read).and_then(|mut connector| connector.places());
            let listing = listing.map_err(|source| Error::Store { store: store.name, source })?;
            let gaps = listing.gaps.into_iter().map(|gap| gap.place);
            let mut places: Vec<String> = listing.places.into_iter().map(|place| place.name).chain(gaps).collect();
            places.sort();
            places.dedup();
            Ok(places)
        })
        .await
    }
}
