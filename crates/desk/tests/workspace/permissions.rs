//! Every operation of `Session` under every role, against tests/permissions.txt.

#[path = "../../../../tests/permissions.rs"]
mod table;

use std::collections::BTreeSet;

use desk::{Permission, Role, Session, Watch};
use serde_json::json;

use crate::fixture::*;

/// An argument, of whichever type is wanted, from its JSON.
macro_rules! sample {
    ($($json:tt)+) => { serde_json::from_value(json!($($json)+)).unwrap() };
}

/// Calls the method of this name, and gives its failure's code.
macro_rules! call {
    ($session:ident, $name:ident: $($method:ident($($argument:expr),*))*) => {
        match $name {
            $(stringify!($method) => Box::pin($session.$method($($argument),*)).await.err().map(|error| error.code()),)*
            other => panic!("add a call of {other} to this test"),
        }
    };
}

/// The arguments are good enough to reach the check of the role, but need not lead to success.
async fn outcome(it: &Fixture, session: &Session, name: &str) -> Option<&'static str> {
    let (case, other, store, watch) = ("ER-2026-0001", "ER-2026-0002", "memory", &Watch::default());
    let (words, password, day) = ("A few words", &secret("not the password"), it.clock.now().date_naive());
    let person = || request("Ingrid Halvorsen", "k-5");
    let (kind, language) = (law::LetterKind::Acknowledgement, law::LetterLanguage::En);
    let draft = || sample!({ "kind": kind, "reasons": "", "remarks": "" });
    let reminder = async || it.admin.reminders().await.unwrap().remove(0);
    call!(session, name:
        require(Permission::SeeQueue)
        queue() queue_page(sample!({})) months_of_cases() duties(None) calendar() handlers()
        reminders() reminded(&reminder().await) wants_reminders() set_wants_reminders(true)

        receive(person())
        preview_import([].into(), sample!({})) import([].into(), sample!({}), false, watch)
        link_cases(case, other) separate_cases(case, other) merge_cases(other, case)

        case(case) timeline(case, 9) amend(case, person().subject) assign(case, None) extend(case, words)
        correct(case, sample!({ "received": day, "regime": { "kind": "gdpr" } }))
        add_note(case, words) remove_note(case, 999)
        check_identity(case, words) confirm_identity(case, sample!({ "kind": "signed-in" }))
        set_representative(case, None) ask_for_proof(case, words, None) proof_arrived(case, None)
        make_code(case, sample!({ "address": "ingrid@example.org", "found_in": words, "held_before_request": true }))
        check_code(case, "123456")
        scan(case, watch) groups(case, &sample!({}), 0, 9) neighbourhood(case) decide(case, &sample!({}), None)
        edit_spans(case, "none", sample!({ "remove": 0 })) plan(case) submit(case) approve(case, "") send_back(case, words)
        erase(case, watch) verify(case, watch) reclaim(case, watch) attest(case, store, words)
        statement(case) certify(case) certificate(case)
        forget(request("Quentin Abara", "k-404"), words, Default::default(), watch) resume(None, watch)

        letters(case) letter(case, draft()) letter_file(case, draft(), sample!("eml"))
        mark_sent(case, sample!({ "kind": kind })) waive_reply(case) set_addressee(case, sample!({ "name": words }))
        add_case_recipient(case, sample!({ "name": words })) remove_case_recipient(case, words)
        excuse_notice(case, words, sample!("impossible"))
        letter_settings() save_letter_settings(Default::default())
        template(kind, language) preview_template(kind, language, words, None) save_template(kind, language, None)
        register(sample!({})) export_register(sample!({}), sample!("csv"))

        holds() places_to_hold(store) place_hold(sample!({ "kind": "person", "subject": { "ids": ["k-405"] } }), words)
        release_hold("none", words) exceptions(None) keep_longer(case, 1, words, day) erase_kept(case, &[1])
        close_as_nothing_held(case, false, watch) refuse(other, sample!("excessive"), words) withdraw(other, words)

        blocklist(0, 9) look_up(&person().subject) lift(case, words, None) rehearse_blocklist(&[])
        guard() guard_for(&[]) sweep(watch) sweep_status() schedule_sweeps(0)
        follow_up(case) follow_through(case, Default::default(), watch)

        stores() retest_store(store, watch) test_store(sample!({}), watch) add_store(sample!({}), watch)
        change_store(store, sample!({}), watch) remove_store("none") exclude(store, None, words) include(store, None)
        recipients(store) add_recipient(store, sample!({ "name": words }), None) remove_recipient(store, words)
        profiles() add_profile(b"") remove_profile("none")

        operators() add_operator("Cy", Role::Auditor, password) set_role("Cy", Role::Handler) set_disabled("Cy", true)
        reset_password("Cy", password) change_password(password, password)
        settings() save_settings(it.admin.settings().await.unwrap())
        gate() tokens() add_token("One", &[sample!("guard")]) revoke_token("One") diagnostics()
        back_up(&it.folder.path().join("backup")) last_backup()

        audit(None, None, 9) verify_audit(None) verify_audit_against(&[]) checkpoint() export_audit()
        signing_keys() rotate_signing_key()
    )
}

#[tokio::test]
async fn every_operation_is_tried_under_every_role() {
    let methods = table::methods();
    assert!(methods.is_superset(&BTreeSet::from(["erase", "sign_in", "profile"].map(String::from))));
    let rows: Vec<_> = table::rows_of(&methods).into_iter().filter(table::Row::goes_by_role).collect();
    let it = Fixture::new().await;
    it.add_memories().await;
    it.submitted().await;
    it.admin.receive(request("Ingrid Halvorsen", "k-5")).await.unwrap();
    // So that there is something to be reminded of.
    it.clock.set(it.clock.now() + chrono::TimeDelta::days(60));
    // One session throughout, since a change of role must reach it.
    let session = it.colleague("Bo", Role::Admin).await;
    let mut wrong = Vec::new();

    let mut refuses = async |session: &Session, who: &str, role: Option<Role>, expected| {
        let trail = it.actions().await;
        for row in rows.iter().filter(|row| role.is_none_or(|role| !row.allows(role))) {
            let found = outcome(&it, session, row.name).await;
            wrong.extend((found != Some(expected)).then(|| format!("{} by {who}: {found:?}", row.name)));
        }
        assert_eq!(it.actions().await, trail, "{who} changed something");
    };
    for role in Role::ALL {
        it.admin.set_role("Bo", role).await.unwrap();
        refuses(&session, &role.to_string(), Some(role), "forbidden").await;
    }
    it.admin.set_role("Bo", Role::Admin).await.unwrap();
    let ended = it.sign_in("Bo", PASSWORD).await.unwrap();
    ended.close().await.unwrap();
    refuses(&ended, "someone signed out", None, "signed-out").await;
    it.admin.set_disabled("Bo", true).await.unwrap();
    refuses(&session, "someone disabled", None, "signed-out").await;
    it.admin.set_disabled("Bo", false).await.unwrap();

    for role in Role::ALL.into_iter().rev() {
        it.admin.set_role("Bo", role).await.unwrap();
        for row in rows.iter().filter(|row| row.allows(role)) {
            let found = outcome(&it, &session, row.name).await;
            let is_refused = matches!(found, Some("forbidden" | "signed-out" | "fault"));
            wrong.extend(is_refused.then(|| format!("{} by {role}: {found:?}", row.name)));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[tokio::test]
async fn someone_who_becomes_an_auditor_sees_no_more_personal_data() {
    let it = Fixture::new().await;
    it.add_memories().await;
    let (case, session) = (it.submitted().await, it.colleague("Bo", Role::Handler).await);
    session.add_note(&case, "Ingrid Halvorsen rang").await.unwrap();
    session
        .place_hold(sample!({ "kind": "person", "subject": { "names": ["Ingrid Halvorsen"] } }), "A dispute")
        .await
        .unwrap();
    let names_her = async || {
        [
            json!(session.queue().await.unwrap()),
            json!(session.queue_page(sample!({})).await.unwrap()),
            json!(session.case(&case).await.unwrap()),
            json!(session.timeline(&case, 99).await.unwrap()),
            json!(session.holds().await.unwrap()),
        ]
        .map(|answer| answer.to_string().contains("Halvorsen"))
    };
    assert_eq!(names_her().await, [true; 5]);
    it.admin.set_role("Bo", Role::Auditor).await.unwrap();
    assert_eq!(names_her().await, [false; 5]);
}
