use clap::Args;
use desk::{QueueFilter, QueueOrder, QueueView, Session, Stage};
use law::Regime;

use super::shown;
use crate::{answer::Answer, arguments::one_of, failure::Result};

const VIEWS: &[&str] = &["open", "overdue", "due-soon", "mine", "others", "closed", "all"];
const STAGES: &[&str] = &["identity", "scan", "decide", "approve", "erase", "verify", "certify", "closed"];

#[derive(Args)]
#[command(after_help = "Examples:\n  erasure case list --view overdue\n  erasure case list --search lindqvist --json")]
pub struct List {
    /// `mine` and `others` say whom a case is waiting for
    #[arg(long, default_value = "all", value_parser = one_of::<QueueView>(VIEWS))]
    view: QueueView,
    /// Words of the reference, or of the person's names, addresses, numbers or ids
    #[arg(long, value_name = "WORDS")]
    search: Option<String>,
    /// Only the cases at this step
    #[arg(long, value_parser = one_of::<Stage>(STAGES))]
    status: Option<Stage>,
    /// Only the cases under this regime
    #[arg(long)]
    regime: Option<Regime>,
    /// Only this operator's cases, or with '' those that no one has
    #[arg(long, value_name = "OPERATOR")]
    assignee: Option<String>,
    /// `duty` is by the last day for the next duty
    #[arg(long, default_value = "duty", value_parser = one_of::<QueueOrder>(&["duty", "received", "person"]))]
    sort: QueueOrder,
    /// Sort the other way
    #[arg(long)]
    reverse: bool,
    /// Leave out this many cases at the start
    #[arg(long, default_value_t)]
    offset: u64,
    /// List at most this many
    #[arg(long)]
    limit: Option<u64>,
}

impl List {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        let List { view, search, status: stage, regime, assignee, sort: order, reverse: descending, offset, limit } =
            self;
        let search = search.unwrap_or_default();
        let filter = QueueFilter { view, search, stage, regime, assignee, order, descending, offset, limit };
        Ok(shown::list(&session.queue_page(filter).await?.rows))
    }
}
