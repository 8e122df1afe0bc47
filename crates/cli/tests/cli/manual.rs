use crate::bench::Bench;

#[test]
fn every_command_in_the_manual_runs() {
    let blocks = include_str!("../../../../docs/command-line.md").split("```sh\n").skip(1);
    let script: String = blocks.map(|block| block.split_once("```").unwrap().0).collect();
    let bench = Bench::new();
    bench.run(&format!("set -x\n{script}")).exits(0).says("The signer is confirmed").says("The audit trail is intact");
    let left = String::from_utf8(bench.read("memory.jsonl")).unwrap();
    assert!(left.contains("green tea") && !left.contains("Lindqvist") && !left.contains("Ibarra"), "{left}");
}
