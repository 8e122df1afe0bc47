//! The endings that names take. One table gives a name's forms and, read backwards, the names that a form can be of.
//! The blocklist depends on the order of `Grammar` and on the rules, so a change needs a new `BLOCKLIST_FORMAT`.

use std::sync::LazyLock;

use crate::{Language, fold::fold};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grammar {
    /// A genitive without an apostrophe: German, Dutch, the Nordic languages, and hasty English.
    Genitive,
    Czech,
    Polish,
    Finnish,
    Russian,
}

pub const GRAMMARS: [Grammar; 5] =
    [Grammar::Genitive, Grammar::Czech, Grammar::Polish, Grammar::Finnish, Grammar::Russian];

/// Each rule is the name's end, what stands in its place, and the endings. `C` is any consonant and `V` any vowel,
/// which stay; `-` is nothing; `+` stands for the Finnish cases that all stems share.
const RULES: [&str; 5] = [
    "C - s; V - s",
    "C - a e u i ovi em ův ova ovo ovu ovy ove ově ových ovým ovou; ek k a u ovi em ův ova; ec c e i ovi em; \
     el l a e u ovi em; us - a e u ovi em; es - a ovi em; a - y e u o ou ovi i in ina ino iny; ka c e; ha z e; ga z e; \
     o - a u ovi em; e - i ovi em; e e ho mu m; i i ho mu m; y y ho mu m; ý - ého ému ém ým; á - é ou; V - ovi",
    "C - a u owi em iem ie e owie ów; ek k a u owi iem; ec c a u owi em; eł ł a u owi em e; el l a u owi em; r rz e; \
     t ci e; d dzi e; a - y i ie ę ą o u; ka c e; ga dz e; ra rz e; ta ci e; da dzi e; a - iej ej; o - a i y owi em ie ę ą; \
     i i ego emu m; y - ego emu ym; y y 'ego 'emu 'm 'a 'owi 'em ego emu; e e 'a 'owi 'em 'u 'ego 'emu go mu m; \
     i i 'ego 'emu",
    "C i + a in; V - + a ta hin; a a an; e e en; i i in; o o on; u u un; y y yn; nen se + en; nen s ta; s kse + en; \
     s - sta; i e + a en; kka ka +; kko ko +; kki ki +; kku ku +; tta ta +; tti ti +; tto to +; ttu tu +; ppa pa +; \
     ppo po +; ppi pi +; to do +; tu du +; ti de +; hti hde +; nta nna +; nto nno +; ki e +; C ' in",
    "C - а у ом ем е ым ы; ь - я ю ем е и ью; й - я ю ем е и; ий - ого ому им ом его ему; ый - ого ому ым ом; \
     ой - ого ому ым им ом; а - ы и е у ой ей ою; я - и е ю ей; ая - ой ую; яя - ей юю; ел л а у ом е; ев ьв а у ом е; \
     ец ц а у ом ем е; ок к а у ом е",
];
const FINNISH_CASES: &str = "n lla lle lta ssa sta ksi na nkin kin";

struct Rule {
    end: String,
    /// Whether a vowel must end the name, if the rule is for a kind of letter.
    vowel: Option<bool>,
    endings: Vec<String>,
}

static TABLES: LazyLock<[Vec<Rule>; 5]> = LazyLock::new(|| RULES.map(|rules| rules.split(';').map(rule).collect()));

fn rule(text: &str) -> Rule {
    let text = text.replace('+', FINNISH_CASES);
    let mut fields = text.split_whitespace();
    let (end, stem) = (fields.next().unwrap_or_default(), fields.next().unwrap_or_default().trim_matches('-'));
    let vowel = matches!(end, "C" | "V").then_some(end == "V");
    let end = if vowel.is_some() { String::new() } else { fold(end) };
    Rule { end, vowel, endings: fields.map(|ending| fold(&format!("{stem}{ending}"))).collect() }
}

pub fn ends_in_vowel(word: &str) -> bool {
    word.ends_with(|c| "aeiouyаеиоуыэюяь".contains(c))
}

fn is_cyrillic(word: &str) -> bool {
    word.contains(|c| ('\u{400}'..='\u{4ff}').contains(&c))
}

impl Rule {
    fn suits(&self, stem: &str) -> bool {
        stem.chars().nth(1).is_some() && self.vowel.is_none_or(|vowel| vowel == ends_in_vowel(stem))
    }
}

impl Grammar {
    /// The rules of these languages, and those that the name's own letters call for.
    pub fn for_name(name: &str, languages: &[Language]) -> Vec<Grammar> {
        if is_cyrillic(name) {
            return vec![Grammar::Russian];
        }
        let speaks = |codes: &[&str]| languages.iter().any(|language| codes.contains(&language.primary()));
        let shows = |letters: &str| languages.is_empty() && name.to_lowercase().contains(|c| letters.contains(c));
        let applies = |grammar: &Grammar| match grammar {
            Grammar::Genitive => true,
            Grammar::Czech => speaks(&["cs", "sk"]) || shows("řěůčšžý"),
            Grammar::Polish => speaks(&["pl"]) || shows("łąęśźżń"),
            Grammar::Finnish => speaks(&["fi"]),
            Grammar::Russian => false,
        };
        GRAMMARS.into_iter().filter(applies).collect()
    }

    /// The inflected forms of a folded name.
    pub fn forms(self, name: &str) -> impl Iterator<Item = String> {
        let stems = TABLES[self as usize].iter().filter_map(|rule| Some((rule, name.strip_suffix(&rule.end)?)));
        stems
            .filter(|(rule, stem)| rule.suits(stem))
            .flat_map(|(rule, stem)| rule.endings.iter().map(move |ending| format!("{stem}{ending}")))
    }

    /// The folded word itself, and every name that `forms` turns into it.
    pub fn lemmas(self, word: &str) -> Vec<String> {
        let mut lemmas = vec![word.to_owned()];
        for rule in &TABLES[self as usize] {
            let stems = rule.endings.iter().filter_map(|ending| word.strip_suffix(ending.as_str()));
            lemmas.extend(stems.filter(|stem| rule.suits(stem)).map(|stem| format!("{stem}{}", rule.end)));
        }
        lemmas.sort_unstable();
        lemmas.dedup();
        lemmas
    }
}
