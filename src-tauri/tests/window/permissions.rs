//! Every command of the real window under every role, against tests/permissions.txt.

#[path = "../../../tests/permissions.rs"]
mod table;

use desk::{Decision, GroupFilter, Role, Watch};
use serde_json::{Value, json};

use crate::fixture::{Fixture, PASSWORD, REVIEWER, receive};

/// By the names of the commands' arguments. They reach the check of the role, but need not lead to success.
const SAMPLES: &str = r#"{
    "reference": "ER-2026-0001", "other": "ER-2026-0002", "into": "ER-2026-0002", "store": "Assistant memory",
    "name": "Nobody", "title": "None", "group": "none", "hold": "none", "job": "none", "digest": "", "code": "123456",
    "password": "short", "current": "short", "key": "0000", "role": "auditor",
    "method": "Words", "reason": "Words", "reasons": "Words", "comment": "Words", "note": "Words", "text": "Words",
    "doubt": "Words", "how": "Words", "on": "2026-03-02", "until": "2026-03-02",
    "offset": 0, "limit": 9, "entry": 999, "number": 1, "numbers": [1], "hours": 0,
    "all": true, "accept": false, "attended": false, "checked": false, "disabled": false, "wanted": false,
    "subject": {"ids": ["k-5"]}, "person": {"ids": ["k-5"]},
    "request": {"subject": {"ids": ["k-5"]}, "languages": [], "channel": "other"},
    "filter": {}, "choices": {}, "period": {}, "languages": [], "scopes": ["guard"], "edit": {"remove": 0},
    "particulars": {"received": "2026-03-02", "regime": {"kind": "gdpr"}}, "refusal": "excessive",
    "kind": "acknowledgement", "language": "en", "format": "pdf", "sending": {"kind": "acknowledgement"},
    "draft": {"kind": "acknowledgement", "reasons": "", "remarks": ""},
    "addressee": {"name": "Nobody"}, "recipient": {"name": "Nobody"}, "excuse": "impossible",
    "restore": {"operator": "Nobody", "password": "short"},
    "workspace": {"organisation": "", "operator": "", "password": "", "single_operator": false}
}"#;

#[test]
fn every_command_is_tried_under_every_role() {
    let rows = table::rows_of(&table::commands());
    assert!(rows.iter().any(|row| row.name == "erase"));
    let (fixture, mut samples) = (Fixture::new(), SAMPLES.parse::<Value>().unwrap());
    fixture.workspace(async |session| {
        fixture.connect(session).await;
        for _ in 0..2 {
            samples["other"] = samples["reference"].take();
            samples["reference"] = json!(receive(session, "Marta Keller").await);
        }
        let case = samples["reference"].as_str().unwrap();
        session.check_identity(case, "Signed in").await.unwrap();
        session.scan(case, &Watch::default()).await.unwrap();
        let undecided = GroupFilter { undecided: true, ..GroupFilter::default() };
        session.decide(case, &undecided, Some(Decision::NotThisPerson)).await.unwrap();
        session.submit(case).await.unwrap();
        let settings = json!(session.settings().await.unwrap());
        (samples["law"], samples["calendar"]) = (settings["law"].clone(), settings["law"]["calendar"].clone());
        (samples["into"], samples["settings"]) = (samples["other"].clone(), settings);
    });
    let user = fixture.signed_in(REVIEWER);
    let letter_settings = user.invokes("letter_settings", json!({})).unwrap_or_default().to_string();
    let outcome = |row: &table::Row| {
        let own = row.arguments.unwrap_or("{}").replace("\"LETTER_SETTINGS\"", &letter_settings);
        let mut arguments = samples.as_object().unwrap().clone();
        arguments.append(&mut own.parse().unwrap());
        user.invokes(row.name, arguments.into()).err()
    };
    let mut wrong = Vec::new();
    // `None` is anything but a refusal. A code has no spaces; Tauri's complaint about an argument does.
    let mut check = |who: &str, pick: &dyn Fn(&table::Row) -> bool, refusal: Option<&str>| {
        for row in rows.iter().filter(|row| pick(row)) {
            let found = outcome(row);
            let is_refusal =
                |code: &&str| ["forbidden", "signed-out", "locked", "fault"].contains(code) || code.contains(' ');
            if found.as_deref().filter(is_refusal) != refusal {
                wrong.push(format!("{} by {who}: {found:?}", row.name));
            }
        }
    };
    let becomes = |role| fixture.as_handler(async |admin| admin.set_role(REVIEWER, role).await.unwrap());

    for role in Role::ALL.into_iter().rev() {
        becomes(role);
        check(&role.to_string(), &|row| row.goes_by_role() && !row.allows(role), Some("forbidden"));
    }
    for role in Role::ALL.into_iter().rev() {
        becomes(role);
        check(&role.to_string(), &|row| row.goes_by_role() && row.allows(role), None);
    }
    user.invokes("lock", json!({})).unwrap();
    let works_when_locked = ["lock", "unlock", "sweep_if_due"];
    check("someone locked out", &|row| row.who != "anyone" && !works_when_locked.contains(&row.name), Some("locked"));
    user.invokes("unlock", json!({ "password": PASSWORD })).unwrap();
    fixture.as_handler(async |admin| admin.set_disabled(REVIEWER, true).await.unwrap());
    check("someone disabled", &table::Row::goes_by_role, Some("signed-out"));
    user.invokes("sign_out", json!({})).unwrap();
    check("someone signed out", &|row| row.who != "anyone", Some("signed-out"));
    check("someone signed out", &|row| row.who == "anyone", None);
    assert!(wrong.is_empty(), "{wrong:#?}");
}
