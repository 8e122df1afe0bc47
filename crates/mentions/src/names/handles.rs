//! The name run together, as in user names, tags and links.

use super::parts::{Part, Role};
use crate::{
    Why, lexicon,
    page::{Found, Page},
    screen::Anchor,
};

/// Anything shorter is too often a word or another name.
const SHORTEST_CERTAIN: usize = 8;
const SHORTEST_POSSIBLE: usize = 5;

pub struct Handles(Vec<(String, Why)>);

impl Handles {
    pub fn new(parts: &[Part]) -> Handles {
        let joined = |keep: &dyn Fn(&Part) -> bool, spelling: usize| -> String {
            let kept = parts.iter().filter(|part| keep(part));
            let letters = kept.flat_map(|part| part.spellings.get(spelling).unwrap_or(&part.spellings[0]).chars());
            letters.filter(|c| c.is_alphanumeric()).collect()
        };
        let mut handles = Vec::new();
        for spelling in 0..2 {
            let given = joined(&|part| part.role == Role::Given, spelling);
            let surname = joined(&|part| part.role == Role::Surname, spelling);
            let (Some(first), Some(last)) = (given.chars().next(), surname.chars().next()) else { continue };
            for whole in [format!("{given}{surname}"), format!("{surname}{given}"), joined(&|_| true, spelling)] {
                let why = if whole.chars().count() < SHORTEST_CERTAIN { Why::SimilarHandle } else { Why::Handle };
                handles.push((whole, why));
            }
            handles.push((format!("{first}{surname}"), Why::SimilarHandle));
            handles.push((format!("{surname}{first}"), Why::Initials));
            handles.push((format!("{given}{last}"), Why::Initials));
            // A press nickname, such as K-Stew.
            if surname.chars().count() > 4 {
                let clipped = (2..=4).map(|length| surname.chars().take(length).collect::<String>());
                handles.extend(clipped.map(|clipped| (format!("{first}-{clipped}"), Why::PartOfName)));
            }
        }
        handles.retain(|(text, why)| {
            let class = lexicon::class(text);
            (text.len() >= SHORTEST_POSSIBLE || *why == Why::PartOfName) && !class.is_ordinary() && !class.is_name()
        });
        handles.sort();
        handles.dedup();
        Handles(handles)
    }

    pub fn certain(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter(|(_, why)| *why == Why::Handle).map(|(text, _)| text.as_str())
    }

    pub fn anchors(&self) -> impl Iterator<Item = Anchor> {
        self.0.iter().map(|(text, why)| {
            // A number may follow any handle, and then runs on from its last digit.
            let may_run_on = *why == Why::Handle || text.ends_with(|c: char| c.is_ascii_digit());
            if may_run_on { Anchor::anywhere(text) } else { Anchor::whole(text) }
        })
    }

    pub fn find(&self, page: &Page, found: &mut Vec<Found>) {
        for (handle, why) in self.0.iter().filter(|(handle, _)| page.text.contains(handle.as_str())) {
            for (start, _) in page.text.match_indices(handle.as_str()) {
                let (end, at) = (start + handle.len(), page.word_at(start));
                let (Some(word), Some(last)) = (page.words.get(at), page.words.get(page.word_at(end - 1))) else {
                    continue;
                };
                let numbered = last.end - end <= 6 && page.slice(end..last.end).bytes().all(|b| b.is_ascii_digit());
                let alone = start == word.start && numbered;
                let hump = |byte: usize| page.is_upper(byte) && !page.is_upper(byte - 1);
                let marked =
                    page.gap(at).ends_with(['@', '/', '~']) || page.gap(at + 1).starts_with('@') || end < last.end;
                match why {
                    _ if *why == Why::Handle && alone => found.push((start..last.end, *why)),
                    Why::Handle if (start == word.start || hump(start)) && (numbered || hump(end)) => {
                        found.push((start..end, *why));
                    }
                    Why::PartOfName if alone && page.is_upper(start) && page.is_upper(last.start) => {
                        found.push((start..last.end, Why::SimilarHandle));
                    }
                    // "swift" is no handle of Sam Wift's unless it is written like one.
                    Why::SimilarHandle if alone && (marked || handle.len() > 6) => found.push((start..last.end, *why)),
                    Why::Initials if alone && (marked || hump(end - 1)) => {
                        found.push((start..last.end, Why::SimilarHandle))
                    }
                    _ => {}
                }
            }
        }
    }
}
