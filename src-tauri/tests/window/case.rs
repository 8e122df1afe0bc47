use std::fs;

use certificate::{ApprovalKind, Outcome, Proof};

use crate::fixture::{Fixture, HANDLER, MEMORIES, REVIEWER, hand_over};

#[test]
fn a_request_goes_from_receipt_to_a_saved_certificate() {
    let fixture = Fixture::new();
    let mut public_key = String::new();
    fixture.workspace(async |session| {
        fixture.connect(session).await;
        public_key = session.profile().public_key;
    });
    let user = fixture.signed_in(HANDLER);

    user.clicks("New request");
    user.clicks("Open the case");
    user.sees("to search for");
    user.types("Names", "Marta Keller");
    user.types("Account ids", "k-5");
    // What was typed outlives a look at another page.
    user.clicks("Requests");
    user.clicks("New request");
    user.looks_at("new-request");
    user.clicks("Open the case");

    user.clicks("They asked while signed in");
    user.looks_at("identity");
    user.clicks("Record the identity check");
    user.clicks("Scan the stores");
    user.sees("1 finding needs a decision");
    user.looks_at("decide");

    user.clicks_near("from the bakery", "Not this person");
    user.sees("Check the decisions");
    user.clicks_near("Invoice 2291", "Retain");
    user.clicks("Article 17(3)(b)");
    user.types("Reason", "Tax law requires invoices to be kept");
    user.looks_at("retain");
    user.clicks("Retain");
    user.sees("The plan deletes 2 records, redacts 2 records and keeps 2 records.");
    user.clicks("Send for approval");
    user.sees("Waiting for approval");
    user.presses('a');
    user.looks_at("waiting");
    user.sees("Waiting for approval");

    hand_over(&user, REVIEWER);
    user.sees("A team member and James reviewed the Q3 roadmap.");
    user.sees("can no longer reasonably be identified");
    user.looks_at("review");
    user.presses('a');
    user.sees(&format!("Approved by {REVIEWER}"));

    hand_over(&user, HANDLER);
    user.clicks("Erase…");
    user.looks_at("erase");
    assert_eq!(fixture.texts(), MEMORIES.map(|(_, text)| text), "nothing changes before the confirmation");
    user.clicks("Erase 4 records");
    user.clicks("Reclaim space…");
    user.sees("locks them while it runs");
    user.clicks("Lock and reclaim");
    user.sees("Space reclaimed");
    user.looks_at("certify");
    user.clicks("Sign and close…");
    user.clicks("Sign and close");
    user.clicks("Save the certificate…");
    let file = fixture.folder().join("certificate.pdf");
    user.picks_file("Save the certificate", &file);
    user.sees("Saved as");
    user.looks_at("closed");
    assert_eq!(user.text().matches("Keller").count(), 1, "only the exception still needs the name");
    user.clicks("History");
    user.looks_at("history");

    let left = [
        "Likes window seats.",
        "A team member and James reviewed the Q3 roadmap.",
        "Invoice 2291 was signed off by Marta Keller.",
        "Marta from the bakery brings bread on Fridays.",
        "🎉 <b>Offsite</b> planned by a team member, our only harpist, for 12 June.",
        "الاجتماع يوم الثلاثاء",
    ];
    assert_eq!(fixture.texts(), left);

    let signed = certificate::verify(&fs::read(file).unwrap(), Some(&public_key.parse().unwrap())).unwrap().statement;
    assert_eq!((signed.outcome, signed.stores[0].proof), (Outcome::Partial, Proof::SpaceReclaimed));
    assert_eq!((&*signed.exceptions[0].article, signed.exceptions[0].records), ("Article 17(3)(b)", 1));
    assert_eq!((&*signed.approvals[0].by, signed.approvals[0].kind), (REVIEWER, ApprovalKind::SecondPerson));
    let counts = &signed.stores[0].layers[0];
    assert_eq!((counts.deleted, counts.redacted, counts.retained, counts.not_this_person), (2, 2, 1, 1));
}
