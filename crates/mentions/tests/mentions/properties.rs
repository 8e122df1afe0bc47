use std::sync::LazyLock;

use mentions::{Blocklist, Certainty, Finder, Piece, StandIns, Subject, redact, redact_pieces, warnings};
use proptest::{prelude::*, sample::select, test_runner::RngSeed};

use crate::{blocklist::blocklist, finder, named, sarah, strings};

static PEOPLE: LazyLock<Vec<(Finder, Blocklist<usize>)>> = LazyLock::new(|| {
    let odd = Subject {
        aliases: strings(&["田中 太郎", "Nora O'Neill", "owl_7"]),
        emails: strings(&["j@ex.org"]),
        ids: strings(&["a/b7", "alice"]),
        terms: strings(&["Project Heron"]),
        ..named("Jörg Weiß")
    };
    let people = [(sarah(), "en"), (odd, ""), (named("Анна Ким"), "ru"), (named("Marek Dvořák"), "cs pl fi")];
    people.into_iter().map(|(person, codes)| (finder(&person, codes), blocklist(&[person], codes))).collect()
});

const WORDS: &str = "Sarah|Okafor|sarah|OKAFOR|Sarah Okafor|Sara|Okafur|sokafor|SarahOkafor|S.|Sally|Ｓａｒａｈ|Oka\u{ad}for|\
    sarah.okafor+x@example.com|sarah.okafor%40example.com|07700 900123|+44 7700|900123|u-1001|u-10010|user 42|42|\
    Jörg|Jo\u{308}rg|Weiß|Joerg Weiss|J%C3%B6rg|nora|Nora O’Neill|ONeill|田中|太郎|owl_7|j@ex.org|j at ex dot org|a/b7|alice|\
    Project Heron|Анной|Ким|Анна Ким|Markem|Dvořákovi|Marek Dvořák|James|Lindgren|Dr.|the|and|met|x|é|🎉|™|7|ﷺ";
const GAPS: [&str; 20] =
    [" ", " ", " ", " ", " ", ", ", ". ", "", "-", "_", ".", "\n", "\t", "'s ", "\"", "\\", "/", "%20", "\u{a0}", "—"];

fn text(most: usize) -> impl Strategy<Value = String> {
    let word = select(WORDS.split('|').collect::<Vec<_>>());
    prop::collection::vec((word, select(&GAPS[..])), 1..=most)
        .prop_map(|pairs| pairs.into_iter().flat_map(|(word, gap)| [word, gap]).collect())
}

/// As Python writes JSON: only ASCII.
fn ascii_json(text: &str) -> String {
    let json = serde_json::to_string(text).unwrap();
    json.encode_utf16()
        .map(|unit| if unit < 0x80 { char::from(unit as u8).into() } else { format!("\\u{unit:04x}") })
        .collect()
}

fn config(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok()).unwrap_or(cases);
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(config(300))]

    /// The padding moves the text across the edges of the prefilter's buffer.
    #[test]
    fn the_prefilters_pass_whatever_is_found(text in text(3), padding in prop_oneof![Just(0), 280..330_usize]) {
        let text = format!("{}{text}", "z ".repeat(padding).split_at(padding).1);
        let json = serde_json::to_string(&text).unwrap();
        let spellings = [ascii_json(&text), ascii_json(&json), ascii_json(&ascii_json(&text)), json, text.clone()];
        for (finder, list) in &*PEOPLE {
            let found = !finder.find(&text).is_empty() || finder.whole(&text).is_some() || finder.is_id(&text);
            let blocked = !list.find(&text).is_empty() || !list.owner(&text).is_empty();
            for raw in &spellings {
                prop_assert!(!found || finder.may_match(raw.as_bytes()), "finder: {raw}");
                prop_assert!(!blocked || list.may_match(raw.as_bytes()), "blocklist: {raw}");
            }
        }
    }

    #[test]
    fn the_blocklist_blocks_only_what_the_finder_shows(text in text(5)) {
        for (finder, list) in &*PEOPLE {
            let found = finder.find(&text);
            for (blocked, _) in list.find(&text) {
                prop_assert_eq!(blocked.certainty, Certainty::Certain);
                prop_assert!(found.iter().any(|m| m.range.start < blocked.range.end && blocked.range.start < m.range.end));
            }
        }
    }

    #[test]
    fn redacted_text_no_longer_matches_and_redacting_twice_changes_nothing(text in text(6)) {
        for (finder, _) in &*PEOPLE {
            let once = redact(&text, &finder.find(&text), &StandIns::default());
            prop_assert_eq!(finder.find(&once), [], "{}", once);
            prop_assert_eq!(redact(&once, &finder.find(&once), &StandIns::default()), once);
        }
    }

    #[test]
    fn text_outside_the_spans_is_unchanged(text in text(6)) {
        for (finder, _) in &*PEOPLE {
            let (found, mut original) = (finder.find(&text), String::new());
            prop_assert!(found.windows(2).all(|pair| pair[0].range.end <= pair[1].range.start));
            for piece in redact_pieces(&text, &found, &StandIns::default()) {
                let start = original.len();
                let (Piece::Kept(before) | Piece::Replaced { before, .. }) = &piece;
                original.push_str(before);
                let mut rest: Vec<u8> = before.bytes().collect();
                for mention in found.iter().filter(|m| m.range.start < original.len() && start < m.range.end) {
                    prop_assert!(!matches!(piece, Piece::Kept(_)) || before.is_empty());
                    rest[mention.range.start - start..mention.range.end - start].fill(b' ');
                }
                // Only a title, an @ or an apostrophe goes with a name.
                let rest = String::from_utf8(rest).unwrap().replace("Dr", "");
                prop_assert!(matches!(piece, Piece::Kept(_)) || !rest.contains(char::is_alphanumeric), "{rest}");
            }
            prop_assert_eq!(&original, &text);
        }
    }

    #[test]
    fn nothing_panics(name in "\\PC{1,12}( [a-zA-Z',.-]{1,6}){0,3}", noise in "\\PC{0,20}", raw in any::<Vec<u8>>()) {
        let entry = strings(&[&name]);
        let person = Subject { names: entry.clone(), ids: entry.clone(), terms: entry, ..Subject::default() };
        let (text, list) = (format!("{noise} {name}{noise}"), blocklist(std::slice::from_ref(&person), "cs"));
        prop_assert!(list.find(&text).is_empty() || list.may_match(text.as_bytes()));
        list.may_match(&raw);
        if let Ok(finder) = Finder::new(&person, &[]) {
            let found = finder.find(&text);
            prop_assert!(found.is_empty() || finder.may_match(text.as_bytes()));
            prop_assert!(found.iter().all(|mention| text.get(mention.range.clone()).is_some()));
            let _ = (finder.may_match(&raw), finder.proposals(&text), warnings(&text, &found));
            redact(&text, &found, &StandIns::default());
        }
    }
}
