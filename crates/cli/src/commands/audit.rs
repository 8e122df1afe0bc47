use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use desk::{AuditReport, Evidence, EvidenceKind, MAX_EVIDENCE_BYTES, Session};
use serde_json::json;

use super::certificate::{public_key, signer_line};
use crate::{
    answer::Answer,
    failure::{Failure, Result},
    files,
    sign_in::signed_in,
    terminal::table,
};

const VERIFY_EXAMPLES: &str = "\
Examples:
  erasure audit verify
  erasure audit verify --checkpoint january.json --certificate ER-2026-0001.pdf
  erasure audit verify trail.jsonl --key issuer.pem --checkpoint january.json";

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
    /// Save the whole trail, signed, for an auditor to check without the workspace
    #[command(after_help = "Example:\n  erasure audit export trail.jsonl")]
    Export { file: PathBuf },
    /// Save the newest entry, signed; kept elsewhere, it shows a trail that was cut or rewritten
    #[command(after_help = "Example:\n  erasure audit checkpoint january.json")]
    Checkpoint { file: PathBuf },
    /// Check the workspace's trail, or an exported one; exits with 1 if it is broken
    #[command(after_help = VERIFY_EXAMPLES)]
    Verify(Verify),
}

#[derive(Args)]
pub struct Verify {
    /// An exported trail, which needs no workspace; or a checkpoint or certificate to check the workspace against
    file: Option<PathBuf>,
    /// The public key that must have signed FILE, as hex, base64 or PEM, or a file that holds it
    #[arg(long, value_name = "PUBLIC_KEY", allow_hyphen_values = true, requires = "file")]
    key: Option<String>,
    /// Also check that the trail still holds the entry that this certificate names; may be repeated
    #[arg(long, value_name = "FILE.pdf")]
    certificate: Vec<PathBuf>,
    /// The same for a checkpoint or an earlier export; may be repeated
    #[arg(long, value_name = "FILE")]
    checkpoint: Vec<PathBuf>,
}

impl Audit {
    pub fn run(self) -> Result<Answer> {
        match self {
            Audit::List { case, before, limit } => signed_in(async |session| list(session, case, before, limit).await),
            Audit::Export { file } => signed_in(async |session| {
                files::save_new(&file, session.export_audit()).await?;
                Ok(saved(session, "The trail", &file))
            }),
            Audit::Checkpoint { file } => signed_in(async |session| {
                files::save_new(&file, session.checkpoint()).await?;
                Ok(saved(session, "The checkpoint", &file))
            }),
            Audit::Verify(verify) => verify.run(),
        }
    }
}

async fn list(session: &Session, case: Option<String>, before: Option<u64>, limit: u64) -> Result<Answer> {
    let entries = session.audit(case.as_deref(), before, limit).await?;
    let rows = entries.iter().cloned().map(|it| {
        let (operator, case) = (it.operator.unwrap_or_default(), it.case.unwrap_or_default());
        let operator = it.token.iter().fold(operator, |name, token| format!("{name}, token {token}"));
        [it.entry.to_string(), it.at.to_string(), operator, it.action, case, it.detail.to_string()]
    });
    let lines = table(["ENTRY", "AT", "OPERATOR", "ACTION", "CASE", "DETAIL"], rows);
    Ok(Answer::new(&entries).lines(lines).or_line("There are no such entries."))
}

fn saved(session: &Session, what: &str, file: &Path) -> Answer {
    let (path, fingerprint) = (file.display().to_string(), session.profile().fingerprint);
    Answer::new(json!({ "file": path, "fingerprint": fingerprint }))
        .line(format!("{what} is in {path}, signed by the key with fingerprint {fingerprint}."))
        .line("Keep it where those who can write to the workspace cannot change it.")
}

impl Verify {
    fn run(self) -> Result<Answer> {
        let key = self.key.as_deref().map(public_key).transpose()?;
        let mut others = self.certificate.iter().chain(&self.checkpoint).map(read).collect::<Result<Vec<_>>>()?;
        match self.file.as_ref().map(read).transpose()? {
            Some(trail) if trail.kind() == EvidenceKind::Trail => {
                let report = trail.verify(key.as_ref(), &others)?;
                let intact = intact(&report.chain, "Ask for the original, or for an explanation.")?;
                return Ok(Answer::new(&report)
                    .line(intact)
                    .line(format!(
                        "It is that of {}. The signer's fingerprint is {}.",
                        report.organisation, report.fingerprint
                    ))
                    .line(signer_line(report.signer_confirmed)));
            }
            Some(other) => {
                other.verify(key.as_ref(), &[])?;
                others.push(other);
            }
            None => {}
        }
        signed_in(async |session| {
            let report = session.verify_audit_against(&others).await?;
            Ok(Answer::new(&report).line(intact(&report, "Keep a copy of the workspace as it is.")?))
        })
    }
}

fn read(file: impl AsRef<Path>) -> Result<Evidence> {
    let file = file.as_ref();
    Evidence::read(&files::read(file, MAX_EVIDENCE_BYTES)?)
        .map_err(|error| Failure::new(error.code(), format!("{}: {error}", file.display())))
}

fn intact(report: &AuditReport, next_step: &str) -> Result<String> {
    match &report.problem {
        Some(problem) => Err(Failure::new("audit-broken", format!("The audit trail is broken. {problem} {next_step}"))),
        None => Ok(format!("The audit trail is intact up to entry {}, {}.", report.head.entry, report.head.hash)),
    }
}
