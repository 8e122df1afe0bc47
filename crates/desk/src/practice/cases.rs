//! The made-up cases. Each goes through the same calls as a real one.

use std::path::Path;

use chrono::{Months, TimeDelta};
use law::Exception;

use super::{
    found,
    people::{AGNIESZKA, FELIX, MARTA, NOOR, Person, TOMAS},
};
use crate::{Clock, Decision, GroupFilter, HoldOn, Home, Report, Result, Session, Standing, Watch};

const IDENTITY: &str = "Confirmed by a reply from the e-mail address on file";

/// One case closed with a review that is due, one overdue, one due soon, one awaiting approval, and a new one under a
/// legal hold, dated back from today.
pub(super) async fn fill(home: &Home) -> Result<()> {
    let (now, clock) = (home.clock().now(), Clock::system());
    let days_ago = |days| clock.set(now - TimeDelta::days(days));
    days_ago(60);
    let (handler, reviewer) = found(&home.clone().with_clock(clock.clone())).await?;
    let filled = async {
        super::letters::set_up(&handler).await?;
        days_ago(52);
        let closed = scanned(&handler, &FELIX).await?;
        days_ago(47);
        let retain = Decision::Retain {
            exception: Exception::LegalClaims,
            reason: "The note is evidence in a warranty claim against the scanners' maker.".into(),
            review_on: (now - TimeDelta::days(2)).date_naive(),
        };
        handler.decide(&closed, &with("below five degrees"), Some(retain)).await?;
        handler.submit(&closed).await?;
        finish(&handler, &reviewer, &closed).await?;
        for kind in [law::LetterKind::RecipientNotice, law::LetterKind::PartialCompletion] {
            handler.mark_sent(&closed, kind.into()).await?;
        }
        days_ago(38);
        scanned(&handler, &MARTA).await?;
        days_ago(26);
        handler.receive(NOOR.request()).await?;
        days_ago(12);
        let awaiting = scanned(&handler, &TOMAS).await?;
        days_ago(10);
        handler.submit(&awaiting).await?;
        days_ago(1);
        let new = handler.receive(AGNIESZKA.request()).await?;
        handler.check_identity(&new, IDENTITY).await?;
        let on = HoldOn::Person { subject: AGNIESZKA.request().subject };
        reviewer.place_hold(on, "The legal team expects a tribunal claim.").await.map(drop)
    };
    closing(filled.await, [handler, reviewer]).await
}

/// Takes one case through two operators, with redactions and an exception, in a practice workspace that it makes
/// inside `folder`. Gives the certificate too.
pub async fn demo(folder: &Path) -> Result<(Report, Vec<u8>)> {
    let (handler, reviewer) = found(&Home::at(folder).practice()).await?;
    let ended = async {
        let case = scanned(&handler, &MARTA).await?;
        let retain = Decision::Retain {
            exception: Exception::LegalClaims,
            reason: "An invoice is in dispute, and the note is evidence.".into(),
            review_on: handler.now().date_naive() + Months::new(6),
        };
        handler.decide(&case, &with("invoice 2291"), Some(retain)).await?;
        handler.decide(&case, &with("Lisbon office"), Some(Decision::NotThisPerson)).await?;
        handler.decide(&case, &with("Lindqvist's checklist"), Some(Decision::Redact)).await?;
        handler.submit(&case).await?;
        finish(&handler, &reviewer, &case).await?;

        let outcome = match handler.statement(&case).await?.outcome {
            certificate::Outcome::Complete => Standing::Complete,
            certificate::Outcome::Partial => Standing::Partial,
        };
        let (stores, pdf) = (handler.case(&case).await?.done, handler.certificate(&case).await?);
        Ok((
            Report { case, outcome, next: None, repeats: Vec::new(), holds: Vec::new(), problems: Vec::new(), stores },
            pdf,
        ))
    };
    closing(ended.await, [handler, reviewer]).await
}

fn with(text: &str) -> GroupFilter {
    GroupFilter { containing: Some(text.into()), ..GroupFilter::default() }
}

async fn scanned(handler: &Session, person: &Person) -> Result<String> {
    let case = handler.receive(person.request()).await?;
    handler.check_identity(&case, IDENTITY).await?;
    handler.scan(&case, &Watch::default()).await?;
    Ok(case)
}

async fn finish(handler: &Session, reviewer: &Session, case: &str) -> Result<()> {
    reviewer.approve(case, &reviewer.plan(case).await?.digest).await?;
    handler.erase(case, &Watch::default()).await?;
    handler.reclaim(case, &Watch::default()).await?;
    handler.certify(case).await.map(drop)
}

async fn closing<T>(result: Result<T>, sessions: [Session; 2]) -> Result<T> {
    for session in sessions {
        session.close().await?;
    }
    result
}
