use serde_json::json;

use crate::{
    fixture::{Fixture, HANDLER, PASSWORD, receive, sign_in},
    user::User,
};

#[test]
fn a_workspace_is_created_staffed_and_recovered() {
    let folder = tempfile::tempdir().unwrap();
    let user = User::at(folder.path());
    user.looks_at("welcome");
    user.clicks("Create a workspace");
    user.types("Organisation", "Harbour Books Ltd");
    user.types("Your name", HANDLER);
    user.types("Password", PASSWORD);
    user.types("Repeat it", PASSWORD);
    user.looks_at("create");
    user.clicks("Create the workspace");
    user.sees("shown only this once");
    user.looks_at("recovery-key");
    let key = user.run("return document.querySelector('code').textContent", json!([]));
    user.clicks("Copy");
    user.sees("Copied");
    user.clicks("I have put the key somewhere safe");
    user.clicks("Continue");
    user.sees("Before your first case");
    user.looks_at("empty-queue");

    user.clicks("Add a second operator");
    user.clicks("Add an operator");
    user.types("Name", "Ines Duarte");
    user.clicks("Auditor");
    user.types("Password", PASSWORD);
    user.types("Repeat it", PASSWORD);
    user.looks_at("add-operator");
    user.clicks("Add");
    user.sees("Reset password");
    user.looks_at("operators");

    user.clicks("Settings");
    user.chooses("Languages", "German");
    user.sees("ein Teammitglied");
    user.clicks("Use our own phrases");
    user.types("For a name", "a colleague");
    user.types("Organisation", "Harbour Books GmbH");
    user.clicks("Save the settings");
    user.sees("Harbour Books GmbH");
    user.looks_at("settings");

    user.clicks("Sign out");
    user.types("Your name", HANDLER);
    user.types("Password", "not the password");
    user.clicks("Sign in");
    user.sees("the password is wrong");
    user.looks_at("sign-in");
    user.clicks("Forgotten your password?");
    user.types("Recovery key", key.as_str().unwrap());
    user.types("Your name", HANDLER);
    user.types("New password", "pear tree in june");
    user.types("Repeat it", "pear tree in june");
    user.looks_at("recover");
    user.clicks("Set it and sign in");
    user.clicks("Sign out");
    sign_in(&user, HANDLER, "pear tree in june");

    user.clicks("Audit trail");
    user.clicks("Check the chain");
    user.sees("The chain is unbroken");
    user.sees("Ines Duarte");
    user.looks_at("audit");
}

#[test]
fn the_queue_takes_any_name_and_shows_an_auditor_none() {
    const LONG: &str = "Maria de los Ángeles Wolfeschlegelsteinhausenbergerdorff-Featherstonehaugh von Hohenzollern";
    let fixture = Fixture::new();
    fixture.workspace(async |session| {
        fixture.connect(session).await;
        session.add_operator("Ines Duarte", desk::Role::Auditor, &PASSWORD.into()).await.unwrap();
        for name in [LONG, "ليلى حداد", "Анна Смирнова"] {
            receive(session, name).await;
        }
        let case = receive(session, "Marta Keller").await;
        session.check_identity(&case, "Signed in").await.unwrap();
        session.scan(&case, &desk::Watch::default()).await.unwrap();
    });
    let user = fixture.signed_in(HANDLER);
    user.sees("Анна Смирнова");
    user.looks_at("names");
    user.types("Search requests", "angeles");
    user.no_longer_sees("Анна Смирнова");
    user.clicks(LONG);
    user.looks_at("long-name");

    user.clicks("Sign out");
    sign_in(&user, "Ines Duarte", PASSWORD);
    user.clicks_near("Decide", "ER-");
    user.sees("Next step");
    user.looks_at("auditor");
    assert!(!user.text().contains("Marta"));
}
