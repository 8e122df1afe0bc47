//! Random operations by random operators, among outside writes and faults. The nine promises are checked after each.
//!
//! `world` has the stores, `moves` picks and makes a move, and `model` keeps what the promises are checked against:
//! what was scanned, decided and approved, and what was seen to change.

mod model;
mod moves;
mod promises;
mod world;

use std::collections::BTreeMap;

use desk::{Role, Session};

use self::{model::Model, world::World};

const SEEDS: [u64; 2] = [1, 2];
const MOVES: u64 = 300;

/// What the runs must come to at least once, or it has shown little.
const GOALS: [&str; 11] = [
    "a complete certificate",
    "a partial certificate",
    "a certificate with space reclaimed",
    "a follow-up's certificate",
    "a redaction",
    "a second round",
    "an ending without erasure",
    "forbidden",
    "legal-hold",
    "not-now",
    "store",
];

/// SplitMix64, so that a seed means the same run everywhere.
struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % limit as u64) as usize
    }

    fn pick<T: Clone>(&mut self, from: &[T]) -> Option<T> {
        from.get(self.below(from.len().max(1))).cloned()
    }
}

struct Machine {
    dice: Dice,
    world: World,
    operators: Vec<Session>,
    model: Model,
    /// How often each goal, and each code of error, was met.
    reached: BTreeMap<&'static str, usize>,
}

impl Machine {
    async fn new(seed: u64) -> Machine {
        let mut dice = Dice(seed);
        let world = World::new(&mut dice).await;
        let mut operators = vec![world.office.handler.clone()];
        for (name, role) in [("cy", Role::Handler), ("bo", Role::Reviewer), ("di", Role::Auditor)] {
            operators.push(world.office.operator(name, role).await);
        }
        // Adding a store tries its embedder.
        let model = Model { heard: world.office.embedder.texts_seen().len(), ..Model::default() };
        Machine { dice, world, operators, model, reached: BTreeMap::new() }
    }

    fn reach(&mut self, goal: &'static str) {
        *self.reached.entry(goal).or_default() += 1;
    }
}

/// `ERASURE_SEED=7` makes another run in place of the usual ones, and `ERASURE_MOVES=5000` a longer one.
#[tokio::test]
async fn random_operations_by_random_operators_break_no_promise() {
    let given = |name| std::env::var(name).ok().map(|number| number.parse::<u64>().unwrap());
    let mut reached = BTreeMap::new();
    for seed in given("ERASURE_SEED").map_or(SEEDS.to_vec(), |seed| vec![seed]) {
        let mut machine = Machine { reached, ..Machine::new(seed).await };
        for number in 0..given("ERASURE_MOVES").unwrap_or(MOVES) {
            print!("seed {seed}, move {number}: ");
            machine.take_turn().await;
        }
        machine.check_workspace().await;
        reached = machine.reached;
    }
    println!("{reached:#?}");
    let missed: Vec<_> = GOALS.iter().filter(|goal| !reached.contains_key(*goal)).collect();
    assert!(missed.is_empty(), "the run never came to {missed:?}");
}
