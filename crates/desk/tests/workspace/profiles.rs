use desk::{Watch, read_profile};

use crate::fixture::*;

const PROFILE: &str = r#"format = 1
title = "Pamięć"

[[record]]
name = "note"
place = "jottings"
layer = "history"
"#;

#[test]
fn a_profile_is_read_however_it_was_saved() {
    let windows = PROFILE.replace('\n', "\r\n");
    for text in [format!("\u{feff}{windows}"), windows] {
        let wide = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        for bytes in [text.clone().into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
            assert_eq!(read_profile(&bytes).unwrap().title, "Pamięć");
        }
    }
    let broken = PROFILE.replace("history", "attic").replace('\n', "\r\n");
    assert!(read_profile(broken.as_bytes()).unwrap_err().to_string().contains("line 7"));
    for bytes in [&b"title = \"\xe6\""[..], b"\xff\xfe\x00", b"", &vec![b' '; 3 << 20]] {
        assert_eq!(code(read_profile(bytes)), "invalid");
    }
}

#[tokio::test]
async fn an_own_profile_counts_until_it_is_removed() {
    let it = Fixture::new().await;
    let store = it.store("notes", "CREATE TABLE jottings (a); INSERT INTO jottings VALUES ('x')");
    let recognised = async || it.admin.test_store(store.clone(), &Watch::default()).await.unwrap().recognised.concat();
    let built_in = it.admin.profiles().await.unwrap();

    it.admin.add_profile(PROFILE.replace("jottings", "other").as_bytes()).await.unwrap();
    let added = it.admin.add_profile(PROFILE.as_bytes()).await.unwrap();
    assert_eq!(it.admin.profiles().await.unwrap(), [vec![added], built_in.clone()].concat());
    assert_eq!(recognised().await, "Recognised Pamięć in “jottings”.");

    assert_eq!(code(it.admin.remove_profile(&built_in[0].title).await), "not-found");
    it.admin.remove_profile("Pamięć").await.unwrap();
    assert!(recognised().await.starts_with("No profile knows “jottings”"));
}
