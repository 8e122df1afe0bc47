use intake::{ImportChoices, MOST_BYTES, MOST_ROWS};
use proptest::{
    collection::vec,
    prelude::*,
    sample::Index,
    test_runner::{Config, RngSeed},
};

use crate::{CLEAN, messages, opendsr, refusal, workbooks};

#[test]
fn a_file_of_another_kind_is_named() {
    let noise: Vec<u8> = (0..4000_u32).map(|at| (at.wrapping_mul(2_654_435_761) >> 24) as u8).collect();
    let files: [(&[u8], &str); 10] = [
        (b"", "is empty"),
        (b"\xef\xbb\xbf \r\n,,\r\n", "is empty"),
        (b"%PDF-1.7", "a PDF"),
        (b"\x89PNG\r\n", "a picture"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "password-protected"),
        (b"PK\x05\x06\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0", "a compressed archive"),
        (b"<!DOCTYPE html><p>Name,Email", "a web page"),
        (b"Dear all\nplease forget me.", "neither a list"),
        (&[0; 100], "is empty"),
        (&noise, "not text"),
    ];
    for (bytes, cause) in files {
        assert!(refusal(bytes).contains(cause), "{}", refusal(bytes));
    }
}

#[test]
fn an_open_quotation_mark_does_not_swallow_requests() {
    assert!(refusal(CLEAN.replace("Hélène", "\"Hélène")).starts_with("Row 3 opens a quotation mark"));
    let closed_later = CLEAN.replace("Jürgen", "\"Jürgen").replace("hl@example.fr", "\"hl@example.fr\"");
    assert!(refusal(closed_later).starts_with("Row 2 opens"));
}

#[test]
fn a_file_past_a_limit_is_refused() {
    assert!(refusal(vec![0; MOST_BYTES + 1]).contains("limit of 100 MB"));
    assert!(refusal(format!("Name\n{}", "x\n".repeat(MOST_ROWS + 100))).contains("limit of 200,000 rows"));
    assert!(refusal(format!("Name,Date\n{}", ",".repeat(100_000))).contains("limit of 1024 columns"));
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_damaged_file_is_read_or_refused(kind in 0..4_usize, edits in vec(any::<(Index, Index, u8)>(), 1..8)) {
        let mut bytes: Vec<u8> = match kind {
            0 => CLEAN.into(),
            1 => messages::MESSAGE.into(),
            2 => opendsr::request().to_string().into(),
            _ => workbooks::clean(),
        };
        for (at, from, byte) in edits {
            let (at, copied) = (at.index(bytes.len()), *from.get(&bytes));
            if byte % 2 == 0 { bytes[at] = byte } else { bytes.insert(at, copied) }
        }
        if let Ok(reading) = intake::read(&bytes, &ImportChoices::default()) {
            prop_assert!(reading.entries.iter().all(|it| crate::line(it).contains(' ')));
        }
    }
}
