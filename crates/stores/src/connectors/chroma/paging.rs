//! Reads a collection to its end. Chroma pages by offset only, in the order of insertion, so a deletion by another
//! client moves unread records to before the next page. Each page must therefore start with a record already read.

use std::collections::{HashSet, VecDeque};

use serde_json::json;

use super::records;
use crate::{
    Error, Record, Result, Visit,
    connectors::{collections::remote::shrinking, http::Client},
};

/// The most that Chroma Cloud gives at once.
const PAGE: usize = 300;
/// How many ids are remembered, to find the way back by.
const REMEMBERED: usize = 4 * PAGE;
/// Another client's writes can cause a setback, but not so many with no new record between them.
const MOST_SETBACKS: usize = 3;

pub fn read(client: &Client, collection: &str, visit: &mut Visit<'_>) -> Result<()> {
    let count = || client.get(&format!("{collection}/count"))?.read::<usize>();
    let mut recent: VecDeque<String> = VecDeque::new();
    let (mut offset, mut size, mut setbacks) = (0_usize, PAGE, 0);
    let (mut is_going_back, mut has_forgotten) = (false, false);
    while setbacks <= MOST_SETBACKS {
        let ask = |size| records::get(client, collection, json!({ "offset": offset, "limit": size }));
        let mut page = shrinking(&mut size, ask)?;
        let known: HashSet<&str> = recent.iter().map(String::as_str).collect();
        let is_known = |record: &Record| known.contains(record.key.to_string().as_str());
        if !page.first().is_some_and(is_known) {
            if offset > 0 {
                setbacks += usize::from(!is_going_back);
                (offset, is_going_back) = (offset.saturating_sub(PAGE / 2), true);
                continue;
            }
            if has_forgotten {
                return Err(Error::Unreachable("too many records were deleted while the collection was read".into()));
            }
        }

        let (length, end) = (page.len(), offset + page.len());
        page.retain(|record| !is_known(record));
        if page.is_empty() {
            let count = count()?;
            if length <= 1 && count <= end {
                return Ok(());
            }
            // The list ends before the count does, or goes on after it, as when a server ignores the offset.
            setbacks += usize::from(length <= 1 || end > count);
        } else {
            setbacks = 0;
        }
        for record in page {
            recent.push_back(record.key.to_string());
            visit(record)?;
        }
        has_forgotten |= recent.drain(..recent.len().saturating_sub(REMEMBERED)).count() > 0;
        (offset, is_going_back) = (end.saturating_sub(1), false);
    }
    Err(Error::Unreadable("the records that it lists do not match its own count".into()))
}
