use clap::{Args, Subcommand};
use desk::{Notice, Session};
use law::letter::{Excuse, Told};

use crate::{
    answer::{Answer, word},
    arguments::one_of,
    failure::Result,
    terminal::table,
};

pub const EXAMPLES: &str = "\
Examples:
  erasure recipient add 'Vector Hosting Ltd' --store memory --email privacy@vectors.example
  erasure recipient add 'Example Search' --case ER-2026-0001 --public
  erasure letter write ER-2026-0001 recipient-notice --recipient 'Example Search' --pdf notice.pdf
  erasure letter sent ER-2026-0001 recipient-notice --recipient 'Example Search'
  erasure recipient excuse 'Vector Hosting Ltd' --case ER-2026-0001 --because never-received";

#[derive(Subcommand)]
pub enum Recipient {
    /// List a store's recipients and the hosts that may be some, or a case's notices
    List(Of),
    /// Add a recipient; on a store, it replaces one of the same name
    Add {
        name: String,
        #[command(flatten)]
        of: Of,
        /// Where notices go
        #[arg(long, value_name = "ADDRESS")]
        email: Option<String>,
        /// A line of its postal address; may be repeated
        #[arg(long, value_name = "LINE")]
        address: Vec<String>,
        /// The data was made public, so it is asked to erase links and copies (Article 17(2))
        #[arg(long)]
        public: bool,
    },
    /// Take a recipient off a store's list, or off an open case
    Remove {
        name: String,
        #[command(flatten)]
        of: Of,
    },
    /// Record why a recipient is not told of a case's erasure
    Excuse {
        name: String,
        #[arg(long)]
        case: String,
        #[arg(long, value_parser = one_of::<Excuse>(&["impossible", "disproportionate", "never-received"]))]
        because: Excuse,
    },
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct Of {
    /// Of all the data in this store
    #[arg(long)]
    store: Option<String>,
    /// Of this one person's data
    #[arg(long)]
    case: Option<String>,
}

fn duty(recipient: &desk::Recipient) -> String {
    if recipient.is_public { "made public" } else { "disclosed" }.into()
}

pub fn notices(notices: &[Notice]) -> Vec<String> {
    let state = |told| match told {
        Told::Owed => "to be told".into(),
        Told::Sent { on } => format!("told on {on}"),
        Told::Excused { excuse } => format!("not told: {}", word(excuse)),
    };
    let rows = notices.iter().map(|it| [it.recipient.name.clone(), duty(&it.recipient), state(it.told)]);
    table(["RECIPIENT", "DATA", "NOTICE"], rows)
}

impl Recipient {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        Ok(match self {
            Recipient::List(Of { store: Some(store), .. }) => {
                let recipients = session.recipients(&store).await?;
                let rows = recipients.listed.iter().map(|it| [it.name.clone(), it.email.clone(), duty(it)]);
                let suggest =
                    |host| format!("Data goes to {host}. If another organisation runs it, add that as a recipient.");
                Answer::new(&recipients)
                    .lines(table(["RECIPIENT", "E-MAIL", "DATA"], rows))
                    .or_line("The store lists no recipient.")
                    .lines(recipients.suggested.iter().map(suggest))
            }
            Recipient::List(Of { case, .. }) => {
                let listed = session.letters(&case.unwrap_or_default()).await?.notices;
                Answer::new(&listed).lines(notices(&listed)).or_line("The case has no recipient to tell.")
            }
            Recipient::Add { name, of, email, address, public } => {
                let (email, address) = (email.unwrap_or_default(), address.join("\n"));
                let recipient = desk::Recipient { name, email, address, is_public: public };
                match of.store {
                    Some(store) => session.add_recipient(&store, recipient, None).await?,
                    None => session.add_case_recipient(&of.case.unwrap_or_default(), recipient).await?,
                }
                Answer::done("The recipient is listed.")
            }
            Recipient::Remove { name, of } => {
                match of.store {
                    Some(store) => session.remove_recipient(&store, &name).await?,
                    None => session.remove_case_recipient(&of.case.unwrap_or_default(), &name).await?,
                }
                Answer::done("The recipient is no longer listed.")
            }
            Recipient::Excuse { name, case, because } => {
                session.excuse_notice(&case, &name, because).await?;
                Answer::done("The reason is recorded.")
            }
        })
    }
}
