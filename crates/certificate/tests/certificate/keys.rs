use certificate::{Error, PublicKey, Signer};

/// The key of the seed of 32 sevens, as Python's `cryptography` gives it.
const HEX: &str = "ea4a6c63e29c520abef5507b132ec5f9954776aebebe7b92421eea691446d22c";
const BASE64: &str = "6kpsY+KcUgq+9VB7Ey7F+ZVHdq6+vnuSQh7qaRRG0iw=";
const DER: &str = "MCowBQYDK2VwAyEA6kpsY+KcUgq+9VB7Ey7F+ZVHdq6+vnuSQh7qaRRG0iw=";

#[test]
fn a_key_is_read_in_every_common_form() {
    let key = Signer::from_seed(&[7; 32]).public_key();
    let pem = format!("-----BEGIN PUBLIC KEY-----\n{DER}\n-----END PUBLIC KEY-----\n");
    assert_eq!((key.to_string().as_str(), key.to_pem()), (HEX, pem.clone()));
    assert_eq!(key.fingerprint(), "fe81 2c12 f3ab 4ce6 ac5d b69a c352 f906");
    assert_eq!(serde_json::to_value(&key).unwrap(), HEX);
    for text in [HEX, &format!(" {}\n", HEX.to_uppercase()), BASE64, DER, &pem, &pem.replace('\n', "\r\n")] {
        assert_eq!(text.parse().as_ref(), Ok(&key), "{text}");
    }
}

#[test]
fn what_is_no_key_is_refused() {
    let weak = format!("01{}", "00".repeat(31));
    for text in ["", "key", "é", "abcd", &format!("{HEX}00"), &weak, "-----BEGIN PUBLIC KEY-----", &"a".repeat(5000)] {
        assert_eq!(text.parse::<PublicKey>(), Err(Error::PublicKey), "{text}");
    }
}

#[test]
fn a_signer_prints_nothing_of_itself() {
    assert_eq!(format!("{:?}", Signer::from_seed(&[7; 32])), "Signer { .. }");
}
