//! The first thing that a reader sees: the outcome, with whatever qualifies it.

use paper::*;

use super::parts::{COUNT_NAMES, bullet, count, moment, number, searched, stores_with, sums, totals};
use crate::{Outcome, Proof, Statement};

const INSET: f32 = 16.0;

pub fn panel(statement: &Statement) -> Block {
    let (accent, tint, mut rows) = match statement.outcome {
        Outcome::Complete => (TEAL, TEAL_TINT, complete(statement)),
        Outcome::Partial => (INK, GREY_TINT, partial(statement)),
    };
    rows.extend([attested(statement), left_out(statement)].into_iter().flatten().map(|caveat| inset(caveat, STRONG)));
    if let Some(last) = rows.last_mut() {
        last.below = 12.0;
    }
    rows.into_iter().map(|row| Row { bar: Some(accent), ..row.filled(tint) }).collect::<Vec<_>>().into()
}

fn complete(statement: &Statement) -> Vec<Row> {
    let (verdict, mut text) = match searched(statement).count() as u128 {
        0 => ("Complete as attested; no store was searched directly".to_owned(), String::new()),
        stores => search_result(statement, stores),
    };
    let [.., someone_else, _] = totals(statement);
    if someone_else > 0 {
        let records = count(someone_else, "matching record");
        text += &format!(" The outcome leaves aside {records} judged not to be about this person.");
    }
    text += " This certificate says nothing about systems that it does not list, or about data written later.";
    vec![inset(verdict, VERDICT).padded(11.0, 2.0), inset(text, BODY)]
}

/// The verdict and its sentence, which speak only for the stores that we read.
fn search_result(statement: &Statement, stores: u128) -> (String, String) {
    let listed = statement.stores.len() as u128;
    let (scope, which, rest) = match (stores, listed - stores) {
        (1, 0) => ("store", "the one store".to_owned(), String::new()),
        (_, 0) => ("stores", format!("the {}", count(stores, "store")), String::new()),
        (_, attested) => (
            if stores == 1 { "store" } else { "stores" },
            format!("{} of the {}", number(stores), count(listed, "store")),
            format!("; {} more attested", number(attested)),
        ),
    };
    let [found, .., someone_else, _] = sums(searched(statement));
    let (verdict, result) = if found == someone_else {
        (format!("Complete: nothing to erase was found in the {scope} searched{rest}"), "no record of the person")
    } else {
        (format!("Complete within the {scope} searched{rest}"), "nothing more to erase")
    };
    let at = moment(statement.verified_at);
    let text = format!(
        "On {at}, a fresh search of {which} listed here, for the identifiers under “Searched for”, found {result}."
    );
    (verdict, text)
}

fn attested(statement: &Statement) -> Option<String> {
    let parts: Vec<String> =
        [(Proof::AttestedBySystem, "the system’s own word"), (Proof::AttestedByPerson, "a person’s word")]
            .into_iter()
            .map(|(proof, word)| (stores_with(statement, proof), word))
            .filter(|(stores, _)| *stores > 0)
            .map(|(stores, word)| format!("on {word} for {}", count(stores, "store")))
            .collect();
    (!parts.is_empty())
        .then(|| format!("Attested, not searched by Erasure Desk: the outcome rests {}.", parts.join(", and ")))
}

fn partial(statement: &Statement) -> Vec<Row> {
    let verdict = if statement.exceptions.is_empty() {
        "Partial: some of the person’s data may remain"
    } else {
        "Partial: some of the person’s data remains"
    };
    let mut rows = vec![inset(verdict, VERDICT.coloured(INK)).padded(11.0, 2.0)];
    rows.extend(statement.partial_because.iter().map(|reason| bullet(reason, INSET, WIDTH - INSET)));
    let mut text = String::new();
    if !statement.exceptions.is_empty() {
        text += "What was kept, and why, is under “Retained under an exception”. ";
    }
    text += "This certificate covers only the stores and identifiers listed here, as they were at the final check.";
    rows.push(inset(text, BODY));
    rows
}

fn left_out(statement: &Statement) -> Option<String> {
    let stores = statement.exclusions.iter().filter(|exclusion| exclusion.place.is_none()).count() as u128;
    let places = statement.exclusions.len() as u128 - stores;
    let within = format!("{} within {}", count(places, "place"), if places == 1 { "a store" } else { "stores" });
    let what = match (stores, places) {
        (0, 0) => return None,
        (_, 0) => count(stores, "whole store"),
        (0, _) => within,
        _ => format!("{} and {within}", count(stores, "whole store")),
    };
    Some(format!("Not searched: {what}. The person’s data may remain there. See “Left out of the search”."))
}

fn inset(text: impl Into<String>, style: Style) -> Row {
    Row::new([Cell::new(text, style, INSET, WIDTH - INSET)])
}

/// The totals, in large type.
pub fn figures(statement: &Statement) -> Option<Block> {
    let totals = totals(statement);
    let [found, ..] = totals;
    if found == 0 {
        return None;
    }
    let column = WIDTH / totals.len() as f32;
    let across = |texts: [String; 7], style: Style| {
        let cell = |(index, text)| Cell::new(text, style, index as f32 * column, (index + 1) as f32 * column - 4.0);
        Row::new(texts.into_iter().enumerate().map(cell).collect::<Vec<_>>())
    };
    let style = if found < 1_000_000 { FIGURE } else { Style { size: 10.0, ..FIGURE } };
    let mut names = COUNT_NAMES.map(str::to_owned);
    names[0] = "Records found".to_owned();
    let mut rows = vec![across(totals.map(number), style).padded(14.0, 0.0), across(names, SMALL).padded(0.0, 0.0)];
    let [seen, ..] = sums(searched(statement));
    if seen < found {
        let note =
            format!("These figures include {} known only from a system’s own account.", count(found - seen, "record"));
        rows.push(Row::text(note, SMALL).padded(5.0, 0.0));
    }
    Some(rows.into())
}
