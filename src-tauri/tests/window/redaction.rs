use desk::{NewStore, Watch};

use crate::fixture::{Fixture, HANDLER, REVIEWER, hand_over, receive};

#[test]
fn handler_and_reviewer_shape_what_is_written() {
    let fixture = Fixture::new();
    fixture.workspace(async |session| {
        fixture.connect(session).await;
        let (name, instructions) = ("Paper archive".into(), "Shred the file.".into());
        let manual = NewStore { name, address: "manual".into(), instructions, embedder: None };
        session.add_store(manual, &Watch::default()).await.unwrap();
        let case = receive(session, "Marta Keller").await;
        session.check_identity(&case, "Signed in").await.unwrap();
        session.scan(&case, &Watch::default()).await.unwrap();
    });
    let user = fixture.signed_in(HANDLER);
    user.clicks("Marta Keller");

    user.clicks("Add mkeller@post.example");
    user.no_longer_sees("add it and scan again");
    user.clicks("Show undecided");
    user.clicks("Select all 1 finding");
    user.looks_at("bulk");
    user.clicks("Not this person");
    user.sees("Applied to 1 finding.");

    user.clicks_near("Invoice 2291", "Rewrite");
    user.types("New text", "Marta Keller signed invoice 2291.");
    user.clicks("Use this text");
    user.sees("still names");
    user.looks_at("rewrite");
    user.types("New text", "Invoice 2291 was signed off.");
    user.clicks("Use this text");
    user.sees("To be rewritten");
    user.clicks("Send for approval");
    user.sees("Waiting for approval");

    hand_over(&user, REVIEWER);
    user.sees("Review the plan");
    // The emoji before it counts as two in the page and as four in the store. The tags are only text.
    user.selects("our only harpist");
    user.looks_at("spans");
    user.clicks("Hide these words");
    user.sees("A handler has to take the next step.");
    user.sees("🎉 <b>Offsite</b> planned by a team member, [removed], for 12 June.");

    hand_over(&user, HANDLER);
    user.clicks_near("Offsite", "Adjust");
    user.types("Words to hide", "12 June");
    user.clicks("Hide these words");
    user.sees("[removed], for [removed].");
    user.clicks("Send for approval");
    user.sees("Waiting for approval");

    hand_over(&user, REVIEWER);
    user.sees("Review the plan");
    user.presses('s');
    user.types("What should change", "Others still need the date.");
    user.clicks("Send back");
    user.sees("sent this back");

    hand_over(&user, HANDLER);
    user.sees("Others still need the date.");
    user.sees("The plan deletes");
    user.selects("12 June");
    user.clicks("Keep these words");
    user.sees("[removed], for 12 June.");
    user.clicks("Send for approval");
    user.sees("Waiting for approval");
    hand_over(&user, REVIEWER);
    user.clicks("Approve");
    user.sees("Approved by");
    hand_over(&user, HANDLER);
    user.clicks("Erase…");
    user.clicks("Erase 5 records");
    user.sees("1 task is left to do by hand");
    user.looks_at("tasks");
    user.clicks("Mark as done…");
    user.types("What was done", "The file was shredded.");
    user.clicks("I confirm");
    user.sees("Paper archive: Attested by a person");

    let texts = fixture.texts();
    assert_eq!(texts[2], "Invoice 2291 was signed off.");
    assert_eq!(texts[4], "🎉 <b>Offsite</b> planned by a team member, [removed], for 12 June.");
}
