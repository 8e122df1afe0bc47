use certificate::Outcome;
use chrono::NaiveDate;
use law::{LetterKind, letter::Told};
use serde::Serialize;
use ts_rs::TS;

use crate::{Channel, Ending, LawSettings, Result, case::Case};

#[derive(Clone, Debug, Serialize, TS)]
pub struct RegisterRow {
    pub case: String,
    /// The case that this one carries on.
    pub follows: Option<String>,
    pub merged_into: Option<String>,
    pub law: &'static str,
    pub channel: Channel,
    pub received: NaiveDate,
    pub ground: Option<&'static str>,
    pub extended_on: Option<NaiveDate>,
    /// When the person was told of the extension.
    pub extension_notice_on: Option<NaiveDate>,
    /// The last day for the answer, as "on time" is judged.
    pub limit: NaiveDate,
    pub status: RegisterStatus,
    /// The status in words.
    pub outcome: &'static str,
    /// The ground of a refusal, or the exceptions under which records were kept.
    pub basis: Vec<String>,
    pub closed: Option<NaiveDate>,
    pub reply_sent: Option<NaiveDate>,
    pub answered: Option<NaiveDate>,
    /// From receipt to the answer.
    pub days: Option<i64>,
    /// `None` for what needs no answer of its own.
    pub timeliness: Option<Timeliness>,
    pub records_erased: u64,
    pub records_kept: u64,
    pub recipients_told: Vec<String>,
    pub notices_owed: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum RegisterStatus {
    Open,
    Complete,
    Partial,
    NothingHeld,
    Refused,
    Withdrawn,
    Merged,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Timeliness {
    OnTime,
    Late,
    /// Not answered, and still within its limit.
    Running,
    /// Not answered, and past its limit.
    Overdue,
}

impl RegisterStatus {
    fn of(case: &Case) -> RegisterStatus {
        match (&case.ending, case.reply_kind()) {
            (Some(Ending::Withdrawn), _) => RegisterStatus::Withdrawn,
            (Some(Ending::Merged { .. }), _) => RegisterStatus::Merged,
            (_, Some(LetterKind::Refusal)) => RegisterStatus::Refused,
            (_, Some(LetterKind::NothingHeld)) => RegisterStatus::NothingHeld,
            _ if case.outcome == Some(Outcome::Partial) => RegisterStatus::Partial,
            _ if case.outcome == Some(Outcome::Complete) => RegisterStatus::Complete,
            _ => RegisterStatus::Open,
        }
    }

    fn title(self) -> &'static str {
        match self {
            RegisterStatus::Open => "Open",
            RegisterStatus::Complete => "Completed",
            RegisterStatus::Partial => "Completed in part",
            RegisterStatus::NothingHeld => "Nothing held",
            RegisterStatus::Refused => "Refused",
            RegisterStatus::Withdrawn => "Withdrawn",
            RegisterStatus::Merged => "Merged",
        }
    }
}

impl Timeliness {
    pub(super) fn title(self) -> &'static str {
        match self {
            Timeliness::OnTime => "On time",
            Timeliness::Late => "Late",
            Timeliness::Running => "Not yet due",
            Timeliness::Overdue => "Overdue",
        }
    }
}

impl RegisterRow {
    pub(super) fn of(case: &Case, law: &LawSettings, today: NaiveDate) -> Result<RegisterRow> {
        let (status, deadline) = (RegisterStatus::of(case), case.deadline()?);
        let (closed, reply_sent) = (case.closed_at.map(|at| law.day_of(at)), case.sent_on(LetterKind::is_reply));
        let needs_answer =
            case.follows.is_none() && !matches!(status, RegisterStatus::Withdrawn | RegisterStatus::Merged);
        let answered = reply_sent.or(closed.filter(|_| !case.owes_reply())).filter(|_| needs_answer);

        // Until the first period is over, the notice can still go out.
        let extension_notice_on = case.sent_on(|kind| kind == LetterKind::Extension);
        let told_on = extension_notice_on.or(answered).unwrap_or(today);
        let extension_holds = status != RegisterStatus::Refused && told_on <= deadline.refuse_by;
        let limit = if extension_holds { deadline.due } else { deadline.refuse_by };
        let timeliness = match answered {
            Some(day) if day <= limit => Timeliness::OnTime,
            Some(_) => Timeliness::Late,
            None if today <= limit => Timeliness::Running,
            None => Timeliness::Overdue,
        };

        let counts = case.done.iter().flat_map(|tally| &tally.layers);
        let notices = || case.notices.list.iter().filter(|_| closed.is_some());
        let told = notices().filter(|notice| matches!(notice.told, Told::Sent { .. }));
        Ok(RegisterRow {
            case: case.reference.clone(),
            follows: case.follows.clone(),
            merged_into: if let Some(Ending::Merged { into }) = &case.ending { Some(into.clone()) } else { None },
            law: case.clock.regime.title(),
            channel: case.channel,
            received: case.received,
            ground: case.ground.map(law::Ground::title),
            extended_on: case.extended_on,
            extension_notice_on,
            limit,
            status,
            outcome: status.title(),
            basis: basis(case),
            closed,
            reply_sent,
            answered,
            days: answered.map(|day| (day - case.received).num_days()),
            timeliness: needs_answer.then_some(timeliness),
            records_erased: counts.map(|it| it.deleted + it.redacted + it.rewritten).sum(),
            records_kept: case.kept.iter().map(|kept| kept.records).sum(),
            recipients_told: told.map(|notice| notice.recipient.name.clone()).collect(),
            notices_owed: notices().filter(|notice| notice.told == Told::Owed).count() as u64,
        })
    }

    /// Follow-ups and merged repeats are listed, but are no requests of their own.
    pub(super) fn is_request(&self) -> bool {
        self.follows.is_none() && self.merged_into.is_none()
    }
}

fn basis(case: &Case) -> Vec<String> {
    if let Some(Ending::Refused { refusal }) = case.ending {
        return vec![refusal.title().into()];
    }
    let exceptions: std::collections::BTreeSet<_> = case.kept.iter().map(|kept| kept.exception).collect();
    exceptions.into_iter().map(|exception| format!("{}: {}", exception.article(), exception.title())).collect()
}
