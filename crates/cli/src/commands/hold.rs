use clap::{Args, Subcommand};
use desk::{HoldAct, HoldOn, HoldView, Session};
use serde_json::json;

use crate::{answer::Answer, arguments::Person, failure::Result};

pub const EXAMPLES: &str = "\
Examples:
  erasure hold add --name 'Marta Lindqvist' --id u-101 --reason 'Tribunal claim 2026/114'
  erasure hold add --store memory --place invoices --reason 'Tax audit'
  erasure hold list --json
  erasure hold release LH-0001 --reason 'The claim was settled'

While a hold stands, `forget` and `resume` exit with 3 and name it under \"holds\".";

#[derive(Subcommand)]
pub enum Hold {
    /// Stop erasure for a person, or in a store or a place
    Add(Add),
    /// List the holds in force
    List {
        /// Also the released ones
        #[arg(long)]
        all: bool,
    },
    /// End a hold; for a reviewer or an admin
    Release {
        hold: String,
        /// Why it is no longer needed
        #[arg(long)]
        reason: String,
    },
}

#[derive(Args)]
#[command(after_help = EXAMPLES, mut_group("Person", |group| group.required(false)))]
pub struct Add {
    /// Why the data has to be preserved
    #[arg(long)]
    reason: String,
    /// Hold this store, and not a person
    #[arg(long, conflicts_with = "Person", required_unless_present = "Person")]
    store: Option<String>,
    /// Only this table, collection or other place in the store
    #[arg(long, requires = "store", conflicts_with = "Person")]
    place: Option<String>,
    #[command(flatten)]
    person: Person,
}

impl Hold {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        match self {
            Hold::Add(Add { reason, store, place, person }) => {
                let on = match store {
                    Some(store) => HoldOn::Store { store, place },
                    None => HoldOn::Person { subject: person.into() },
                };
                let hold = session.place_hold(on, &reason).await?;
                let placed = session.holds().await?.into_iter().find(|it| it.hold == hold);
                Ok(Answer::new(&placed).lines(placed.iter().flat_map(describe)))
            }
            Hold::List { all } => {
                let mut holds = session.holds().await?;
                holds.retain(|hold| all || hold.released.is_none());
                Ok(Answer::new(&holds).lines(holds.iter().flat_map(describe)).or_line("No legal hold is in force."))
            }
            Hold::Release { hold, reason } => {
                session.release_hold(&hold, &reason).await?;
                let line =
                    "Released. A case that waited for it carries on with `erasure resume` or `erasure case erase`.";
                Ok(Answer::new(json!({ "hold": hold.trim().to_uppercase(), "released": true })).line(line))
            }
        }
    }
}

fn describe(hold: &HoldView) -> Vec<String> {
    let act = |done: &str, HoldAct { by, at, reason }: &HoldAct| {
        let reason = reason.as_ref().map(|reason| format!(": {reason}")).unwrap_or_default();
        format!("  {done} by {by} at {}{reason}", at.format("%Y-%m-%d %H:%M UTC"))
    };
    let mut lines = vec![format!("{}  {}", hold.hold, hold.title), act("Placed", &hold.placed)];
    lines.extend(hold.released.iter().map(|released| act("Released", released)));
    if !hold.cases.is_empty() {
        lines.push(format!("  Bears on {}", hold.cases.join(", ")));
    }
    lines
}
