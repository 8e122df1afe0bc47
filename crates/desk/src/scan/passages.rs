//! Cuts a mixed record's text into the passages that are decided on.

use std::ops::Range;

use mentions::Mention;
use stores::Layer;

use super::{
    Setting,
    hit::{Hit, Text},
    quotes::{Bounds, Quotes, SENTENCE_ENDS},
};

/// A longer text is shown and decided on in parts.
pub(super) const LONGEST_WHOLE: usize = 2000;
const MARGIN: usize = 300;
const LONGEST_LABEL: usize = 60;

pub(super) enum Part {
    /// One of the person's own texts, by its number.
    Copy(usize),
    /// What the person wrote in a shared list.
    Entry,
    /// With ranges within the passage.
    Mixed(Vec<Mention>),
}

/// The mixed texts that stand alone somewhere. Where one recurs in a summary or after a label, it is the same passage.
pub(super) fn standalone(hits: &[Hit]) -> Quotes {
    let mut quotes = Quotes::default();
    let hits = hits.iter().filter(|hit| !hit.is_claimed());
    let is_statement = |hit: &Hit, text: &Text| {
        text.setting == Setting::Fact || !matches!(hit.layer, Layer::GraphNode | Layer::Cache) && text.is_remembered
    };
    let texts = hits.flat_map(|hit| hit.texts.iter().filter(move |text| is_statement(hit, text)));
    let mut texts: Vec<&Text> = texts.filter(|text| !text.mentions.is_empty() && text.copies.is_empty()).collect();
    texts.sort_by_key(|text| text.text.len());
    for text in texts.into_iter().take_while(|text| text.text.len() <= LONGEST_WHOLE) {
        let words = text.words().trim();
        if words.split_whitespace().nth(3).is_some() && after_label(words, &quotes).is_none() {
            quotes.insert(words, 0);
        }
    }
    quotes
}

pub(super) fn of(text: &Text, layer: Layer, standalone: &Quotes) -> Vec<(Range<usize>, Part)> {
    let all = text.text.as_str();
    if text.is_their_entry {
        return vec![(0..all.len(), Part::Entry)];
    }
    let mut parts = Vec::new();
    let mut from = 0;
    for (copy, number) in &text.copies {
        let rest = all.get(copy.end..).unwrap_or_default();
        let end = copy.end + rest.len() - rest.trim_start_matches(SENTENCE_ENDS).len();
        parts.extend(mixed(text, from..copy.start.max(from), layer, standalone));
        parts.push((copy.start..end, Part::Copy(*number)));
        from = end;
    }
    parts.extend(mixed(text, from..all.len(), layer, standalone));
    parts
}

/// The passages of a stretch that holds no copy.
fn mixed(text: &Text, stretch: Range<usize>, layer: Layer, standalone: &Quotes) -> Vec<(Range<usize>, Part)> {
    let words = text.text.get(stretch.clone()).unwrap_or_default();
    if within(&text.mentions, &stretch).is_empty() {
        return Vec::new();
    }
    let known: Vec<Range<usize>> = match layer {
        Layer::GraphNode => standalone.find(words, Bounds::Sentences).into_iter().map(|it| it.0).collect(),
        _ => after_label(words, standalone).map(|start| start..words.len()).into_iter().collect(),
    };
    let splits_a_mention = |at: usize| within(&text.mentions, &(at..at)).iter().any(|it| it.range.start < at);
    let edges = known.into_iter().flat_map(|range| [range.start, range.end]).map(|at| stretch.start + at);
    let edges = edges.filter(|at| !splits_a_mention(*at));
    let edges: Vec<usize> = [stretch.start].into_iter().chain(edges).chain([stretch.end]).collect();
    let ranges = edges.windows(2).flat_map(|pair| windows(text, trimmed(text, pair[0]..pair[1])));
    let passages = ranges.filter_map(|range| {
        let inside = |mention: &Mention| Mention {
            range: mention.range.start.max(range.start) - range.start..mention.range.end.min(range.end) - range.start,
            ..mention.clone()
        };
        let mentions: Vec<Mention> = within(&text.mentions, &range).iter().map(inside).collect();
        (!mentions.is_empty() && !range.is_empty()).then_some((range, Part::Mixed(mentions)))
    });
    passages.collect()
}

/// Where a known text begins in "Please remember: text".
fn after_label(words: &str, standalone: &Quotes) -> Option<usize> {
    let (label, rest) = words.split_once(": ").filter(|(label, _)| label.len() <= LONGEST_LABEL)?;
    standalone.get(rest.trim_end()).map(|_| label.len() + 2)
}

/// The mentions that overlap the range.
fn within<'a>(mentions: &'a [Mention], range: &Range<usize>) -> &'a [Mention] {
    let rest = &mentions[mentions.partition_point(|mention| mention.range.end <= range.start)..];
    &rest[..rest.partition_point(|mention| mention.range.start < range.end)]
}

/// Without the space around it, and the full stop of what came before.
fn trimmed(text: &Text, range: Range<usize>) -> Range<usize> {
    let words = text.text.get(range.clone()).unwrap_or_default();
    let rest = words.trim_start_matches(|c: char| c.is_whitespace() || range.start > 0 && SENTENCE_ENDS.contains(&c));
    let start = range.end - rest.len();
    start..start + rest.trim_end().len()
}

/// A short range whole; a long one as the lines around its mentions.
fn windows(text: &Text, range: Range<usize>) -> Vec<Range<usize>> {
    if range.len() <= LONGEST_WHOLE {
        return vec![range];
    }
    let all = text.text.as_str();
    let mut windows: Vec<Range<usize>> = Vec::new();
    for mention in within(&text.mentions, &range) {
        let (start, end) = (mention.range.start.max(range.start), mention.range.end.min(range.end));
        let earliest = all.ceil_char_boundary(start.saturating_sub(MARGIN).max(range.start));
        let before = all.get(earliest..start).unwrap_or_default();
        let from = before.rfind('\n').or_else(|| before.find(' ').filter(|_| earliest > range.start));
        let after = all.get(end..all.floor_char_boundary((end + MARGIN).min(range.end))).unwrap_or_default();
        let to = after.find('\n').or_else(|| after.rfind(' ').filter(|_| end + after.len() < range.end));
        let window = earliest + from.map_or(0, |at| at + 1)..end + to.unwrap_or(after.len());
        match windows.last_mut() {
            Some(last) if window.start < last.end && last.len() < LONGEST_WHOLE => last.end = last.end.max(window.end),
            Some(last) if window.start < last.end => {
                last.end = last.end.min(start);
                let start = last.end;
                windows.push(start..window.end);
            }
            _ => windows.push(window),
        }
    }
    windows
}
