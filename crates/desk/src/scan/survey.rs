//! A scan with no workspace and no case.

use std::sync::Arc;

use chrono::Utc;
use mentions::{Certainty, Finder, Language, Subject};
use stores::{Address, profile, profile::Profile};

use super::{Earlier, Manifest, Marks, Search, Target};
use crate::{GroupKind, Member, Result, Sighting, Survey, Watch};

/// Reads only. `profiles` go ahead of the built-in ones.
pub fn survey(
    addresses: &[Address],
    subject: &Subject,
    languages: &[Language],
    mut profiles: Vec<Arc<Profile>>,
    watch: &Watch,
) -> Result<Survey> {
    profiles.extend_from_slice(profile::built_in());
    let is_first = |at: usize| !addresses[..at].iter().any(|earlier| earlier.is_same_store(&addresses[at]));
    let targets = (0..).zip(addresses.iter().enumerate().filter(|(at, _)| is_first(*at))).map(|(id, (_, address))| {
        Target { id, name: address.to_string(), address: address.clone(), embedder: None, excluded: Vec::new() }
    });
    let search = Search {
        finder: Finder::new(subject, languages)?,
        subject: subject.clone(),
        targets: targets.collect(),
        profiles,
        earlier: Earlier::default(),
        marks: Marks::none(),
        returns: None,
        checks_embedders: false,
    };
    let Manifest { summary, items, groups } = search.run(Utc::now(), watch)?;
    let sightings = items.into_iter().filter_map(|item| {
        let by_claim = item.claim.map(|(claim, group)| (&groups[group], claim.sentence().to_owned()));
        let by_passages = item.passages.iter().map(|it| (&groups[it.group], groups[it.group].reasons.join(" ")));
        let (group, why) = by_claim.into_iter().chain(by_passages).max_by_key(|(group, _)| group.kind)?;
        let store = search.targets.iter().find(|target| target.id == item.store)?.name.clone();
        Some(Sighting {
            record: Member { store, place: item.place, key: item.key.to_string(), layer: item.layer },
            certainty: if group.kind >= GroupKind::Mixed { Certainty::Certain } else { Certainty::Possible },
            kind: group.kind,
            why,
        })
    });
    Ok(Survey {
        items: sightings.collect(),
        complete: summary.problems.is_empty(),
        problems: summary.problems,
        stores: summary.stores,
        warnings: summary.warnings,
        proposals: summary.proposals,
    })
}
