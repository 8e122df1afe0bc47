use stores::{Error, profile::Profile};

const START: &str = "format = 1\ntitle = \"Notes\"\n[[record]]\nname = \"note\"\nplace = \"notes\"\n";

#[track_caller]
fn check(text: &str, expected_line: usize, words: &str) {
    let Err(Error::BadProfile { line, cause }) = Profile::parse(text) else { panic!("the mistake was not seen") };
    assert_eq!(line, expected_line);
    assert!(cause.contains(words), "{cause}");
}

#[test]
fn a_mistake_is_named_with_its_line() {
    assert!(Profile::parse(&format!("{START}layer = \"memory\"")).is_ok());
    check(&format!("{START}layer = \"memories\""), 6, "graph-node");
    check(&format!("{START}layer = \"memory\"\nowners = []"), 7, "owners");
    check(&format!("{START}layer = \"memory\"\n[[link]]\nfrom = \"note\"\nto = \"tag\"\non = []"), 9, "tag");
    check(&format!("{}layer = \"memory\"", START.replace('1', "2")), 1, "format 1");
    check("title = ", 1, "");
}
