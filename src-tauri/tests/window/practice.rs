use crate::user::{ENTER, User};

#[test]
fn a_practice_case_is_done_by_keyboard_alone() {
    let folder = tempfile::tempdir().unwrap();
    let user = User::at(folder.path());
    user.resizes(1180, 800);
    user.tabs_to("Try the practice workspace", ENTER);
    user.sees("Everything here is made up");
    user.sees("days overdue");
    user.looks_at("practice-queue");

    user.tabs_to("Marta Lindqvist", ENTER);
    user.sees("records found");
    user.looks_at("practice-case");
    user.tabs_to("What goes and what stays in the graph", ENTER);
    for drawn in [
        "Marta Lindqvist (goes)",
        "Quayside Physiotherapy (goes)",
        "Billing migration (changes)",
        "Jonas Weber (stays)",
    ] {
        user.sees(drawn);
    }
    user.looks_at("practice-graph");
    user.tabs_to("Show undecided", ENTER);
    user.no_longer_sees("To be deleted");
    user.tabs_to("Redact", ' ');
    user.no_longer_sees("checklist");
    user.tabs_to("Not this person", ' ');
    user.tabs_to("Send for approval", ENTER);
    user.sees("Waiting for approval");
    user.tabs_to("Switch to Practice reviewer", ENTER);
    user.sees("Review the plan");
    user.sees("Before");
    user.looks_at("practice-review");
    user.presses('e');
    user.sees("Hide these words");
    user.tabs_to("Adjust", ENTER);
    user.presses('a');
    user.sees("Approved by Practice reviewer");
    user.tabs_to("Switch to Practice handler", ENTER);
    user.tabs_to("Erase…", ENTER);
    user.looks_at("practice-erase");
    user.tabs_to("Erase ", ENTER);
    user.sees("Left to erase now");
    user.looks_at("practice-certify");
    user.tabs_to("Sign and close…", ENTER);
    user.sees("Only what your reply and any notices need is kept");
    user.tabs_to("Sign and close", ENTER);
    user.sees("Practice only");
    user.sees("Signed and closed");

    user.clicks("Stores");
    user.sees("Practice graph");
    assert!(!user.text().contains("Add a store"));
    user.clicks("Start over…");
    user.clicks("Start over");
    user.clicks("Marta Lindqvist");
    user.sees("records found");
    // The smallest window, which is about what zooming to 150% leaves.
    user.resizes(720, 520);
    user.looks_at("practice-narrow");

    user.clicks("Leave practice");
    user.sees("Create a workspace");
}
