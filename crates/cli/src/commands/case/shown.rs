use desk::{CaseView, DeadlineView, QueueRow, Stage, Summary};
use serde_json::json;

use crate::{
    answer::{Answer, word},
    commands::wording,
    terminal::{count, table},
};

/// What was just done, which settles how much of the case is worth printing.
#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    Show,
    Plain,
    Dates,
    Scan,
    Erase,
}

pub fn list(queue: &[QueueRow]) -> Answer {
    let json = queue.iter().map(|row| {
        let QueueRow { reference, received, due, outcome, person, has_trouble, next_duty, assignee, .. } = row;
        json!({
            "case": reference, "received": received, "due": due, "status": row.status(),
            "outcome": outcome, "person": person, "has_trouble": has_trouble,
            "on_hold": row.is_held, "follows": row.follows,
            "next_duty": next_duty, "assignee": assignee,
            "paused_due": row.paused_due, "is_due_reported": row.is_due_reported,
            "is_repeat": row.is_repeat,
        })
    });
    let rows = queue.iter().map(|row| {
        let person = row.person.clone().unwrap_or_default();
        let duty = row.next_duty.map(|duty| format!("{} by {}", word(duty.kind), duty.due)).unwrap_or_default();
        [row.reference.clone(), row.received.to_string(), row.due.to_string(), status(row), duty, person]
    });
    Answer::new(json.collect::<Vec<_>>())
        .lines(table(["CASE", "RECEIVED", "DUE", "STATUS", "NEXT DUTY", "PERSON"], rows))
        .or_line("There are no cases.")
}

fn status(row: &QueueRow) -> String {
    match row.outcome {
        _ if row.ending.is_some() => row.status().replace('-', " "),
        None if row.is_held => format!("{}, on legal hold", word(row.stage)),
        Some(outcome) => format!("{}, {}", word(row.stage), word(outcome)),
        None if row.has_trouble => format!("{}, with a problem", word(row.stage)),
        None if row.is_unfinished => format!("{}, unfinished", word(row.stage)),
        None if row.is_repeat => format!("{}, may repeat a case", word(row.stage)),
        None => word(row.stage),
    }
}

pub fn case(view: &CaseView, step: Step) -> Answer {
    let row = &view.row;
    let mut lines = Vec::new();
    if step == Step::Show {
        lines.extend(row.person.iter().map(|person| format!("Person: {person}")));
        lines.extend(row.assignee.iter().map(|name| format!("Assigned to {name}.")));
        lines.extend(view.ground.map(|ground| format!("Ground: {}, {}.", ground.title(), ground.article())));
        let acting = view.inquiry.representative.iter();
        lines.extend(acting.map(|it| format!("{} asks for them ({}): {}", it.name, word(it.authority), it.shown)));
        lines.extend(view.message.iter().flat_map(|text| text.lines()).map(|line| format!("> {line}")));
        lines.extend(view.identity.iter().map(|it| format!("Identity checked by {}: {}", it.checked_by, it.method)));
        lines.extend(view.sent_back.iter().map(|it| format!("Sent back by {}: {}", it.by, it.comment)));
        lines.extend(row.follows.iter().map(|earlier| format!("Follows {earlier}.")));
        if let Some(desk::Ending::Refused { refusal }) = row.ending {
            lines.push(format!("Refused: {}.", refusal.title()));
        }
        lines.extend(view.closing.reasons.iter().map(|reasons| format!("On record: {reasons}")));
    }
    if matches!(step, Step::Show | Step::Dates) {
        lines.extend(dates(&view.deadline));
    }
    if step == Step::Show || row.stage == Stage::Erase {
        lines.extend(view.deadline.before_erasing.clone());
    }
    if !matches!(step, Step::Plain | Step::Dates) {
        lines.extend(wording::tallies(&view.done));
        lines.extend(view.summary.iter().flat_map(|summary| findings(summary, row.stage)));
        lines.extend(view.journal.iter().map(|it| {
            let state = if it.is_in_doubt { "sent but not confirmed" } else { "waiting" };
            format!("{}: {} done, {} {state}.", it.store, it.done, it.waiting)
        }));
        lines.extend(view.reclaimed.iter().flat_map(|it| it.notes.iter().map(|note| format!("{}: {note}", it.store))));
        let open_tasks = view.tasks.iter().filter(|task| task.attestation.is_none());
        lines.extend(open_tasks.map(|task| format!("To do by hand in {}: {}", task.store, task.instructions)));
    }
    Answer::new(view)
        .with("case", &row.reference)
        .with("status", row.status())
        .with("outcome", row.outcome)
        .lines(lines)
        .lines(view.trouble.clone())
        .line(format!("{}, received {} and due {}, stands at: {}.", row.reference, row.received, row.due, status(row)))
        .lines(wording::repeats(&view.repeats))
        .lines(view.holds.iter().filter(|hold| !hold.stops_next_step).map(|hold| hold.effect.clone()))
        .lines(view.waits_because.clone())
        .lines(
            view.holds.iter().flat_map(|hold| &hold.groups).map(|group| format!("Held records are in group {group}.")),
        )
        .lines(next(view).map(|command| format!("Next: erasure case {command}")))
}

fn dates(deadline: &DeadlineView) -> Vec<String> {
    let mut lines = vec![format!("{}: {}", deadline.regime.title(), deadline.dates.explanation)];
    lines.extend(deadline.caveats.clone());
    lines.extend(deadline.duties.iter().map(|duty| format!("{} by {}.", duty.kind.title(), duty.due)));
    lines
}

fn findings(summary: &Summary, stage: Stage) -> Vec<String> {
    let mut lines = Vec::new();
    if stage <= Stage::Erase {
        let rows = summary.counts.iter().map(|it| [it.store.clone(), it.layer.title().into(), it.records.to_string()]);
        lines.extend(table(["STORE", "LAYER", "FOUND"], rows));
        let groups = count(summary.groups.iter().map(|(_, groups)| groups).sum(), "group");
        lines.push(format!("The last scan found {} in {groups}.", count(summary.records, "record")));
    }
    lines.extend(wording::proposals(&summary.proposals));
    lines.extend(wording::warnings(&summary.warnings));
    lines.extend(wording::problems(&summary.problems));
    lines
}

fn next(view: &CaseView) -> Option<String> {
    let case = &view.row.reference;
    Some(match view.row.stage {
        _ if view.holds.iter().any(|hold| hold.stops_next_step) => return None,
        Stage::Identity => format!("identity {case}, with --signed-in, --code, --facts or HOW"),
        Stage::Scan => format!("scan {case}"),
        Stage::Decide if view.undecided_groups > 0 => format!("groups {case} --undecided, then decide"),
        Stage::Decide => format!("plan {case}, then submit"),
        Stage::Approve => format!("plan {case}, then approve or send-back"),
        Stage::Erase => format!("erase {case}"),
        Stage::Verify => format!("verify {case}"),
        Stage::Certify if view.tasks.iter().any(|task| task.attestation.is_none()) => {
            format!("attest {case} STORE --note NOTE")
        }
        Stage::Certify => format!("certify {case} --certificate FILE.pdf"),
        Stage::Closed => return None,
    })
}
