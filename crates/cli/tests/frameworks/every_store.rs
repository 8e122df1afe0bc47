use std::collections::BTreeMap;

use certificate::Proof;
use serde::Deserialize;
use serde_json::Value;

use crate::{ground::Ground, recognition, restore::Backup, workspace::Workspace};

/// tests/ground/README.md describes it.
#[derive(Deserialize)]
struct Report {
    subject: BTreeMap<String, String>,
    stores: BTreeMap<String, String>,
    embedder: String,
    left: BTreeMap<String, u64>,
    kept: u64,
    lost: Vec<String>,
    stale: BTreeMap<String, u64>,
    bytes: BTreeMap<String, Vec<String>>,
}

#[test]
fn one_call_leaves_nothing_of_the_person_and_costs_bystanders_nothing() {
    let (ground, before) = Ground::start::<Report>("up");
    assert_eq!(before.stores.len(), 13);
    assert!(before.kept > 100 && before.stale.is_empty());
    before.stores.iter().for_each(|(name, address)| recognition::check(name, address));
    let workspace = Workspace::new();
    for (name, address) in &before.stores {
        assert!(before.left.keys().any(|place| place.starts_with(&format!("{name} "))), "no record is seen in {name}");
        assert!(before.bytes.values().flatten().any(|store| store == name), "no bytes are seen in {name}");
        workspace.erasure(&["store", "add", name, address, "--embedder", &before.embedder, "--model", "bag-of-words"]);
    }

    let backup = Backup::of(&before.stores);
    let person: Vec<String> = before.subject.iter().map(|(kind, value)| format!("--{kind}={value}")).collect();
    let statement = workspace.forget(&person.iter().map(String::as_str).collect::<Vec<_>>());

    let Report { left, lost, stale, bytes, .. } =
        serde_json::from_slice(&ground.run(&["check"], &Value::Null)).unwrap();
    assert!(left.is_empty() && lost.is_empty() && stale.is_empty(), "left {left:#?}\nlost {lost:#?}\nstale {stale:#?}");
    let proof = |name: &str| statement.stores.iter().find(|store| store.name == name).unwrap().proof;
    for (file, stores) in &bytes {
        let is_admitted = !stores.is_empty() && stores.iter().all(|store| proof(store) == Proof::NotRetrievable);
        assert!(is_admitted, "{file} holds the person's bytes, which the certificate does not admit for {stores:?}");
    }
    for (name, _) in before.stores.iter().filter(|(_, address)| address.starts_with("sqlite:")) {
        assert_eq!(proof(name), Proof::SpaceReclaimed, "{name}");
    }

    backup.restore_and_follow_up(&workspace);
    let Report { left, lost, stale, .. } = serde_json::from_slice(&ground.run(&["check"], &Value::Null)).unwrap();
    assert!(left.is_empty() && lost.is_empty() && stale.is_empty(), "left {left:#?}\nlost {lost:#?}\nstale {stale:#?}");
}
