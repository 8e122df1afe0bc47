//! Reads every store once for everyone who was erased, and keeps a summary of what came back.

mod follow_up;
mod status;

use std::collections::BTreeMap;

use mentions::Blocklist;
use serde_json::json;

use crate::{
    Count, Error, LastSweep, Permission, Problem, Result, Returned, Session, Store, SweepReport, SweptCase, Watch,
    blocking,
    case::Scope,
    caseload::{HashKind, Tx},
    scan::{Return, Target, Watchlist},
};

const SELF_SEARCHING: &str = "It searches for itself and needs clear identifiers, which are gone once a case closes. \
                              Put the guard before its writes, and have its owner check it after a restore.";

impl Session {
    /// Changes nothing in any store.
    pub async fn sweep(&self, watch: &Watch) -> Result<SweepReport> {
        let mut tx = self.read(Permission::Handle).await?;
        let _alone = self.lock_case("sweep").map_err(|error| match error {
            Error::Busy(_) => Error::Busy("Another window or command is sweeping. Wait for it to finish.".into()),
            other => other,
        })?;
        let (stores, profiles, people) = (tx.stores().await?, tx.profiles().await?, tx.blocklist_counts().await?.0);
        let (hooks, targets): (Vec<Target>, Vec<Target>) =
            Scope::targets(&stores)?.into_iter().partition(|target| target.address.is_attested());
        let list = self.watchlist(&mut tx, None).await?;
        drop(tx);
        let (at, watch) = (self.now(), watch.clone());
        let swept = blocking(move || list.sweep(&targets, &profiles, None, &watch)).await?;

        let unswept = hooks.into_iter().map(|it| Problem { store: it.name, place: None, cause: SELF_SEARCHING.into() });
        let problems: Vec<Problem> = swept.problems.into_iter().chain(unswept).collect();
        let mut tx = self.write(Permission::Handle).await?;
        let report = SweepReport {
            complete: problems.is_empty(),
            returned: named(&mut tx, swept.returns, &stores).await?,
            problems,
            left_out: left_out(&stores),
            people,
            records_read: swept.records_read,
        };
        let last = LastSweep {
            at,
            people,
            records_read: report.records_read,
            problems: report.problems.iter().map(|it| Problem { place: None, ..it.clone() }).collect(),
            left_out: report.left_out.clone(),
            cases: report.returned.chunk_by(|a, b| a.case == b.case).map(tallied).collect(),
        };
        tx.save_last_sweep(&last).await?;
        let detail = json!({ "people": people, "returned": report.returned.len(), "problems": report.problems.len() });
        self.record(&mut tx, "swept", None, detail).await?;
        tx.commit().await?;
        Ok(report)
    }

    /// Of every entry in force, or of one.
    async fn watchlist(&self, tx: &mut Tx, only: Option<i64>) -> Result<Watchlist> {
        use HashKind::*;
        tx.blocklist_revision().await?;
        // Both halves are read at once. The second sees no older a state, so it lacks nothing of a listed person.
        let (mut second, marks) = (self.read(Permission::Handle).await?, self.marks());
        let people = async {
            let (hashes, key) = (tx.listed_identifiers(only).await?, marks.key.clone());
            blocking(move || Ok(Blocklist::new(&key, hashes))).await
        };
        let records = async {
            let kinds = [ErasedKey, DeletedRecord, ChangedRecord, OwnText, Retained, Dismissed];
            let (hashes, key) = (second.listed_hashes(kinds, only).await?, marks.key.clone());
            let of_kind = |(hashes, kind): (Vec<_>, _)| hashes.into_iter().map(move |(it, entry)| (it, (kind, entry)));
            blocking(move || Ok(Blocklist::new(&key, hashes.into_iter().zip(kinds).flat_map(of_kind)))).await
        };
        let (people, records) = tokio::try_join!(people, records)?;
        Ok(Watchlist { people, records, marks })
    }
}

/// Without those whose entry was lifted during the reading.
async fn named(tx: &mut Tx, returns: Vec<Return>, stores: &[Store]) -> Result<Vec<Returned>> {
    let mut returned = Vec::new();
    for same in returns.chunk_by(|a, b| a.entry == b.entry) {
        let Some(entry) = tx.entry(same[0].entry).await?.filter(|entry| !entry.lifted) else { continue };
        returned.extend(same.iter().map(|it| Returned {
            case: entry.case.clone(),
            store: stores.iter().find(|store| store.id == it.store).map(|store| store.name.clone()).unwrap_or_default(),
            place: it.place.clone(),
            key: it.key.to_string(),
            layer: it.layer,
            sign: it.sign,
        }));
    }
    Ok(returned)
}

fn tallied(same: &[Returned]) -> SweptCase {
    let mut counts = BTreeMap::new();
    for it in same {
        *counts.entry((&it.store, it.layer)).or_default() += 1;
    }
    let counts = counts.into_iter().map(|((store, layer), records)| Count { store: store.clone(), layer, records });
    SweptCase { case: same[0].case.clone(), counts: counts.collect(), follow_up: None, is_settled: false }
}

fn left_out(stores: &[Store]) -> Vec<String> {
    let described = stores.iter().filter(|store| !store.removed).filter_map(|store| match &store.exclusions[..] {
        all if store.address.is_none() || all.iter().any(|it| it.place.is_none()) => Some(store.name.clone()),
        [] => None,
        _ => Some(format!("part of {}", store.name)),
    });
    described.collect()
}
