//! Takes a name apart.

use crate::{
    fold::transliterate,
    lexicon::{PARTICLE, SUFFIX, TITLE},
    page::Page,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Given,
    Middle,
    Surname,
    Initial,
    Particle,
}

pub struct Part {
    /// Folded. The first is as it was given.
    pub spellings: Vec<String>,
    pub role: Role,
}

impl Part {
    pub fn text(&self) -> &str {
        &self.spellings[0]
    }

    pub fn is_required(&self) -> bool {
        matches!(self.role, Role::Given | Role::Surname)
    }

    pub fn is_word(&self) -> bool {
        !matches!(self.role, Role::Initial | Role::Particle)
    }
}

/// The parts from given name to surname, without titles. A name of one word has it as its surname.
pub fn parts(name: &str) -> Vec<Part> {
    let page = Page::new(name);
    // Each group is what hyphens join; each of its members is what apostrophes join.
    let mut groups: Vec<Vec<std::ops::Range<usize>>> = Vec::new();
    for at in 0..page.words.len() {
        match (page.gap(at), groups.last_mut()) {
            ("'", Some(group)) => group.iter_mut().last().into_iter().for_each(|member| member.end = at + 1),
            ("-", Some(group)) => group.push(at..at + 1),
            _ => groups.push(std::iter::once(at..at + 1).collect()),
        }
    }
    let is = |group: &[std::ops::Range<usize>], class| group.len() == 1 && page.class(group[0].start).is(class);
    // "Pan Wei" has no title, but "Dr. Okafor" has.
    while groups.len() > 1
        && is(&groups[0], TITLE)
        && (groups.len() > 2 || !page.word(groups[0][0].start).starts_with("pan"))
    {
        groups.remove(0);
    }
    while groups.len() > 2 && groups.last().is_some_and(|group| is(group, SUFFIX)) {
        groups.pop();
    }
    if let Some(comma) = groups.iter().position(|group| page.gap(group[0].start).contains(',')) {
        groups.rotate_left(comma);
    }

    let mut parts = Vec::new();
    for (position, group) in groups.iter().enumerate() {
        for (index, member) in group.iter().enumerate() {
            let span = page.span(member.clone());
            let (text, last) = (page.slice(span.clone()), position + 1 == groups.len());
            let inner = position > 0 && (!last || index + 1 < group.len());
            let role = match () {
                _ if text.chars().nth(1).is_none() => Role::Initial,
                _ if inner && member.len() == 1 && page.class(member.start).is(PARTICLE) => Role::Particle,
                _ if last => Role::Surname,
                _ if position == 0 => Role::Given,
                _ => Role::Middle,
            };
            parts.push(Part { spellings: spellings(text, &page.written(span)), role });
        }
    }
    parts
}

fn spellings(folded: &str, written: &str) -> Vec<String> {
    let mut all = vec![folded.to_owned(), transliterate(written)];
    // Mueller may be Müller, but Michael and Samuel have no umlaut.
    let undone = ["ae", "oe", "ue"].iter().zip(["a", "o", "u"]).fold(folded.to_owned(), |name, (pair, vowel)| {
        let inner = name.find(pair).is_some_and(|at| at + 3 < name.len() && !name.split_at(at).0.ends_with(['q', 'g']));
        if inner { name.replacen(pair, vowel, 1) } else { name }
    });
    all.push(undone);
    if folded.contains('\'') {
        all.extend([folded.replace('\'', ""), folded.replace('\'', " ")]);
    }
    all.extend(folded.strip_prefix("mc").filter(|rest| rest.len() > 2).map(|rest| format!("mc {rest}")));
    let mut distinct = Vec::new();
    for spelling in all {
        if !spelling.is_empty() && !distinct.contains(&spelling) {
            distinct.push(spelling);
        }
    }
    distinct
}
