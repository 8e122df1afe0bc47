//! The open stores of one scan, and passes over them. Each store is read on a thread of its own.

use std::{
    cell::Cell,
    collections::{BTreeMap, HashSet},
    num::NonZero,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering},
    },
    thread,
};

use mentions::{Certainty, Finder, Kind};
use stores::{
    Access, Address, Connector, Gap, Key, Record, Sought, Wanted,
    content::Sieve,
    profile::{PlaceMeaning, Profile},
};

use super::{
    Basis, Claim, Opened,
    foresight::Foresight,
    hit::{Hit, Judge},
    relay::{HandOn, judged},
};
use crate::{Problem, StoreReading, Watch};

const REPORT_EVERY: u64 = 1 << 20;
const MOST_JUDGES: usize = 4;
const NAMED_PLACE: &str = "Its name identifies the person, and erasing its records does not remove that. Have the \
                           store's administrator drop or rename it, then verify again.";

#[derive(Clone)]
pub(crate) struct Target {
    pub id: i64,
    pub name: String,
    pub address: Address,
    pub embedder: Option<embedding::Source>,
    pub excluded: Vec<String>,
}

/// A place, by its position in a [`Reading`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct At {
    pub store: usize,
    pub place: usize,
}

pub(crate) struct OpenStore<'a> {
    pub target: &'a Target,
    /// The first failure stays: a store that failed once was not read to its end.
    pub connector: Result<Box<dyn Connector>, stores::Error>,
    pub places: Arc<[PlaceMeaning]>,
    pub gaps: Vec<Gap>,
    /// Places with the person's identifier in their name.
    named: BTreeMap<usize, Certainty>,
    records_read: u64,
    undecoded: BTreeMap<String, u64>,
}

pub(crate) struct Reading<'a> {
    pub stores: Vec<OpenStore<'a>>,
    pub watch: &'a Watch,
}

impl<'a> Reading<'a> {
    pub fn open(
        targets: &'a [Target],
        profiles: &[Arc<Profile>],
        sought: &Sought,
        access: Access,
        watch: &'a Watch,
    ) -> Reading<'a> {
        let mut stores: Vec<_> = targets.iter().map(OpenStore::new).collect();
        in_parallel(&mut stores, |_, store| {
            store.connector = store.target.address.open(access);
            let listing = store.attempt(|connector| {
                connector.seek(sought);
                connector.places()
            });
            let (listing, excluded) = (listing.unwrap_or_default(), &store.target.excluded);
            let places = listing.places.into_iter().filter(|place| !excluded.contains(&place.name));
            store.places = places.map(|place| PlaceMeaning::new(place, profiles)).collect();
            store.gaps = listing.gaps.into_iter().filter(|gap| !excluded.contains(&gap.place)).collect();
        });
        Reading { stores, watch }
    }

    pub fn locate(&self, store: i64, place: &str) -> Option<At> {
        let at = self.stores.iter().position(|open| open.target.id == store)?;
        Some(At { store: at, place: self.stores[at].places.iter().position(|it| it.place.name == place)? })
    }

    pub fn place_name(&self, at: At) -> &str {
        &self.stores[at.store].places[at.place].place.name
    }

    /// `None` if the store has failed, now or before.
    pub fn fetch(&mut self, at: At, keys: &[Key]) -> Option<Vec<Option<Record>>> {
        let place = self.place_name(at).to_owned();
        self.stores[at.store].attempt(|connector| connector.fetch(&place, keys))
    }

    /// Visits the record at each key that has one, with the key's position. A failure stays with the store.
    pub fn fetch_each(&mut self, at: At, keys: &[Key], mut visit: impl FnMut(usize, Record)) {
        let place = self.place_name(at).to_owned();
        self.stores[at.store].attempt(|connector| connector.fetch_each(&place, keys, &mut visit));
    }

    pub(super) fn flag_places_named_after(&mut self, finder: &Finder) {
        for store in &mut self.stores {
            for (index, meaning) in store.places.iter().enumerate() {
                let mentions = finder.find(&meaning.place.name);
                let sure: Vec<_> = mentions.iter().filter(|it| it.certainty == Certainty::Certain).collect();
                if sure.iter().any(|it| it.kind != Kind::Term) {
                    let is_id = sure.iter().any(|it| matches!(it.kind, Kind::Id | Kind::Email));
                    store.named.insert(index, if is_id { Certainty::Certain } else { Certainty::Possible });
                    store.gaps.push(Gap { place: meaning.place.name.clone(), cause: NAMED_PLACE.into() });
                }
            }
        }
    }

    /// Reads every place for the person's identifiers.
    pub(super) fn first_pass(&mut self, judge: &Judge<'_>, foresight: &Foresight) -> Vec<Hit> {
        let (watch, total) = (self.watch, self.stores.len() as u64);
        watch.update(|progress| (progress.stores_done, progress.stores) = (0, total));
        let found = in_parallel(&mut self.stores, |index, store| {
            let mut hits = Vec::new();
            for (place, meaning) in store.places.clone().iter().enumerate() {
                let by_place = match store.named.get(&place) {
                    // A hook errs towards too many records, so one that shows no sign of the person needs a decision.
                    _ if store.target.address.is_attested() => {
                        Some(Claim { basis: Basis::Reported, certainty: Certainty::Possible })
                    }
                    certainty => certainty.map(|&certainty| Claim { basis: Basis::PlaceName, certainty }),
                };
                let sieve =
                    |raw: &[u8]| by_place.is_some() || judge.search.finder.may_match(raw) || foresight.passes(raw);
                let undecoded = AtomicU64::new(0);
                // One judge, as foresight learns from the records in their order.
                let (read, found) = store.sift(meaning, &sieve, &|_| true, watch, 1, |record| {
                    let opened = Opened::new(record, meaning);
                    undecoded.fetch_add(opened.has_undecoded_bytes().into(), Ordering::Relaxed);
                    let at = At { store: index, place };
                    foresight.consider(at, &opened);
                    if by_place.is_none() && !judge.may_concern(&opened) {
                        return None;
                    }
                    let mut hit = judge.hit(at, &opened);
                    hit.claim = by_place.and_then(|claim| hit.claim_by_place(claim)).or(hit.claim);
                    hit.has_finding().then_some(hit)
                });
                if hits.is_empty() {
                    hits = found;
                } else {
                    hits.extend(found);
                }
                store.records_read += read;
                let undecoded = undecoded.into_inner();
                if undecoded > 0 {
                    store.undecoded.insert(meaning.place.name.clone(), undecoded);
                }
            }
            watch.update(|progress| progress.stores_done += 1);
            hits
        });
        found.into_iter().flatten().collect()
    }

    /// Reads these places again, and gives what `look` makes of the records that pass the sieve.
    pub(super) fn pass<T: Send>(
        &mut self,
        places: &HashSet<At>,
        sieve: &Sieve<'_>,
        look: impl Fn(At, Opened<'_>) -> Option<T> + Sync,
    ) -> Vec<T> {
        self.pass_picking(places, sieve, |_, _, _| true, look).1
    }

    /// Opens only the records that are wanted, and also gives the number of all that these places hold.
    pub(super) fn pass_picking<T: Send>(
        &mut self,
        places: &HashSet<At>,
        sieve: &Sieve<'_>,
        is_wanted: impl Fn(At, &str, &Record) -> bool + Sync,
        look: impl Fn(At, Opened<'_>) -> Option<T> + Sync,
    ) -> (u64, Vec<T>) {
        if places.is_empty() {
            return (0, Vec::new());
        }
        let (watch, judges) = (self.watch, thread::available_parallelism().map_or(1, NonZero::get).min(MOST_JUDGES));
        let found = in_parallel(&mut self.stores, |index, store| {
            let mut found = Vec::new();
            for (place, meaning) in store.places.clone().iter().enumerate() {
                let at = At { store: index, place };
                if places.contains(&at) {
                    let wanted = |record: &Record| is_wanted(at, &meaning.place.name, record);
                    let look = |record| look(at, Opened::new(record, meaning));
                    found.push(store.sift(meaning, sieve, &wanted, watch, judges, look));
                }
            }
            found
        });
        let read = found.iter().flatten().map(|(read, _)| read).sum();
        (read, found.into_iter().flatten().flat_map(|(_, found)| found).collect())
    }

    pub fn places(&self) -> impl Iterator<Item = (At, &PlaceMeaning)> {
        let stores = self.stores.iter().enumerate();
        stores
            .flat_map(|(store, open)| open.places.iter().enumerate().map(move |(place, it)| (At { store, place }, it)))
    }

    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        for store in &self.stores {
            let problem = |place, cause| Problem { store: store.target.name.clone(), place, cause };
            problems.extend(store.connector.as_ref().err().map(|error| problem(None, error.to_string())));
            problems.extend(store.gaps.iter().map(|gap| problem(Some(gap.place.clone()), gap.cause.clone())));
        }
        problems
    }

    pub fn figures(&self) -> Vec<StoreReading> {
        let figures = |store: &OpenStore<'_>| StoreReading {
            store: store.target.name.clone(),
            records_read: store.records_read,
            undecoded: store.undecoded.clone().into_iter().collect(),
        };
        self.stores.iter().map(figures).collect()
    }
}

impl<'a> OpenStore<'a> {
    fn new(target: &'a Target) -> OpenStore<'a> {
        OpenStore {
            target,
            connector: Err(stores::Error::Stopped),
            places: Arc::new([]),
            gaps: Vec::new(),
            named: BTreeMap::new(),
            records_read: 0,
            undecoded: BTreeMap::new(),
        }
    }

    fn attempt<T>(&mut self, call: impl FnOnce(&mut dyn Connector) -> stores::Result<T>) -> Option<T> {
        let result = call(&mut **self.connector.as_mut().ok()?);
        result.map_err(|error| self.connector = Err(error)).ok()
    }

    /// Gives the number of records in the place, and what `look` made of them, in the order of reading.
    fn sift<T: Send>(
        &mut self,
        place: &PlaceMeaning,
        sieve: &Sieve<'_>,
        wanted: &Wanted<'_>,
        watch: &Watch,
        judges: usize,
        look: impl Fn(Record) -> Option<T> + Sync,
    ) -> (u64, Vec<T>) {
        watch.update(|progress| progress.store = Some(self.target.name.clone()));
        // A cancelled scan lets the next record through, as only a visit can end the reading.
        let counting = |raw: &[u8]| tally(raw.len(), watch) || sieve(raw);
        let picking = |record: &Record| watch.is_cancelled() || wanted(record);
        let read = |hand_on: &mut HandOn<'_>| {
            let mut visit = |record: Record| {
                if hand_on(record) && !watch.is_cancelled() { Ok(()) } else { Err(stores::Error::Stopped) }
            };
            self.attempt(|connector| connector.pick(&place.place.name, &counting, &picking, &mut visit))
                .unwrap_or_default()
        };
        judged(judges, read, |record| if wanted(&record) { look(record) } else { None })
    }
}

/// Counts bytes towards the progress, and says now and then whether the scan was cancelled.
fn tally(bytes: usize, watch: &Watch) -> bool {
    thread_local!(static UNREPORTED: Cell<u64> = const { Cell::new(0) });
    let unreported = UNREPORTED.get() + bytes as u64;
    if unreported < REPORT_EVERY {
        UNREPORTED.set(unreported);
        return false;
    }
    UNREPORTED.set(0);
    watch.update(|progress| progress.bytes_read += unreported);
    watch.is_cancelled()
}

/// A store whose thread died counts as not read.
fn in_parallel<'a, T: Send + Default>(
    stores: &mut [OpenStore<'a>],
    work: impl Fn(usize, &mut OpenStore<'a>) -> T + Sync,
) -> Vec<T> {
    let work = &work;
    let results: Vec<_> = thread::scope(|scope| {
        let spawn = |(index, store)| scope.spawn(move || work(index, store));
        let threads: Vec<_> = stores.iter_mut().enumerate().map(spawn).collect();
        threads.into_iter().map(|thread| thread.join()).collect()
    });
    let settle = |(result, store): (thread::Result<T>, &mut OpenStore<'a>)| {
        result.unwrap_or_else(|_| {
            store.connector = Err(stores::Error::Unreadable("Erasure Desk failed on one of its records".into()));
            T::default()
        })
    };
    results.into_iter().zip(stores).map(settle).collect()
}
