use desk::*;
use law::{
    Exception,
    LetterKind::{self, *},
    LetterLanguage, Regime,
    letter::{Excuse, Told},
};
use mentions::Subject;

use crate::fixture::*;

const MEMORIES: &str = "CREATE TABLE memories (id INTEGER PRIMARY KEY, user_id TEXT, text TEXT);
    INSERT INTO memories VALUES (1, 'user-xj47', 'Keeps bees on the allotment.'),
        (2, 'user-xj47', 'Owes us for the scaffolding.'), (3, 'k-7', 'Prefers green tea.');";

pub fn ingrid() -> Request {
    let one = |text: &str| vec![text.to_owned()];
    let (names, emails, ids) = (one("Ingrid Vasquez"), one("ingrid@example.org"), one("user-xj47"));
    Request { subject: Subject { names, emails, ids, ..Subject::default() }, ..Request::default() }
}

pub fn recipient(name: &str) -> Recipient {
    Recipient { name: name.into(), email: "privacy@host.example".into(), ..Recipient::default() }
}

pub fn notice_to(name: &str) -> Sending {
    Sending { recipient: Some(name.into()), ..RecipientNotice.into() }
}

/// With a store `memory`, and all letter settings but the backups in French.
pub async fn office() -> Fixture {
    let it = Fixture::new().await;
    it.admin.add_store(it.store("memory", MEMORIES), &Watch::default()).await.unwrap();
    let settings = LetterSettings {
        address: "1 Quay Street".into(),
        contact: "privacy@example.org".into(),
        authority: "The EU Authority".into(),
        uk_authority: "The UK Authority".into(),
        backups: BackupWording { en: "They go in 30 days.".into(), de: "Nach 30 Tagen.".into(), fr: String::new() },
        ..LetterSettings::default()
    };
    it.admin.save_letter_settings(settings).await.unwrap();
    it
}

pub async fn scanned(desk: &Session, request: Request) -> String {
    let case = desk.receive(request).await.unwrap();
    desk.check_identity(&case, "Signed-in session").await.unwrap();
    desk.scan(&case, &Watch::default()).await.unwrap();
    case
}

/// Takes a scanned case up to its certificate, which it does not sign.
pub async fn erase(it: &Fixture, case: &str) {
    let stage = async || it.admin.case(case).await.unwrap().row.stage;
    if stage().await == Stage::Decide {
        it.admin.submit(case).await.unwrap();
    }
    if stage().await == Stage::Approve {
        let reviewer = it.colleague("Bo", Role::Reviewer).await;
        reviewer.approve(case, &reviewer.plan(case).await.unwrap().digest).await.unwrap();
    }
    if stage().await == Stage::Erase {
        it.admin.erase(case, &Watch::default()).await.unwrap();
    }
}

pub async fn closed(it: &Fixture, request: Request) -> String {
    let case = scanned(&it.admin, request).await;
    erase(it, &case).await;
    it.admin.certify(&case).await.unwrap();
    case
}

async fn text(desk: &Session, case: &str, draft: impl Into<Draft>) -> String {
    desk.letter(case, draft.into()).await.map_or_else(|error| format!("{}: {error}", error.code()), |it| it.text)
}

async fn offers(desk: &Session, case: &str) -> Vec<LetterKind> {
    desk.letters(case).await.unwrap().offers.into_iter().map(|offer| offer.kind).collect()
}

async fn next_duty(desk: &Session, case: &str) -> Option<DutyKind> {
    desk.case(case).await.unwrap().row.next_duty.map(|duty| duty.kind)
}

#[track_caller]
fn says(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "no {phrase:?} in:\n{text}");
    }
}

#[tokio::test]
async fn a_letter_says_only_what_the_case_shows() {
    let it = office().await;
    let desk = &it.admin;
    let case = &scanned(desk, ingrid()).await;
    erase(&it, case).await;
    assert_eq!(offers(desk, case).await, [Acknowledgement]);
    for kind in LetterKind::ALL.into_iter().filter(|kind| *kind != Acknowledgement) {
        assert_eq!(code(desk.letter(case, kind.into()).await), "not-now", "{kind:?}");
    }
    assert_eq!(code(desk.mark_sent(case, Completion.into()).await), "not-now");

    desk.certify(case).await.unwrap();
    assert_eq!(offers(desk, case).await, [Completion]);
    says(
        &text(desk, case, Completion).await,
        &["Dear Ingrid Vasquez,", "2 records deleted", "They go in 30 days.", "suppression entry"],
    );
    says(&text(desk, case, NothingHeld).await, &["not-now", "completion letter"]);
    let french = Draft { language: Some(LetterLanguage::Fr), ..Completion.into() };
    says(&text(desk, case, french).await, &["letter-settings", "the wording on backups in French"]);

    // A search that found nothing is no erasure.
    let again = &closed(&it, ingrid()).await;
    assert_eq!(offers(desk, again).await, [NothingHeld]);
    says(&text(desk, again, NothingHeld).await, &["searched one of our systems", "no record of you"]);
}

#[tokio::test]
async fn a_partial_completion_gives_what_is_kept_in_its_language() {
    let it = office().await;
    it.admin.add_recipient("memory", recipient("Vector Host"), None).await.unwrap();
    let case = &scanned(&it.admin, ingrid()).await;
    let (exception, review_on) = (Exception::LegalClaims, "2027-01-31".parse().unwrap());
    let retain = Decision::Retain { exception, reason: "Ein Streit ist anhängig.".into(), review_on };
    let debt = GroupFilter { containing: Some("scaffolding".into()), ..GroupFilter::default() };
    it.admin.decide(case, &debt, Some(retain)).await.unwrap();
    erase(&it, case).await;
    it.admin.certify(case).await.unwrap();

    assert_eq!(code(it.admin.letter(case, Completion.into()).await), "not-now");
    let letter = text(&it.admin, case, Draft { language: Some(LetterLanguage::De), ..PartialCompletion.into() }).await;
    says(&letter, &["1 Datensatz gelöscht", "Art. 17 Abs. 3 Buchst. e DSGVO", "Ein Streit ist anhängig."]);
    says(&letter, &["31. Januar 2027", "The EU Authority"]);
    assert!(!letter.contains("nicht bestätigen"), "{letter}");
    says(&text(&it.admin, case, RecipientNotice).await, &["If you store those for us, leave them in place."]);
}

#[tokio::test]
async fn an_extension_and_a_refusal_go_to_the_representative_under_the_cases_law() {
    let it = office().await;
    let desk = &it.admin;
    let case = &desk.receive(Request { regime: Some(Regime::Uk), ..ingrid() }).await.unwrap();
    let parent =
        Representative { name: "Olu Okafor".into(), authority: Authority::Parent, shown: "Birth record".into() };
    desk.set_representative(case, Some(parent)).await.unwrap();
    desk.extend(case, "Twelve systems have to be searched.").await.unwrap();
    says(
        &text(desk, case, Extension).await,
        &["Dear Olu Okafor,", "acting for Ingrid Vasquez", "Twelve systems", "2 June 2026"],
    );
    assert_eq!(next_duty(desk, case).await, Some(DutyKind::ExtensionNotice));
    desk.mark_sent(case, Sending { language: Some(LetterLanguage::De), ..Extension.into() }).await.unwrap();
    assert_eq!(next_duty(desk, case).await, Some(DutyKind::Answer));

    desk.refuse(case, law::Refusal::Excessive, "It is the ninth request this month.").await.unwrap();
    let refusal = desk.letter(case, Refusal.into()).await.unwrap();
    says(&refusal.text, &["Guten Tag Olu Okafor,", "ninth request", "The UK Authority", "Art. 12 Abs. 5 UK GDPR"]);
    assert!(refusal.to.email.is_empty() && !refusal.attaches_certificate && !refusal.text.contains("Sperrvermerk"));
    says(&refusal.cautions.concat(), &["not translated"]);
}

#[tokio::test]
async fn the_addressee_goes_with_the_reply_and_can_be_given_again() {
    let it = office().await;
    let (desk, case) = (&it.admin, &closed(&it, ingrid()).await);
    assert_eq!(next_duty(desk, case).await, Some(DutyKind::SendReply));
    let auditor = it.colleague("Cy", Role::Auditor).await;
    assert_eq!(auditor.letters(case).await.unwrap().addressee, None);
    assert_eq!(code(auditor.letter(case, Completion.into()).await), "forbidden");
    for day in ["2026-03-09", "2026-02-27"] {
        let sending = Sending { on: day.parse().ok(), ..Completion.into() };
        assert_eq!(code(desk.mark_sent(case, sending).await), "invalid");
    }

    desk.mark_sent(case, Completion.into()).await.unwrap();
    assert_eq!(next_duty(desk, case).await, None);
    says(&text(desk, case, Completion).await, &["invalid", "Give their name again"]);
    let again = Addressee { name: "I. Vasquez".into(), ..Addressee::default() };
    says(&text(desk, case, Draft { addressee: Some(again.clone()), ..Completion.into() }).await, &["Dear I. Vasquez,"]);
    assert_eq!(code(desk.set_addressee(case, again).await), "not-now");
    assert_eq!(desk.letters(case).await.unwrap().addressee, None);
}

#[tokio::test]
async fn a_script_or_a_withdrawal_leaves_no_addressee() {
    let it = office().await;
    let withdrawn = it.admin.receive(ingrid()).await.unwrap();
    it.admin.withdraw(&withdrawn, "By phone").await.unwrap();
    let driven = it.admin.forget(ingrid(), "Signed-in session", Policy::default(), &Watch::default()).await.unwrap();
    for case in [withdrawn, driven.case] {
        let letters = it.admin.letters(&case).await.unwrap();
        assert!(letters.is_closed && !letters.owes_reply && letters.addressee.is_none(), "{letters:?}");
    }
}

#[tokio::test]
async fn each_recipient_of_an_erased_store_is_told_and_named() {
    let it = office().await;
    let desk = &it.admin;
    desk.add_store(it.store("other", "CREATE TABLE notes (text TEXT)"), &Watch::default()).await.unwrap();
    for (store, name) in [("memory", "Vector Host"), ("memory", "Old Vendor"), ("other", "Unconcerned Ltd")] {
        desk.add_recipient(store, recipient(name), None).await.unwrap();
    }
    let case = &scanned(desk, ingrid()).await;
    desk.add_case_recipient(case, Recipient { is_public: true, ..recipient("Web Search") }).await.unwrap();
    erase(&it, case).await;
    desk.certify(case).await.unwrap();
    desk.remove_recipient("memory", "vector host").await.unwrap();

    let to = |name: &str| Draft { recipient: Some(name.into()), ..RecipientNotice.into() };
    says(
        &text(desk, case, to("Vector Host")).await,
        &["Name: Ingrid Vasquez", "Identifier: user-xj47", "Article 19 GDPR"],
    );
    says(&text(desk, case, to("Web Search")).await, &["any link to it", "Article 17(2) GDPR"]);
    says(&text(desk, case, to("Unconcerned Ltd")).await, &["not-found"]);
    desk.mark_sent(case, notice_to("Vector Host")).await.unwrap();
    desk.excuse_notice(case, "Old Vendor", Excuse::Impossible).await.unwrap();
    let reply = text(desk, case, Completion).await;
    says(&reply, &["Vector Host: told on 2 March 2026", "Old Vendor: not told", "Web Search: still to be told"]);
    desk.waive_reply(case).await.unwrap();
    assert_eq!(next_duty(desk, case).await, Some(DutyKind::TellRecipients));

    desk.mark_sent(case, notice_to("Web Search")).await.unwrap();
    assert_eq!(next_duty(desk, case).await, None);
    says(&text(desk, case, to("Web Search")).await, &["Give their details again"]);
    says(
        &text(desk, case, Draft { person: Some(ingrid().subject), ..to("Web Search") }).await,
        &["ingrid@example.org"],
    );

    desk.add_case_recipient(case, recipient("Former employer of Ingrid Vasquez")).await.unwrap();
    let late = desk.letters(case).await.unwrap().notices.pop().unwrap();
    assert!(late.told == Told::Owed && !late.recipient.name.contains("Vasquez"), "{late:?}");
}

#[tokio::test]
async fn only_an_admin_changes_a_template_and_only_in_its_language() {
    let it = office().await;
    let (desk, handler) = (&it.admin, it.colleague("Di", Role::Handler).await);
    let case = &desk.receive(ingrid()).await.unwrap();
    let own = Some("Got it\n\nHello {{name}}. {{timing}}");
    assert_eq!(code(handler.save_template(Acknowledgement, LetterLanguage::En, own).await), "forbidden");
    assert_eq!(code(handler.add_recipient("memory", recipient("Host"), None).await), "forbidden");
    desk.save_template(Acknowledgement, LetterLanguage::En, own).await.unwrap();
    assert_eq!(code(desk.save_template(Acknowledgement, LetterLanguage::En, Some("Got it\nHello")).await), "invalid");
    says(&text(&handler, case, Acknowledgement).await, &["Hello Ingrid Vasquez. We will answer"]);
    says(&text(&handler, case, Draft { remarks: "Code 7".into(), ..Acknowledgement.into() }).await, &["{{remarks}}"]);
    assert!(!desk.template(Acknowledgement, LetterLanguage::De).await.unwrap().is_edited);
    desk.save_template(Acknowledgement, LetterLanguage::En, None).await.unwrap();
    says(&text(&handler, case, Acknowledgement).await, &["Thank you for your request"]);
}
