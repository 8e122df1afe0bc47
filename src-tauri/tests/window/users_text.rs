//! The window's half of the test of users' text. crates/cli/tests/cli/users_text.rs has the terminal and the PDF.

#[path = "../../../tests/awkward.rs"]
mod awkward;

use desk::{NewStore, Request, Role, Settings, Watch};
use mentions::Subject;
use serde_json::json;

use crate::fixture::{Fixture, HANDLER, PASSWORD, REVIEWER, sign_in};

#[test]
fn users_text_stays_text_in_the_window() {
    let fixture = Fixture::new();
    let (store, mut case) = (fixture.folder().join("awkward.db"), String::new());
    awkward::fill(&store);
    fixture.workspace(async |session| {
        let (name, address) = (format!("Store {}", awkward::LINE), format!("sqlite:{}", store.display()));
        session.add_store(NewStore { name, address, ..NewStore::default() }, &Watch::default()).await.unwrap();
        let organisation = format!("Org {}", awkward::LINE);
        session.save_settings(Settings { organisation, ..session.settings().await.unwrap() }).await.unwrap();
        session.add_operator(&format!("Dee {}", awkward::LINE), Role::Auditor, &PASSWORD.into()).await.unwrap();
        let (names, emails, ids) = (vec![awkward::NAME.into()], vec!["ingrid@example.org".into()], vec!["k-5".into()]);
        let subject = Subject { names, emails, ids, ..Subject::default() };
        case = session.receive(Request { subject, ..Request::default() }).await.unwrap();
        session.check_identity(&case, &format!("Passport {}", awkward::text())).await.unwrap();
        session.scan(&case, &Watch::default()).await.unwrap();
    });
    let user = fixture.signed_in(HANDLER);
    let plant = "document.body.insertAdjacentHTML('beforeend', '<p id=plant><img src=x>\\u202eEND is late</p>')";
    user.run(plant, json!([]));
    assert_eq!(user.run(include_str!("steered.js"), json!([])).as_array().unwrap().len(), 2, "the check finds nothing");
    user.run("document.getElementById('plant').remove()", json!([]));

    let mut faults = Vec::new();
    let mut look = |screen: &str| {
        user.no_longer_sees("Loading…");
        user.sees("<img src=x onerror=planted=1>&lt;");
        let found = user.run(include_str!("steered.js"), json!([]));
        faults.extend(found.as_array().unwrap().iter().map(|fault| format!("{screen}: {fault}")));
        user.looks_at(&format!("awkward-{screen}"));
    };
    user.sees("<kbd>\"';--");
    look("queue");
    for (page, words) in [("Stores", "awkward.db"), ("Operators", "Dee"), ("Audit trail", "Store added")] {
        user.clicks(page);
        user.sees(words);
        look(page);
    }
    // An error that quotes the store's name.
    std::fs::rename(&store, store.with_extension("away")).unwrap();
    user.clicks("Stores");
    user.clicks("Test");
    user.sees("END: ");
    look("error");
    std::fs::rename(store.with_extension("away"), &store).unwrap();
    let open_as = |operator| {
        user.clicks("Sign out");
        sign_in(&user, operator, PASSWORD);
        user.clicks("=Ingrid");
    };
    user.clicks("Requests");
    user.clicks("=Ingrid");
    user.sees("Keeps bees.");
    look("decide");
    user.sees("<script>planted=1</script>");
    user.clicks("Send for approval");
    user.sees("Waiting for approval");

    open_as(REVIEWER);
    user.sees("about the roadmap.");
    look("review");
    user.clicks("Approve");
    user.sees("Approved by");

    open_as(HANDLER);
    user.clicks("Erase…");
    look("erase");
    user.clicks("Erase 2 records");
    user.sees("Sign and close…");
    look("certify");
    user.clicks("Sign and close…");
    user.clicks("Sign and close");
    user.sees("Save the certificate…");
    look("closed");
    assert!(faults.is_empty(), "{faults:#?}");
    awkward::assert_erased(&store);
}
