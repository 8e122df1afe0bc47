use mentions::{Finder, Subject};
use serde_json::json;

use crate::{
    Ending, Error, Permission, Result, Session, Stage,
    case::{Case, Personal, lists, tidied},
};

impl Session {
    /// Ends `case`, and carries its identifiers, text and notes over to `into`. The earlier receipt governs.
    pub async fn merge_cases(&self, case: &str, into: &str) -> Result<()> {
        let [work, _lock] = self.work_on_both(case, into).await?;
        let mut tx = self.write(Permission::Handle).await?;
        let (mut ended, mut kept) = (tx.case(case).await?, tx.case(into).await?);
        if let Some(why) = hindrance(&ended, &kept) {
            return Err(Error::NotNow(format!("{why} Link the two instead.")));
        }
        let known = (kept.personal()?.subject.keys(), kept.personal()?.subject.terms.len());
        let widens = absorb(kept.personal_mut()?, ended.personal()?)?;
        if widens && !kept.journal.is_empty() {
            let message = format!("An erasure has begun in {}. Finish it before adding identifiers.", kept.reference);
            return Err(Error::NotNow(message));
        }
        if widens {
            // Or anyone could have a stranger erased, by sending their address under a requester's name.
            let subject = &kept.personal()?.subject;
            let is_unchecked = ended.identity.is_none() && (subject.keys(), subject.terms.len()) != known;
            let stage = if is_unchecked { Stage::Identity } else { Stage::Scan };
            kept.identity.take_if(|_| is_unchecked);
            kept.back_to(kept.stage.min(stage));
        }
        let mut detail = json!({ "other_case": ended.reference, "identifiers_added": widens });
        if kept.take_earlier_receipt(&ended)? {
            detail["received"] = json!(kept.received);
        }
        kept.ground = kept.ground.or(ended.ground);
        let ending = Ending::Merged { into: kept.reference.clone() };
        ended.ending = Some(ending.clone());
        tx.set_likeness(ended.id, kept.id, true).await?;
        self.renote_requester(&mut tx, &mut ended).await?;
        self.renote_requester(&mut tx, &mut kept).await?;
        tx.save_case(&kept).await?;
        self.record(&mut tx, "case-absorbed", Some(&kept.reference), detail).await?;
        work.end(tx, ended, ending, "case-merged").await
    }
}

fn hindrance(ended: &Case, kept: &Case) -> Option<&'static str> {
    match (&ended.personal, &kept.personal) {
        (None, _) | (_, None) => Some("A closed case cannot be merged."),
        _ if ended.follows.is_some() || kept.follows.is_some() => Some("A follow-up cannot be merged."),
        _ if ended.clock.regime != kept.clock.regime => Some("The two fall under different laws."),
        (Some(personal), _) if personal.representative.is_some() => {
            Some("The case that would end has a representative, who is owed an answer.")
        }
        _ => None,
    }
}

/// Whether there is more to search for now.
fn absorb(kept: &mut Personal, ended: &Personal) -> Result<bool> {
    let (own, more) = (lists(&kept.subject), lists(&ended.subject));
    let [names, aliases, emails, phones, ids, terms] = std::array::from_fn(|at| [&own[at][..], more[at]].concat());
    let subject = tidied(Subject { names, aliases, emails, phones, ids, terms });
    let languages: Vec<_> = ended.languages.iter().filter(|it| !kept.languages.contains(it)).cloned().collect();
    let widens = subject != kept.subject || !languages.is_empty();
    kept.subject = subject;
    kept.languages.extend(languages);
    Finder::new(&kept.subject, &kept.languages)?;
    kept.notes.extend(ended.notes.clone());
    if let Some(text) = ended.message.as_ref().filter(|text| kept.message.as_ref() != Some(text)) {
        kept.message = Some(kept.message.iter().chain([text]).cloned().collect::<Vec<_>>().join("\n\n* * *\n\n"));
    }
    Ok(widens)
}
