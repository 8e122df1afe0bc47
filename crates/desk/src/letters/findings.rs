//! A letter's account of the erasure, taken from the signed certificate.

use certificate::Statement;
use law::{
    Exception,
    letter::{DataKind, Erased, Findings, Kept},
};
use stores::Layer;

use crate::{LawSettings, case::Case};

pub(super) fn of(case: &Case, statement: &Statement, law: &LawSettings, has_suppression_entry: bool) -> Findings {
    let attested = statement.stores.iter().filter(|store| store.proof.is_attested()).count();
    let erased = Layer::SHOWN.into_iter().map(|layer| {
        let counts = || statement.stores.iter().flat_map(|store| &store.layers).filter(|it| it.layer == layer.title());
        Erased {
            kind: kind_of(layer),
            deleted: counts().map(|it| it.deleted).sum(),
            edited: counts().map(|it| it.redacted + it.rewritten).sum(),
        }
    });
    let kept = statement.exceptions.iter().filter_map(|it| {
        let exception = Exception::ALL.into_iter().find(|exception| exception.article() == it.article)?;
        Some(Kept { exception, basis: it.reason.clone(), review_on: it.review_on, records: it.records })
    });
    Findings {
        searched_on: law.day_of(statement.verified_at),
        searched: (statement.stores.len() - attested) as u64,
        attested: attested as u64,
        has_exclusions: !statement.exclusions.is_empty(),
        // Exceptions account for one of the reasons.
        has_unverified: statement.partial_because.len() > usize::from(!statement.exceptions.is_empty()),
        erased: erased.filter(|it| it.deleted + it.edited > 0).collect(),
        kept: kept.collect(),
        recipients: case.notices.list.iter().map(|it| (it.recipient.name.clone(), it.told)).collect(),
        has_suppression_entry,
    }
}

fn kind_of(layer: Layer) -> DataKind {
    match layer {
        Layer::Memory => DataKind::Memory,
        Layer::Embedding => DataKind::Embedding,
        Layer::GraphNode => DataKind::GraphNode,
        Layer::GraphEdge => DataKind::GraphEdge,
        Layer::Cache => DataKind::Cache,
        Layer::History => DataKind::History,
    }
}
