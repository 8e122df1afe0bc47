//! What is known of common words and names. The lists are model-written and cover no language fully.

use std::{collections::HashMap, ops::BitOr, sync::LazyLock};

use crate::fold::fold;

/// A set of the lists that a word is on.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Class(u32);

/// Not a name: grammar words, common verbs and nouns, days.
pub const PLAIN: Class = Class(1);
/// Both an ordinary word and a name.
pub const AMBIGUOUS: Class = Class(1 << 1);
pub const GIVEN: Class = Class(1 << 2);
pub const SURNAME: Class = Class(1 << 3);
pub const TITLE: Class = Class(1 << 4);
pub const SUFFIX: Class = Class(1 << 5);
pub const PARTICLE: Class = Class(1 << 6);
pub const ROLE: Class = Class(1 << 7);
pub const FAMILY: Class = Class(1 << 8);
pub const DETERMINER: Class = Class(1 << 9);
pub const PRONOUN: Class = Class(1 << 10);
/// What a person does, and a thing does not.
pub const DEED: Class = Class(1 << 11);
pub const ID_CUE: Class = Class(1 << 12);
/// What else has a number: an order, a ticket.
pub const NUMBERED: Class = Class(1 << 13);
pub const PHONE_CUE: Class = Class(1 << 14);
pub const ENGLISH: Class = Class(1 << 15);
pub const GERMAN: Class = Class(1 << 16);

const HEADINGS: [(&str, Class); 17] = [
    ("[plain]", PLAIN),
    ("[ambiguous]", AMBIGUOUS),
    ("[given]", GIVEN),
    ("[surname]", SURNAME),
    ("[title]", TITLE),
    ("[suffix]", SUFFIX),
    ("[particle]", PARTICLE),
    ("[role]", ROLE),
    ("[family]", FAMILY),
    ("[determiner]", DETERMINER),
    ("[pronoun]", PRONOUN),
    ("[deed]", DEED),
    ("[id-cue]", ID_CUE),
    ("[numbered]", NUMBERED),
    ("[phone-cue]", PHONE_CUE),
    ("[english]", ENGLISH),
    ("[german]", GERMAN),
];

impl Class {
    /// Whether the word is on any of these lists.
    pub fn is(self, lists: Class) -> bool {
        self.0 & lists.0 != 0
    }

    pub fn is_name(self) -> bool {
        self.is(GIVEN | SURNAME | AMBIGUOUS)
    }

    /// Whether the word has a meaning other than as a name.
    pub fn is_ordinary(self) -> bool {
        self.0 & !(GIVEN | SURNAME).0 != 0
    }
}

impl BitOr for Class {
    type Output = Class;

    fn bitor(self, other: Class) -> Class {
        Class(self.0 | other.0)
    }
}

/// Each line is a name's spellings, a colon, and its short forms.
static SHORT_FORMS: LazyLock<String> = LazyLock::new(|| fold(include_str!("short_forms.txt")));
static LISTS: LazyLock<String> = LazyLock::new(|| fold(concat!(include_str!("words.txt"), include_str!("names.txt"))));

static CLASSES: LazyLock<HashMap<&str, Class>> = LazyLock::new(|| {
    let (mut classes, mut list) = (HashMap::<&str, Class>::with_capacity(4096), GIVEN);
    for word in SHORT_FORMS.split([' ', ':', '\n']).chain(LISTS.split_whitespace()).filter(|word| !word.is_empty()) {
        match HEADINGS.iter().find(|(heading, _)| *heading == word) {
            Some((_, class)) => list = *class,
            None => classes.entry(word).or_default().0 |= list.0,
        }
    }
    classes
});

pub fn class(folded: &str) -> Class {
    CLASSES.get(folded).copied().unwrap_or_default()
}

/// The short forms of a given name, or the long forms of a short one, each with whether other names share the link.
pub fn other_forms(given: &str) -> Vec<(&'static str, bool)> {
    let lines = || SHORT_FORMS.lines().filter_map(|line| line.split_once(": "));
    let has = |list: &str, name: &str| list.split(' ').any(|entry| entry == name);
    let shared = |short: &str| lines().filter(|(long, shorts)| has(shorts, short) || has(long, short)).count() > 1;
    let mut forms = Vec::new();
    for (long, shorts) in lines() {
        if has(long, given) {
            forms.extend(shorts.split(' ').map(|short| (short, shared(short))));
            forms.extend(long.split(' ').map(|spelling| (spelling, true)));
        } else if has(shorts, given) {
            forms.extend(long.split(' ').map(|spelling| (spelling, shared(given))));
        }
    }
    forms.retain(|(form, _)| *form != given);
    forms
}

/// An unlisted word whose ending marks an English adverb, verb form, plural or occupation.
pub fn ends_like_english_word(word: &str) -> bool {
    let endings =
        ["ly", "ing", "ed", "ist", "ian", "er", "or", "ant", "ent", "ee", "s", "ion", "ive", "ate", "al", "ous"];
    word.len() > 5 && endings.iter().any(|ending| word.ends_with(ending))
}

pub fn ends_like_german_noun(word: &str) -> bool {
    let endings =
        "ung ungen heit keit schaft tion tionen ment mente nis nisse tat chen ismus ik ie ien ur te ten se ge gen";
    word.len() > 4 && endings.split(' ').any(|ending| word.ends_with(ending))
}

pub fn ends_like_surname(word: &str) -> bool {
    let endings = "sson nson rson lson dson tson sen gren berg strom qvist quist lund dottir mann stein ski ska sky cki cka \
                   wicz czyk ova enko escu poulos inen anen onen dez lez rez guez nez elli etti ini oglu ington ов ова ев ева";
    word.len() > 5 && endings.split_whitespace().any(|ending| word.ends_with(ending))
}
