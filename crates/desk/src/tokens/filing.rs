//! The cases that a token files. It can see those and no others.

use certificate::Outcome;
use chrono::{DateTime, NaiveDate, SubsecRound, Utc};
use hmac::{Hmac, KeyInit, Mac};
use serde::Serialize;
use serde_json::json;
use sha2::Sha256;

use super::{Caller, Hash, PREFIX, TokenScope, runs::Errand};
use crate::{
    Ending, Error, Permission, Policy, Request, Result, Stage, Standing,
    case::{Case, Scope, typed, waiting_for},
    caseload::{Filing, Paper, Tx},
};

const HASH_FORMAT: u32 = 1;
const LONGEST_KEY: usize = 255;
const FILERS: [TokenScope; 2] = [TokenScope::Intake, TokenScope::Erase];

/// What makes a request the single call.
#[derive(Serialize)]
pub struct Erasure {
    pub identity: String,
    pub policy: Policy,
}

pub struct Filed {
    pub case: String,
    /// The idempotency key was known, and nothing new was filed.
    pub is_repeat: bool,
}

/// It holds no personal data.
pub struct CaseStatus {
    pub case: String,
    pub stage: Stage,
    pub received: NaiveDate,
    pub due: NaiveDate,
    pub closed_at: Option<DateTime<Utc>>,
    /// The service is driving the case, or is about to.
    pub is_working: bool,
    /// As `forget` reports it. `None` while the case is with the operators, and if it ended without an erasure.
    pub outcome: Option<Standing>,
    pub ending: Option<Ending>,
    pub next: Option<String>,
    pub has_certificate: bool,
}

impl Caller {
    /// Opens a case. With `erasure`, the gate then drives it. The case and its `key` are saved together, under the
    /// caseload's one write lock, so that no repeat can open a second.
    pub async fn file(&self, request: Request, erasure: Option<Erasure>, key: Option<&str>) -> Result<Filed> {
        self.require(&[if erasure.is_some() { TokenScope::Erase } else { TokenScope::Intake }])?;
        if key.is_some_and(|key| key.is_empty() || key.len() > LONGEST_KEY) {
            return Err(Error::Invalid(format!("An idempotency key has 1 to {LONGEST_KEY} characters. Use a UUID.")));
        }
        let key = key.map(|key| self.keyed("key", &key)).transpose()?;
        let asked = self.keyed("request", &(&request, &erasure))?;
        let mut tx = self.session.write(Permission::Handle).await?;
        if let Some(earlier) = tx.filing_under(self.token.id, key.as_ref()).await? {
            if earlier.request_hash != asked {
                return Err(Error::KeyReused);
            }
            self.count(|counts| counts.repeats += 1);
            return Ok(Filed { case: earlier.reference, is_repeat: true });
        }
        if let Some(erasure) = &erasure {
            typed("How identity was checked", &erasure.identity)?;
            Scope::targets(&tx.stores().await?)?;
        }
        let case = self.session.open_case_in(&mut tx, request, erasure.as_ref().map(|it| it.policy)).await?;
        tx.add_filing(case.id, self.token.id, erasure.is_some(), key.as_ref(), &asked).await?;
        if let Some(Erasure { identity, .. }) = erasure {
            tx.save_paper(case.id, Paper::Errand, &Errand { identity, stopped: None }).await?;
        }
        tx.note_token_used(self.token.id, self.session.now().trunc_subsecs(0)).await?;
        tx.commit().await?;
        Ok(Filed { case: case.reference, is_repeat: false })
    }

    /// Has the gate drive one of this token's erasures again, as after an approval.
    pub async fn resume(&self, case: &str) -> Result<()> {
        self.require(&[TokenScope::Erase])?;
        let mut tx = self.session.write(Permission::Handle).await?;
        let (filing, case) = self.own(&mut tx, case).await?;
        if !filing.is_erasure {
            return Err(Error::NotNow("This case was filed as a request, so operators handle it. Ask them.".into()));
        }
        if case.stage != Stage::Closed {
            tx.want_run(case.id).await?;
            self.session.record(&mut tx, "resume-asked", Some(&case.reference), json!({})).await?;
        }
        tx.commit().await
    }

    pub async fn status(&self, case: &str) -> Result<CaseStatus> {
        self.require(&FILERS)?;
        let mut tx = self.session.read(Permission::SeeQueue).await?;
        let (filing, case) = self.own(&mut tx, case).await?;
        self.count(|counts| counts.status_reads += 1);
        let stopped = tx.paper::<Errand>(case.id, Paper::Errand).await?.stopped;
        let is_working = filing.runs_wanted > 0 && case.stage != Stage::Closed;
        let (outcome, next) = match stopped.filter(|it| (it.stage, it.round) == (case.stage, case.round)) {
            _ if is_working => (None, None),
            _ if case.stage == Stage::Closed => (case.outcome.map(standing), None),
            Some(stopped) => (Some(stopped.outcome), stopped.next),
            None => (None, Some(waiting_for(case.stage).into())),
        };
        Ok(CaseStatus {
            has_certificate: tx.certificate(case.id).await?.is_some(),
            case: case.reference,
            stage: case.stage,
            received: case.received,
            due: case.due,
            closed_at: case.closed_at,
            is_working,
            outcome,
            // An erasure that found nothing is complete, as it is for `forget`.
            ending: case.ending.filter(|_| !filing.is_erasure || case.outcome.is_none()),
            next,
        })
    }

    /// The signed PDF.
    pub async fn certificate(&self, case: &str) -> Result<Vec<u8>> {
        self.require(&FILERS)?;
        let (filing, _) = self.own(&mut self.session.read(Permission::SeeQueue).await?, case).await?;
        let pdf = self.session.certificate(&filing.reference).await?;
        let mut tx = self.session.write(Permission::SeeQueue).await?;
        self.session.record(&mut tx, "certificate-fetched", Some(&filing.reference), json!({})).await?;
        tx.commit().await?;
        Ok(pdf)
    }

    /// Someone else's case is refused in the same words as one that does not exist.
    async fn own(&self, tx: &mut Tx, case: &str) -> Result<(Filing, Case)> {
        let Some(filing) = tx.filing(self.token.id, case).await? else {
            self.count(|counts| counts.refused += 1);
            return Err(Error::NotFound("This token filed no case with that reference. Check both.".into()));
        };
        let case = tx.case(&filing.reference).await?;
        Ok((filing, case))
    }

    /// Without the token's secret, no guess at the content can be tried against this.
    fn keyed(&self, what: &str, content: &impl Serialize) -> Result<Hash> {
        // HMAC replaces a key of more than 64 bytes by its SHA-256, which for the whole secret is the stored hash.
        let mac = Hmac::<Sha256>::new_from_slice(self.secret.trim_start_matches(PREFIX).as_bytes());
        let mut mac = mac.map_err(|_| Error::Fault("a token cannot be used as a key"))?;
        mac.update(&serde_json::to_vec(&(HASH_FORMAT, what, content))?);
        Ok(mac.finalize().into_bytes().into())
    }
}

fn standing(outcome: Outcome) -> Standing {
    match outcome {
        Outcome::Complete => Standing::Complete,
        Outcome::Partial => Standing::Partial,
    }
}
