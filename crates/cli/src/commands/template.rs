use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use desk::Session;
use law::{LetterKind, LetterLanguage, Regime};

use super::letter::{KINDS, LANGUAGES};
use crate::{
    answer::{Answer, word},
    arguments::one_of,
    failure::Result,
    files,
    terminal::table,
};

pub const EXAMPLES: &str = "\
Examples:
  erasure template show refusal de > refusal.txt
  erasure template preview refusal de --file refusal.txt --regime uk
  erasure template set refusal de refusal.txt
  erasure template reset refusal de";

#[derive(Subcommand)]
pub enum Template {
    /// List the templates, and which of them were edited
    List,
    /// Print a template
    Show(Which),
    /// List the fields that a letter can hold
    Fields {
        #[arg(value_parser = one_of::<LetterKind>(KINDS))]
        kind: LetterKind,
    },
    /// Print the letter for a made-up case
    Preview {
        #[command(flatten)]
        which: Which,
        /// Try this file instead of the saved template
        #[arg(long)]
        file: Option<PathBuf>,
        /// gdpr, uk, ccpa or custom:DAYS [default: the workspace's]
        #[arg(long)]
        regime: Option<Regime>,
    },
    /// Replace a template with a text file whose first line is the subject
    Set {
        #[command(flatten)]
        which: Which,
        file: PathBuf,
    },
    /// Go back to the built-in template
    Reset(Which),
}

#[derive(Args)]
pub struct Which {
    #[arg(value_parser = one_of::<LetterKind>(KINDS))]
    kind: LetterKind,
    #[arg(value_parser = one_of::<LetterLanguage>(LANGUAGES))]
    language: LetterLanguage,
}

fn read(file: &Path) -> Result<String> {
    Ok(desk::read_template(&files::read(file, desk::LARGEST_TEMPLATE_FILE)?)?)
}

impl Template {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        Ok(match self {
            Template::List => {
                let mut templates = Vec::new();
                for (kind, language) in
                    LetterKind::ALL.into_iter().flat_map(|kind| LetterLanguage::ALL.map(|it| (kind, it)))
                {
                    templates.push(session.template(kind, language).await?);
                }
                let origin = |is_edited| if is_edited { "your own" } else { "built in" }.to_owned();
                let rows = templates.iter().map(|it| [word(it.kind), word(it.language), origin(it.is_edited)]);
                Answer::new(&templates).lines(table(["LETTER", "LANGUAGE", "WORDING"], rows))
            }
            Template::Show(Which { kind, language }) => {
                let template = session.template(kind, language).await?;
                // A tab would be printed as an escape, and is set as a space anyway.
                Answer::new(&template).lines(template.text.lines().map(|line| line.replace('\t', " ")))
            }
            Template::Fields { kind } => {
                let need = |is_required| if is_required { "required" } else { "" }.to_owned();
                let rows =
                    kind.fields().map(|it| [format!("{{{{{}}}}}", it.name), need(it.is_required), it.meaning.into()]);
                Answer::new(kind.fields().collect::<Vec<_>>()).lines(table(["FIELD", "", "MEANING"], rows))
            }
            Template::Preview { which: Which { kind, language }, file, regime } => {
                let text = match file {
                    Some(file) => read(&file)?,
                    None => session.template(kind, language).await?.text,
                };
                let letter = session.preview_template(kind, language, &text, regime).await?;
                Answer::new(&letter).lines(letter.text().lines().map(String::from))
            }
            Template::Set { which: Which { kind, language }, file } => {
                session.save_template(kind, language, Some(&read(&file)?)).await?;
                Answer::done("The template is saved.")
            }
            Template::Reset(Which { kind, language }) => {
                session.save_template(kind, language, None).await?;
                Answer::done("The template is the built-in one again.")
            }
        })
    }
}
