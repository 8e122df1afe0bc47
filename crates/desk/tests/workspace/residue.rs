//! The caseload is encrypted, so a byte search of its files proves little. These tests decrypt every page, free or in
//! the write-ahead log too, as someone with the key could.

use std::fs;

use aes::cipher::{BlockModeDecrypt, KeyIvInit};
use desk::{Decision, GroupFilter, HoldOn, Request, Role, Watch};
use mentions::Subject;

use crate::fixture::*;

// SQLCipher 4's layout: each page ends with its IV and an HMAC-SHA-512, and the first starts with the salt.
const PAGE: usize = 4096;
const TRAILER: usize = 16 + 64;
const SALT: usize = 16;
const LOG_HEADER: usize = 32;
const FRAME_HEADER: usize = 24;

fn decrypted(it: &Fixture) -> Vec<u8> {
    let key = it.caseload_key();
    let (main, log) = (fs::read(it.file("caseload.db")).unwrap(), fs::read(it.file("caseload.db-wal")).unwrap());
    let frames = log.get(LOG_HEADER..).unwrap_or_default().chunks_exact(FRAME_HEADER + PAGE);
    let decrypt = |page: &[u8]| {
        let (body, trailer) = page.split_at(PAGE - TRAILER);
        let mut cipher = cbc::Decryptor::<aes::Aes256>::new_from_slices(&key, &trailer[..16]).unwrap();
        let blocks = body.strip_prefix(&main[..SALT]).unwrap_or(body).as_chunks::<16>().0.iter();
        let plain = blocks.flat_map(|block| {
            let mut block = (*block).into();
            cipher.decrypt_block(&mut block);
            block
        });
        plain.collect::<Vec<u8>>()
    };
    main.chunks_exact(PAGE).chain(frames.map(|frame| &frame[FRAME_HEADER..])).flat_map(decrypt).collect()
}

#[tokio::test]
async fn closing_removes_the_person_from_every_page() {
    let (it, watch) = (Fixture::new().await, Watch::default());
    let (handler, reviewer) = (&it.admin, it.colleague("Bo", Role::Reviewer).await);
    let memories = "CREATE TABLE memories (id TEXT PRIMARY KEY, user_id TEXT, text TEXT);
        INSERT INTO memories VALUES ('key-zq81', 'user-xj47', 'Keeps bees on the allotment.'),
            ('b', 'k-7', 'Lunch with Ingrid Vasquez is on Friday.'), ('c', 'k-7', 'Vasquez owes us for the scaffolding.')";
    handler.add_store(it.store("memory", memories), &watch).await.unwrap();
    let (names, ids) = (vec!["Ingrid Vasquez".into()], vec!["user-xj47".into()]);
    let subject = Subject { names, ids, phones: vec!["+44 7700 900123".into()], ..Subject::default() };
    let case = &handler
        .receive(Request { subject, message: Some("I am moving to Tromsø.".into()), ..Request::default() })
        .await
        .unwrap();
    handler.check_identity(case, "Passport of Ingrid Vasquez").await.unwrap();
    handler.scan(case, &watch).await.unwrap();
    let (exception, review_on) = (law::Exception::LegalClaims, "2999-01-31".parse().unwrap());
    let retain = Decision::Retain { exception, reason: "A dispute is open.".into(), review_on };
    let debt = GroupFilter { containing: Some("scaffolding".into()), ..GroupFilter::default() };
    handler.decide(case, &debt, Some(retain)).await.unwrap();
    handler.submit(case).await.unwrap();
    reviewer.send_back(case, "Is the beekeeper's debt real?").await.unwrap();
    handler.submit(case).await.unwrap();
    reviewer.approve(case, &reviewer.plan(case).await.unwrap().digest).await.unwrap();
    handler.erase(case, &watch).await.unwrap();

    let traces = [
        "Ingrid",
        "Vasquez",
        "user-xj47",
        "key-zq81",
        "900123",
        "allotment",
        "Lunch with",
        "scaffolding",
        "beekeeper",
        "Tromsø",
    ];
    let found = |pages: &[u8]| traces.into_iter().filter(|trace| holds(pages, trace)).collect::<Vec<_>>();
    assert_eq!(found(&decrypted(&it)), traces);

    // The reviewer is still signed in, so the log is not simply removed.
    handler.certify(case).await.unwrap();
    handler.waive_reply(case).await.unwrap();
    let pages = decrypted(&it);
    assert!(holds(&pages, case) && holds(&pages, "A dispute is open."));
    assert_eq!(found(&pages), ["Ingrid", "Vasquez", "user-xj47", "900123"], "only what the exception's review needs");

    let review = &handler.erase_kept(case, &[1]).await.unwrap();
    handler.scan(review, &watch).await.unwrap();
    handler.decide(review, &debt, Some(Decision::Delete)).await.unwrap();
    handler.submit(review).await.unwrap();
    reviewer.approve(review, &reviewer.plan(review).await.unwrap().digest).await.unwrap();
    handler.erase(review, &watch).await.unwrap();
    handler.certify(review).await.unwrap();
    assert_eq!(found(&decrypted(&it)), [""; 0]);
}

#[tokio::test]
async fn a_released_hold_and_a_withdrawn_request_leave_nothing_of_the_person() {
    let it = Fixture::new().await;
    let subject = Subject { names: vec!["Ingrid Vasquez".into()], ids: vec!["user-xj47".into()], ..Subject::default() };
    let is_there = || ["Vasquez", "user-xj47"].map(|trace| holds(&decrypted(&it), trace));
    let hold = it.admin.place_hold(HoldOn::Person { subject: subject.clone() }, "Vasquez sues").await.unwrap();
    assert_eq!(is_there(), [true; 2]);
    it.admin.release_hold(&hold, "user-xj47 settled").await.unwrap();
    assert_eq!(is_there(), [false; 2]);

    let case = it.admin.receive(Request { subject, ..Request::default() }).await.unwrap();
    assert_eq!(is_there(), [true; 2]);
    it.admin.withdraw(&case, "Ingrid Vasquez phoned").await.unwrap();
    assert_eq!(is_there(), [false; 2]);
}

#[tokio::test]
async fn closing_removes_notes_and_the_identity_checks_details() {
    let (it, watch) = (Fixture::new().await, Watch::default());
    let memories = "CREATE TABLE memories (id INTEGER PRIMARY KEY, user_id TEXT, text TEXT)";
    it.admin.add_store(it.store("memory", memories), &watch).await.unwrap();
    let (desk, case) = (&it.admin, &it.received("2026-03-01").await);
    desk.add_note(case, "She mentioned her chemotherapy.").await.unwrap();
    desk.remove_note(case, desk.add_note(case, "Meant for the plumber's case.").await.unwrap()).await.unwrap();
    desk.extend(case, "Her divorce papers are in nine systems.").await.unwrap();
    desk.ask_for_proof(case, "Her signature is shaky.", None).await.unwrap();
    let (name, shown) = ("Joakim Berglund".into(), "Notarised in Uppsala".into());
    let acting = desk::Representative { name, authority: desk::Authority::PowerOfAttorney, shown };
    desk.set_representative(case, Some(acting)).await.unwrap();
    let made = desk.make_code(case, crate::identity::on_file("Lindenweg 4, Bremen")).await.unwrap();

    let traces = ["chemotherapy", "plumber", "divorce", "shaky", "Berglund", "Uppsala", "Lindenweg", "Vasquez"];
    let found = |pages: &[u8]| traces.into_iter().filter(|trace| holds(pages, trace)).collect::<Vec<_>>();
    assert_eq!(found(&decrypted(&it)), traces);

    desk.check_code(case, &made.code).await.unwrap();
    desk.scan(case, &watch).await.unwrap();
    desk.submit(case).await.unwrap();
    if it.view(case).await.row.stage == desk::Stage::Erase {
        desk.erase(case, &watch).await.unwrap();
    }
    desk.certify(case).await.unwrap();
    desk.waive_reply(case).await.unwrap();
    assert_eq!(found(&decrypted(&it)), [""; 0]);
    assert!(files(it.home.path()).values().all(|file| found(file).is_empty()));
    assert_eq!(code(desk.add_note(case, "Too late").await), "not-now");
}

#[tokio::test]
async fn what_letters_need_goes_from_every_page_when_they_are_sent() {
    use crate::letters::{erase, ingrid, notice_to, office, recipient, scanned};
    let it = office().await;
    let desk = &it.admin;
    desk.add_recipient("memory", recipient("Vector Host"), None).await.unwrap();
    let case = &scanned(desk, ingrid()).await;
    let to = desk::Addressee { name: "Olu Okafor".into(), address: "9 Quince Lane".into(), ..Default::default() };
    desk.set_addressee(case, to.clone()).await.unwrap();
    erase(&it, case).await;
    desk.certify(case).await.unwrap();

    let traces = ["Okafor", "Quince", "Vasquez", "ingrid@", "user-xj47"];
    let found = || {
        let pages = decrypted(&it);
        traces.into_iter().filter(|trace| holds(&pages, trace)).collect::<Vec<_>>()
    };
    assert_eq!(found(), traces);
    let reply = law::LetterKind::Completion;
    desk.mark_sent(case, reply.into()).await.unwrap();
    assert_eq!(found(), traces[2..]);
    desk.mark_sent(case, notice_to("Vector Host")).await.unwrap();
    assert_eq!(found(), [""; 0]);

    let again = desk::Draft { addressee: Some(to), ..reply.into() };
    assert!(holds(&desk.letter_file(case, again, desk::LetterFormat::Eml).await.unwrap().bytes, "Okafor"));
    assert_eq!(found(), [""; 0]);
}
