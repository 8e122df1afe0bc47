//! What the test has seen happen, kept apart from what the product says of itself.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{DateTime, Utc};
use desk::{CaseView, Decision, GroupView, HoldOn, Stage};

use super::world::{Person, Row};

#[derive(Default)]
pub struct Model {
    pub cases: BTreeMap<String, Case>,
    /// Those in force.
    pub holds: Vec<(String, HoldOn)>,
    /// How many of the embedder's texts have been checked.
    pub heard: usize,
}

pub struct Case {
    pub person: Person,
    pub is_follow_up: bool,
    pub stage: Stage,
    pub scan: Option<Scan>,
    pub plan: Option<Plan>,
    /// Rows that a plan which could run has left, and whether under an exception.
    pub kept: BTreeMap<String, bool>,
    pub deleted: BTreeSet<String>,
    pub edited: BTreeSet<String>,
    /// Since the last change.
    pub has_reclaimed: bool,
}

/// The stores as they were when the case last read them.
pub struct Scan {
    at: DateTime<Utc>,
    pub rows: Vec<Row>,
    pub was_whole: bool,
}

pub struct Plan {
    /// Each row, as it was reviewed, with a group that it is in.
    pub decided: Vec<(Row, GroupView)>,
    pub deciders: BTreeSet<String>,
    pub approver: Option<String>,
}

impl Case {
    pub fn new(person: Person) -> Case {
        let (kept, deleted, edited) = Default::default();
        let (is_follow_up, has_reclaimed) = (false, false);
        Case {
            person,
            is_follow_up,
            stage: Stage::Identity,
            scan: None,
            plan: None,
            kept,
            deleted,
            edited,
            has_reclaimed,
        }
    }

    /// `rows` are the stores now, just after a move on this case.
    pub fn note(&mut self, view: &CaseView, rows: &[Row], is_whole: bool) {
        self.stage = view.row.stage;
        let last = self.scan.as_ref().map(|scan| scan.at);
        // Closing drops the summary, and keeps the time of the search that the certificate rests on.
        let newest = view.summary.as_ref().map(|summary| summary.at).or(view.verified_at);
        if let Some(at) = newest.filter(|at| Some(*at) != last) {
            self.scan = Some(Scan { at, rows: rows.into(), was_whole: is_whole });
        }
        if !matches!(self.stage, Stage::Approve | Stage::Erase) {
            self.plan = None;
        }
        for (row, group) in self.plan.iter().filter(|_| self.stage == Stage::Erase).flat_map(|plan| &plan.decided) {
            if let Some(decision @ (Decision::Retain { .. } | Decision::NotThisPerson)) = &group.decision {
                self.kept.insert(row.id.clone(), *decision != Decision::NotThisPerson);
            }
        }
    }

    pub fn submit(&mut self, by: &str, groups: &[GroupView]) {
        let rows = &self.scan.as_ref().unwrap().rows;
        let decided = groups.iter().flat_map(|group| {
            let members = rows.iter().filter(|row| group.members.iter().any(|member| member.key == row.id));
            members.map(|row| (row.clone(), group.clone()))
        });
        let deciders = groups.iter().filter_map(|group| group.decided_by.clone()).chain([by.into()]).collect();
        self.plan = Some(Plan { decided: decided.collect(), deciders, approver: None });
    }
}
