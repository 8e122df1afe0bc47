//! Keeps the targets in working order between runs of scripts/fuzz.

#![allow(clippy::unwrap_used)]

use std::{fs, path::Path};

use proptest::{
    prelude::*,
    sample::Index,
    test_runner::{Config, RngSeed, TestRunner},
};

fn files_in(folder: &str) -> Vec<std::path::PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
}

fn seeds(target: &str) -> Vec<Vec<u8>> {
    files_in(&format!("seeds/{target}")).iter().map(|file| fs::read(file).unwrap()).collect()
}

#[test]
fn each_target_understands_one_of_its_seeds() {
    assert_eq!(files_in("seeds").len(), fuzz::TARGETS.len());
    for (name, target) in fuzz::TARGETS {
        assert_ne!(seeds(name).iter().filter(|seed| target(seed)).count(), 0, "{name}");
    }
}

#[test]
fn seeds_with_a_few_bytes_changed_break_no_parser() {
    for (name, target) in fuzz::TARGETS {
        let changes = prop::collection::vec(any::<(Index, u8)>(), 1..4);
        let config = Config { cases: 60, rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Config::default() };
        let outcome =
            TestRunner::new(config).run(&(prop::sample::select(seeds(name)), changes), |(mut seed, changes)| {
                changes.into_iter().for_each(|(at, byte)| *at.get_mut(&mut seed) = byte);
                target(&seed);
                Ok(())
            });
        assert!(outcome.is_ok(), "{name}: {outcome:?}");
    }
}
