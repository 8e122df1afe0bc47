use std::io::Write;

use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
use stores::{
    Field, Key, Record, Value,
    content::{self, Edit, Edits, Holds},
};

fn record(name: &str, value: Value) -> Record {
    Record { key: Key::Handle("1".into()), fields: vec![Field::new(name, value)] }
}

/// The value once the leaf that reads `old` has been given `edit`.
fn edited(value: Value, old: &str, edit: Edit) -> stores::Result<Value> {
    let record = record("data", value);
    let leaf = content::leaves(&record).iter().position(|leaf| leaf.text().is_some_and(|text| text.contains(old)));
    Ok(content::edit(&record, &Edits::from([(leaf.expect("the text is found"), edit)]))?.remove(0).value)
}

#[track_caller]
fn check(before: &str, old: &str, edit: Edit, after: &str) {
    let Value::Text(text) = edited(Value::text(before), old, edit).unwrap() else { panic!("text stays text") };
    assert_eq!(text, after);
}

fn to(text: &str) -> Edit {
    Edit::Text(text.into())
}

#[test]
fn json_keeps_every_byte_outside_the_edit() {
    check(r#" { "a" : "Zoë", "n":1.50, "x":NaN } "#, "Zoë", to("\"X\""), r#" { "a" : "\"X\"", "n":1.50, "x":NaN } "#);
    check(
        r#"["caf\u00E9 Zo\u00eb \/ \ud83d\ude42"]"#,
        "Zoë",
        to("café é / 🙂"),
        r#"["caf\u00E9 \u00E9 \/ \ud83d\ude42"]"#,
    );
    check(r#"{"a":"[{\"b\": \"Zo\\u00eb\"}]"}"#, "Zoë", to("Å"), r#"{"a":"[{\"b\": \"\\u00c5\"}]"}"#);
    check(
        r#"{"cut off": "hi\nZo\u00eb \"said"#,
        "\nZoë",
        to("{\"cut off\": \"hi\nX \\\"said"),
        r#"{"cut off": "hi\nX \"said"#,
    );
    check(r#"{"phone": 447700900123}"#, "447700900123", to("gone"), r#"{"phone": 0}"#);
}

#[test]
fn json_stays_valid_when_a_part_is_taken_out_or_renamed() {
    check(r#"[ "a", "b", "c" ]"#, "a", Edit::Remove, r#"[ "b", "c" ]"#);
    check(r#"[ "a", "b", "c" ]"#, "b", Edit::Remove, r#"[ "a", "c" ]"#);
    check(r#"["a"]"#, "a", Edit::Remove, "[]");
    check(r#"{"a": 1, "Zoë": {"b": 2}}"#, "Zoë", Edit::Remove, r#"{"a": 1}"#);
    check(r#"{"X": 1, "Zoë": 2}"#, "Zoë", to("X"), r#"{"X": 1, "X (2)": 2}"#);
}

#[test]
fn only_a_whole_field_is_cleared() {
    for value in [Value::text("k-5"), Value::Integer(5), Value::Bytes(b"\x80\x04\x005".to_vec())] {
        assert_eq!(edited(value, "5", Edit::Clear), Ok(Value::Null));
    }
    for nested in [r#"{"a": "k-5", "b": 1}"#, r#"{"k-5": 1, "b": 1}"#, r#"["k-5", "k-6"]"#] {
        assert_eq!(edited(Value::text(nested), "5", Edit::Clear), Err(stores::Error::NotEditable));
    }
    let line = record("", Value::text(r#"{"a": "k-5", "b": 1}"#));
    assert_eq!(content::edit(&line, &Edits::from([(1, Edit::Clear)])), Err(stores::Error::NotEditable));
}

#[test]
fn messagepack_is_written_back_through_its_extension_types() {
    let packed = |text: &str| {
        let mut inner = vec![0x92, 0xCD, 1, 0];
        rmp::encode::write_str(&mut inner, text).unwrap();
        let mut outer = b"\x81\xa1m".to_vec();
        rmp::encode::write_ext_meta(&mut outer, inner.len() as u32, 5).unwrap();
        Value::Bytes([outer, inner].concat())
    };
    let long = "a longer text ".repeat(30);
    assert_eq!(edited(packed("Zoë"), "Zoë", to(&long)).unwrap(), packed(&long));
}

#[test]
fn compressed_and_legacy_text_is_written_back_in_its_form() {
    let forms: [fn(&str) -> Vec<u8>; 3] = [
        |text| {
            let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
            encoder.write_all(text.as_bytes()).unwrap();
            encoder.finish().unwrap()
        },
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ];
    for form in forms {
        let after = edited(Value::Bytes(form("Jürgen Müller wählt Grün")), "Müller", to("Er wählt Grün")).unwrap();
        assert_eq!(after, Value::Bytes(form("Er wählt Grün")));
    }
}

#[test]
fn bytes_that_cannot_be_decoded_are_searched_but_never_edited() {
    let pickle = Value::Bytes(b"\x80\x04\x95\x00\x8c\x0cSarah Okafor\x94.".to_vec());
    assert_eq!(edited(pickle, " Sarah Okafor ", to("X")), Err(stores::Error::NotEditable));
}

#[test]
fn a_vector_is_recognised_and_replaced_in_its_own_form() {
    let forms: [fn(&[f32]) -> Value; 5] = [
        |v| Value::Bytes(v.iter().flat_map(|x| x.to_le_bytes()).collect()),
        |v| Value::Bytes(v.iter().flat_map(|x| f64::from(*x).to_le_bytes()).collect()),
        |v| Value::text(format!("{v:?}")),
        |v| Value::text(format!("{v:?}").replace([' ', '[', ']'], "")),
        |v| Value::Vector(v.into()),
    ];
    let (old, new) = ([0.1, -0.7, 0.3], [0.9, 0.2, -0.4]);
    for form in forms {
        let record = record("text_embedding", form(&old));
        assert!(content::leaves(&record)[0].holds == Holds::Vector(Some(old.into())));
        assert_eq!(content::edit(&record, &Edits::from([(0, Edit::Vector(new.into()))])).unwrap()[0].value, form(&new));
        assert!(content::edit(&record, &Edits::from([(0, Edit::Vector(vec![1.0]))])).is_err());
    }
    let is_vector = |name, text| matches!(content::leaves(&record(name, Value::text(text)))[0].holds, Holds::Vector(_));
    assert!(is_vector("v", "[0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8]"));
    assert!(!is_vector("members", "[1,2,3,4,5,6,7,8]") && !is_vector("embedding_model", "1 2"));
}

#[test]
fn deep_nesting_is_still_searched() {
    let deep = format!("{}\"Zo\\u00eb\"{}", "[".repeat(100_000), "]".repeat(100_000));
    assert!(content::leaves(&record("data", Value::text(deep)))[0].text().unwrap().contains("Zoë"));
    let deep = [vec![0x91; 100_000], b"\xa5Sarah".to_vec()].concat();
    assert!(content::leaves(&record("data", Value::Bytes(deep)))[0].text().unwrap().contains("Sarah"));
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Config::default() })]

    #[test]
    fn an_edit_of_nested_json_agrees_with_serde(old in "x[^\\\\]{0,20}", new in "(?s).{0,20}", other in "(?s).{0,20}") {
        let document = |text: &str| serde_json::json!([serde_json::json!({"a": text, "b": other}).to_string()]);
        let Value::Text(after) = edited(Value::text(document(&old).to_string()), &old, to(&new)).unwrap() else { panic!() };
        let inner: Vec<String> = serde_json::from_str(&after).unwrap();
        prop_assert_eq!(serde_json::from_str::<serde_json::Value>(&inner[0]).unwrap(), serde_json::json!({"a": new, "b": other}));
    }

    #[test]
    fn no_leaf_is_ruled_out_unopened(number: i32, text in r#" ?[\["(a](a|"|\]|\\n|\\u00e9| ){0,6}"#) {
        let numbers = [Value::Integer(number.into()), Value::Real(number.into())];
        for value in numbers.into_iter().chain([Value::text(&text), Value::Bytes(text.clone().into())]) {
            let record = record("data", value);
            for leaf in content::leaves(&record) {
                prop_assert!(content::may_have_leaf(&record, |text| Some(text) == leaf.text()));
            }
        }
        prop_assert!(!content::may_have_leaf(&record("data", Value::text("plain")), |other| other == text));
    }

    #[test]
    fn any_bytes_are_read_and_no_edit_means_no_change(bytes in proptest::collection::vec(any::<u8>(), 0..64), text in r#"[\[\]{}":,\\u0-9aé ]{0,24}"#) {
        for value in [Value::Bytes(bytes), Value::Text(text)] {
            prop_assert_eq!(content::edit(&record("data", value), &Edits::new()), Ok(Vec::new()));
        }
    }
}
