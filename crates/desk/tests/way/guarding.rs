use desk::*;
use mentions::{Kind, Subject};

use crate::fixture::*;

async fn after_erasing(people: &[Subject]) -> Office {
    let office = Office::alone(MEMORIES).await;
    for subject in people {
        let request = Request { subject: subject.clone(), ..Request::default() };
        office.handler.forget(request, "signed-in session", REDACT, &office.watch).await.unwrap();
    }
    office
}

fn person(name: &str, id: &str) -> Subject {
    Subject { names: vec![name.into()], ids: vec![id.into()], ..Subject::default() }
}

fn named(name: &str) -> Subject {
    Subject { names: vec![name.into()], ..Subject::default() }
}

#[tokio::test]
async fn the_guard_stops_an_erased_person_and_no_one_else() {
    let bjorn = Subject { phones: vec!["+47 912 34 567".into()], ..person("Bjørn Åsheim", "20260417") };
    let office = after_erasing(&[ingrid().subject, bjorn]).await;
    let whole = office.handler.guard().await.unwrap();
    for (text, cleaned) in [
        ("HALVORSEN, Ingrid", "A team member"),
        ("Ingrid Halvorsen's plan\r\n", "A team member's plan\r\n"),
        ("Ingrid Bergman met the Halvorsen Group", "="),
        ("Ingrid, k-50, C:\\new\\table, 912 34 568", "="),
        ("", "="),
        ("ingrid+a.b.c@example.org", "[e-mail removed]"),
        ("Write to Ingrid+x@example.org or call 912 34 567", "Write to [e-mail removed] or call [phone removed]"),
        (r#"{"t": "\u00e9 and\nBj\u00f8rn \u00c5sheim\t!"}"#, r#"{"t": "\u00e9 and\nA team member\t!"}"#),
        (r#"{"t": "{\"by\": \"to Bj\\u00f8rn \\u00c5sheim\"}"}"#, r#"{"t": "{\"by\": \"to a team member\"}"}"#),
        (r#"{"user_id": 20260417, "a": "k-5"}"#, r#"{"user_id": "[id removed]", "a": "[id removed]"}"#),
    ] {
        for guard in [&*whole, &office.handler.guard_for(&[text.as_bytes()]).await.unwrap()] {
            assert_eq!(guard.check(text, None).blocked, cleaned != "=", "{text}");
            assert_eq!(guard.redact(text), if cleaned == "=" { text } else { cleaned });
        }
    }
    for (owner, is_erased) in [("k-5", true), ("Ingrid@example.org", true), ("k-50", false), ("", false)] {
        for guard in [&*whole, &office.handler.guard_for(&[owner.as_bytes()]).await.unwrap()] {
            let verdict = Verdict { blocked: is_erased, owner_blocked: is_erased, mentions: 0 };
            assert_eq!(guard.check("Likes tea", Some(owner)), verdict, "{owner}");
        }
    }
}

#[tokio::test]
async fn redaction_keeps_the_encoding_and_every_other_byte() {
    let office = after_erasing(&[named("Bjørn Åsheim"), named("Łucja Żak"), named("田中 太郎")]).await;
    let wide = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    let (before, after) = ("😀 for Bjørn Åsheim\r\n", "😀 for a team member\r\n");
    let marked = |text: &str| format!("\u{feff}{text}");
    let pairs: [(Vec<u8>, Vec<u8>); 9] = [
        (marked(before).into(), marked(after).into()),
        (wide(&marked(before), u16::to_le_bytes), wide(&marked(after), u16::to_le_bytes)),
        (wide(before, u16::to_le_bytes), wide(after, u16::to_le_bytes)),
        (wide(before, u16::to_be_bytes), wide(after, u16::to_be_bytes)),
        (b"caf\xe9 with Bj\xf8rn \xc5sheim".into(), b"caf\xe9 with a team member".into()),
        (b"od \xa3ucja \xafak \xb9".into(), b"od a team member \xb9".into()),
        ([b"\xff\x00 to ", "Bjørn Åsheim é".as_bytes()].concat(), [b"\xff\x00 to ", "a team member é".as_bytes()].concat()),
        // Shift JIS.
        (
            b"\x8d\xf0\x93\xfa\x82\xcd\x93\x63\x92\x86\x91\xbe\x98\x59\x82\xb3\x82\xf1\x82\xc6\x82\xa0\x82\xa2\x82\xdc\x82\xb5\x82\xbd".into(),
            b"\x8d\xf0\x93\xfa\x82\xcda team member\x82\xb3\x82\xf1\x82\xc6\x82\xa0\x82\xa2\x82\xdc\x82\xb5\x82\xbd".into(),
        ),
        (b"caf\xe9 \x00\xff".into(), b"caf\xe9 \x00\xff".into()),
    ];
    for (bytes, cleaned) in pairs {
        let guard = office.handler.guard_for(&[&bytes]).await.unwrap();
        assert_eq!(guard.check_bytes(&bytes, None).unwrap().blocked, bytes != cleaned, "{bytes:x?}");
        assert_eq!(guard.redact_bytes(&bytes).unwrap(), cleaned);
    }
    let guard = office.handler.guard().await.unwrap();
    assert!(guard.check_bytes(b"\x1f\x8b\x08", None).is_err());
    assert!(guard.check_bytes(&vec![b' '; LONGEST_GUARDED + 1], None).is_err());
}

#[tokio::test]
async fn a_kept_guard_follows_what_another_session_closes_and_lifts() {
    let office = Office::alone(MEMORIES).await;
    let service = office.operator("service", Role::Handler).await;
    let blocks = async || service.guard().await.unwrap().check("Ingrid Halvorsen", None).blocked;
    assert!(!blocks().await);
    assert!(std::sync::Arc::ptr_eq(&service.guard().await.unwrap(), &service.guard().await.unwrap()));
    let case = office.forgets(REDACT).await.case;
    assert!(blocks().await);
    office.handler.lift(&case, "Came back", None).await.unwrap();
    assert!(!blocks().await);
    service.close().await.unwrap();
    assert!(service.guard().await.is_err());
}

#[tokio::test]
async fn lifting_one_entry_leaves_a_namesake_blocked_and_keeps_no_name() {
    let office = after_erasing(&[ingrid().subject, person("Ingrid Halvorsen", "k-900")]).await;
    let desk = &office.handler;
    let found = desk.look_up(&person("halvorsen ingrid", "k-5")).await.unwrap();
    let matched: Vec<_> = found.iter().map(|it| it.matched.as_slice()).collect();
    assert_eq!(matched, [&[Kind::Name, Kind::Id][..], &[Kind::Name]]);
    assert!(desk.look_up(&named("Ingrid Halvard")).await.unwrap().is_empty());
    let [first, second] = [0, 1].map(|at| found[at].entry.case.clone());

    assert_eq!(desk.lift(&first, " ", None).await.unwrap_err().code(), "invalid");
    let lifted = desk.lift(&first, "Ingrid wrote from ingrid@example.org; see Halvorsen's mail", None).await.unwrap();
    assert_eq!(lifted.lifts[0].reason, "The person wrote from [address]; see the person's mail");
    assert_eq!(desk.lift(&first, "Again", None).await.unwrap_err().code(), "not-now");
    let blocked = async || {
        let guard = desk.guard().await.unwrap();
        ["Ingrid Halvorsen", "k-5", "k-900"].map(|text| guard.check(text, None).blocked)
    };
    assert_eq!(blocked().await, [true, false, true]);

    assert_eq!(desk.lift(&second, "No", Some(&named("Tomas Berg"))).await.unwrap_err().code(), "invalid");
    desk.lift(&second, "A customer has the same name", Some(&named("Halvorsen Ingrid"))).await.unwrap();
    assert_eq!(blocked().await, [false, false, true]);
    let page = desk.blocklist(0, 10).await.unwrap();
    assert_eq!((page.in_force, page.lifted, page.entries.len()), (1, 1, 2));

    let auditor = office.operator("aud", Role::Auditor).await;
    assert_eq!(auditor.look_up(&named("Ingrid Halvorsen")).await.unwrap_err().code(), "forbidden");
    assert_eq!(auditor.guard().await.err().unwrap().code(), "forbidden");
    let reviewer = office.operator("rev", Role::Reviewer).await;
    assert_eq!(reviewer.lift(&second, "Why not", None).await.unwrap_err().code(), "forbidden");
    assert_eq!(desk.rehearse_blocklist(&[named("Made Up")]).await.unwrap_err().code(), "not-now");
}
