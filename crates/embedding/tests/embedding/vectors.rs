use embedding::{PRACTICE_DIMENSIONS, cosine};

use crate::practice;

#[test]
fn cosine_is_zero_where_there_is_no_angle() {
    let cases: [(&[f32], &[f32], f32); 9] = [
        (&[1.0, 2.0], &[2.0, 4.0], 1.0),
        (&[1.0, 0.0], &[-3.0, 0.0], -1.0),
        (&[3.0, 4.0], &[1.0, 0.0], 0.6),
        (&[f32::MAX], &[f32::MAX], 1.0),
        (&[1.0, 0.0], &[0.0, 1.0], 0.0),
        (&[1.0, 0.0], &[1.0], 0.0),
        (&[0.0, 0.0], &[1.0, 1.0], 0.0),
        (&[], &[], 0.0),
        (&[f32::NAN], &[1.0], 0.0),
    ];
    for (a, b, expected) in cases {
        assert!((cosine(a, b) - expected).abs() < 1e-6, "{a:?} {b:?}");
    }
}

#[test]
fn practice_vectors_have_unit_length_whatever_the_text() {
    for vector in practice(&["", "...", "Tea", "Żółć 東京", &"again ".repeat(1000)]) {
        assert_eq!(vector.len(), PRACTICE_DIMENSIONS);
        assert!((vector.iter().map(|value| value * value).sum::<f32>() - 1.0).abs() < 1e-5);
    }
}

#[test]
fn practice_vectors_follow_the_words() {
    let v =
        practice(&["Ines likes green tea", "tea, GREEN: likes ines", "Someone likes green tea", "Deploy on Friday"]);
    assert_eq!(v[0], v[1]);
    assert!(cosine(&v[0], &v[2]) < 0.99);
    assert!(cosine(&v[0], &v[2]) > cosine(&v[0], &v[3]));
}

#[test]
fn practice_vectors_do_not_change() {
    // SHA-256 of "abc" starts ba 78.
    let vector = &practice(&["abc"])[0];
    assert!((vector[0] / vector[1] - (186.0 - 127.5) / (120.0 - 127.5)).abs() < 1e-4);
}
