use std::path::PathBuf;

use clap::Subcommand;
use desk::Session;

use super::certificate;
use crate::{
    answer::Answer,
    failure::{Failure, Result},
    terminal::table,
};

#[derive(Subcommand)]
pub enum Audit {
    /// List entries, newest first
    List {
        /// Only this case's
        #[arg(long)]
        case: Option<String>,
        /// Only those before this entry
        #[arg(long, value_name = "ENTRY")]
        before: Option<u64>,
        /// How many at most
        #[arg(long, default_value_t = 50)]
        limit: u64,
    },
    /// Check the hash chain; exits with 1 if it is broken
    Verify {
        /// Also check that the trail still holds the entry that this certificate names
        #[arg(long, value_name = "FILE.pdf")]
        certificate: Option<PathBuf>,
    },
}

impl Audit {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        match self {
            Audit::List { case, before, limit } => {
                let entries = session.audit(case.as_deref(), before, limit).await?;
                let rows = entries.iter().cloned().map(|it| {
                    let (operator, case) = (it.operator.unwrap_or_default(), it.case.unwrap_or_default());
                    [it.entry.to_string(), it.at.to_string(), operator, it.action, case, it.detail.to_string()]
                });
                let lines = table(["ENTRY", "AT", "OPERATOR", "ACTION", "CASE", "DETAIL"], rows);
                Ok(Answer::new(&entries).lines(lines).or_line("There are no such entries."))
            }
            Audit::Verify { certificate } => {
                let own_key = session.profile().public_key.parse()?;
                let verified = certificate.map(|file| certificate::verify(&file, Some(&own_key))).transpose()?;
                let report = session.verify_audit(verified.map(|it| it.statement.audit_head)).await?;
                if let Some(problem) = &report.problem {
                    let message =
                        format!("The audit trail is broken. {problem} Keep a copy of the workspace as it is.");
                    return Err(Failure::new("audit-broken", message));
                }
                let line =
                    format!("The audit trail is intact up to entry {}, {}.", report.head.entry, report.head.hash);
                Ok(Answer::new(&report).line(line))
            }
        }
    }
}
