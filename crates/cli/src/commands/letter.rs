use std::path::PathBuf;

use chrono::NaiveDate;
use clap::{Args, Subcommand};
use desk::{Addressee, Draft, LetterFormat, Sending, Session};
use law::{LetterKind, LetterLanguage};

use super::{letter_settings::LetterSettings, recipient};
use crate::{
    answer::{Answer, word},
    arguments::{date, one_of},
    exports,
    failure::Result,
    terminal::{table, tell},
};

pub const KINDS: &[&str] = &[
    "acknowledgement",
    "identity-request",
    "extension",
    "completion",
    "partial-completion",
    "refusal",
    "nothing-held",
    "recipient-notice",
];
pub const LANGUAGES: &[&str] = &["en", "de", "fr"];

pub const EXAMPLES: &str = "\
Examples:
  erasure letter settings --address '1 Quay Street, Dublin' --contact privacy@example.org
  erasure letter list ER-2026-0001
  erasure letter write ER-2026-0001 acknowledgement --language de
  erasure letter write ER-2026-0001 completion --pdf reply.pdf --eml reply.eml
  erasure letter sent ER-2026-0001 completion";

#[derive(Subcommand)]
pub enum Letter {
    /// List the letters that a case allows, those that were sent, and its recipients
    List { case: String },
    /// Print a letter, or save it as a PDF or an e-mail draft; nothing is sent
    Write(Box<Write>),
    /// Record that a letter went out; after the reply, the addressee is removed
    Sent {
        #[command(flatten)]
        which: Which,
        /// The day on which it went out [default: today]
        #[arg(long, value_name = "DATE", value_parser = date)]
        on: Option<NaiveDate>,
    },
    /// Record that no reply will be sent from here, and remove the addressee
    Waive { case: String },
    /// Set who a case's letters go to; with no option, the person or their representative
    Addressee {
        case: String,
        #[command(flatten)]
        to: To,
    },
    /// Show or change what letters say about the controller
    Settings(Box<LetterSettings>),
}

#[derive(Args)]
pub struct Which {
    case: String,
    #[arg(value_parser = one_of::<LetterKind>(KINDS))]
    kind: LetterKind,
    /// [default: that of the case's last letter, or the usual one]
    #[arg(long, value_parser = one_of::<LetterLanguage>(LANGUAGES))]
    language: Option<LetterLanguage>,
    /// The recipient of a notice, if the case has several
    #[arg(long, value_name = "NAME")]
    recipient: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "The addressee")]
pub struct To {
    /// Their name
    #[arg(long, value_name = "NAME")]
    to: Option<String>,
    /// Their e-mail address
    #[arg(long, value_name = "ADDRESS")]
    to_email: Option<String>,
    /// A line of their postal address; may be repeated
    #[arg(long, value_name = "LINE")]
    to_address: Vec<String>,
    /// The person's name, if the addressee is their representative
    #[arg(long, value_name = "NAME")]
    acting_for: Option<String>,
}

impl From<To> for Addressee {
    fn from(To { to, to_email, to_address, acting_for }: To) -> Addressee {
        let [name, email, acting_for] = [to, to_email, acting_for].map(Option::unwrap_or_default);
        Addressee { name, email, address: to_address.join("\n"), acting_for }
    }
}

#[derive(Args)]
#[command(after_help = "Nothing that is given here is stored. An addressee replaces the case's for this letter.")]
pub struct Write {
    #[command(flatten)]
    which: Which,
    /// Save it as a PDF
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
    /// Save it as an e-mail draft; a reply carries the certificate
    #[arg(long, value_name = "FILE")]
    eml: Option<PathBuf>,
    /// The reasons for an extension or a refusal in other words, such as a translation
    #[arg(long, value_name = "TEXT")]
    reasons: Option<String>,
    /// Text to add to this one letter
    #[arg(long, value_name = "TEXT")]
    remarks: Option<String>,
    #[command(flatten)]
    to: To,
    /// A full name
    #[arg(long, help_heading = ABOUT)]
    name: Vec<String>,
    /// An e-mail address
    #[arg(long, help_heading = ABOUT)]
    email: Vec<String>,
    /// An id that the recipient knows them by
    #[arg(long, help_heading = ABOUT)]
    id: Vec<String>,
}

const ABOUT: &str = "The person in a notice, once the case no longer keeps their details";

impl Write {
    async fn run(self, session: &Session) -> Result<Answer> {
        let Write { which: Which { case, kind, language, recipient }, pdf, eml, reasons, remarks, to, name, email, id } =
            self;
        let person = Some(mentions::Subject { names: name, emails: email, ids: id, ..Default::default() });
        let [reasons, remarks] = [reasons, remarks].map(Option::unwrap_or_default);
        let draft = Draft { kind, language, addressee: Some(to.into()), recipient, person, reasons, remarks };
        let drafted = session.letter(&case, draft.clone()).await?;
        drafted.cautions.iter().for_each(|caution| tell(caution));
        let mut saved = Vec::new();
        for (format, kind, path) in
            [(LetterFormat::Pdf, exports::LETTER, pdf), (LetterFormat::Eml, exports::DRAFT, eml)]
        {
            let Some(path) = path else { continue };
            saved.push(exports::save(&path, kind, &session.letter_file(&case, draft.clone(), format).await?)?);
        }
        let answer = Answer::new(&drafted).with("saved", &saved);
        Ok(match saved.is_empty() {
            true => answer.lines(drafted.text.lines().map(String::from)),
            false => {
                answer.line(format!("Saved {}. Once it has gone out, run `erasure letter sent`.", saved.join(" and ")))
            }
        })
    }
}

impl Letter {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        Ok(match self {
            Letter::List { case } => {
                let letters = session.letters(&case).await?;
                let state = |is_owed| if is_owed { "to be sent" } else { "can be written" }.to_owned();
                let offers = letters.offers.iter().map(|it| [word(it.kind), state(it.is_owed)]);
                let sent = letters.sent.iter().map(|it| [word(it.kind), format!("sent on {} by {}", it.on, it.by)]);
                Answer::new(&letters)
                    .lines(table(["LETTER", "STATE"], offers.chain(sent)))
                    .lines(recipient::notices(&letters.notices))
                    .or_line("The case has no letter to send.")
            }
            Letter::Write(command) => command.run(session).await?,
            Letter::Sent { which: Which { case, kind, language, recipient }, on } => {
                session.mark_sent(&case, Sending { kind, language, on, recipient }).await?;
                Answer::done("Marked as sent.")
            }
            Letter::Waive { case } => {
                session.waive_reply(&case).await?;
                Answer::done("The reply is waived, and its addressee is removed.")
            }
            Letter::Addressee { case, to } => {
                session.set_addressee(&case, to.into()).await?;
                Answer::done("The addressee is set.")
            }
            Letter::Settings(command) => command.run(session).await?,
        })
    }
}
