use std::path::PathBuf;

use clap::Subcommand;
use desk::{BackupHeader, Restore, Session};
use serde_json::json;

use crate::{
    answer::Answer,
    failure::Result,
    sign_in::{self, NEW_PASSWORD, PASSWORD, block_on, signed_in},
    terminal::count,
};

const RESTORE_HELP: &str = "\
Reads ERASURE_OPERATOR and the ERASURE_PASSWORD that they had when the backup was made. With --with-recovery-key it
reads ERASURE_RECOVERY_KEY, ERASURE_OPERATOR and ERASURE_NEW_PASSWORD. On a terminal it asks for them.

Example:
  ERASURE_HOME=restored erasure backup restore monday.erasure-backup";

#[derive(Subcommand)]
pub enum Backup {
    /// Save the workspace as one encrypted file, while others go on working
    #[command(after_help = "Example:\n  erasure backup create monday.erasure-backup")]
    Create { file: PathBuf },
    /// Check that a backup is whole; needs no workspace and no password
    #[command(after_help = "Example:\n  erasure backup check monday.erasure-backup")]
    Check { file: PathBuf },
    /// Make the workspace in ERASURE_HOME from a backup; never replaces a workspace
    #[command(after_help = RESTORE_HELP)]
    Restore {
        file: PathBuf,
        /// Open it with the recovery key, and give the operator a new password
        #[arg(long)]
        with_recovery_key: bool,
    },
}

impl Backup {
    pub fn run(self) -> Result<Answer> {
        match self {
            Backup::Create { file } => signed_in(async |session| {
                let (backup, path) = (session.back_up(&file).await?, file.display().to_string());
                Ok(Answer::new(&backup)
                    .with("file", &path)
                    .line(format!(
                        "The backup is in {path}. Any operator's present password, or the recovery key, opens it."
                    ))
                    .line(format!("It holds the cases that are open now: {}.", backup.open_cases))
                    .line("Their personal data stays in it after they close, so delete it once you have a newer one."))
            }),
            Backup::Check { file } => {
                let made_at = BackupHeader::check(&file)?.made_at;
                Ok(Answer::new(json!({ "whole": true, "made_at": made_at }))
                    .line(format!("The backup of {} is whole.", made_at.format("%F %R UTC"))))
            }
            Backup::Restore { file, with_recovery_key } => {
                // So that no one is asked for a password in vain.
                BackupHeader::check(&file)?;
                let (home, operator) = (sign_in::home()?, sign_in::operator()?);
                let recovery_key = with_recovery_key.then(sign_in::recovery_key).transpose()?;
                let password = match with_recovery_key {
                    true => sign_in::new_password(NEW_PASSWORD)?,
                    false => sign_in::secret(PASSWORD, "Password")?,
                };
                block_on(async {
                    let (session, backup) =
                        Session::restore(&home, &file, Restore { operator, password, recovery_key }).await?;
                    session.close().await?;
                    let path = home.path().display().to_string();
                    Ok(Answer::new(&backup)
                        .with("workspace", &path)
                        .line(format!("Restored the workspace in {path} as it was on {}.", backup.made_at.format("%F %R UTC")))
                        .line(format!("It holds the cases that were open then: {}.", count(backup.open_cases, "case")))
                        .line("Requests, erasures and changes to operators since then are missing. Go through them again."))
                })
            }
        }
    }
}
