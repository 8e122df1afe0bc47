use mentions::{Kind, Subject};

use crate::{check, finder, sarah, strings};

#[test]
fn email_addresses() {
    let lines = "
        <⟦SARAH.OKAFOR@Example.com⟧>.
        ⟦sarah.okafor+news@example.com⟧
        ⟦u-1001-sarah.okafor@example.com⟧
        ?to=⟦sarah.okafor%40example.com⟧&x=⟦sarah.okafor%2Bx%2540example.com⟧
        ⟦sarah.okafor at example.com⟧ or ⟦sarah dot okafor [at] example [dot] com⟧
        ⟨sarah.okafor@example.com.au⟩ ⟨sokafor@example.org⟩";
    check(&sarah(), "en", lines);
    let subject = Subject { emails: strings(&["ann@example.com", "a=b@example.com"]), ..Subject::default() };
    check(
        &subject,
        "en",
        "'⟦ann@example.com⟧' joann@example.com jo.ann@example.com ann@example.community\n⟦a=b@example.com⟧",
    );
}

#[test]
fn phone_numbers() {
    let lines = "
        ⟦+44 7700 900123⟧, ⟦07700 900123⟧, ⟦+447700900123⟧, ⟦0044 7700-900-123⟧.
        ⟦+44 (0)7700 900123⟧ or ⟦(07700) 900123⟧ or tel:⟦%2B447700900123⟧
        ⟦07700 900123⟧ 07700 900456
        ⟦07700 900123⟧ 24 hours a day
        c-17 ⟦07700 900123⟧, user ⟦42⟧ ⟦07700 900123⟧
        +44 7700 9001234, 107700900123, 4111 7700 9001 23, +1 7700 900123, 0.7700900123e1
        a07700900123f 550e8400-e29b-41d4-a716-447700900123";
    check(&sarah(), "en", lines);
    let with = |phone| Subject { phones: strings(&[phone]), ..Subject::default() };
    check(&with("07700 900123"), "en", "⟦+44 7700 900123⟧");
    check(&with("+1 (415) 555-0132"), "en", "⟦415.555.0132⟧, ⟦1-415-555-0132⟧, ⟦(415) 555-0132⟧");
    check(&with("+45 20 12 20 24"), "da", "phone ⟦20122024⟧\ninvoice ⟨20122024⟩");
    check(&with("+7 912 345-67-89"), "ru", "⟦8 (912) 345-67-89⟧, 5 912 345-67-89");
    check(&with("+36 20 123 4567"), "hu", "⟦06 20 123 4567⟧");
    check(&with("+420 601 123 456"), "cs", "⟦601 123 456⟧");
    check(&with("+39 06 6982 1234"), "it", "⟦06 6982 1234⟧");
}

#[test]
fn ids() {
    let lines = "
        memories.⟦u-1001⟧ user_id=⟦u-1001⟧&x session:⟦u-1001⟧:notes
        u-10010 xu-1001 u-1001a
        ⟨U-1001⟩ and ⟨u-1001⟩-2
        user ⟦42⟧, customer no. ⟦42⟧, user_id=⟦42⟧, #⟦42⟧, {\"id\": ⟦42⟧}, /users/⟦42⟧/
        42 apples, user 420, user 42.5, order #42, thread_id=42, a user. 42 more";
    check(&sarah(), "en", lines);
    let with = |id| Subject { ids: strings(&[id]), ..sarah() };
    check(&with("e29b"), "en", "550e8400-e29b-41d4-a716-446655440000 9fe29b01 ⟦e29b⟧");
    check(&with("550e8400-e29b-41d4-a716-446655440000"), "en", "⟦550E8400-E29B-41D4-A716-446655440000⟧");
    check(&with("sarah"), "en", "user_id=⟦sarah⟧ met sarah lindgren and ⟨sarah⟩");
}

#[test]
fn a_field_is_an_id_only_as_a_whole() {
    let finder = finder(&Subject { ids: strings(&["k-5", "42"]), ..sarah() }, "en");
    for value in ["k-5", " 42", "Sarah.Okafor+x@example.com"] {
        assert!(finder.is_id(value) && finder.may_match(value.as_bytes()), "{value}");
    }
    for value in ["k-50", "K-5", "-42", "user 42", "Sarah Okafor", ""] {
        assert!(!finder.is_id(value), "{value}");
    }
}

#[test]
fn proposes_other_addresses_and_numbers_once() {
    let text = "Was 020 7946 0958 and Saz@Example.org, now 07700 900123 and sarah.okafor+a@example.com. \
                Again: saz@example.org. Called on 2024-01-15 about order 123456789012, react@18.2 and +1 415 555 0132.";
    let proposals = finder(&sarah(), "en").proposals(text);
    let got: Vec<_> = proposals.iter().map(|proposal| (proposal.kind, proposal.value.as_str())).collect();
    assert_eq!(
        got,
        [(Kind::Email, "saz@example.org"), (Kind::Phone, "020 7946 0958"), (Kind::Phone, "+1 415 555 0132")]
    );
}

#[test]
fn the_prefilter_rules_out_ordinary_text_and_passes_what_it_cannot_read() {
    let finder = finder(&sarah(), "en");
    let ordinary =
        ["", "Saratoga grew 5% in 2024", "u-10010", "Příliš žluťoučký “kůň”", "Привет, 世界", r#"{"a":"caf\u00e9\n"}"#];
    for text in ordinary {
        assert!(!finder.may_match(text.as_bytes()), "{text}");
    }
    for raw in [&b"\x1f\x8b\x08"[..], b"S\0a\0", b"caf\xe9", br"\u0053arah", br"x\nSarah", br"\\u0053arah"] {
        assert!(finder.may_match(raw), "{raw:?}");
    }
}
