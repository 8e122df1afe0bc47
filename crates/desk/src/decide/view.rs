//! Groups as front ends show them. Offsets stay here: the text leaves ready cut.

use mentions::{Mention, Piece};
use similar::{ChangeTag, TextDiff};

use super::Decided;
use crate::{
    Choice, Decision, GroupFilter, GroupPage, GroupView, Mark, Permission, Result, Segment, Session, case::Scope,
    scan::Group,
};

const LONGEST_PAGE: u64 = 1000;
const CHOICES: [Choice; 5] = [Choice::Delete, Choice::Redact, Choice::Rewrite, Choice::NotThisPerson, Choice::Retain];

impl Session {
    pub async fn groups(&self, case: &str, filter: &GroupFilter, offset: u64, limit: u64) -> Result<GroupPage> {
        let mut tx = self.read(Permission::SeePersonalData).await?;
        let case = tx.case(case).await?;
        let scope = Scope::of(&mut tx, &case).await?;
        let (offset, limit) = (offset, limit.min(LONGEST_PAGE));
        let groups = tx.page_of_groups(case.id, filter, offset, limit).await?;
        let groups = groups.into_iter().map(|decided| view(decided, &scope)).collect();
        Ok(GroupPage { groups, total: tx.count_groups(case.id, filter).await? })
    }
}

fn view(decided: Decided, scope: &Scope) -> GroupView {
    let text = &decided.group.text;
    let (change, warnings) = match &decided.decision {
        Some(Decision::Redact) if !decided.group.is_caption => {
            let warnings = mentions::warnings(text, decided.spans());
            (
                decided.redaction(&scope.stand_ins),
                warnings.iter().map(|warning| format!("“{}”: {}", warning.text, warning.sentence())).collect(),
            )
        }
        Some(Decision::Rewrite { text: new }) => {
            let others =
                "Only this text is replaced. The record's other fields stay, without the person's identifiers.";
            (word_by_word(text, new), decided.group.is_whole.then(|| others.to_owned()).into_iter().collect())
        }
        _ => (Vec::new(), Vec::new()),
    };
    let segments = segments(text, decided.spans());
    let group = decided.group;
    GroupView {
        segments,
        choices: CHOICES.into_iter().filter(|choice| group.offers(*choice)).collect(),
        obstacle: group.obstacle.as_ref().map(|obstacle| obstacle.sentence()),
        deleting: deleting(&group),
        suggested: group.suggestion().map(|decision| decision.choice()),
        id: group.id,
        kind: group.kind,
        is_caption: group.is_caption,
        reasons: group.reasons,
        records: group.records,
        counts: group.counts,
        members: group.members,
        decision: decided.decision,
        decided_by: decided.decided_by,
        change,
        warnings,
    }
}

fn segments(text: &str, spans: &[Mention]) -> Vec<Segment> {
    let cut = |from: usize, to: usize, mark| Segment { text: text.get(from..to).unwrap_or_default().into(), mark };
    let (mut segments, mut at) = (Vec::new(), 0);
    for span in spans {
        let mark = Mark { certainty: span.certainty, why: span.why.sentence().into() };
        segments.extend([cut(at, span.range.start, None), cut(span.range.start, span.range.end, Some(mark))]);
        at = span.range.end;
    }
    segments.push(cut(at, text.len(), None));
    segments.retain(|segment| !segment.text.is_empty());
    segments
}

fn word_by_word(old: &str, new: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for change in TextDiff::from_words(old, new).iter_all_changes() {
        let word = change.value();
        match (change.tag(), pieces.last_mut()) {
            (ChangeTag::Equal, Some(Piece::Kept(text)))
            | (ChangeTag::Delete, Some(Piece::Replaced { before: text, .. }))
            | (ChangeTag::Insert, Some(Piece::Replaced { after: text, .. })) => text.push_str(word),
            (ChangeTag::Equal, _) => pieces.push(Piece::Kept(word.into())),
            (ChangeTag::Delete, _) => pieces.push(Piece::Replaced { before: word.into(), after: String::new() }),
            (ChangeTag::Insert, _) => pieces.push(Piece::Replaced { before: String::new(), after: word.into() }),
        }
    }
    pieces
}

fn deleting(group: &Group) -> String {
    let records = |count: u64| if count == 1 { "1 record".to_owned() } else { format!("{count} records") };
    let whole = if group.is_whole { "" } else { " whole, with what others have there" };
    match (group.records - group.cuts, group.cuts) {
        (deleted, 0) => format!("Deletes {}{whole}.", records(deleted)),
        (0, cut) => format!("Cuts this text out of {}, and keeps the rest.", records(cut)),
        (deleted, cut) => format!("Deletes {}{whole}, and cuts this text out of {cut} more.", records(deleted)),
    }
}
