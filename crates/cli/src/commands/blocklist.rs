use clap::{Args, Subcommand};
use desk::{BlocklistEntry, Session};
use mentions::Subject;
use serde_json::json;

use crate::{
    answer::{Answer, word},
    failure::Result,
    input,
    terminal::table,
};

pub const EXAMPLES: &str = "\
Examples:
  erasure blocklist list
  erasure blocklist look-up --name 'Marta Lindqvist'
  erasure blocklist lift ER-2026-0001 --reason 'Opened a new account on 3 May'
  erasure blocklist lift ER-2026-0001 --reason 'A customer has the same name' --name 'Marta Lindqvist'

The blocklist holds keyed hashes. They are pseudonymous data, and belong in your record of processing.";

const LARGEST_REHEARSAL: usize = 64 << 20;

#[derive(Subcommand)]
pub enum Blocklist {
    /// Count the entries, and list the newest
    List {
        /// How many to list, at most 1000
        #[arg(long, default_value_t = 50)]
        most: u64,
        /// How many of the newest to pass over
        #[arg(long, default_value_t = 0)]
        skip: u64,
    },
    /// Find a person's entry by a name or an identifier that you were given again
    #[command(alias = "lookup")]
    LookUp(Identifiers),
    /// Stop guarding and sweeping for a case's person, or only for the identifiers given; this cannot be undone
    Lift {
        case: String,
        /// Why; it is kept, without the person's name
        #[arg(long)]
        reason: String,
        #[command(flatten)]
        only: Identifiers,
    },
    /// For load tests: list made-up people in an unused workspace, which becomes a practice one
    #[command(
        after_help = "Example:\n  echo '{\"names\": [\"Made Up\"], \"ids\": [\"x-1\"]}' | erasure blocklist rehearse"
    )]
    Rehearse,
}

#[derive(Args)]
#[command(next_help_heading = "Identifiers (each may be repeated)")]
pub struct Identifiers {
    /// A full name, or a handle
    #[arg(long)]
    name: Vec<String>,
    /// An e-mail address
    #[arg(long)]
    email: Vec<String>,
    /// A phone number
    #[arg(long)]
    phone: Vec<String>,
    /// An id that the stores knew them by
    #[arg(long)]
    id: Vec<String>,
}

impl From<Identifiers> for Subject {
    fn from(Identifiers { name, email, phone, id }: Identifiers) -> Subject {
        Subject { names: name, emails: email, phones: phone, ids: id, ..Subject::default() }
    }
}

impl Blocklist {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        Ok(match self {
            Blocklist::List { most, skip } => {
                let page = session.blocklist(skip, most).await?;
                let row = |entry: &BlocklistEntry| [entry.case.clone(), day(entry), state(entry)];
                Answer::new(&page)
                    .line(format!("In force: {}. Lifted: {}.", page.in_force, page.lifted))
                    .lines(table(["Case", "Since", "State"], page.entries.iter().map(row)))
            }
            Blocklist::LookUp(person) => {
                let matches = session.look_up(&person.into()).await?;
                let rows = matches.iter().map(|it| {
                    [it.entry.case.clone(), day(&it.entry), it.matched.iter().map(word).collect::<Vec<_>>().join(", ")]
                });
                Answer::new(json!({ "matches": matches }))
                    .lines(table(["Case", "Since", "Matched by"], rows))
                    .or_line("No entry in force has that. A given name or a surname alone matches nothing.")
            }
            Blocklist::Lift { case, reason, only } => {
                let only = Some(Subject::from(only)).filter(|only| *only != Subject::default());
                let entry = session.lift(&case, &reason, only.as_ref()).await?;
                let what = if entry.lifted { "the entry" } else { "those identifiers from the entry" };
                Answer::new(&entry).line(format!("Lifted {what} of {}. Other cases keep their own.", entry.case))
            }
            Blocklist::Rehearse => {
                let people: Vec<Subject> = input::json_lines(LARGEST_REHEARSAL, r#"{"names": ["…"], "ids": ["…"]}"#)?;
                session.rehearse_blocklist(&people).await?;
                Answer::done(format!("Made-up people listed as erased: {}.", people.len()))
            }
        })
    }
}

fn day(entry: &BlocklistEntry) -> String {
    entry.added_at.date_naive().to_string()
}

fn state(entry: &BlocklistEntry) -> String {
    match entry.lifts.last() {
        Some(lift) if lift.is_whole => format!("lifted by {}: {}", lift.by, lift.reason),
        Some(lift) => format!("partly lifted by {}: {}", lift.by, lift.reason),
        None => "in force".into(),
    }
}
