use clap::Args;
use desk::{LawSettings, NewWorkspace, Session};
use mentions::Language;

use super::law_options::{self, LawOptions};
use crate::{
    answer::Answer,
    failure::Result,
    sign_in::{self, NEW_PASSWORD, PASSWORD, block_on},
};

pub const RECOVER_HELP: &str = "\
Reads ERASURE_RECOVERY_KEY, ERASURE_OPERATOR and ERASURE_NEW_PASSWORD, or asks for them on a terminal.

Example:
  ERASURE_OPERATOR=dpo erasure recover";

#[derive(Args)]
#[command(after_help = "Example:\n  ERASURE_OPERATOR=dpo erasure init --organisation 'Example Ltd' --calendar DE-BY")]
pub struct Init {
    /// The controller's name, as certificates will give it
    #[arg(long, visible_alias = "organization", value_name = "NAME")]
    organisation: String,
    /// Let one person approve their own redactions; certificates say so, and it cannot be changed later
    #[arg(long)]
    single_operator: bool,
    #[command(flatten)]
    law: LawOptions,
}

impl Init {
    pub fn run(self) -> Result<Answer> {
        let Init { organisation, single_operator, law } = self;
        let law = law.over(LawSettings::default());
        let (home, operator, password) = (sign_in::home()?, sign_in::operator()?, sign_in::new_password(PASSWORD)?);
        block_on(async {
            let new = NewWorkspace { organisation, single_operator, law: law.clone(), operator, password };
            let (session, recovery_key) = Session::create(&home, new).await?;
            session.close().await?;
            let (profile, path) = (session.profile(), home.path().display().to_string());
            Ok(Answer::new(&profile)
                .with("workspace", &path)
                .with("law", &law)
                .with("warnings", law.warnings())
                .with("recovery_key", recovery_key.expose())
                .line(format!("Created the workspace in {path}, with {} as its admin.", profile.operator.name))
                .lines(law_options::described(&law))
                .line(format!("Recovery key: {}", recovery_key.expose()))
                .line("It is shown only now. Keep it safe and apart: it opens the workspace without a password.")
                .line("Next: erasure store add NAME ADDRESS"))
        })
    }
}

pub fn recover() -> Result<Answer> {
    let (home, key) = (sign_in::existing_home()?, sign_in::recovery_key()?);
    let (name, password) = (sign_in::operator()?, sign_in::new_password(NEW_PASSWORD)?);
    block_on(async {
        let session = Session::recover(&home, &key, &name, &password).await?;
        session.close().await?;
        Ok(Answer::done(format!("{} has a new password.", session.operator().name)))
    })
}

#[derive(Args)]
pub struct Settings {
    /// Change the controller's name
    #[arg(long, visible_alias = "organization", value_name = "NAME")]
    organisation: Option<String>,
    /// Set the languages that the memories are written in; may be repeated
    #[arg(long)]
    language: Vec<Language>,
    /// Lock the window after it has stood idle this long; 0 is never
    #[arg(long, value_name = "MINUTES")]
    lock_after: Option<u32>,
    #[command(flatten)]
    law: LawOptions,
}

impl Settings {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        let before = session.settings().await?;
        let wanted = desk::Settings {
            organisation: self.organisation.unwrap_or_else(|| before.organisation.clone()),
            languages: if self.language.is_empty() { before.languages.clone() } else { self.language },
            lock_after_seconds: self.lock_after.map_or(before.lock_after_seconds, |it| it.saturating_mul(60)),
            law: self.law.over(before.law.clone()),
            ..before.clone()
        };
        if wanted != before {
            session.save_settings(wanted).await?;
        }
        let settings = session.settings().await?;
        let languages: Vec<String> = settings.languages.iter().map(Language::to_string).collect();
        Ok(Answer::new(&settings)
            .line(format!("Organisation: {}", settings.organisation))
            .with("warnings", settings.law.warnings())
            .lines(law_options::described(&settings.law))
            .line(format!("A second person approves: {}", if settings.single_operator { "no" } else { "yes" }))
            .line(match settings.lock_after_seconds {
                0 => "The window locks when idle: never".into(),
                seconds => format!("The window locks when idle: after {} min", f64::from(seconds) / 60.0),
            })
            .line(format!("Languages: {}", if languages.is_empty() { "not set".into() } else { languages.join(", ") })))
    }
}
