use chrono::NaiveDate;
use clap::{ArgGroup, Args};
use desk::{Decision, GroupFilter, GroupKind, GroupView, Session};
use law::Exception;
use mentions::Piece;
use serde_json::json;
use stores::Layer;

use crate::{
    answer::{Answer, word},
    arguments::{date, one_of},
    failure::{Failure, Result},
    terminal::count,
};

const LAYERS: &[&str] = &["memory", "embedding", "graph-node", "graph-edge", "cache", "history"];
const CHOICES: [&str; 6] = ["delete", "redact", "rewrite", "not-this-person", "retain", "suggested"];
const EXCEPTIONS: &[&str] = &[
    "expression",
    "legal-obligation",
    "public-health",
    "archiving",
    "legal-claims",
    "ccpa-transaction",
    "ccpa-security",
    "ccpa-debugging",
    "ccpa-free-speech",
    "ccpa-communications-privacy",
    "ccpa-research",
    "ccpa-internal-use",
    "ccpa-legal-obligation",
];
const EXAMPLES: &str = "\
Examples:
  erasure case decide ER-2026-0001 not-this-person --kind possible --undecided
  erasure case decide ER-2026-0001 rewrite --group ID --text 'The export needs a VAT number.'
  erasure case decide ER-2026-0001 retain --containing invoice \\
    --exception legal-claims --reason 'Open dispute' --review-on 2030-01-31";

#[derive(Args)]
#[command(next_help_heading = "Which groups (every condition must hold)")]
struct Filter {
    /// A group's id; may be repeated
    #[arg(long, value_name = "ID")]
    group: Vec<String>,
    #[arg(long, value_parser = one_of::<GroupKind>(&["own", "mixed", "possible", "doubtful"]))]
    kind: Option<GroupKind>,
    /// With a record in this store
    #[arg(long, value_name = "NAME")]
    store: Option<String>,
    #[arg(long, value_parser = one_of::<Layer>(LAYERS))]
    layer: Option<Layer>,
    /// Whose text holds this
    #[arg(long, value_name = "TEXT")]
    containing: Option<String>,
    /// With no decision yet
    #[arg(long)]
    undecided: bool,
}

impl From<Filter> for GroupFilter {
    fn from(Filter { group, kind, store, layer, containing, undecided }: Filter) -> GroupFilter {
        GroupFilter { ids: group, kind, store, layer, containing, undecided, ..GroupFilter::default() }
    }
}

#[derive(Args)]
pub struct Groups {
    case: String,
    /// How many to skip
    #[arg(long, default_value_t = 0)]
    offset: u64,
    /// How many at most
    #[arg(long, default_value_t = 50)]
    limit: u64,
    #[command(flatten)]
    filter: Filter,
}

impl Groups {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        let page = session.groups(&self.case, &self.filter.into(), self.offset, self.limit).await?;
        Ok(Answer::new(&page).lines(page.groups.iter().flat_map(describe)).line(format!(
            "Shown: {} of {}.",
            page.groups.len(),
            count(page.total, "group")
        )))
    }
}

#[derive(Args)]
#[command(after_help = EXAMPLES)]
#[command(group = ArgGroup::new("which").required(true).multiple(true)
    .args(["group", "kind", "store", "layer", "containing", "undecided"]))]
pub struct Decide {
    case: String,
    /// `suggested` takes a decision back
    #[arg(value_parser = CHOICES)]
    choice: String,
    /// For rewrite: the new text, with nothing personal in it
    #[arg(long)]
    text: Option<String>,
    /// For retain: the exception under Article 17(3), or for a Californian case one of the ccpa- ones
    #[arg(long, value_parser = one_of::<Exception>(EXCEPTIONS))]
    exception: Option<Exception>,
    /// For retain: why; printed on the certificate
    #[arg(long)]
    reason: Option<String>,
    /// For retain: when to look at it again
    #[arg(long, value_name = "DATE", value_parser = date)]
    review_on: Option<NaiveDate>,
    #[command(flatten)]
    filter: Filter,
}

impl Decide {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        let decision = match (self.choice.as_str(), self.text, (self.exception, self.reason, self.review_on)) {
            ("delete", None, (None, None, None)) => Some(Decision::Delete),
            ("redact", None, (None, None, None)) => Some(Decision::Redact),
            ("not-this-person", None, (None, None, None)) => Some(Decision::NotThisPerson),
            ("suggested", None, (None, None, None)) => None,
            ("rewrite", Some(text), (None, None, None)) => Some(Decision::Rewrite { text }),
            ("retain", None, (Some(exception), Some(reason), Some(review_on))) => {
                Some(Decision::Retain { exception, reason, review_on })
            }
            _ => {
                return Err(Failure::usage(
                    "rewrite needs --text, retain needs --exception, --reason and --review-on, \
                     and the other choices take none of these.",
                ));
            }
        };
        let decided = session.decide(&self.case, &self.filter.into(), decision).await?;
        let undecided = session.case(&self.case).await?.undecided_groups;
        Ok(Answer::new(json!({ "case": self.case, "decided": decided, "undecided": undecided }))
            .line(format!("Decided {}; {undecided} still undecided.", count(decided, "group"))))
    }
}

/// Every group that an approver has to read, however many pages they fill.
pub async fn for_review(session: &Session, case: &str) -> Result<Vec<GroupView>> {
    let (filter, mut groups) = (GroupFilter { for_review: true, ..GroupFilter::default() }, Vec::new());
    loop {
        let page = session.groups(case, &filter, groups.len() as u64, 200).await?;
        if page.groups.is_empty() {
            return Ok(groups);
        }
        groups.extend(page.groups);
    }
}

pub fn describe(group: &GroupView) -> Vec<String> {
    let decision = match &group.decision {
        None => format!("undecided ({})", group.choices.iter().map(word).collect::<Vec<_>>().join(", ")),
        Some(Decision::Retain { exception, reason, review_on }) => {
            format!("retain under {}, to review on {review_on}: {reason}", exception.article())
        }
        Some(decision) => word(&json!(decision)["choice"]),
    };
    let text: String = group.segments.iter().map(|segment| segment.text.as_str()).collect();
    let after = group.change.iter().map(|(Piece::Kept(text) | Piece::Replaced { after: text, .. })| text.as_str());
    let mut lines = vec![
        format!("{}  {}, {}: {decision}", group.id, word(group.kind), count(group.records, "record")),
        format!("  Text:  {text}"),
    ];
    if !group.change.is_empty() {
        lines.push(format!("  After: {}", after.collect::<String>()));
    }
    lines.push(format!("  Why:   {}", group.reasons.join(" ")));
    let deleting =
        (group.decision == Some(Decision::Delete) && group.kind != GroupKind::Own).then_some(&group.deleting);
    let notes = group.obstacle.iter().chain(deleting).chain(&group.warnings);
    lines.extend(notes.map(|note| format!("  Note:  {note}")));
    lines.push(String::new());
    lines
}
