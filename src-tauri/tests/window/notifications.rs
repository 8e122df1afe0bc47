//! The window on a session bus of the test's own, where the test is the notification service.

use std::{
    collections::HashMap,
    fs,
    io::{BufRead, BufReader},
    path::Path,
    process::{Command, Stdio},
    sync::mpsc::{Sender, channel},
};

use zbus::{blocking::connection::Builder, zvariant::OwnedValue};

use crate::{
    deadlines::received_ago,
    driver::{PATIENCE, Process},
    fixture::{Fixture, HANDLER, PASSWORD, sign_in},
};

struct Service(Sender<String>);

#[zbus::interface(name = "org.freedesktop.Notifications")]
impl Service {
    // The specification's own signature.
    #[allow(clippy::too_many_arguments)]
    fn notify(
        &self,
        program: &str,
        _replaces: u32,
        _icon: &str,
        title: &str,
        text: &str,
        _actions: Vec<String>,
        _hints: HashMap<String, OwnedValue>,
        _timeout: i32,
    ) -> u32 {
        self.0.send(format!("{program}: {title}: {text}")).unwrap();
        1
    }
}

/// It lists no folder of services, so it starts nothing.
pub fn bus(folder: &Path) -> (Process, String) {
    let config = format!(
        "<busconfig><type>session</type><listen>unix:path={}/bus</listen><policy context='default'>
         <allow send_destination='*'/><allow receive_sender='*'/><allow own='*'/></policy></busconfig>",
        folder.display()
    );
    fs::write(folder.join("bus.conf"), config).unwrap();
    let mut daemon = Command::new("dbus-daemon");
    daemon.args(["--config-file=bus.conf", "--nofork", "--print-address"]).current_dir(folder);
    let mut daemon = Process(daemon.stdout(Stdio::piped()).spawn().expect("dbus-daemon is missing"));
    let address = BufReader::new(daemon.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    (daemon, address)
}

#[test]
fn a_duty_is_notified_once_without_the_person() {
    let fixture = Fixture::new();
    let (_bus, address) = bus(fixture.folder());
    let (sender, notified) = channel();
    let service = Builder::address(address.as_str()).unwrap().name("org.freedesktop.Notifications").unwrap();
    let _service = service.serve_at("/org/freedesktop/Notifications", Service(sender)).unwrap().build().unwrap();
    let mut first = String::new();
    fixture.workspace(async |session| first = received_ago(session, "Marta Keller", 40).await);

    let user = fixture.signed_in(HANDLER);
    let notification = notified.recv_timeout(PATIENCE).unwrap();
    assert!(notification.starts_with(&format!("Erasure Desk: {first} is overdue: Answer the request. Last day: ")));
    assert!(!notification.contains("Marta") && !notification.contains("Keller"));

    user.clicks("Settings");
    // The last thing to load above it, so that the box no longer moves.
    user.sees("No public holidays are counted");
    user.clicks("Notify me once a day");
    user.sees("Your notifications are off");
    user.clicks("Sign out");
    let mut second = String::new();
    fixture.as_handler(async |session| {
        assert!(!session.wants_reminders().await.unwrap());
        second = received_ago(session, "Noor Haddad", 38).await;
    });
    sign_in(&user, HANDLER, PASSWORD);
    user.clicks("Settings");
    user.sees("Your notifications are off");
    user.sees("No public holidays are counted");
    assert!(notified.try_recv().is_err());
    user.clicks("Notify me once a day");
    // The first case is the more overdue, so it would have come first.
    assert!(notified.recv_timeout(PATIENCE).unwrap().contains(&second));
}
