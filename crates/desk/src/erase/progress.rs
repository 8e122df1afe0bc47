//! How far an erasure has come: while it runs, and on the case when it has stopped.

use std::collections::BTreeMap;

use stores::Layer;

use super::Step;
use crate::{
    Activity, LayerProgress, StoreSteps, Watch,
    case::{Batch, BatchState},
};

/// How many there are of each layer, in the order of erasure.
pub(super) fn by_layer(layers: impl Iterator<Item = Layer>) -> Vec<(Layer, u64)> {
    let mut counts = BTreeMap::new();
    layers.for_each(|layer| *counts.entry(layer).or_default() += 1);
    counts.into_iter().collect()
}

pub(super) fn show_preparing(watch: &Watch, planned: impl Iterator<Item = Layer>) {
    let layers = by_layer(planned).into_iter().map(|(layer, total)| LayerProgress { layer, done: 0, total }).collect();
    watch.update(|progress| (progress.activity, progress.layers) = (Activity::Preparing, layers));
}

/// As the journal stands before the batch at `next` is sent.
pub(super) fn show_sending(watch: &Watch, journal: &[Batch], next: usize) {
    let mut layers = BTreeMap::new();
    for batch in journal {
        for &(layer, steps) in &batch.layers {
            let shown = layers.entry(layer).or_insert(LayerProgress { layer, done: 0, total: 0 });
            shown.total += steps;
            shown.done += if batch.state == BatchState::Done { steps } else { 0 };
        }
    }
    watch.update(|progress| {
        (progress.activity, progress.store) = (Activity::Erasing, Some(journal[next].name.clone()));
        (progress.stores_done, progress.stores) = (next as u64, journal.len() as u64);
        progress.layers = layers.into_values().collect();
    });
}

/// Adds one batch's committed changes to what earlier batches have done.
pub(super) struct Counter<'a> {
    watch: &'a Watch,
    before: Vec<LayerProgress>,
    batch: Vec<(Layer, u64)>,
}

impl<'a> Counter<'a> {
    pub fn new(watch: &'a Watch, steps: &[Step]) -> Counter<'a> {
        Counter { watch, before: watch.progress().layers, batch: by_layer(steps.iter().map(|step| step.layer)) }
    }

    pub fn show(&self, made: usize) {
        let (mut layers, mut left) = (self.before.clone(), made as u64);
        for &(layer, steps) in &self.batch {
            layers.iter_mut().filter(|shown| shown.layer == layer).for_each(|shown| shown.done += steps.min(left));
            left = left.saturating_sub(steps);
        }
        self.watch.update(|progress| progress.layers = layers);
    }
}

impl Batch {
    pub fn steps(&self) -> u64 {
        self.layers.iter().map(|(_, steps)| steps).sum()
    }

    pub fn view(&self) -> StoreSteps {
        let done = if self.state == BatchState::Done { self.steps() } else { 0 };
        let is_in_doubt = self.state == BatchState::InDoubt;
        StoreSteps { store: self.name.clone(), done, waiting: self.steps() - done, is_in_doubt }
    }
}
