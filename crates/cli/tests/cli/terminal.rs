use std::{
    io::{self, BufRead, BufReader, Read, Write},
    net::TcpListener,
    process::{Command, Stdio},
    thread,
};

use crate::bench::*;

#[test]
fn users_text_cannot_steer_the_terminal() {
    let bench = Bench::new();
    let table = "a\u{1b}[2J\u{9b}\u{202e}\nb";
    bench.database().execute_batch(&format!("ALTER TABLE memories RENAME TO \"{table}\"")).unwrap();
    let scan = "erasure scan sqlite:memory.db --id k-5";
    let shown = bench.run(scan).exits(0).says(r"a\u001b[2J\u009b\u202e\nb");
    let json = bench.run(&format!("{scan} --json")).exits(0);
    assert_eq!(json.json()["items"][0]["place"], table);
    let failed = bench.run("erasure certificate verify $'\\e[2J'").exits(1).says(r"\u001b[2J");
    for printed in [shown.out, json.out, failed.err] {
        assert!(!printed.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{printed:?}");
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let bench = Bench::new();
    for (arguments, code) in [("scan sqlite:memory.db --id k-5", 0), ("--help", 0), ("case list --json", 1)] {
        let (_, closed) = io::pipe().unwrap();
        let mut command = bench.command(&format!("exec erasure {arguments}"));
        let status = command.stdout(closed.try_clone().unwrap()).stderr(closed).status().unwrap();
        assert_eq!(status.code(), Some(code), "{arguments}");
    }
}

#[test]
fn help_gives_examples() {
    let bench = Bench::new();
    for command in ["", "scan", "init", "forget", "store add", "case decide", "deadline", "certificate verify"] {
        bench.run(&format!("erasure {command} --help")).exits(0).says("Example");
    }
}

/// Reads until the text has come.
#[track_caller]
fn await_text(from: &mut impl Read, text: &str) {
    let (mut seen, mut byte) = (Vec::new(), [0]);
    while !seen.ends_with(text.as_bytes()) {
        assert!(from.read(&mut byte).unwrap() == 1, "no {text:?} in {:?}", String::from_utf8_lossy(&seen));
        seen.push(byte[0]);
    }
}

#[test]
fn ctrl_c_cancels_a_scan() {
    let (bench, store) = (Bench::new(), TcpListener::bind("127.0.0.1:0").unwrap());
    let scan = format!("exec erasure scan chroma+http://{} --id k-5 --json", store.local_addr().unwrap());
    let mut child = bench.command(&scan).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The scan is under way, and waits for this store's answer.
    let (waiting, _) = store.accept().unwrap();
    assert!(Command::new("bash").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    await_text(child.stderr.as_mut().unwrap(), "Stopping");
    drop(waiting);
    thread::spawn(move || store.incoming().for_each(drop));
    assert_eq!(Ran::from(child.wait_with_output().unwrap()).exits(1).json()["error"]["code"], "cancelled");
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_is_asked_who_signs_in_and_is_shown_progress() {
    let (bench, store) = (Bench::ready(""), TcpListener::bind("127.0.0.1:0").unwrap());
    let test = format!("erasure store test chroma+http://{}", store.local_addr().unwrap());
    let line = format!("unset ERASURE_OPERATOR ERASURE_PASSWORD; exec script -qec '{test}' /dev/null");
    let mut child = bench.command(&line).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut keys, mut screen) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    await_text(&mut screen, "Operator: ");
    writeln!(keys, "dpo").unwrap();
    await_text(&mut screen, "Password: ");
    writeln!(keys, "{PASSWORD}").unwrap();
    await_text(&mut screen, "Reading New store");
    thread::spawn(move || store.incoming().for_each(drop));
    assert!(screen.lines().any(|line| line.unwrap().contains("New store: The store")));
    assert_eq!(child.wait().unwrap().code(), Some(1));
}
