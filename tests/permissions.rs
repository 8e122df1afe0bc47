//! Reads permissions.txt, and the operations that the source has. The tests of `Session` and of the window share it.

use std::{collections::BTreeSet, fs, path::Path};

use desk::Role;

pub struct Row {
    pub who: &'static str,
    pub name: &'static str,
    /// As JSON.
    #[allow(dead_code, reason = "only the window's test reads it")]
    pub arguments: Option<&'static str>,
}

impl Row {
    pub fn goes_by_role(&self) -> bool {
        !["anyone", "seated"].contains(&self.who)
    }

    pub fn allows(&self, role: Role) -> bool {
        self.who.contains(match role {
            Role::Admin => 'A',
            Role::Handler => 'H',
            Role::Reviewer => 'R',
            Role::Auditor => 'U',
        })
    }
}

/// The rows of these operations, in the table's order. Fails if one has no row, or a row is of no operation at all.
pub fn rows_of(operations: &BTreeSet<String>) -> Vec<Row> {
    let lines = include_str!("permissions.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let row = |line: &'static str| {
        let (who, rest) = line.split_once(' ').unwrap();
        let mut words = rest.trim().splitn(2, ' ');
        Row { who, name: words.next().unwrap(), arguments: words.next() }
    };
    let rows: Vec<Row> = lines.map(row).collect();
    let listed: BTreeSet<String> = rows.iter().map(|row| row.name.into()).collect();
    let (missing, stale) = (operations - &listed, &(&listed - &methods()) - &commands());
    assert!(
        missing.is_empty() && stale.is_empty(),
        "tests/permissions.txt lacks {missing:?}, and has {stale:?} too many"
    );
    rows.into_iter().filter(|row| operations.contains(row.name)).collect()
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().find(|folder| folder.join("migrations").exists()).unwrap()
}

/// The public methods of `Session`.
pub fn methods() -> BTreeSet<String> {
    let (mut names, mut paths) = (BTreeSet::new(), vec![root().join("crates/desk/src")]);
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let mut is_inside = false;
        for line in String::from_utf8_lossy(&fs::read(path).unwrap()).lines() {
            is_inside = line.starts_with("impl") && line.ends_with("Session {") || is_inside && line != "}";
            let signature = line.strip_prefix("    pub ").and_then(|rest| rest.split_once("fn ")).filter(|_| is_inside);
            names.extend(signature.and_then(|(_, rest)| rest.split(['(', '<']).next()).map(String::from));
        }
    }
    names
}

/// The commands that the window has registered.
pub fn commands() -> BTreeSet<String> {
    let list = fs::read_to_string(root().join("src-tauri/src/commands/mod.rs")).unwrap();
    list.lines().filter_map(|line| Some(line.strip_suffix(',')?.rsplit_once("::")?.1.into())).collect()
}
