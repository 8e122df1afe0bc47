use chrono::{DateTime, Datelike, TimeDelta, Utc};
use intake::LONGEST_MESSAGE;
use mentions::{Finder, Subject};
use serde_json::json;

use super::{Case, Personal};
use crate::{Error, Permission, Policy, Request, Result, Session, Stage, caseload::Tx};

/// Two machines' clocks may differ by this much.
const CLOCK_SKEW: TimeDelta = TimeDelta::minutes(5);

impl Session {
    /// Opens a case, and gives its reference.
    pub async fn receive(&self, request: Request) -> Result<String> {
        let mut tx = self.write(Permission::Handle).await?;
        let case = self.open_case_in(&mut tx, request, None).await?;
        tx.commit().await?;
        Ok(case.reference)
    }

    /// Saves and audits a new case. The caller commits.
    pub(crate) async fn open_case_in(&self, tx: &mut Tx, request: Request, policy: Option<Policy>) -> Result<Case> {
        let mut case = self.new_case(tx, request, policy).await?;
        self.note_requester(tx, &mut case).await?;
        self.save_new_case(tx, &case).await.map(|()| case)
    }

    pub(crate) async fn save_new_case(&self, tx: &mut Tx, case: &Case) -> Result<()> {
        tx.save_case(case).await?;
        let detail = json!({ "channel": case.channel, "possible_repeat": case.is_repeat });
        self.record(tx, "case-received", Some(&case.reference), detail).await
    }

    /// Has its reference, but is not saved yet.
    pub(crate) async fn new_case(&self, tx: &mut Tx, request: Request, policy: Option<Policy>) -> Result<Case> {
        let message = request.message.as_deref().map(str::trim).filter(|text| !text.is_empty()).map(String::from);
        if message.as_ref().is_some_and(|text| text.chars().nth(LONGEST_MESSAGE).is_some()) {
            return Err(Error::Invalid(format!("The text is longer than {LONGEST_MESSAGE} characters. Shorten it.")));
        }
        request.subject.check()?;
        let law = tx.settings().await?.law;
        let day_began = request.received_on.map(|day| law.start_of(day));
        let (now, received_at) = (self.now(), request.received_at.or(day_began).unwrap_or_else(|| self.now()));
        if is_future(received_at, now) {
            return Err(Error::Invalid("The time of receipt lies in the future. Check the date.".into()));
        }
        let clock = law.clock(law.day_of(received_at), request.regime);
        let (id, reference) = tx.next_case(law.day_of(now).year()).await?;
        let personal =
            Personal { subject: tidied(request.subject), languages: request.languages, message, ..Personal::default() };
        Ok(Case {
            id,
            reference,
            stage: Stage::Identity,
            channel: request.channel,
            received_at,
            entered_at: now,
            is_repeat: false,
            received: clock.received,
            due: clock.deadline()?.due,
            clock,
            extended_on: None,
            ground: request.ground,
            assignee: None,
            identity: None,
            sent: Vec::new(),
            reply_to: None,
            is_reply_waived: false,
            notices: Default::default(),
            policy,
            scanned: None,
            submission: None,
            approval: None,
            journal: Vec::new(),
            round: 0,
            approvals: Vec::new(),
            decided_by: Default::default(),
            done: Vec::new(),
            verified_at: None,
            reclaimed: Default::default(),
            outcome: None,
            closed_at: None,
            closed_by: None,
            ending: None,
            ending_reasons: None,
            follows: None,
            watches: None,
            kept: Vec::new(),
            reviewed_in: None,
            is_review: false,
            reach: Default::default(),
            personal: Some(personal),
        })
    }

    /// Changes who is sought. The stores then have to be scanned again.
    pub async fn amend(&self, case: &str, subject: Subject) -> Result<()> {
        let work = self.work_on(case).await?;
        let (mut tx, mut case) = work.begin(Permission::Handle, Stage::Identity..=Stage::Certify).await?;
        Finder::new(&subject, &case.personal()?.languages)?;
        let subject = tidied(subject);
        if !case.journal.is_empty() {
            return Err(Error::NotNow("An erasure has begun. Finish it, or scan again, before changing this.".into()));
        }
        // The certificate and the blocklist must cover all that anything was erased for.
        if (case.round > 0 || case.is_review) && !covers(&subject, &case.personal()?.subject) {
            let message =
                "Records were already erased for these identifiers, so none can be removed. Only add to them.";
            return Err(Error::NotNow(message.into()));
        }
        case.personal_mut()?.subject = subject;
        self.renote_requester(&mut tx, &mut case).await?;
        case.back_to(case.stage.min(Stage::Scan));
        work.finish(tx, &case, "identifiers-changed", json!({})).await
    }
}

pub(crate) fn is_future(receipt: DateTime<Utc>, now: DateTime<Utc>) -> bool {
    receipt > now + CLOCK_SKEW
}

pub(crate) fn lists(subject: &Subject) -> [&Vec<String>; 6] {
    [&subject.names, &subject.aliases, &subject.emails, &subject.phones, &subject.ids, &subject.terms]
}

fn covers(new: &Subject, old: &Subject) -> bool {
    lists(new).into_iter().zip(lists(old)).all(|(new, old)| old.iter().all(|entry| new.contains(entry)))
}

/// Without blanks and repeats.
pub(crate) fn tidied(subject: Subject) -> Subject {
    let [names, aliases, emails, phones, ids, terms] = lists(&subject).map(|entries| {
        let mut tidy: Vec<String> = Vec::new();
        for entry in entries.iter().map(|entry| entry.trim()) {
            if !entry.is_empty() && !tidy.iter().any(|known| known == entry) {
                tidy.push(entry.into());
            }
        }
        tidy
    });
    Subject { names, aliases, emails, phones, ids, terms }
}
