//! Who is asking. The desk records how that was checked, and has no place for a copy of a document.

mod code;
mod doubt;
mod representative;

use std::collections::BTreeSet;

use certificate::IdentityCheck;
use chrono::{DateTime, Utc};
use serde_json::json;

pub(crate) use self::code::Code;
use crate::{
    Error, IdentityInquiry, IdentityMethod, KnownFact, Permission, Result, Session, Stage,
    case::{Case, Casework, Personal, Scope, typed},
    caseload::Tx,
};

const FEWEST_FACTS: usize = 2;

impl Session {
    /// Records how the requester was shown to be the person. Nothing is scanned or erased before that.
    pub async fn confirm_identity(&self, case: &str, method: IdentityMethod) -> Result<()> {
        self.work_on(case).await?.confirm_identity(method).await
    }

    /// For a check that is described in the operator's own words.
    pub async fn check_identity(&self, case: &str, how: &str) -> Result<()> {
        self.work_on(case).await?.check_identity(how).await
    }
}

impl Casework<'_> {
    pub async fn check_identity(&self, how: &str) -> Result<()> {
        self.confirm_identity(IdentityMethod::Other { how: how.into() }).await
    }

    async fn confirm_identity(&self, method: IdentityMethod) -> Result<()> {
        let (tx, case) = self.begin_identifying().await?;
        self.identify_by(tx, case, method).await
    }

    pub async fn identify_by(&self, mut tx: Tx, case: Case, method: IdentityMethod) -> Result<()> {
        let (code, words) = match method {
            IdentityMethod::SignedIn => ("signed-in", "The request came from a signed-in session".into()),
            IdentityMethod::MatchingFacts { facts } => ("matching-facts", matching(&facts)?),
            IdentityMethod::FurtherProof if case.clock.identity_received.is_none() => {
                return Err(Error::NotNow(
                    "Further proof may be asked for only on reasonable doubt. Record the doubt, and the day on which \
                     the proof arrived, first."
                        .into(),
                ));
            }
            IdentityMethod::FurtherProof => {
                ("further-proof", "Further proof was asked for on reasonable doubt, and was seen".into())
            }
            // It goes on the certificate, and "a code sent to …" is a natural thing to write.
            IdentityMethod::Other { how } => {
                let how = Scope::of(&mut tx, &case).await?.scrubbed(&typed("How identity was checked", &how)?);
                ("other", representative::left_out_of(how, case.personal()?))
            }
        };
        self.identified(tx, case, code, words).await
    }

    async fn begin_identifying(&self) -> Result<(Tx, Case)> {
        self.begin(Permission::Handle, Stage::Identity..=Stage::Identity).await
    }

    async fn identified(&self, mut tx: Tx, mut case: Case, code: &str, words: String) -> Result<()> {
        let personal = case.personal_mut()?;
        personal.code = None;
        let method = match &personal.representative {
            Some(acting) => format!("{}. {}", words.trim_end_matches('.'), acting.authority.sentence()),
            None => words,
        };
        let (checked_by, checked_on) = (self.session.actor(), self.session.today(&mut tx).await?);
        (case.identity, case.stage) = (Some(IdentityCheck { method, checked_by, checked_on }), Stage::Scan);
        self.finish(tx, &case, "identity-checked", json!({ "method": code })).await
    }
}

impl Case {
    /// `personal` is what the operator may see.
    pub fn inquiry(&self, personal: Option<&Personal>, now: DateTime<Utc>) -> IdentityInquiry {
        IdentityInquiry {
            code: personal.and_then(|it| Some(it.code.as_ref()?.shown(now))),
            doubt: personal.and_then(|it| it.doubt.clone()),
            proof_asked: self.clock.identity_asked,
            proof_received: self.clock.identity_received,
            representative: personal.and_then(|it| it.representative.clone()),
        }
    }
}

fn matching(facts: &BTreeSet<KnownFact>) -> Result<String> {
    if facts.len() < FEWEST_FACTS {
        return Err(Error::Invalid("One fact is easy to know about someone else. Match at least two kinds.".into()));
    }
    let words = facts.iter().map(|fact| match fact {
        KnownFact::AccountNumber => "account number",
        KnownFact::ContactDetails => "contact details",
        KnownFact::DateOfBirth => "date of birth",
        KnownFact::RecentActivity => "recent activity",
        KnownFact::Payment => "a payment",
    });
    Ok(format!("The requester gave facts that match those already held: {}", words.collect::<Vec<_>>().join(", ")))
}
