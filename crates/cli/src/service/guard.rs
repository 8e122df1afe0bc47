use axum::{
    Json,
    extract::{Request, State},
};
use desk::{Guard, TokenScope};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{Problem, Shared, body};

/// A larger body is checked on another thread, so that it holds up no other request.
const LARGEST_IN_PLACE: usize = 16 << 10;

/// Give `text`, `owner` or both; or else `items`.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({ "text": "Lunch with Marta Lindqvist", "owner": "u-201", "mode": "redact" })))]
pub struct GuardCall {
    /// What is about to be stored.
    text: Option<String>,
    /// The id that it will be stored under.
    owner: Option<String>,
    /// A batch.
    items: Option<Vec<Item>>,
    #[serde(default)]
    mode: Mode,
}

/// Give `text`, `owner` or both.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Item {
    text: Option<String>,
    owner: Option<String>,
}

/// What becomes of text that mentions an erased person. The default is `reject`.
#[derive(Clone, Copy, Default, PartialEq, Deserialize, ToSchema)]
#[serde(rename_all = "kebab-case")]
enum Mode {
    #[default]
    Reject,
    Redact,
}

#[derive(Serialize, ToSchema)]
#[serde(untagged)]
pub enum GuardAnswer {
    One(Checked),
    /// One result for each item, in their order.
    Batch {
        results: Vec<Checked>,
    },
}

#[derive(Serialize, ToSchema)]
pub struct Checked {
    verdict: Verdict,
    /// The owner is an erased person. Then the verdict is `reject` in either mode.
    owner_blocked: bool,
    /// How often the text mentions erased people.
    mentions: usize,
    /// What to store instead, if the verdict is `redact`.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
}

/// `allow`: store it. `redact`: store the answer's `text` instead. `reject`: store nothing.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "kebab-case")]
enum Verdict {
    Allow,
    Redact,
    Reject,
}

/// Check text and an owner id before they are stored
///
/// The answer names neither the case nor the person. Store nothing unless it is 200 and allows it.
#[utoipa::path(post, path = "/v1/guard", security(("token" = ["guard"])), request_body = GuardCall, responses(
    (status = 200, description = "The verdict, or for `items` one for each", body = GuardAnswer),
))]
pub async fn guard(State(service): State<Shared>, request: Request) -> Result<Json<GuardAnswer>, Problem> {
    let caller = service.admit(request.headers(), &[TokenScope::Guard]).await?;
    let bytes = body::read(request.into_body(), &service.limits).await?;
    let GuardCall { text, owner, items, mode } = body::parse(&bytes)?;
    let (one, largest) = (Item { text, owner }, service.limits.largest_batch);
    // An empty item is a mistake of the caller's, which `allow` would hide.
    if items.is_some() != one.is_empty() || items.iter().flatten().any(Item::is_empty) {
        let detail = "Give `text`, `owner` or both; or else `items`, each with `text`, `owner` or both.";
        return Err(Problem::bad_request("invalid-body", detail));
    }
    let count = items.as_ref().map_or(1, Vec::len);
    if count > largest as usize {
        return Err(Problem::too_large(format!("There are more than {largest} items. Send fewer at a time.")));
    }
    let guard = caller.guard(count).await?;
    let answer = move || match items {
        Some(items) => GuardAnswer::Batch { results: items.iter().map(|item| item.check(&guard, mode)).collect() },
        None => GuardAnswer::One(one.check(&guard, mode)),
    };
    if bytes.len() <= LARGEST_IN_PLACE {
        return Ok(Json(answer()));
    }
    tokio::task::spawn_blocking(answer).await.map(Json).map_err(Problem::ended_unexpectedly)
}

impl Item {
    fn is_empty(&self) -> bool {
        self.text.is_none() && self.owner.is_none()
    }

    fn check(&self, guard: &Guard, mode: Mode) -> Checked {
        let text = self.text.as_deref().unwrap_or_default();
        let found = guard.check(text, self.owner.as_deref());
        let (verdict, text) = match mode {
            _ if !found.blocked => (Verdict::Allow, None),
            Mode::Redact if !found.owner_blocked => (Verdict::Redact, Some(guard.redact(text))),
            _ => (Verdict::Reject, None),
        };
        Checked { verdict, owner_blocked: found.owner_blocked, mentions: found.mentions, text }
    }
}
