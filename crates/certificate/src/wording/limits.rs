//! What was kept, left out or not seen.

use paper::*;

use super::parts::{bullet, count, date, nothing_to_erase, section, stores_with, styled_fact, table};
use crate::{Proof, Statement};

pub fn exclusions(statement: &Statement) -> Option<Block> {
    let rows = statement.exclusions.iter().map(|exclusion| {
        let (place, style) = exclusion.place.as_ref().map_or(("The whole store", STRONG), |place| (place, BODY));
        [(exclusion.store.clone(), BODY), (place.to_owned(), style), (exclusion.reason.clone(), BODY)]
    });
    table("Left out of the search", [("Store", 118.0), ("Place", 240.0), ("Reason", WIDTH)], rows)
}

pub fn exceptions(statement: &Statement) -> Option<Block> {
    let rows = statement.exceptions.iter().map(|exception| {
        [
            format!("{}: {}", exception.article, exception.ground),
            exception.reason.clone(),
            count(exception.records.into(), "record"),
            date(exception.review_on),
        ]
        .map(|text| (text, BODY))
    });
    table(
        "Retained under an exception",
        [("Ground", 140.0), ("Reason", 320.0), ("Kept", 392.0), ("Review on", WIDTH)],
        rows,
    )
}

pub fn proof_name(proof: Proof) -> &'static str {
    match proof {
        Proof::NotRetrievable => "Not retrievable",
        Proof::SpaceReclaimed => "Space reclaimed",
        Proof::AttestedBySystem => "Attested by that system",
        Proof::AttestedByPerson => "Attested by a person",
    }
}

fn proof_meaning(proof: Proof, statement: &Statement) -> &'static str {
    match proof {
        Proof::NotRetrievable if nothing_to_erase(statement) => {
            "The store was read and returned nothing to erase. Bytes of records that were deleted earlier may remain \
             in its files."
        }
        Proof::NotRetrievable => {
            "The store was read again and does not return anything that was erased. Old bytes may remain in its files \
             until it reuses or clears the space."
        }
        Proof::SpaceReclaimed => {
            "Not retrievable, and the store was also made to clear the freed space in its own files. The disk \
             beneath them was not examined."
        }
        Proof::AttestedBySystem => {
            "The system was sent the request and gave its own account, counts included. Erasure Desk did not read it."
        }
        Proof::AttestedByPerson => {
            "An operator recorded that the task was done. Erasure Desk did not read the system, and has no counts."
        }
    }
}

/// Explains the levels that this certificate uses.
pub fn proof(statement: &Statement) -> Block {
    let not_checked = "Nobody looked as part of this search, so nothing is claimed either way. This is the level of \
                       every system and copy that is not listed as a store above.";
    let levels = [Proof::NotRetrievable, Proof::SpaceReclaimed, Proof::AttestedBySystem, Proof::AttestedByPerson]
        .into_iter()
        .filter(|level| {
            // The second level is defined by the first.
            stores_with(statement, *level) > 0
                || (*level == Proof::NotRetrievable && stores_with(statement, Proof::SpaceReclaimed) > 0)
        })
        .map(|level| (proof_name(level), proof_meaning(level, statement)))
        .chain([("Not checked", not_checked)]);
    section("Levels of proof", levels.map(|(name, meaning)| styled_fact(name, STRONG, meaning, BODY)))
}

pub fn not_checked(statement: &Statement) -> Block {
    // These hold for every search, so a statement that lists no limits does not read as having none.
    let standing = [
        "Backups, replicas and logs.",
        "Text that describes the person without any of the identifiers and with no link to their records.",
    ];
    let mut items: Vec<&str> = statement.not_checked.iter().map(String::as_str).collect();
    if items.is_empty() {
        items.extend(standing);
    }
    if statement.stores.iter().any(|store| store.proof.is_attested()) {
        items.push("Whether what was attested is true.");
    }
    if !statement.exclusions.is_empty() {
        items.push("Everything under “Left out of the search”.");
    }
    section("What was not checked", items.into_iter().map(|item| bullet(item, 0.0, WIDTH)))
}
