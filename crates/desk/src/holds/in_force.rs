//! How the holds in force bear on open cases. It is worked out at each reading, so it is never stale.

use std::collections::BTreeMap;

use mentions::{BlockKey, Certainty, Subject};

use super::{Held, Known, likeness::entries, reference};
use crate::{
    HoldNote, Result, Stage, Store,
    blocklist::HashedPerson,
    case::{BatchState, Case, Scope},
    caseload::Tx,
};

#[derive(Default)]
pub(crate) struct InForce {
    pub(super) people: Vec<HeldPerson>,
    places: Vec<HeldPlace>,
    stores: Vec<Store>,
    open: Vec<Case>,
}

pub(super) struct HeldPerson {
    pub hold: i64,
    /// With what open cases add: a hold by name also covers the id that a request under that name gives.
    pub subject: Subject,
    known: Known,
    /// The ids of the follow-ups of sweeps whose keyed hashes are of this person.
    by_hashes: Vec<i64>,
}

struct HeldPlace {
    hold: i64,
    store: i64,
    place: Option<String>,
}

impl InForce {
    pub async fn load(tx: &mut Tx) -> Result<InForce> {
        let holds = tx.holds(false).await?;
        if holds.is_empty() {
            return Ok(InForce::default());
        }
        let languages = tx.settings().await?.languages;
        let mut all = InForce { stores: tx.stores().await?, open: tx.cases_in_progress().await?, ..InForce::default() };
        let (key, mut hashed) = (BlockKey::new(*tx.identity().await?.block_key), Vec::new());
        for case in &all.open {
            if let Some(entry) = case.watches {
                hashed.push((case.id, HashedPerson::load(tx, &key, entry).await?));
            }
        }
        for hold in holds.into_iter().rev() {
            match hold.on {
                Held::Store { store, place } => all.places.push(HeldPlace { hold: hold.id, store, place }),
                Held::Person(None) => {}
                Held::Person(Some(mut subject)) => {
                    let given = Known::new(&subject, &languages)?;
                    let requests = all.open.iter().filter_map(|case| Some(&case.personal.as_ref()?.subject));
                    for request in requests.filter(|it| given.likeness(it) == Some(Certainty::Certain)) {
                        widen(&mut subject, request);
                    }
                    let known = Known::new(&subject, &languages)?;
                    let is_theirs = |hashed: &HashedPerson| entries(&subject).any(|it| !hashed.mentions(it).is_empty());
                    let by_hashes = hashed.iter().filter(|(_, it)| is_theirs(it)).map(|(case, _)| *case).collect();
                    all.people.push(HeldPerson { hold: hold.id, subject, known, by_hashes });
                }
            }
        }
        Ok(all)
    }

    pub fn on_open_cases(&self) -> HeldCases {
        let notes = self.open.iter().map(|case| (case.reference.clone(), self.on(case)));
        HeldCases(notes.filter(|(_, notes)| !notes.is_empty()).collect())
    }

    pub fn on(&self, case: &Case) -> Vec<HoldNote> {
        let note = |hold, effect: String, stops_next_step| HoldNote {
            effect: format!("Legal hold {} {effect}.", reference(hold)),
            hold: reference(hold),
            stops_next_step,
            is_on_person: false,
            groups: Vec::new(),
        };
        let (is_erasing, is_certifying) = (case.stage == Stage::Erase, case.stage == Stage::Certify);
        let mut notes = Vec::new();
        for person in &self.people {
            if person.is_of(case) {
                let effect = "is on this person, so nothing is erased or certified";
                notes.push(HoldNote {
                    is_on_person: true,
                    ..note(person.hold, effect.into(), is_erasing || is_certifying)
                });
            } else if let Some(groups) = case.reach.stopped_by.get(&person.hold).filter(|_| is_erasing) {
                let effect = "is on someone else, whose own records this plan would change";
                notes.push(HoldNote {
                    groups: groups.iter().cloned().collect(),
                    ..note(person.hold, effect.into(), true)
                });
            }
        }
        for held in &self.places {
            let Some(store) = self.stores.iter().find(|store| store.id == held.store) else { continue };
            let part = if held.place.is_some() { "a place in " } else { "" };
            let is_on = |consequence: &str| format!("is on {part}the store {}, {consequence}", store.name);
            if case.stage <= Stage::Erase && held.is_changed_by(case) {
                notes.push(note(held.hold, is_on("where this plan would change records"), is_erasing));
            } else if self.has_open_task(case, store) {
                notes.push(note(held.hold, is_on("so nothing may be erased there by hand"), is_certifying));
            } else if is_certifying && case.reach.stopped_by.contains_key(&held.hold) {
                notes.push(note(held.hold, is_on("so its space is not reclaimed"), false));
            }
        }
        notes
    }

    pub(super) fn on_person_of(&self, case: &Case) -> impl Iterator<Item = i64> {
        self.people.iter().filter(|person| person.is_of(case)).map(|person| person.hold)
    }

    /// On the store, or on any place in it.
    pub(super) fn on_store(&self, store: i64) -> impl Iterator<Item = i64> {
        self.places.iter().filter(move |held| held.store == store).map(|held| held.hold)
    }

    fn has_open_task(&self, case: &Case, store: &Store) -> bool {
        let is_manual = Scope::in_use(&self.stores).any(|it| it.id == store.id && it.address.is_none());
        is_manual
            && case.watches.is_none()
            && case.personal.as_ref().is_some_and(|personal| !personal.attestations.contains_key(&store.id))
    }
}

/// The open cases that any hold bears on, by reference.
pub(crate) struct HeldCases(pub(super) BTreeMap<String, Vec<HoldNote>>);

impl HeldCases {
    pub fn on(&self, case: &str) -> &[HoldNote] {
        self.0.get(case).map_or(&[], Vec::as_slice)
    }

    /// Whether they stop the case's next step.
    pub fn stop(&self, case: &str) -> bool {
        self.on(case).iter().any(|note| note.stops_next_step)
    }

    pub fn stopped(&self) -> Vec<String> {
        self.0.keys().filter(|case| self.stop(case)).cloned().collect()
    }
}

impl HeldPerson {
    fn is_of(&self, case: &Case) -> bool {
        self.by_hashes.contains(&case.id)
            || case.personal.as_ref().is_some_and(|personal| self.known.likeness(&personal.subject).is_some())
    }
}

impl HeldPlace {
    fn is_changed_by(&self, case: &Case) -> bool {
        let is_held = |(store, place): &(i64, String)| {
            *store == self.store && self.place.as_ref().is_none_or(|held| held == place)
        };
        !is_done_with(case, self.store) && case.reach.places.iter().any(is_held)
    }
}

pub(super) fn is_done_with(case: &Case, store: i64) -> bool {
    let batches = || case.journal.iter().filter(|batch| batch.store == store);
    batches().next().is_some() && batches().all(|batch| batch.state == BatchState::Done)
}

/// Adds the identifiers that records are filed under, unless that would make more than a search can take.
fn widen(subject: &mut Subject, request: &Subject) {
    let mut wider = subject.clone();
    let lists =
        [(&mut wider.names, &request.names), (&mut wider.emails, &request.emails), (&mut wider.ids, &request.ids)];
    for (known, given) in lists {
        let new: Vec<String> = given.iter().filter(|entry| !known.contains(entry)).cloned().collect();
        known.extend(new);
    }
    if wider != *subject && wider.check().is_ok() {
        *subject = wider;
    }
}
