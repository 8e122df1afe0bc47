//! Finds one name, in a script that puts spaces between words.

mod alone;
mod handles;
mod neighbours;
pub mod parts;
mod run;

use std::collections::HashMap;

pub use self::handles::Handles;
use self::parts::{Part, Role};
use crate::{
    Language,
    inflect::{GRAMMARS, Grammar},
    lexicon,
    page::{Found, Page},
    screen::Anchor,
};

/// How a word relates to a part of the name, from the surest to the least sure.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Exact,
    Inflected,
    Short,
    SharedShort,
    /// Inflected as in a language that nobody named.
    Guessed,
    Near,
}

/// A set of a name's parts, by position.
type Parts = u32;

#[derive(Clone, Copy)]
struct Hit {
    parts: Parts,
    form: Form,
    /// The word after it.
    end: usize,
}

/// A misspelt surname that stands alone is shown when it has this many letters, and starts with `SAME_START` right ones.
const LONG_SURNAME: usize = 6;
const SAME_START: usize = 4;

pub struct Name {
    parts: Vec<Part>,
    forms: HashMap<String, Vec<(Parts, Form)>>,
    /// Which `opening`s the forms have. Most words need no look-up.
    openings: [bool; 256],
    handles: Handles,
    grammars: Vec<Grammar>,
    /// Whether the text may be in a language other than English, or in German.
    foreign: bool,
    german: bool,
}

fn opening(word: &str) -> usize {
    let letter = word.chars().next().map_or(0, u32::from);
    letter as usize % 256
}

impl Name {
    pub fn new(name: &str, languages: &[Language]) -> Name {
        let grammars = Grammar::for_name(name, languages);
        let guessed = GRAMMARS.into_iter().filter(|&grammar| languages.is_empty() && grammar != Grammar::Russian);
        let guessed: Vec<_> = guessed.filter(|_| !grammars.contains(&Grammar::Russian)).collect();
        let mut name = Name::from_parts(parts::parts(name), grammars, &guessed);
        name.foreign |= languages.iter().any(|language| language.primary() != "en");
        name.german = languages.is_empty() || languages.iter().any(|language| language.primary() == "de");
        name
    }

    pub fn from_parts(mut parts: Vec<Part>, grammars: Vec<Grammar>, guessed: &[Grammar]) -> Name {
        parts.truncate(Parts::BITS as usize - 1);
        let mut forms: HashMap<String, Vec<(Parts, Form)>> = HashMap::new();
        let mut add = |text: String, parts: Parts, form: Form| forms.entry(text).or_default().push((parts, form));
        for (at, part) in parts.iter().enumerate().filter(|(_, part)| part.is_word()) {
            let mut bases: Vec<_> = part.spellings.iter().map(|spelling| (spelling.as_str(), Form::Exact)).collect();
            if part.role == Role::Given {
                let form = |shared| if shared { Form::SharedShort } else { Form::Short };
                bases.extend(lexicon::other_forms(part.text()).into_iter().map(|(text, shared)| (text, form(shared))));
            }
            for (base, form) in bases {
                add(base.into(), 1 << at, form);
                for text in grammars.iter().flat_map(|grammar| grammar.forms(base)) {
                    add(text, 1 << at, form.max(Form::Inflected));
                }
                for text in guessed.iter().filter(|_| form == Form::Exact).flat_map(|grammar| grammar.forms(base)) {
                    add(text, 1 << at, Form::Guessed);
                }
            }
            // Min-Woo is also Minwoo, and van Dijk is Vandijk.
            if let Some(before) = parts.get(at.wrapping_sub(1))
                && (before.role == Role::Particle || before.role == part.role)
            {
                add(format!("{}{}", before.text(), part.text()), 0b11 << (at - 1), Form::Exact);
            }
        }
        let mut openings = [false; 256];
        for (text, readings) in &mut forms {
            readings.sort_by_key(|&(parts, form)| (form, parts));
            openings[opening(text)] = true;
        }
        let foreign = grammars.iter().any(|&grammar| grammar != Grammar::Genitive);
        Name { handles: Handles::new(&parts), parts, forms, openings, grammars, foreign, german: false }
    }

    pub fn find(&self, page: &Page, found: &mut Vec<Found>) {
        let (mut at, mut free) = (0, 0);
        while at < page.words.len() {
            if !self.openings[opening(page.word(at))] {
                at += 1;
                continue;
            }
            let Some(run) = self.run_at(page, at, free) else {
                found.extend(self.misspelt_surname(page, at));
                at += 1;
                continue;
            };
            found.extend(self.whole_name(page, &run).or_else(|| self.part_of_name(page, &run)));
            (at, free) = (run.words.end, run.words.end);
        }
        self.handles.find(page, found);
    }

    /// The whole name, if it starts at this word.
    pub fn whole_at(&self, page: &Page, at: usize) -> Option<Found> {
        self.whole_name(page, &self.run_at(page, at, at)?)
    }

    /// Whether a folded word is a part of the name.
    pub fn has(&self, word: &str) -> bool {
        self.parts.iter().any(|part| part.spellings.iter().any(|spelling| spelling == word))
    }

    /// Every match has one of these in it.
    pub fn anchors(&self) -> Vec<Anchor> {
        let surname = self.with_role(Role::Surname);
        let shown = |&(parts, form): &(Parts, Form)| form != Form::Guessed || parts & surname != 0;
        let forms = self.forms.iter().filter(|(_, readings)| readings.iter().any(shown));
        let mut anchors: Vec<_> = forms.map(|(text, _)| Anchor::start_of(text, SAME_START, 0)).collect();
        anchors.extend(self.long_surnames().map(|text| Anchor::start_of(text, SAME_START, 4)));
        anchors.extend(self.handles.anchors());
        anchors
    }

    fn long_surnames(&self) -> impl Iterator<Item = &str> {
        let surnames = self.parts.iter().filter(|part| part.role == Role::Surname).map(Part::text);
        surnames.filter(|text| text.chars().count() >= LONG_SURNAME && text.chars().all(char::is_alphabetic))
    }

    fn with_role(&self, role: Role) -> Parts {
        self.parts.iter().enumerate().filter(|(_, part)| part.role == role).map(|(at, _)| 1 << at).sum()
    }

    /// The word at `at` as a part of the name that is not yet `used`.
    fn hit(&self, page: &Page, at: usize, used: Parts) -> Option<Hit> {
        let look_up = |text: &str, end: usize| {
            let &(parts, form) = self.forms.get(text)?.iter().find(|(parts, _)| parts & used == 0)?;
            // Nováková is a woman's surname. Only the accent tells it from Novák's possessive.
            let woman = form != Form::Exact
                && self.may_be_feminine(text)
                && page.written(page.span(at..end)).ends_with(['á', 'Á', 'é', 'É']);
            (!woman).then_some(Hit { parts, form, end })
        };
        let joined = at + 1 < page.words.len() && matches!(page.gap(at + 1), "'" | " ");
        let pair = joined.then(|| look_up(page.slice(page.span(at..at + 2)), at + 2)).flatten();
        pair.or_else(|| look_up(page.word(at), at + 1))
            .or_else(|| look_up(page.word(at).trim_end_matches(|c: char| c.is_ascii_digit()), at + 1))
    }

    /// Whether a word is one of the name's with the ending that makes a Czech woman's surname.
    fn may_be_feminine(&self, word: &str) -> bool {
        ["ova", "ove", "ovou"]
            .iter()
            .any(|ending| word.strip_suffix(ending).is_some_and(|stem| !self.has(&format!("{stem}ova"))))
    }

    /// The word at `at` as a misspelling of such a part.
    fn near(&self, page: &Page, at: usize, used: Parts) -> Option<Hit> {
        let (word, class) = (page.word(at), page.class(at));
        if class.is_ordinary() && !class.is_name() {
            return None;
        }
        let is_near = |part: &Part| {
            let slips = match part.text().chars().count() {
                0..3 => return false,
                3 if word.len() <= part.text().len() => return false,
                3..9 => 1,
                _ => 2,
            };
            word.len().abs_diff(part.text().len()) <= 2 * slips && strsim::osa_distance(word, part.text()) <= slips
        };
        let mut open = self.parts.iter().enumerate().filter(|(at, part)| used & 1 << at == 0 && part.is_required());
        open.find(|(_, part)| is_near(part)).map(|(part, _)| Hit { parts: 1 << part, form: Form::Near, end: at + 1 })
    }
}
