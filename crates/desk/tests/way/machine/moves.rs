//! Mostly a case's next step, so that cases end; otherwise anything, at any stage, by anyone.

use desk::*;

use super::{
    Machine,
    model::Case,
    world::{PEOPLE, STORES},
};
use crate::fixture::retain;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    Identify,
    Scan,
    Decide,
    Submit,
    Approve,
    SendBack,
    Erase,
    Resume,
    Verify,
    Reclaim,
    Certify,
    Refuse,
    Withdraw,
    EraseKept,
    FollowUp,
}

const ANY: [Move; 17] = {
    use Move::*;
    [
        Identify, Scan, Decide, Decide, Submit, Approve, SendBack, Erase, Erase, Resume, Verify, Reclaim, Certify,
        Refuse, Withdraw, EraseKept, FollowUp,
    ]
};
const MOST_OPEN: usize = 3;

impl Machine {
    pub async fn take_turn(&mut self) {
        let cases = self.model.cases.iter().map(|(reference, case)| (reference.clone(), case.stage));
        let (closed, open): (Vec<_>, Vec<_>) = cases.partition(|(_, stage)| *stage == Stage::Closed);
        let anyone = self.dice.pick(&self.operators).unwrap();
        match (self.dice.below(100), self.dice.pick(&open), self.dice.pick(&closed)) {
            (0..9, ..) => self.world.write(&mut self.dice),
            (9..11, ..) => self.world.delete(&mut self.dice),
            (11..13, ..) => self.place_hold(&anyone).await,
            (13..28, ..) if !self.model.holds.is_empty() => self.release_hold(&anyone).await,
            (28..33, ..) | (_, None, _) if open.len() < MOST_OPEN => self.receive(&anyone).await,
            (33..38, _, Some((case, _))) if open.len() < MOST_OPEN => {
                let chosen = self.dice.pick(&[Move::EraseKept, Move::FollowUp, Move::Erase]).unwrap();
                self.make(chosen, &case, &self.operators[1].clone()).await;
            }
            (38..52, Some((case, _)), _) => {
                let chosen = self.dice.pick(&ANY).unwrap();
                self.make(chosen, &case, &anyone).await;
            }
            (_, Some((case, stage)), _) => self.carry_on(&case, stage).await,
            _ => {}
        }
        println!();
    }

    async fn carry_on(&mut self, case: &str, stage: Stage) {
        let view = self.operators[0].case(case).await.unwrap();
        let has_problems = view.summary.is_some_and(|summary| !summary.problems.is_empty());
        let choices: &[Move] = match stage {
            Stage::Identity => &[Move::Identify],
            Stage::Scan | Stage::Closed => &[Move::Scan],
            Stage::Decide if has_problems => &[Move::Scan],
            Stage::Decide if view.undecided_groups > 0 => &[Move::Decide],
            Stage::Decide => &[Move::Decide, Move::Submit, Move::Submit],
            Stage::Approve => &[Move::Approve],
            Stage::Erase => &[Move::Erase, Move::Erase, Move::Resume],
            Stage::Verify => &[Move::Verify, Move::Resume],
            Stage::Certify => &[Move::Reclaim, Move::Certify, Move::Certify],
        };
        let (chosen, fitting) =
            (self.dice.pick(choices).unwrap(), if stage == Stage::Approve { [0, 2] } else { [0, 1] });
        let operator = self.operators[fitting[self.dice.below(2)]].clone();
        self.make(chosen, case, &operator).await;
    }

    async fn make(&mut self, chosen: Move, case: &str, operator: &Session) {
        print!("{} tries {chosen:?} on {case}", operator.operator().name);
        let (before, watch) = (self.world.rows(), Watch::default());
        if matches!(chosen, Move::Scan | Move::Erase | Move::Resume | Move::Verify | Move::Reclaim) {
            match self.dice.below(20) {
                0 => watch.cancel(),
                1..6 => print!(", while {}", self.world.go_wrong(&mut self.dice)),
                _ => {}
            }
        }
        let result = self.call(chosen, case, operator, &watch).await;
        assert!(result.is_err() || operator.operator().role != Role::Auditor, "an auditor took a step");
        self.check_result(result);
        self.check_move(chosen, case, &before).await;
        self.world.mend();
    }

    async fn call(&mut self, chosen: Move, case: &str, desk: &Session, watch: &Watch) -> Result<()> {
        let name = &desk.operator().name;
        let named = format!("{} wrote to us", self.model.cases[case].person.name);
        match chosen {
            Move::Identify => desk.check_identity(case, &named).await?,
            Move::Scan => desk.scan(case, watch).await?,
            Move::Decide => self.decide(case, desk).await?,
            Move::Submit => {
                desk.submit(case).await?;
                let groups = self.world.office.groups(case).await;
                self.model.cases.get_mut(case).unwrap().submit(name, &groups);
            }
            Move::Approve => {
                desk.approve(case, &desk.plan(case).await?.digest).await?;
                self.model.cases.get_mut(case).unwrap().plan.as_mut().unwrap().approver = Some(name.clone());
            }
            Move::SendBack => desk.send_back(case, &named).await?,
            Move::Erase => desk.erase(case, watch).await?,
            Move::Resume => drop(desk.resume(Some(case), watch).await?),
            Move::Verify => desk.verify(case, watch).await?,
            Move::Reclaim => {
                // It may fail after the first store.
                let known = self.model.cases.get_mut(case).unwrap();
                known.has_reclaimed |= known.stage == Stage::Certify && desk.operator().role.allows(Permission::Handle);
                desk.reclaim(case, watch).await?;
            }
            Move::Certify => desk.certify(case).await?,
            Move::Refuse => desk.refuse(case, law::Refusal::NoGround, &named).await?,
            Move::Withdraw => desk.withdraw(case, &named).await?,
            Move::EraseKept => self.follow(case, desk.erase_kept(case, &[1]).await?).await,
            Move::FollowUp => {
                desk.sweep(watch).await?;
                self.follow(case, desk.follow_up(case).await?).await;
            }
        }
        Ok(())
    }

    async fn decide(&mut self, case: &str, desk: &Session) -> Result<()> {
        let groups = desk.groups(case, &GroupFilter::default(), 0, 100).await?.groups;
        let open = groups.iter().find(|group| group.decision.is_none()).cloned();
        let ids = open.or(self.dice.pick(&groups)).map(|group| group.id).into_iter().collect();
        let decision =
            self.dice.pick(&[Decision::Delete, Decision::Delete, Decision::Redact, Decision::NotThisPerson, retain()]);
        desk.decide(case, &GroupFilter { ids, ..GroupFilter::default() }, decision).await.map(drop)
    }

    async fn receive(&mut self, desk: &Session) {
        let person = self.dice.pick(&PEOPLE).unwrap();
        print!("{} receives a request of {}", desk.operator().name, person.name);
        let received = desk.receive(Request { subject: person.subject(), ..Request::default() }).await;
        let result = received.map(|case| drop(self.model.cases.insert(case, Case::new(person))));
        self.check_result(result);
    }

    async fn follow(&mut self, earlier: &str, follow_up: String) {
        let person = self.model.cases[earlier].person;
        let theirs = self.model.cases.values().filter(|case| case.person == person);
        let kept = theirs.flat_map(|case| case.kept.keys()).map(|id| (id.clone(), false)).collect();
        let view = self.operators[0].case(&follow_up).await.unwrap();
        let case = self.model.cases.entry(follow_up).or_insert(Case { is_follow_up: true, kept, ..Case::new(person) });
        case.note(&view, &self.world.rows(), self.world.is_whole());
    }

    async fn place_hold(&mut self, desk: &Session) {
        let store = self.dice.pick(&STORES).unwrap().to_owned();
        let on = match self.dice.below(3) {
            0 => HoldOn::Person { subject: self.dice.pick(&PEOPLE).unwrap().subject() },
            1 => HoldOn::Store { store, place: Some("memories".into()) },
            _ => HoldOn::Store { store, place: None },
        };
        print!("{} holds {on:?}", desk.operator().name);
        let result = desk.place_hold(on.clone(), "A dispute").await.map(|hold| self.model.holds.push((hold, on)));
        self.check_result(result);
    }

    async fn release_hold(&mut self, desk: &Session) {
        print!("{} releases a hold", desk.operator().name);
        let released = desk.release_hold(&self.model.holds[0].0, "Settled").await;
        let result = released.map(|()| drop(self.model.holds.remove(0)));
        self.check_result(result);
    }
}
