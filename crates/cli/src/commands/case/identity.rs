//! The identity check, and the steps that lead to it.

use chrono::NaiveDate;
use clap::{ArgGroup, Args, Subcommand};
use desk::{AddressOnFile, Authority, IdentityMethod, KnownFact, Representative, Session};

use super::shown;
use crate::{
    answer::Answer,
    arguments::{date, one_of},
    failure::Result,
};

const FACTS: &[&str] = &["account-number", "contact-details", "date-of-birth", "recent-activity", "payment"];
const AUTHORITIES: &[&str] = &["parent", "guardian", "power-of-attorney", "written-permission"];

#[derive(Subcommand)]
pub enum Identifying {
    /// Record how the person's identity was checked, or check their one-time code
    #[command(after_help = "Examples:
  erasure case identity ER-2026-0001 --signed-in
  erasure case identity ER-2026-0001 --code '1234 5678'
  erasure case identity ER-2026-0001 --facts account-number,recent-activity")]
    Identity(Check),
    /// Make a one-time code, for you to send to an address on file
    #[command(after_help = "Example:
  erasure case code ER-2026-0001 --to marta@example.org --found-in 'Customer database' --held-before-request")]
    Code {
        case: String,
        /// An e-mail address, a phone number or a postal address
        #[arg(long, value_name = "ADDRESS")]
        to: String,
        /// The record of yours that you took it from
        #[arg(long, value_name = "RECORD")]
        found_in: String,
        /// You held it for this person before the request; without this, no code is made
        #[arg(long)]
        held_before_request: bool,
    },
    /// Record a reasonable doubt, and that the person is asked for more proof
    #[command(after_help = "Example:\n  erasure case ask-proof ER-2026-0001 --doubt 'Sent from an unknown address'")]
    AskProof {
        case: String,
        /// Why you doubt who is asking
        #[arg(long)]
        doubt: String,
        /// When they were asked [default: today]
        #[arg(long, value_name = "DATE", value_parser = date)]
        on: Option<NaiveDate>,
    },
    /// Record that the proof arrived
    ProofArrived {
        case: String,
        /// [default: today]
        #[arg(long, value_name = "DATE", value_parser = date)]
        on: Option<NaiveDate>,
    },
    /// Record that a parent or a representative asks for the person
    #[command(after_help = "Example:
  erasure case representative ER-2026-0001 --name 'Jon Berg' --authority parent --shown 'Named on the account'")]
    Representative {
        case: String,
        /// Their own name
        #[arg(long, required_unless_present = "none", requires_all = ["authority", "shown"])]
        name: Option<String>,
        /// Why they may act
        #[arg(long, value_parser = one_of::<Authority>(AUTHORITIES))]
        authority: Option<Authority>,
        /// What you saw, in words; keep no copy
        #[arg(long)]
        shown: Option<String>,
        /// The person asks for themselves after all
        #[arg(long, conflicts_with_all = ["name", "authority", "shown"])]
        none: bool,
    },
}

#[derive(Args)]
#[command(group = ArgGroup::new("method").required(true))]
#[command(
    override_usage = "erasure case identity <CASE> <--signed-in|--code <CODE>|--facts <KINDS>|--further-proof|HOW>"
)]
pub struct Check {
    case: String,
    /// Another way, in your words; printed on the certificate, so keep personal data out of it
    #[arg(group = "method")]
    how: Option<String>,
    /// The request came from the person's signed-in session
    #[arg(long, group = "method")]
    signed_in: bool,
    /// The code that came back; `case code` makes one
    #[arg(long, group = "method")]
    code: Option<String>,
    /// At least two kinds of fact that match those you hold
    #[arg(long, group = "method", value_name = "KINDS", value_delimiter = ',', value_parser = one_of::<KnownFact>(FACTS))]
    facts: Vec<KnownFact>,
    /// You saw the proof that `case ask-proof` asked for
    #[arg(long, group = "method")]
    further_proof: bool,
}

impl Identifying {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        let case = match self {
            Identifying::Identity(check) => check.run(session).await?,
            Identifying::Code { case, to: address, found_in, held_before_request } => {
                let new = session.make_code(&case, AddressOnFile { address, found_in, held_before_request }).await?;
                return Ok(Answer::new(&new)
                    .with("case", &case)
                    .line(format!("Send this to {}. It is not shown again.", new.address))
                    .line(new.message)
                    .line(format!("Next: erasure case identity {case} --code CODE")));
            }
            Identifying::AskProof { case, doubt, on } => {
                session.ask_for_proof(&case, &doubt, on).await.map(|()| case)?
            }
            Identifying::ProofArrived { case, on } => session.proof_arrived(&case, on).await.map(|()| case)?,
            Identifying::Representative { case, name, authority, shown, none: _ } => {
                let acting = name.zip(authority).zip(shown);
                let acting = acting.map(|((name, authority), shown)| Representative { name, authority, shown });
                session.set_representative(&case, acting).await.map(|()| case)?
            }
        };
        Ok(shown::case(&session.case(&case).await?, shown::Step::Dates))
    }
}

impl Check {
    async fn run(self, session: &Session) -> Result<String> {
        let method = match (self.code, self.how) {
            (Some(code), _) => return Ok(session.check_code(&self.case, &code).await.map(|()| self.case)?),
            (_, Some(how)) => IdentityMethod::Other { how },
            _ if self.signed_in => IdentityMethod::SignedIn,
            _ if self.further_proof => IdentityMethod::FurtherProof,
            _ => IdentityMethod::MatchingFacts { facts: self.facts.into_iter().collect() },
        };
        Ok(session.confirm_identity(&self.case, method).await.map(|()| self.case)?)
    }
}
