//! What a bug report needs. It is built from numbers, times and our own codes alone: no text that a user or a store
//! supplied is read into it, so none has to be filtered out.

use std::{collections::BTreeMap, env::consts, thread};

use chrono::{DateTime, Utc};
use serde_json::{Value, json};

use crate::{Home, Permission, Result, Session};

const FORMAT: u32 = 1;
const LATEST: usize = 200;

impl Home {
    /// What can be told without signing in, which may be the very thing that fails.
    pub fn diagnostics(&self) -> Value {
        let log = self.log_text();
        let warnings: Vec<Value> = log.lines().rev().filter_map(warning).take(LATEST).collect();
        json!({
            "format": FORMAT,
            "made_at": self.clock().now(),
            "version": env!("CARGO_PKG_VERSION"),
            "system": consts::OS,
            "processor": consts::ARCH,
            "cores": thread::available_parallelism().ok(),
            "has_workspace": self.has_workspace(),
            "warnings": warnings,
        })
    }
}

/// A warning's time, module and error code, without its words.
fn warning(line: &str) -> Option<Value> {
    let mut words = line.split_whitespace();
    let at: DateTime<Utc> = words.next()?.parse().ok()?;
    let level = words.next().filter(|level| ["WARN", "ERROR"].contains(level))?;
    let is_code = |word: &&str| word.bytes().all(|byte| byte.is_ascii_lowercase() || b"-_:".contains(&byte));
    let module = words.next()?.strip_suffix(':').filter(is_code)?;
    let code = words.find_map(|word| word.strip_prefix("code=\"")?.strip_suffix('"')).filter(is_code);
    Some(json!({ "at": at, "level": level, "module": module, "code": code }))
}

impl Session {
    pub async fn diagnostics(&self) -> Result<Value> {
        let mut tx = self.read(Permission::SeeAudit).await?;
        let (settings, headings) = (tx.settings().await?, tx.headings().await?);
        let stores = tx.stores().await?.into_iter().filter(|store| !store.removed).map(|store| {
            let (has_embedder, exclusions) = (store.embedder.is_some(), store.exclusions.len());
            json!({ "id": store.id, "kind": store.kind, "has_embedder": has_embedder, "exclusions": exclusions })
        });
        let steps = tx.audit_rows_before(None, None, LATEST as u64).await?.into_iter().map(|row| {
            let mut detail: BTreeMap<String, Value> = serde_json::from_str(&row.detail).unwrap_or_default();
            detail.retain(|name, value| value.is_number() || value.is_boolean() || name == "code");
            json!({ "at": row.at, "action": row.action, "case": row.case_reference, "detail": detail })
        });
        let operators = tx.operators().await?.into_iter().filter(|operator| !operator.disabled);
        let workspace = json!({
            "practice": self.home().is_practice(),
            "single_operator": settings.single_operator,
            "languages": settings.languages.iter().map(|language| language.primary()).collect::<Vec<_>>(),
            "role": self.profile().operator.role,
            "operators": counted(operators.map(|operator| json!(operator.role))),
            "cases": counted(headings.iter().map(|(heading, _)| json!(heading.stage))),
            "cases_in_trouble": headings.iter().filter(|(heading, _)| heading.has_trouble).count(),
            "stores": stores.collect::<Vec<_>>(),
            "own_profiles": tx.own_profile_titles().await?.len(),
            "tokens": tx.tokens().await?.iter().filter(|(_, token)| token.revoked_at.is_none()).count(),
            "latest_steps": steps.collect::<Vec<_>>(),
        });
        let mut diagnostics = self.home().diagnostics();
        diagnostics["workspace"] = workspace;
        Ok(diagnostics)
    }
}

fn counted(words: impl Iterator<Item = Value>) -> BTreeMap<String, u64> {
    let mut counts = BTreeMap::new();
    for word in words {
        *counts.entry(word.as_str().unwrap_or_default().to_owned()).or_default() += 1;
    }
    counts
}
