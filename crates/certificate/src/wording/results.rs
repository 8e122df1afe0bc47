//! The table of counts by store and layer.

use paper::*;

use super::{
    limits::proof_name,
    parts::{COUNT_NAMES, continued, count, heading, number, table_row, totals},
};
use crate::{Proof, Statement, StoreResult};

const TITLE: &str = "Results by store";
const INSET: f32 = 6.0;
const RIGHT: f32 = WIDTH - INSET;
const COLUMN: f32 = 53.0;

pub fn by_store(statement: &Statement) -> Vec<Block> {
    let totals = totals(statement);
    let anything_found = totals != [0; 7];
    let names = if anything_found {
        columns("Layer", SMALL, COUNT_NAMES.map(|name| (name.to_owned(), SMALL))).kept_with_next()
    } else {
        Row::gap(4.0).kept_with_next()
    };
    let mut blocks: Vec<Block> = statement
        .stores
        .iter()
        .map(|store| Block {
            rows: store_rows(store),
            continued: vec![continued(TITLE), names.clone(), store_name(store, " (continued)").padded(4.0, 4.0)],
            table_heads: 2,
        })
        .collect();
    if let Some(first) = blocks.first_mut() {
        first.rows.splice(..0, [heading(TITLE), names]);
        first.table_heads = 0;
    }
    if let Some(last) = blocks.last_mut().filter(|_| anything_found) {
        // A total on a page of its own would have nothing to be read against.
        last.rows.last_mut().into_iter().for_each(|row| row.keep_with_next = true);
        last.rows.push(counts("Total", totals, STRONG).ruled(TEAL).kept_with_next());
        last.rows.push(Row::text(KEY, SMALL).padded(5.0, 0.0));
    }
    blocks
}

const KEY: &str = "Redacted: the record stays, with the mention of the person removed. Rewritten: its text was replaced. \
                   Retained: kept under a legal exception. Not this person: a match judged not to be about them, and \
                   left as it was. Already gone: no longer there when the erasure reached it.";

fn store_rows(store: &StoreResult) -> Vec<Row> {
    let read = count(store.records_read.into(), "record");
    let mut about = match store.proof {
        Proof::NotRetrievable | Proof::SpaceReclaimed => format!("{} · {read} read in the final search", store.kind),
        Proof::AttestedBySystem => format!("{} · Not searched by Erasure Desk · As the system reported", store.kind),
        Proof::AttestedByPerson => format!("{} · Not searched by Erasure Desk", store.kind),
    };
    if store.vectors_remade > 0 {
        about += &format!(" · {} made again from the changed text", count(store.vectors_remade.into(), "vector"));
    }
    if store.layers.is_empty() && store.proof != Proof::AttestedByPerson {
        about += if store.proof.is_attested() { ": nothing found" } else { " · Nothing found" };
    }
    let mut rows = vec![store_name(store, ""), remark(about).padded(0.0, 4.0).filled(GREY_TINT)];
    if store.layers.is_empty() && store.notes.is_empty() {
        rows.push(Row::gap(3.0));
    } else {
        rows = rows.into_iter().map(Row::kept_with_next).collect();
    }
    rows.extend(store.layers.iter().map(|layer| counts(&layer.layer, layer.counts(), BODY)));
    rows.extend(store.notes.iter().map(|note| remark(format!("Note: {note}")).padded(3.0, 4.0)));
    rows
}

fn store_name(store: &StoreResult, suffix: &str) -> Row {
    let proof = format!("Proof: {}", proof_name(store.proof).to_lowercase());
    let cells = [
        Cell::new(format!("{}{suffix}", store.name), STRONG, INSET, RIGHT - 150.0),
        Cell::new(proof, BODY.coloured(TEAL), RIGHT - 140.0, RIGHT).flush_right(),
    ];
    Row::new(cells).padded(4.0, 0.0).filled(GREY_TINT).kept_with_next()
}

fn remark(text: String) -> Row {
    Row::new([Cell::new(text, SMALL, INSET, RIGHT)])
}

fn counts(label: &str, counts: [u128; 7], style: Style) -> Row {
    let figure = |value| match value {
        0 => (number(0), LABEL),
        1..1_000_000 => (number(value), style),
        _ => (number(value), Style { size: 7.0, ..style }),
    };
    columns(label, style, counts.map(figure))
}

fn columns(label: &str, style: Style, values: [(String, Style); 7]) -> Row {
    let first = RIGHT - COLUMN * values.len() as f32;
    let mut cells = vec![Cell::new(label, style, INSET, first)];
    for (index, (text, style)) in values.into_iter().enumerate() {
        let left = first + COLUMN * index as f32;
        cells.push(Cell::new(text, style, left + 9.0, left + COLUMN).flush_right());
    }
    table_row(cells)
}
