//! Reads a collection to its end. Chroma pages by offset only, in the order of insertion, so a deletion by another
//! client moves unread records to before the next page. Each page must therefore start with a record already read.

use std::collections::{HashSet, VecDeque};

use serde_json::json;

use super::records;
use crate::{
    Error, Result, Visit,
    connectors::{collections::remote::shrinking, http::Client},
};

/// The most that Chroma Cloud gives at once.
const PAGE: usize = 300;
/// How many ids are remembered, to find the way back by.
const REMEMBERED: usize = 4 * PAGE;
/// A writer may add records between the last page and the count, but not every time without one being seen.
const LOOKS_AT_END: usize = 3;

pub fn read(client: &Client, collection: &str, visit: &mut Visit<'_>) -> Result<()> {
    let mut recent: VecDeque<String> = VecDeque::new();
    let (mut offset, mut size, mut looks, mut has_forgotten) = (0_usize, PAGE, 0, false);
    loop {
        let page =
            shrinking(&mut size, |size| records::get(client, collection, json!({ "offset": offset, "limit": size })))?;
        let known: HashSet<&str> = recent.iter().map(String::as_str).collect();
        let joins_up = page.first().is_some_and(|first| known.contains(first.key.to_string().as_str()));
        if !joins_up && offset > 0 {
            offset = offset.saturating_sub(PAGE / 2);
            continue;
        }
        if !joins_up && has_forgotten {
            return Err(Error::Unreachable("too many records were deleted while the collection was read".into()));
        }

        let (length, end) = (page.len(), offset + page.len());
        let fresh: Vec<_> =
            page.into_iter().filter(|record| !known.contains(record.key.to_string().as_str())).collect();
        if !fresh.is_empty() {
            looks = 0;
        } else if length <= 1 {
            if client.get(&format!("{collection}/count"))?.read::<usize>()? <= end {
                return Ok(());
            }
            looks += 1;
        } else if end > client.get(&format!("{collection}/count"))?.read::<usize>()? {
            // A server that ignores the offset would otherwise be read for ever.
            looks += 1;
        }
        if looks == LOOKS_AT_END {
            return Err(Error::Unreadable("the records that it lists do not match its own count".into()));
        }
        for record in fresh {
            recent.push_back(record.key.to_string());
            visit(record)?;
        }
        has_forgotten |= recent.drain(..recent.len().saturating_sub(REMEMBERED)).count() > 0;
        offset = end.saturating_sub(1);
    }
}
