//! A team's own system, which searches and erases for itself when asked. docs/stores/hook.md gives the protocol.

mod channel;
mod document;
mod messages;

use std::collections::HashSet;

use sha2::{Digest, Sha256};
use url::Url;

use self::{
    channel::Channel,
    document::Held,
    messages::{Erased, Erasure, Page, Places, Reclaim, Request, Verified},
};
use crate::{
    Access, Action, Change, Connector, Error, Key, Listing, Outcome, Reclaimed, Record, Result, Sought, Visit,
    content::Sieve,
};

/// The most records, keys or changes in one message.
const PAGE: usize = 200;
const MOST_PAGES: usize = 100_000;

pub fn open(url: &Url, access: Access) -> Result<Box<dyn Connector>> {
    let channel = Channel::new(url)?;
    if access == Access::Write && channel.ask::<Places>(&Request::Places)?.read_only {
        return Err(Error::ReadOnly);
    }
    Ok(Box::new(Hook { channel, access, sought: None }))
}

struct Hook {
    channel: Channel,
    access: Access,
    sought: Option<Sought>,
}

impl Hook {
    /// Gives the number of records that the system says the place has.
    fn scan(&self, place: &str, visit: &mut Visit<'_>) -> Result<u64> {
        let (mut cursor, mut cursors, mut count) = (None, HashSet::new(), 0);
        while cursors.len() < MOST_PAGES && cursors.insert(cursor.as_ref().map(Sha256::digest)) {
            let page: Page =
                self.channel.ask(&Request::Scan { place, sought: self.sought.as_ref(), cursor, limit: PAGE })?;
            for held in &page.records {
                count += 1;
                visit(held.record()?)?;
            }
            cursor = page.next;
            match cursor {
                Some(_) => {}
                None if self.sought.is_none() && count < page.total => {
                    return Err(Error::Unreadable("the system listed fewer records than it counts".into()));
                }
                None => return Ok(page.total.max(count)),
            }
        }
        Err(Error::Unreadable("the system's pages do not come to an end".into()))
    }

    /// What the system holds under each key, of at most a page.
    fn verify<'a>(&self, place: &str, keys: impl Iterator<Item = &'a Key>) -> Result<Vec<Option<Held>>> {
        let keys: Vec<String> = keys.map(Key::to_string).collect();
        let Verified { records } = self.channel.ask(&Request::Verify { place, keys: &keys })?;
        let is_answer = |(held, key): (&Option<Held>, &String)| held.as_ref().is_none_or(|held| held.key == *key);
        if records.len() != keys.len() || !records.iter().zip(&keys).all(is_answer) {
            return Err(Error::Unreadable("the system did not answer for each key in turn".into()));
        }
        Ok(records)
    }

    /// Changes at most a page of one place. The fingerprint is compared here, and the revision that came with it lets
    /// the system see a change that is made in between.
    fn erase(&self, place: &str, changes: &[Change]) -> Result<Vec<Outcome>> {
        let current = self.verify(place, changes.iter().map(|change| &change.key))?;
        let (mut outcomes, mut erasures, mut sent) = (Vec::new(), Vec::new(), Vec::new());
        for (at, (change, held)) in changes.iter().zip(&current).enumerate() {
            let outcome = change.admitted_by(held.as_ref().map(Held::record).transpose()?.as_ref());
            if let (Outcome::Done, Some(held)) = (outcome, held) {
                erasures.push(Erasure::of(held, &change.action)?);
                sent.push(at);
            }
            outcomes.push(outcome);
        }
        if !erasures.is_empty() {
            let answer: Erased = self.channel.ask(&Request::Erase { place, changes: &erasures })?;
            if answer.outcomes.len() != sent.len() {
                return Err(Error::Unreadable("the system did not give an outcome for each change".into()));
            }
            sent.iter().zip(answer.outcomes).for_each(|(&at, outcome)| outcomes[at] = outcome.into());
        }
        let done = changes.iter().zip(&outcomes).filter(|(_, outcome)| **outcome == Outcome::Done);
        self.confirm(place, &done.map(|(change, _)| change).collect::<Vec<_>>())?;
        Ok(outcomes)
    }

    fn confirm(&self, place: &str, done: &[&Change]) -> Result<()> {
        if done.is_empty() {
            return Ok(());
        }
        for (change, now) in done.iter().zip(self.verify(place, done.iter().map(|change| &change.key))?) {
            let Some(now) = now else { continue };
            if change.action == Action::Delete || now.record()?.fingerprint() == change.fingerprint {
                return Err(Error::Unreachable("it reported a change that its records do not show yet".into()));
            }
        }
        Ok(())
    }

    fn writable(&self) -> Result<()> {
        if self.access == Access::Write { Ok(()) } else { Err(Error::ReadOnly) }
    }
}

impl Connector for Hook {
    fn seek(&mut self, sought: &Sought) {
        self.sought = Some(sought.clone());
    }

    fn places(&mut self) -> Result<Listing> {
        self.channel.ask::<Places>(&Request::Places)?.listing()
    }

    fn read(&mut self, place: &str, visit: &mut Visit<'_>) -> Result<()> {
        self.scan(place, visit).map(drop)
    }

    /// The system has sifted already.
    fn sift(&mut self, place: &str, _: &Sieve<'_>, visit: &mut Visit<'_>) -> Result<u64> {
        self.scan(place, visit)
    }

    fn fetch(&mut self, place: &str, keys: &[Key]) -> Result<Vec<Option<Record>>> {
        let mut records = Vec::with_capacity(keys.len());
        for keys in keys.chunks(PAGE) {
            for held in self.verify(place, keys.iter())? {
                records.push(held.as_ref().map(Held::record).transpose()?);
            }
        }
        Ok(records)
    }

    fn apply(&mut self, changes: &[Change]) -> Result<Vec<Outcome>> {
        self.apply_counting(changes, &mut |_| ())
    }

    fn apply_counting(&mut self, changes: &[Change], count: &mut dyn FnMut(usize)) -> Result<Vec<Outcome>> {
        let mut outcomes = Vec::with_capacity(changes.len());
        for page in changes.chunk_by(|a, b| a.place == b.place).flat_map(|run| run.chunks(PAGE)) {
            self.writable()?;
            outcomes.extend(self.erase(&page[0].place, page)?);
            count(outcomes.len());
        }
        Ok(outcomes)
    }

    fn reclaim(&mut self) -> Result<Reclaimed> {
        self.writable()?;
        let Reclaim { bytes_gone } = self.channel.ask(&Request::Reclaim)?;
        // The system's own words could name a person, and notes go on the certificate.
        let note = if bytes_gone {
            "The system itself states that its files no longer hold what was deleted."
        } else {
            "The system does not state that its files are clear of what was deleted. Its administrator has to see to that."
        };
        Ok(Reclaimed { bytes_gone, notes: vec![note.into()] })
    }
}
