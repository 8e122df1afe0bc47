use serde::Serialize;
use ts_rs::TS;

use super::{RegisterRow, RegisterStatus, Timeliness};

/// [`Figures::explained`] defines each.
#[derive(Clone, Debug, Default, PartialEq, Serialize, TS)]
#[ts(rename = "RegisterFigures")]
pub struct Figures {
    pub received: u64,
    pub completed: u64,
    pub partial: u64,
    pub nothing_held: u64,
    pub refused: u64,
    pub withdrawn: u64,
    pub open: u64,
    pub extended: u64,
    pub on_time: u64,
    pub late: u64,
    pub overdue: u64,
    pub median_days: Option<f64>,
    pub merged: u64,
    pub follow_ups: u64,
}

#[derive(Clone, Debug, Serialize, TS)]
#[ts(rename = "RegisterFigure")]
pub struct Figure {
    pub title: &'static str,
    pub value: String,
    pub definition: &'static str,
    pub is_headline: bool,
}

impl Figures {
    pub(super) fn of(rows: &[RegisterRow]) -> Figures {
        let requests = || rows.iter().filter(|row| row.is_request());
        let ended = |status| requests().filter(|row| row.status == status).count() as u64;
        let timed = |timeliness| requests().filter(|row| row.timeliness == Some(timeliness)).count() as u64;
        let mut days: Vec<i64> = requests().filter_map(|row| row.days).collect();
        days.sort_unstable();
        let middle = days.get(days.len().saturating_sub(1) / 2).zip(days.get(days.len() / 2));
        let (partial, nothing_held) = (ended(RegisterStatus::Partial), ended(RegisterStatus::NothingHeld));
        Figures {
            received: requests().count() as u64,
            completed: ended(RegisterStatus::Complete) + partial + nothing_held,
            partial,
            nothing_held,
            refused: ended(RegisterStatus::Refused),
            withdrawn: ended(RegisterStatus::Withdrawn),
            open: ended(RegisterStatus::Open),
            extended: requests().filter(|row| row.extended_on.is_some()).count() as u64,
            on_time: timed(Timeliness::OnTime),
            late: timed(Timeliness::Late),
            overdue: timed(Timeliness::Overdue),
            median_days: middle.map(|(low, high)| (low + high) as f64 / 2.0),
            merged: rows.iter().filter(|row| row.merged_into.is_some()).count() as u64,
            follow_ups: rows.iter().filter(|row| row.follows.is_some() && row.merged_into.is_none()).count() as u64,
        }
    }

    pub(super) fn explained(&self) -> Vec<Figure> {
        let headline = |title, value: String, definition| Figure { title, value, definition, is_headline: true };
        let detail =
            |title, value: u64, definition| Figure { title, value: value.to_string(), definition, is_headline: false };
        let none = || "–".to_owned();
        let judged = self.on_time + self.late + self.overdue;
        vec![
            headline(
                "Received",
                self.received.to_string(),
                "Requests whose day of receipt lies in the period: the sum of completed, refused, withdrawn and \
                 open. Their answers count whenever they were given.",
            ),
            headline(
                "Completed",
                self.completed.to_string(),
                "Closed with a certificate: in full, in part, or with nothing held.",
            ),
            headline(
                "Refused",
                self.refused.to_string(),
                "Refused as a whole. Keeping some records counts as completed in part.",
            ),
            headline(
                "On time",
                if judged == 0 { none() } else { format!("{} of {judged}", self.on_time) },
                "Answered by the limit, out of all that were answered or are overdue. A request is answered on the day \
                 its reply was sent; or on the day of closing, if the reply was waived or left to a script. The limit \
                 is the due date, with no pause for an identity check. An extension counts only if its notice was sent \
                 within the first period, and never for a refusal.",
            ),
            headline(
                "Median days",
                self.median_days.map_or_else(none, |days| days.to_string()),
                "The middle number of calendar days from receipt to the answer, among answered requests.",
            ),
            detail(
                "Completed in part",
                self.partial,
                "Of those completed: records were kept under an exception, or not verified.",
            ),
            detail("Nothing held", self.nothing_held, "Of those completed: the search found nothing to erase."),
            detail(
                "Withdrawn",
                self.withdrawn,
                "Taken back by the person. These count neither as on time nor as late.",
            ),
            detail("Open", self.open, "Not yet closed."),
            detail("Extended", self.extended, "The time for the answer was extended."),
            detail("Late", self.late, "Answered after the limit."),
            detail(
                "Overdue",
                self.overdue,
                "Past the limit with no answer, including closed cases whose reply is unsent.",
            ),
            detail(
                "Merged",
                self.merged,
                "Repeats that were merged into another case. They are not counted as requests.",
            ),
            detail(
                "Follow-ups",
                self.follow_ups,
                "Further erasures for an earlier request. They are not counted as requests.",
            ),
        ]
    }
}
