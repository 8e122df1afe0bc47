use clap::Subcommand;
use desk::Session;
use law::Refusal;

use crate::{arguments::one_of, failure::Result, progress::Watching};

#[derive(Subcommand)]
pub enum Ending {
    /// Refuse the whole request and close the case
    #[command(after_help = "Example:\n  erasure case refuse ER-2026-0001 --ground excessive \\\n    \
                            --reasons 'It is the fifth request this month, and nothing has changed.'")]
    Refuse {
        case: String,
        #[arg(long, value_parser = one_of::<Refusal>(&["no-ground", "not-identifiable", "unfounded", "excessive"]))]
        ground: Refusal,
        /// For the letter and the record; the person's identifiers are taken out
        #[arg(long)]
        reasons: String,
    },
    /// Close a case whose request was taken back, or call off a follow-up
    #[command(after_help = "Example:\n  erasure case withdraw ER-2026-0001 --how 'By e-mail from the address on file'")]
    Withdraw {
        case: String,
        /// How and when the person said so
        #[arg(long)]
        how: String,
    },
    /// Search once more, sign a certificate of search and close, if nothing of the person's is found
    #[command(after_help = "Example:\n  erasure case scan ER-2026-0001\n  erasure case nothing-held ER-2026-0001")]
    NothingHeld {
        case: String,
        /// You have looked in the manual stores and in what is left out of the search, and found nothing
        #[arg(long)]
        checked_by_hand: bool,
    },
}

impl Ending {
    /// Gives the case.
    pub async fn run(self, session: &Session) -> Result<String> {
        Ok(match self {
            Ending::Refuse { case, ground, reasons } => session.refuse(&case, ground, &reasons).await.map(|()| case)?,
            Ending::Withdraw { case, how } => session.withdraw(&case, &how).await.map(|()| case)?,
            Ending::NothingHeld { case, checked_by_hand } => {
                session.close_as_nothing_held(&case, checked_by_hand, &Watching::start().watch).await?;
                case
            }
        })
    }
}
