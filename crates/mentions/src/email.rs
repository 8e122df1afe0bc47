//! E-mail addresses, written plainly or spelled out.

use std::ops::Range;

use crate::page::Page;

/// More words than any real local part or domain has.
const MOST_WORDS: usize = 40;

pub struct Address {
    /// Bytes of the page's folded text.
    pub range: Range<usize>,
    pub local_end: usize,
    /// Folded, and without a plus tag.
    pub canonical: String,
    /// "at" stood for the sign, with nothing to show that it is not the ordinary word.
    pub loose: bool,
}

pub fn canonical(address: &str) -> String {
    let folded = Page::new(address.trim()).text;
    match folded.rsplit_once('@') {
        Some((local, domain)) => format!("{}@{domain}", local.split('+').next().unwrap_or_default()),
        None => folded,
    }
}

/// Whether a canonical address has a shape that `addresses` does not foresee.
pub fn is_unusual(address: &str) -> bool {
    !addresses(&Page::new(address)).iter().any(|found| found.canonical == address)
}

/// Whether the word at `at` spells out a sign, as in "x at y" and "x[dot]y".
fn spells(page: &Page, at: usize, sign: &str) -> bool {
    let is_padding = |gap: &str| gap.len() <= 3 && gap.chars().all(|c| " []()<>{}_".contains(c));
    at > 0
        && at + 1 < page.words.len()
        && page.word(at) == sign
        && is_padding(page.gap(at))
        && is_padding(page.gap(at + 1))
}

pub fn addresses(page: &Page) -> Vec<Address> {
    let mut found: Vec<Address> = Vec::new();
    for at in 1..page.words.len() {
        let gap = page.gap(at);
        let address = if gap.len() <= 3
            && gap.contains('@')
            && matches!(gap.trim_matches(['_', '-']), "@" | " @ " | "[@]" | "(@)")
        {
            address(page, at - 1, at, false)
        } else if spells(page, at, "at") {
            address(page, at - 1, at + 1, true)
        } else {
            None
        };
        found.extend(address);
    }
    found
}

fn address(page: &Page, local_last: usize, domain_first: usize, spelled: bool) -> Option<Address> {
    let (mut last, mut domain, mut dots_spelled) = (domain_first, page.word(domain_first).to_owned(), false);
    while last + 1 < page.words.len().min(domain_first + MOST_WORDS) {
        // In "x@example.com.Then" the sentence goes on.
        let (next, next_but_one) = (page.words[last + 1].start, page.words[last + 1].start + 1);
        let new_sentence = domain.contains('.')
            && page.is_upper(next)
            && !page.is_upper(next_but_one)
            && page.word(last + 1).len() > 2;
        if matches!(page.gap(last + 1), "." | "-" | "--") && !new_sentence {
            domain.extend([page.gap(last + 1), page.word(last + 1)]);
            last += 1;
        } else if spells(page, last + 1, "dot") || (page.gap(last + 1) == "[.]") {
            last += if page.gap(last + 1) == "[.]" { 1 } else { 2 };
            domain.extend([".", page.word(last)]);
            dots_spelled = true;
        } else {
            break;
        }
    }
    // A top-level domain has no hyphen: "x@example.com-backup".
    while domain.rsplit_once('.').is_some_and(|(_, top)| top.contains('-') && !top.starts_with("xn--")) {
        domain.truncate(domain.len() - page.gap(last).len() - page.word(last).len());
        last -= 1;
    }
    if spelled && !domain.contains('.') {
        return None;
    }

    let (mut first, mut pieces) = (local_last, vec![page.word(local_last)]);
    // A local part does not reach back into another match.
    while first > 0 && local_last - first < MOST_WORDS && (page.is_claimed(first) || !page.is_claimed(first - 1)) {
        let gap = page.gap(first);
        if (1..=3).contains(&gap.len())
            && gap.chars().all(|c| "._-+'".contains(c))
            && !gap.contains("..")
            && !(spelled && gap.contains('+'))
        {
            pieces.extend([gap, page.word(first - 1)]);
            first -= 1;
        } else if spelled && spells(page, first - 1, "dot") {
            pieces.extend([".", page.word(first - 2)]);
            first -= 2;
        } else {
            break;
        }
    }
    let mut local: String = pieces.into_iter().rev().collect();
    if !spelled {
        local.push_str(page.gap(domain_first).split('@').next().unwrap_or_default().trim_matches([' ', '[', '(']));
    }
    let local = local.split('+').next().unwrap_or_default();
    let loose = spelled && !dots_spelled && page.gap(domain_first) == " ";
    let (range, local_end) = (page.span(first..last + 1), page.words[local_last].end);
    Some(Address { range, local_end, canonical: format!("{local}@{domain}"), loose })
}

impl Address {
    /// Whether this reads as an address even to someone who does not know it, unlike `react@18.2`.
    pub fn looks_real(&self) -> bool {
        let top = self.canonical.rsplit_once('@').and_then(|(_, domain)| domain.rsplit_once('.'));
        !self.loose
            && self.canonical.len() <= 254
            && top.is_some_and(|(_, top)| top.len() > 1 && top.chars().all(char::is_alphabetic))
    }
}
