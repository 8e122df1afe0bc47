use desk::{CaseView, QueueRow, Stage, Summary};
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
    Scan,
    Erase,
}

pub fn list(queue: &[QueueRow]) -> Answer {
    let json = queue.iter().map(|row| {
        let QueueRow { reference, received, due, stage, outcome, person, has_trouble, .. } = row;
        json!({
            "case": reference, "received": received, "due": due, "status": stage,
            "outcome": outcome, "person": person, "has_trouble": has_trouble,
        })
    });
    let rows = queue.iter().map(|row| {
        let person = row.person.clone().unwrap_or_default();
        [row.reference.clone(), row.received.to_string(), row.due.to_string(), status(row), person]
    });
    Answer::new(json.collect::<Vec<_>>())
        .lines(table(["CASE", "RECEIVED", "DUE", "STATUS", "PERSON"], rows))
        .or_line("There are no cases.")
}

fn status(row: &QueueRow) -> String {
    match row.outcome {
        Some(outcome) => format!("{}, {}", word(row.stage), word(outcome)),
        None if row.has_trouble => format!("{}, with a problem", word(row.stage)),
        None if row.is_unfinished => format!("{}, unfinished", word(row.stage)),
        None => word(row.stage),
    }
}

pub fn case(view: &CaseView, step: Step) -> Answer {
    let row = &view.row;
    let mut lines = Vec::new();
    if step == Step::Show {
        lines.extend(row.person.iter().map(|person| format!("Person: {person}")));
        lines.extend(view.identity.iter().map(|it| format!("Identity checked by {}: {}", it.checked_by, it.method)));
        lines.extend(view.sent_back.iter().map(|it| format!("Sent back by {}: {}", it.by, it.comment)));
    }
    if step != Step::Plain {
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
        .with("status", row.stage)
        .with("outcome", row.outcome)
        .lines(lines)
        .lines(view.trouble.clone())
        .line(format!("{}, received {} and due {}, stands at: {}.", row.reference, row.received, row.due, status(row)))
        .lines(view.waits_because.clone())
        .lines(next(view).map(|command| format!("Next: erasure case {command}")))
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
        Stage::Identity => format!("identity {case} HOW"),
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
