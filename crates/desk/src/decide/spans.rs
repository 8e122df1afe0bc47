use mentions::{Mention, Why};

use crate::{Choice, Decision, Error, GroupFilter, Permission, Result, SentBack, Session, SpanEdit, Stage};

const EDITED: &str = "A redaction was changed in review. Check it, and send the plan for approval again.";

impl Session {
    /// Changes what a redaction covers. A reviewer may too; the plan then goes back to be submitted again, so that
    /// two people have still seen it, and until then that reviewer may change more.
    pub async fn edit_spans(&self, case: &str, group: &str, edit: SpanEdit) -> Result<()> {
        let work = self.work_on(case).await?;
        let (case, me) = (work.case().await?, self.operator());
        let has_returned_it = case.personal()?.sent_back.as_ref().is_some_and(|it| it.by == me.name);
        let is_review = (case.stage == Stage::Approve || has_returned_it) && me.role.allows(Permission::Approve);
        let (mut tx, mut case) =
            work.begin_deciding(if is_review { Permission::Approve } else { Permission::Handle }).await?;
        let picked = tx.groups(case.id, &GroupFilter { ids: vec![group.into()], ..Default::default() }).await?;
        let redacted = picked.into_iter().find(|it| it.decision == Some(Decision::Redact) && !it.group.is_caption);
        let mut decided =
            redacted.ok_or(Error::Invalid("That text is not being redacted. Choose to redact it first.".into()))?;
        decided.spans = Some(edited(&decided.group.text, decided.spans().to_vec(), edit)?);
        if is_review {
            case.personal_mut()?.sent_back.get_or_insert(SentBack { by: me.name.clone(), comment: EDITED.into() });
        } else {
            decided = self.decided(Decision::Redact, decided);
        }
        work.save_decisions(tx, case, &[decided], "spans-edited", Some(Choice::Redact)).await
    }
}

fn edited(text: &str, mut spans: Vec<Mention>, edit: SpanEdit) -> Result<Vec<Mention>> {
    match edit {
        SpanEdit::Add(units) => {
            let (start, end) = (byte_offset(text, units.start), byte_offset(text, units.end));
            let selected = text.get(start..end).filter(|selected| !selected.trim().is_empty());
            let selected = selected.ok_or(Error::Invalid("Nothing is selected. Select the words to remove.".into()))?;
            let mut range = end - selected.trim_start().len()..start + selected.trim_end().len();
            let mut why = Why::Selected;
            // A selection that widens a mention is still that mention, and gets its stand-in.
            for span in spans.extract_if(.., |span| span.range.start < end && start < span.range.end) {
                (range, why) = (range.start.min(span.range.start)..range.end.max(span.range.end), span.why);
            }
            spans.push(Mention::new(range, why));
            spans.sort_by_key(|span| span.range.start);
        }
        SpanEdit::Remove(unit) => {
            spans.retain(|span| !span.range.contains(&byte_offset(text, unit)));
            if spans.is_empty() {
                return Err(Error::Invalid(
                    "That would leave nothing to redact. Choose \"Not this person\" instead.".into(),
                ));
            }
        }
    }
    Ok(spans)
}

/// The first character boundary at or after this many UTF-16 units.
fn byte_offset(text: &str, units: usize) -> usize {
    let mut counted = 0;
    let mut starts = text.char_indices().filter(|(_, c)| {
        counted += c.len_utf16();
        counted - c.len_utf16() >= units
    });
    starts.next().map_or(text.len(), |(at, _)| at)
}
