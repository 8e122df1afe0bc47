//! Decisions, which are taken by group.

mod spans;
mod view;

use chrono::NaiveDate;
use mentions::{Mention, Piece, StandIns};
use serde_json::json;

use crate::{
    Choice, Decision, Error, GroupFilter, GroupKind, Permission, Result, Session, Stage,
    case::{Case, Casework, Scope, typed},
    caseload::Tx,
    scan::Group,
};

/// A group and what is to become of it.
#[derive(Clone)]
pub(crate) struct Decided {
    pub group: Group,
    pub decision: Option<Decision>,
    /// `None` while the decision is only the suggestion.
    pub decided_by: Option<String>,
    /// What a redaction covers, once an operator has changed that.
    pub spans: Option<Vec<Mention>>,
}

impl Decision {
    pub fn choice(&self) -> Choice {
        match self {
            Decision::Delete => Choice::Delete,
            Decision::Redact => Choice::Redact,
            Decision::Rewrite { .. } => Choice::Rewrite,
            Decision::NotThisPerson => Choice::NotThisPerson,
            Decision::Retain { .. } => Choice::Retain,
        }
    }
}

impl Group {
    pub fn offers(&self, choice: Choice) -> bool {
        match choice {
            Choice::Redact => !self.is_whole && self.obstacle.is_none(),
            Choice::Rewrite => self.is_rewritable,
            Choice::Delete | Choice::NotThisPerson | Choice::Retain => true,
        }
    }

    fn suggestion(&self) -> Option<Decision> {
        match self.kind {
            GroupKind::Own => Some(Decision::Delete),
            GroupKind::Mixed if self.offers(Choice::Redact) => Some(Decision::Redact),
            _ => None,
        }
    }
}

impl Decided {
    pub fn suggested(group: Group) -> Decided {
        Decided { decision: group.suggestion(), decided_by: None, spans: None, group }
    }

    /// Takes over what was decided when an earlier scan found the same group.
    pub fn or_as(self, earlier: Option<Decided>) -> Decided {
        let still_holds = |it: &Decided| it.decision.as_ref().is_some_and(|made| self.group.offers(made.choice()));
        match earlier.filter(still_holds) {
            Some(earlier) => Decided { group: self.group, ..earlier },
            None => self,
        }
    }

    pub fn spans(&self) -> &[Mention] {
        self.spans.as_deref().unwrap_or(&self.group.mentions)
    }

    pub fn redaction(&self, stand_ins: &StandIns) -> Vec<Piece> {
        mentions::redact_pieces(&self.group.text, self.spans(), stand_ins)
    }
}

impl Session {
    /// Decides every picked group that offers the choice, and says how many that were. `None` goes back to the
    /// suggestion.
    pub async fn decide(&self, case: &str, filter: &GroupFilter, decision: Option<Decision>) -> Result<u64> {
        let work = self.work_on(case).await?;
        let (mut tx, case) = work.begin_deciding(Permission::Handle).await?;
        let picked = tx.groups(case.id, filter).await?;
        let Some(first) = picked.first() else {
            return Err(Error::NotFound("No group of this case matches. Look at the manifest again.".into()));
        };
        let choice = decision.as_ref().map(Decision::choice);
        if let Some(Decision::Retain { exception, .. }) = &decision {
            case.check_exception(*exception)?;
        }
        if choice == Some(Choice::Rewrite) && picked.len() > 1 {
            return Err(Error::Invalid("A rewrite is for one text. Pick one group.".into()));
        }
        let refusal = first.group.obstacle.as_ref().map(|obstacle| obstacle.sentence());
        let offering = picked.into_iter().filter(|it| choice.is_none_or(|choice| it.group.offers(choice)));
        let scope = Scope::of(&mut tx, &case).await?;
        let today = self.today(&mut tx).await?;
        let decided = offering.map(|it| match &decision {
            None => Ok(Decided::suggested(it.group)),
            Some(decision) => Ok(self.decided(checked(decision, &it.group, &scope, today)?, it)),
        });
        let decided = decided.collect::<Result<Vec<_>>>()?;
        if decided.is_empty() {
            return Err(Error::Invalid(
                refusal.unwrap_or("That choice is not open for these records. Take another.".into()),
            ));
        }
        work.save_decisions(tx, case, &decided, "decided", choice).await?;
        Ok(decided.len() as u64)
    }

    pub(crate) fn decided(&self, decision: Decision, group: Decided) -> Decided {
        Decided { decision: Some(decision), decided_by: Some(self.operator().name.clone()), ..group }
    }
}

impl Casework<'_> {
    pub async fn begin_deciding(&self, permission: Permission) -> Result<(Tx, Case)> {
        let (tx, case) = self.begin(permission, Stage::Decide..=Stage::Erase).await?;
        if !case.journal.is_empty() {
            return Err(Error::NotNow("The erasure has begun. Finish it, or scan again to decide anew.".into()));
        }
        Ok((tx, case))
    }

    pub async fn save_decisions(
        &self,
        mut tx: Tx,
        mut case: Case,
        decided: &[Decided],
        action: &'static str,
        choice: Option<Choice>,
    ) -> Result<()> {
        tx.save_decisions(case.id, decided).await?;
        let detail = json!({ "choice": choice, "groups": decided.len(), "voids_approval": case.approval.is_some() });
        case.back_to(Stage::Decide);
        self.finish(tx, &case, action, detail).await
    }
}

/// The decision with its texts trimmed, unless they would keep the person.
pub(crate) fn checked(decision: &Decision, group: &Group, scope: &Scope, today: NaiveDate) -> Result<Decision> {
    let refuse = |message: &str| Err(Error::Invalid(message.into()));
    let names_them = |text: &str| !scope.finder.find(text).is_empty();
    let original = group.text.trim_end_matches('.').to_lowercase();
    let quotes_them = |text: &str| !group.is_caption && original.len() > 12 && text.to_lowercase().contains(&original);
    match decision {
        Decision::Rewrite { text } => match typed("The new text", text)? {
            text if names_them(&text) => refuse("The new text still names the person. Leave out every identifier."),
            text if quotes_them(&text) => refuse("The new text repeats the old one. Leave out what is personal."),
            text => Ok(Decision::Rewrite { text }),
        },
        Decision::Retain { exception, reason, review_on } => match typed("The reason", reason)? {
            reason if names_them(&reason) || quotes_them(&reason) => refuse(
                "The reason goes on the certificate, so it must not name the person or quote their records. Write \
                 \"the person\" instead.",
            ),
            _ if *review_on <= today => refuse("The review date must lie in the future. Pick a later day."),
            reason => Ok(Decision::Retain { exception: *exception, reason, review_on: *review_on }),
        },
        other => Ok(other.clone()),
    }
}
