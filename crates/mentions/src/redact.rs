use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Mention, StandIns, mention::merge};

#[derive(Clone, PartialEq, Eq, Debug, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Piece {
    Kept(String),
    Replaced { before: String, after: String },
}

pub fn redact_pieces(text: &str, mentions: &[Mention], stand_ins: &StandIns) -> Vec<Piece> {
    let (mut pieces, mut at) = (Vec::new(), 0);
    for mention in merge(mentions.to_vec()) {
        let (Some(kept), Some(before)) = (text.get(at..mention.range.start), text.get(mention.range.clone())) else {
            continue;
        };
        let mut after = stand_ins.avoiding(|phrase| phrase.contains(before)).of(mention.kind).to_owned();
        if let Some(first) = after.get_mut(..1).filter(|_| mention.range.start == 0 || kept.ends_with(". ")) {
            first.make_ascii_uppercase();
        }
        pieces.extend([Piece::Kept(kept.into()), Piece::Replaced { before: before.into(), after }]);
        at = mention.range.end;
    }
    pieces.push(Piece::Kept(text.get(at..).unwrap_or_default().into()));
    pieces
}

pub fn redact(text: &str, mentions: &[Mention], stand_ins: &StandIns) -> String {
    let result = |(Piece::Kept(after) | Piece::Replaced { after, .. })| after;
    redact_pieces(text, mentions, stand_ins).into_iter().map(result).collect()
}
