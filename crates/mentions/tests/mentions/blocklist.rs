use std::collections::BTreeSet;

use mentions::{BLOCKLIST_FORMAT, BlockKey, Blocklist, Finder, Subject, Traces, blocklist_hashes, identifying_hashes};
use sha2::{Digest, Sha256};

use crate::{check_with, languages, named, sarah, strings};

pub fn blocklist(people: &[Subject], codes: &str) -> Blocklist<usize> {
    let key = BlockKey::new([7; 32]);
    let hashes =
        |(entry, person)| blocklist_hashes(person, &languages(codes), &key).into_iter().map(move |h| (h, entry));
    Blocklist::new(&key, people.iter().enumerate().flat_map(hashes))
}

#[track_caller]
fn check(person: Subject, codes: &str, lines: &str) {
    let list = blocklist(&[person], codes);
    check_with(
        lines,
        |text| list.find(text).into_iter().map(|(mention, _)| mention).collect(),
        |raw| list.may_match(raw),
    );
}

#[test]
fn blocks_the_certain_forms_of_a_name() {
    let lines = "
        ⟦HALVORSEN, Ingrid⟧
        ⟦Ingrid Halvorsen⟧'s plan and ⟦Ingrid Halvorsens⟧ plan
        ⟦íngrid halvorsen⟧; ⟦Ingrid M. Halvorsen⟧; @⟦ingrid.halvorsen⟧; #⟦IngridHalvorsen⟧
        Ingrid Bergman met the Halvorsen Group
        Ingrid and Halvorsen. Ingrid, Halvorsen. Ingrid Halvorsson. Ingrida Halvorsen.
        Erik Halvorsen, Ingrid Bergman";
    check(named("Ingrid Halvorsen"), "en", lines);
    check(named("Halvorsen"), "en", "Halvorsen");
    check(named("Robert O'Neill"), "en", "⟦Bob O’Neill⟧; ⟦O'Neill, Robert⟧; ⟦Robert ONeill⟧; Robert Neill");
    check(named("Jörg Müller"), "de", "⟦Joerg Mueller⟧");
    check(named("Anke van der Meer"), "nl", "⟦Anke van der Meer⟧; ⟦van der Meer, Anke⟧");
    check(named("Anne-Marie Dubois"), "fr", "⟦DUBOIS, Anne-Marie⟧; Anne Dubois");
    check(named("Agnieszka Kowalska"), "pl", "o ⟦Agnieszce Kowalskiej⟧");
    check(named("Pekka Virtanen"), "fi", "⟦Pekka Virtaselle⟧");
    check(named("Анна Ким"), "ru", "с ⟦Анной Ким⟧");
    check(named("田中 太郎"), "ja", "昨日⟦田中太郎⟧さんと田中さん");
}

#[test]
fn blocks_addresses_numbers_and_ids() {
    let lines = "
        ⟦Sarah.Okafor+x@example.com⟧
        ⟦sarah.okafor at example dot com⟧
        ⟦07700 900123⟧
        ⟦+44 (0)7700-900-123⟧
        memories.⟦u-1001⟧
        user ⟦42⟧
        u-10010, 42 apples, 07700 9001234, sarah.okafor@example.org";
    check(sarah(), "en", lines);
    check(Subject { ids: strings(&["sarah"]), ..sarah() }, "en", "sarah came\nuser_id=⟦sarah⟧");
}

#[test]
fn says_whose_a_match_is() {
    let list = blocklist(&[named("Ingrid Halvorsen"), sarah(), named("Sarah Okafor")], "en");
    let entries = |text| list.find(text).into_iter().map(|(_, entry)| entry).collect::<Vec<_>>();
    assert_eq!(entries("Sarah Okafor met Ingrid Halvorsen"), [1, 2, 0]);
    assert_eq!([list.owner("42"), list.owner("Sarah.Okafor+a@example.com")], [[1], [1]]);
    assert!(list.owner("u-10010").is_empty());
    let named_by = |name| {
        let hashes = identifying_hashes(&named(name), &[], &BlockKey::new([7; 32]));
        hashes.into_iter().flat_map(|hash| list.entries(hash)).collect::<BTreeSet<_>>()
    };
    assert_eq!([named_by("HALVORSEN, Ingrid"), named_by("Ingrid Halvard")], [[0].into(), [].into()]);
    assert!(!list.may_match(b"Ingrid Bergman met the Halvorsen Group"));
}

#[test]
fn a_text_gives_back_the_identifiers_that_it_spells() {
    let list = blocklist(&[sarah(), named("Agnieszka Kowalska"), named("Anke van der Meer")], "pl");
    let text = "OKAFOR, Sarah (Sarah.Okafor+x@example.com, u-1001) o Agnieszce Kowalskiej i Anke van der Meer";
    let mut subject = Subject::default();
    for (mention, _) in list.find(text) {
        list.recover(text, &mention, &mut subject);
    }
    assert_eq!(subject.names, ["Sarah Okafor", "Agnieszka Kowalska", "Anke van der Meer"]);
    assert_eq!((subject.emails, subject.ids), (sarah().emails, strings(&["u-1001"])));
}

#[test]
fn traces_show_lone_names_and_terms() {
    let key = BlockKey::new([7; 32]);
    let person = Subject { terms: strings(&["12 Baker Street"]), ..named("Ingrid Halvorsen") };
    let traces = Traces::new(&key, Traces::hashes(&person, &[], &key));
    let text = "INGRID's flat at 12 baker street, by Halvorsens baker";
    let found: Vec<_> = traces.find(text).into_iter().map(|mention| &text[mention.range]).collect();
    assert_eq!(found, ["INGRID", "12 baker street", "Halvorsens"]);
    assert!(Finder::nobody().unwrap().find(text).is_empty());
}

#[test]
fn another_key_recognises_nobody() {
    let stored = blocklist_hashes(&sarah(), &[], &BlockKey::new([7; 32]));
    let found =
        |key| Blocklist::new(&BlockKey::new(key), stored.iter().map(|&hash| (hash, 0))).find("Sarah Okafor").len();
    assert_eq!((found([7; 32]), found([8; 32])), (1, 0));
}

/// Stored blocklists outlive the program. If this fails, they no longer match: keep the old scheme, or raise the format.
#[test]
fn the_stored_format_is_pinned() {
    let hex = |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>();
    let key = BlockKey::new([7; 32]);
    let person = Subject {
        aliases: strings(&["Jörg O'Neill", "Anke van der Meer", "Анна Ким", "田中 太郎", "owl_7"]),
        ..sarah()
    };
    let stored = blocklist_hashes(&person, &languages("cs pl fi de"), &key);
    assert_eq!(BLOCKLIST_FORMAT, 1);
    // Computed with Python's hmac module.
    assert_eq!(
        hex(&key.hash("name", b"0 sarah okafor")),
        "15fce1a6548ab293c22a31d1420abbb93c348baf1f2e5ab821c910994ec54040"
    );
    assert!(stored.contains(&key.hash("name", b"0 sarah okafor")));
    assert_eq!(
        hex(&Sha256::digest(stored.concat())),
        "0913448ba6ced8a030b055778c6062ebb59cfc1189f4c06890833f74ab835139"
    );
}
