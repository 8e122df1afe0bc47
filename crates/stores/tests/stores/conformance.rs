//! What every connector must do. A connector's tests implement [`Ground`] and call [`check`].

use std::collections::BTreeSet;

use stores::{
    Access, Action, Address, Change, Connector, Error, Outcome, Record,
    content::{self, Edit, Edits},
};

/// A real store of one kind, reached without the connector.
pub trait Ground {
    /// Makes a fresh place that holds one record for each `(id, text)`, and nothing else of them. Gives the store's
    /// address and the place's name. Where the store has several places, `neighbour` must then reach a second one.
    fn fill(&mut self, records: &[(String, String)]) -> (Address, String);

    /// The texts that the place now holds, in any order.
    fn texts(&mut self) -> Vec<String>;

    /// Gives the record with this id another text, as the store's own application would.
    fn rewrite(&mut self, id: &str, text: &str);

    /// Puts a record into another place of the same store, and gives a way to see whether it is still there.
    fn neighbour(&mut self, id: &str, text: &str) -> Option<Box<dyn FnMut() -> bool>>;

    /// An address of this kind with no store behind it.
    fn nowhere(&self) -> Address;
}

/// More than any store's default page.
const MANY: usize = 2_345;

const AWKWARD: [&str; 7] = [
    "Robert'); DROP TABLE memories;--",
    "100% _wild_ *cards* ?[a-z]",
    "\"quoted\" \\back\\slash",
    "two\nlines\tand a tab",
    "Zoë 🙂 東京 \u{202e}mirrored",
    "}) DETACH DELETE n //",
    "$1 ?2 :three {four}",
];

pub fn check(ground: &mut dyn Ground) {
    reads_every_record_once(ground);
    passes_on_a_stop(ground);
    changes_exactly_the_named_records(ground);
    an_empty_list_does_nothing(ground);
    leaves_a_record_that_changed_since_review(ground);
    a_batch_can_be_repeated(ground);
    text_stays_text(ground);
    a_reading_connection_cannot_write(ground);
    reclaiming_keeps_every_record(ground);
    a_missing_store_is_an_error(ground);
}

struct Filled {
    address: Address,
    place: String,
    store: Box<dyn Connector>,
}

impl Filled {
    fn new(ground: &mut dyn Ground, records: &[(&str, &str)]) -> Filled {
        let records: Vec<_> = records.iter().map(|(id, text)| (id.to_string(), text.to_string())).collect();
        let (address, place) = ground.fill(&records);
        let mut store = address.open(Access::Write).unwrap();
        let listing = store.places().unwrap();
        assert!(listing.places.iter().any(|listed| listed.name == place), "{place} is not listed");
        assert!(listing.gaps.iter().all(|gap| gap.place != place));
        Filled { address, place, store }
    }

    fn records(&mut self) -> Vec<Record> {
        read_all(&mut *self.store, &self.place)
    }

    fn record(&mut self, text: &str) -> Record {
        self.records().into_iter().find(|record| leaf_of(record, text).is_some()).expect("the record is read")
    }

    fn deletion(&mut self, text: &str) -> Change {
        let record = self.record(text);
        change(&self.place, &record, Action::Delete)
    }

    fn update(&mut self, text: &str, new: &str) -> Change {
        let record = self.record(text);
        let edits = Edits::from([(leaf_of(&record, text).unwrap(), Edit::Text(new.into()))]);
        change(&self.place, &record, Action::Update(content::edit(&record, &edits).unwrap()))
    }
}

pub fn read_all(store: &mut dyn Connector, place: &str) -> Vec<Record> {
    let mut records = Vec::new();
    let mut keep = |record| {
        records.push(record);
        Ok(())
    };
    store.read(place, &mut keep).unwrap();
    records
}

pub fn change(place: &str, record: &Record, action: Action) -> Change {
    let change = Change { place: place.into(), key: record.key.clone(), fingerprint: record.fingerprint(), action };
    // Changes wait in the journal as JSON.
    serde_json::from_str(&serde_json::to_string(&change).unwrap()).unwrap()
}

pub fn leaf_of(record: &Record, text: &str) -> Option<usize> {
    content::leaves(record).iter().rposition(|leaf| leaf.value() == Some(text))
}

#[track_caller]
fn assert_texts(ground: &mut dyn Ground, expected: &[&str]) {
    let (mut texts, mut expected) = (ground.texts(), expected.to_vec());
    texts.sort();
    expected.sort();
    assert_eq!(texts, expected);
}

fn reads_every_record_once(ground: &mut dyn Ground) {
    let records: Vec<_> = (0..MANY).map(|n| (format!("k-{n}"), format!("memory number {n}."))).collect();
    let mut filled = Filled::new(ground, &records.iter().map(|(id, text)| (&**id, &**text)).collect::<Vec<_>>());
    let read = filled.records();
    assert_eq!(read.len(), MANY);
    assert_eq!(read.iter().map(|record| record.key.exact()).collect::<BTreeSet<_>>().len(), MANY);

    let keys = [read[MANY - 1].key.clone(), read[0].key.clone()];
    assert_eq!(
        filled.store.fetch(&filled.place, &keys).unwrap(),
        [Some(read[MANY - 1].clone()), Some(read[0].clone())]
    );

    let mut found = 0;
    let sieve = |raw: &[u8]| raw.windows(12).any(|window| window == b"number 2001.");
    let mut count = |record: Record| {
        found += usize::from(leaf_of(&record, "memory number 2001.").is_some());
        Ok(())
    };
    assert_eq!(filled.store.sift(&filled.place, &sieve, &mut count).unwrap(), MANY as u64);
    assert_eq!(found, 1);
}

fn passes_on_a_stop(ground: &mut dyn Ground) {
    let mut filled = Filled::new(ground, &[("k-1", "first text"), ("k-2", "second text")]);
    assert_eq!(filled.store.read(&filled.place, &mut |_| Err(Error::Stopped)), Err(Error::Stopped));
    assert_eq!(filled.records().len(), 2, "the connection is still usable");
}

fn changes_exactly_the_named_records(ground: &mut dyn Ground) {
    let records = [("k-5", "to delete"), ("k-50", "a longer id"), ("k_5", "to redact"), ("kx5", "a like id")];
    let mut filled = Filled::new(ground, &records);
    let neighbour = ground.neighbour("k-5", "to delete");
    let changes = [filled.deletion("to delete"), filled.update("to redact", "redacted")];
    assert_eq!(filled.store.apply(&changes).unwrap(), [Outcome::Done, Outcome::Done]);
    assert_texts(ground, &["a longer id", "redacted", "a like id"]);
    assert_eq!(filled.store.fetch(&filled.place, &[changes[0].key.clone()]).unwrap(), [None]);
    assert!(neighbour.is_none_or(|mut is_there| is_there()), "the same id in another place is another record");
}

fn an_empty_list_does_nothing(ground: &mut dyn Ground) {
    let mut filled = Filled::new(ground, &[("k-1", "stays here")]);
    assert_eq!(filled.store.apply(&[]).unwrap(), []);
    assert_eq!(filled.store.fetch(&filled.place, &[]).unwrap(), []);
    assert_texts(ground, &["stays here"]);
}

fn leaves_a_record_that_changed_since_review(ground: &mut dyn Ground) {
    let mut filled = Filled::new(ground, &[("k-1", "first text"), ("k-2", "second text"), ("k-3", "third text")]);
    let changes = [filled.deletion("first text"), filled.update("second text", "stale"), filled.deletion("third text")];
    ground.rewrite("k-1", "first, changed");
    ground.rewrite("k-2", "second, changed");
    let done: Vec<bool> = filled.store.apply(&changes).unwrap().iter().map(|o| *o == Outcome::Done).collect();
    assert_eq!(done, [false, false, true]);
    assert_texts(ground, &["first, changed", "second, changed"]);
}

fn a_batch_can_be_repeated(ground: &mut dyn Ground) {
    let mut filled = Filled::new(ground, &[("k-1", "first text"), ("k-2", "second text"), ("k-3", "third text")]);
    let changes = [filled.deletion("first text"), filled.update("second text", "redacted")];
    filled.store.apply(&changes).unwrap();
    let again = filled.address.open(Access::Write).unwrap().apply(&changes).unwrap();
    assert_eq!(again[0], Outcome::Absent);
    assert_ne!(again[1], Outcome::Done);
    assert_texts(ground, &["redacted", "third text"]);
}

fn text_stays_text(ground: &mut dyn Ground) {
    let ids: Vec<String> = AWKWARD.iter().map(|text| format!("id {text}")).collect();
    let mut records: Vec<_> = ids.iter().map(String::as_str).zip(AWKWARD).collect();
    records.push(("k-1", "a bystander"));
    let mut filled = Filled::new(ground, &records);
    let rewritten: Vec<String> = AWKWARD.iter().map(|text| format!("{text} again")).collect();
    let updates: Vec<Change> = AWKWARD.iter().zip(&rewritten).map(|(old, new)| filled.update(old, new)).collect();
    assert_eq!(filled.store.apply(&updates).unwrap(), [Outcome::Done; AWKWARD.len()]);
    assert_texts(ground, &rewritten.iter().map(String::as_str).chain(["a bystander"]).collect::<Vec<_>>());

    let deletions: Vec<Change> = rewritten.iter().map(|text| filled.deletion(text)).collect();
    assert_eq!(filled.store.apply(&deletions).unwrap(), [Outcome::Done; AWKWARD.len()]);
    assert_texts(ground, &["a bystander"]);
}

fn a_reading_connection_cannot_write(ground: &mut dyn Ground) {
    let mut filled = Filled::new(ground, &[("k-1", "stays here")]);
    let changes = [filled.deletion("stays here")];
    let Filled { address, store, .. } = filled;
    drop(store);
    assert_eq!(address.open(Access::Read).unwrap().apply(&changes), Err(Error::ReadOnly));
    assert_texts(ground, &["stays here"]);
}

fn reclaiming_keeps_every_record(ground: &mut dyn Ground) {
    let mut filled = Filled::new(ground, &[("k-1", "first text"), ("k-2", "second text")]);
    let changes = [filled.deletion("first text")];
    filled.store.apply(&changes).unwrap();
    let reclaimed = filled.store.reclaim().unwrap();
    assert!(reclaimed.bytes_gone || !reclaimed.notes.is_empty(), "what remains to do must be said");
    assert_texts(ground, &["second text"]);
}

fn a_missing_store_is_an_error(ground: &mut dyn Ground) {
    let nowhere = ground.nowhere();
    for access in [Access::Read, Access::Write] {
        assert!(nowhere.open(access).and_then(|mut store| store.places()).is_err());
    }
    assert!(nowhere.path().is_none_or(|path| !path.exists()), "opening must not create a store");
}
