use clap::Subcommand;
use desk::Session;

use super::shown::{self, Step};
use crate::{answer::Answer, failure::Result};

#[derive(Subcommand)]
pub enum Repeats {
    /// Record that two cases are about one person; if both are open, the earlier receipt governs both
    #[command(after_help = "Example:\n  erasure case link ER-2026-0007 ER-2026-0001")]
    Link { case: String, other: String },
    /// End a case, and carry its identifiers, text and notes over to another; the earlier receipt governs
    #[command(after_help = "Example:\n  erasure case merge ER-2026-0007 --into ER-2026-0001")]
    Merge {
        case: String,
        /// The case that stays
        #[arg(long, value_name = "CASE")]
        into: String,
    },
    /// Record that two cases are about different people
    #[command(after_help = "Example:\n  erasure case separate ER-2026-0007 ER-2026-0001")]
    Separate { case: String, other: String },
}

impl Repeats {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        let case = match self {
            Repeats::Link { case, other } => session.link_cases(&case, &other).await.map(|()| case),
            Repeats::Merge { case, into } => session.merge_cases(&case, &into).await.map(|()| into),
            Repeats::Separate { case, other } => session.separate_cases(&case, &other).await.map(|()| case),
        }?;
        Ok(shown::case(&session.case(&case).await?, Step::Plain))
    }
}
