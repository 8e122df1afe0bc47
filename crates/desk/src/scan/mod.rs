//! Finds a person in stores: by owner, by mention, by link and by verbatim copy. Knows no caseload.
//!
//! `reading` makes the passes over the stores. `hit` judges one record, `links` and `copies` find further ones,
//! `survivors` looks up what was erased before, and `grouping` turns the hits into a [`Manifest`].
//! `returns` seeks people who are known only by hashes.

mod copies;
mod earlier;
mod foresight;
mod grouping;
mod hit;
mod hits;
mod links;
mod manifest;
mod opened;
mod owner;
mod passages;
mod quotes;
mod reading;
mod relay;
mod returns;
mod survey;
mod survivors;
mod vectors;

use std::sync::Arc;

use chrono::{DateTime, Utc};
use mentions::Finder;
use stores::{Access, Sought, profile::Profile};

pub use self::survey::survey;
pub(crate) use self::{
    earlier::{Earlier, Erased, Lead, Marks, vector_digests},
    manifest::*,
    opened::Opened,
    reading::{At, Reading, Target},
    returns::{Return, Returns, Watchlist},
    vectors::{Pairing, pairings, sources},
};
use self::{foresight::Foresight, hit::Judge, hits::Hits, links::Links};
use crate::{Activity, Error, Result, Watch};

/// Everything that a scan goes by.
pub(crate) struct Search {
    pub finder: Finder,
    pub subject: mentions::Subject,
    pub targets: Vec<Target>,
    pub profiles: Vec<Arc<Profile>>,
    pub earlier: Earlier,
    pub marks: Marks,
    /// For a follow-up of a sweep.
    pub returns: Option<Returns>,
    /// A survey changes nothing, so it needs no embedder.
    pub checks_embedders: bool,
}

impl Search {
    pub fn sought(&self) -> Sought {
        let subject = &self.subject;
        Sought {
            names: subject.names.iter().chain(&subject.aliases).cloned().collect(),
            emails: subject.emails.clone(),
            phones: subject.phones.clone(),
            ids: subject.ids.clone(),
            terms: subject.terms.clone(),
        }
    }

    pub fn open<'a>(&'a self, access: Access, watch: &'a Watch) -> Reading<'a> {
        Reading::open(&self.targets, &self.profiles, &self.sought(), access, watch)
    }

    pub fn run(&self, at: DateTime<Utc>, watch: &Watch) -> Result<Manifest> {
        let mut reading = self.open(Access::Read, watch);
        reading.flag_places_named_after(&self.finder);
        let mut links = Links::new(&reading, &self.profiles, &self.earlier);
        let judge = Judge { search: self, links: links.table() };
        let mut hits = Hits::default();

        watch.update(|progress| progress.activity = Activity::Searching);
        let foresight = Foresight::new(&mut reading, &judge);
        hits.extend(reading.first_pass(&judge, &foresight));
        let returned = self.returns.as_ref().map(|it| it.fetch(&mut reading, &judge, &mut hits));
        links.follow(&mut reading, &judge, &mut hits);
        if let Some(returned) = &returned {
            returned.claim_restored(&mut hits);
            links.follow(&mut reading, &judge, &mut hits);
        }
        let own_texts = copies::find(&mut reading, &judge, &links, foresight, &mut hits);
        links.follow(&mut reading, &judge, &mut hits);
        survivors::look_up(&mut reading, &judge, &mut hits);
        if let Some(returned) = &returned {
            returned.claim_rest(&mut hits);
        }
        if self.checks_embedders {
            vectors::check(&mut reading, &mut hits);
        }
        if watch.is_cancelled() {
            return Err(Error::Cancelled);
        }
        Ok(grouping::manifest(self, &reading, &links, hits, own_texts, at))
    }
}
