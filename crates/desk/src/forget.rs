//! Takes a case as far as a policy and the workspace's rules allow. It takes the same steps as an operator would.

use certificate::Outcome;

use crate::{
    Choice, Decision, Error, GroupFilter, GroupKind, MixedPolicy, Permission, Policy, PossiblePolicy, Problem, Report,
    Request, Result, Session, Stage, Standing, Watch,
    case::{Case, Casework, Scope, typed},
    decide::Decided,
    scan::{Group, Obstacle},
};

/// A store that gains new records of the person this many times has a writer that must be stopped first.
const MOST_ROUNDS: u32 = 5;

/// Where a case came to rest, and what a person has to do.
struct Stop(Standing, Option<String>);

fn stop(standing: Standing, next: impl Into<String>) -> Option<Stop> {
    Some(Stop(standing, Some(next.into())))
}

impl Session {
    /// Opens a case and drives it, through to closing if nothing needs a person.
    pub async fn forget(&self, request: Request, identity: &str, policy: Policy, watch: &Watch) -> Result<Report> {
        typed("How identity was checked", identity)?;
        let mut tx = self.write(Permission::Handle).await?;
        Scope::targets(&tx.stores().await?)?;
        // One commit, so that a crash cannot leave a case that waits for a check that was already given.
        let case = self.open_case_in(&mut tx, request, Some(policy)).await?;
        let work = self.take_up(case.reference.clone())?;
        work.identify_by(tx, case, crate::IdentityMethod::Other { how: identity.into() }).await?;
        work.drive(watch).await
    }

    /// Carries on one case, or every case that `forget` left open or whose erasure was interrupted. A case that
    /// another program is working on is left to it.
    pub async fn resume(&self, case: Option<&str>, watch: &Watch) -> Result<Vec<Report>> {
        let headings = self.read(Permission::Handle).await?.headings().await?;
        if let Some(case) = case {
            return Ok(vec![self.work_on(case).await?.drive(watch).await?]);
        }
        let mut reports = Vec::new();
        for (heading, _) in headings.into_iter().filter(|(heading, _)| heading.is_resumable) {
            reports.push(match self.work_on(&heading.reference).await {
                Ok(work) => work.drive(watch).await?,
                Err(busy @ Error::Busy(_)) => Report {
                    case: heading.reference,
                    outcome: Standing::Incomplete,
                    next: Some(busy.to_string()),
                    repeats: Vec::new(),
                    holds: Vec::new(),
                    problems: Vec::new(),
                    stores: Vec::new(),
                },
                Err(error) => return Err(error),
            });
        }
        Ok(reports)
    }
}

impl Casework<'_> {
    pub async fn drive(&self, watch: &Watch) -> Result<Report> {
        let first_round = self.case().await?.round;
        let (mut has_scanned, mut failure, mut holds) = (false, None, Vec::new());
        let Stop(outcome, next) = loop {
            let case = self.case().await?;
            if case.round - first_round >= MOST_ROUNDS && case.stage == Stage::Decide {
                let next = "The person's data keeps coming back. Stop whatever writes it, then resume.";
                break Stop(Standing::Incomplete, Some(next.into()));
            }
            match self.step(&case, &mut has_scanned, watch).await {
                Ok(None) => {}
                Ok(Some(stop)) => break stop,
                Err(Error::Held { holds: stopping, message }) => {
                    holds = stopping;
                    break Stop(Standing::Incomplete, Some(message));
                }
                Err(
                    error @ (Error::Store { .. }
                    | Error::Embedder(_)
                    | Error::Obstructed(_)
                    | Error::NotNow(_)
                    | Error::Invalid(_)),
                ) => {
                    if let Error::Store { store, source } = &error {
                        failure = Some(Problem { store: store.clone(), place: None, cause: source.to_string() });
                    }
                    break Stop(Standing::Incomplete, Some(error.to_string()));
                }
                Err(error) => return Err(error),
            }
        };
        let case = self.case().await?;
        let problems = case.summary().into_iter().flat_map(|summary| summary.problems.clone()).chain(failure).collect();
        let repeats = case.repeats(&mut self.session.read(Permission::SeeQueue).await?).await?;
        Ok(Report { case: case.reference, outcome, next, repeats, holds, problems, stores: case.done })
    }

    /// Takes the next step, or says why not. A scan from before this run is not relied on.
    async fn step(&self, case: &Case, has_scanned: &mut bool, watch: &Watch) -> Result<Option<Stop>> {
        match (case.stage, case.policy) {
            (Stage::Closed, _) if case.outcome.is_none() => {
                return Ok(stop(Standing::Incomplete, "The case ended with no erasure. Open a new one to erase."));
            }
            (Stage::Closed, _) => {
                let is_complete = case.outcome == Some(Outcome::Complete);
                return Ok(Some(Stop(if is_complete { Standing::Complete } else { Standing::Partial }, None)));
            }
            (Stage::Identity, _) => {
                return Ok(stop(Standing::Incomplete, "Record how the person's identity was checked."));
            }
            (Stage::Decide, None) => {
                return Ok(stop(Standing::NeedsDecisions, "Decide what was found, and submit the plan."));
            }
            (Stage::Scan | Stage::Decide | Stage::Verify | Stage::Certify, _) if !*has_scanned => {
                self.scan(Stage::Scan, watch).await?;
                *has_scanned = true;
            }
            (Stage::Scan | Stage::Verify, _) => {
                let next =
                    "Not everything could be read, so the erasure is not verified. Mend the problems, then resume.";
                return Ok(stop(Standing::Incomplete, next));
            }
            (Stage::Decide, Some(policy)) => return self.decide_by(policy).await,
            (Stage::Approve, policy) => {
                let may_approve = self.session.profile().single_operator && policy.is_some();
                match case
                    .submission
                    .as_ref()
                    .filter(|_| may_approve && self.session.operator().role.allows(Permission::Approve))
                {
                    Some(submission) => self.approve(&submission.digest).await?,
                    None => {
                        return Ok(stop(
                            Standing::AwaitingApproval,
                            "Have a second operator approve the plan, then resume.",
                        ));
                    }
                }
            }
            (Stage::Erase, _) => {
                self.erase(watch).await?;
                *has_scanned = true;
            }
            (Stage::Certify, policy) => {
                if policy.is_some_and(|policy| policy.reclaim) {
                    self.reclaim(watch).await?;
                }
                self.certify().await?;
            }
        }
        Ok(None)
    }

    /// Decides by the policy what no operator has decided, and submits the plan if that leaves nothing open.
    async fn decide_by(&self, policy: Policy) -> Result<Option<Stop>> {
        let (mut tx, case) = self.begin_deciding(Permission::Handle).await?;
        if case.summary().is_some_and(|summary| summary.problems.iter().any(|problem| problem.place.is_none())) {
            return Ok(stop(
                Standing::Incomplete,
                "A store could not be read, so no more was erased. Mend that, then resume.",
            ));
        }
        let groups = tx.groups(case.id, &GroupFilter::default()).await?;
        let (mut decided, mut open) = (Vec::new(), Vec::new());
        for group in groups.into_iter().filter(|it| it.decided_by.is_none() && it.group.kind != GroupKind::Own) {
            match by_policy(&group.group, policy).filter(|decision| group.group.offers(decision.choice())) {
                Some(decision) => decided.push(self.session.decided(decision, group)),
                None => open.push(group),
            }
        }
        if decided.is_empty() {
            drop(tx);
        } else {
            self.save_decisions(tx, case, &decided, "decided-by-policy", None::<Choice>).await?;
        }
        if open.is_empty() {
            self.submit().await?;
        }
        Ok(left_open(&open))
    }
}

fn by_policy(group: &Group, policy: Policy) -> Option<Decision> {
    let as_mixed = |mixed| if mixed == MixedPolicy::Delete { Decision::Delete } else { Decision::Redact };
    match (group.kind, policy.possible) {
        (GroupKind::Mixed, _) => policy.mixed.map(as_mixed),
        (GroupKind::Possible, Some(PossiblePolicy::Keep)) => Some(Decision::NotThisPerson),
        (GroupKind::Possible, Some(PossiblePolicy::Include)) if group.is_whole => {
            (!group.is_risky).then_some(Decision::Delete)
        }
        (GroupKind::Possible, Some(PossiblePolicy::Include)) => Some(policy.mixed.map_or(Decision::Redact, as_mixed)),
        _ => None,
    }
}

fn left_open(open: &[Decided]) -> Option<Stop> {
    let obstacles = || open.iter().filter_map(|it| it.group.obstacle.as_ref());
    if let Some(failure) = obstacles().find(|obstacle| matches!(obstacle, Obstacle::EmbedderFailed { .. })) {
        return stop(Standing::Incomplete, format!("No more was erased. {}", failure.sentence()));
    }
    let groups = match open.len() {
        0 => return None,
        1 => "One group needs".to_owned(),
        many => format!("{many} groups need"),
    };
    let why = obstacles().next().map(|obstacle| format!(" {}", obstacle.sentence())).unwrap_or_default();
    stop(Standing::NeedsDecisions, format!("{groups} an operator's decision. Decide, then resume.{why}"))
}
