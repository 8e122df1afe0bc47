//! Decides which changes to a graph may be made. The caller keeps others from writing in between.

use std::collections::{BTreeMap, HashMap};

use super::{Element, FETCHED_AT_ONCE, Graph, Kind, Properties, Property, find, located, unexpected};
use crate::{Action, Change, Error, Key, Outcome, Result};

/// A change with its position in the batch.
pub type Step<'a> = (usize, Kind, &'a Change);

/// Each graph's changes, those of relationships first. Changes to other places are left out.
pub fn by_graph(changes: &[Change]) -> BTreeMap<&str, Vec<Step<'_>>> {
    let mut graphs: BTreeMap<_, Vec<Step<'_>>> = BTreeMap::new();
    for (position, change) in changes.iter().enumerate() {
        if let Some((graph, kind)) = located(&change.place) {
            graphs.entry(graph).or_default().push((position, kind, change));
        }
    }
    graphs.values_mut().for_each(|steps| steps.sort_by_key(|(_, kind, _)| *kind));
    graphs
}

#[derive(Default)]
pub struct Plan {
    /// By position in the batch.
    pub outcomes: BTreeMap<usize, Outcome>,
    /// Each element's ids and new properties.
    pub updates: BTreeMap<Kind, Vec<(Vec<Property>, Properties)>>,
    /// Each element's ids, as a list.
    pub deletions: BTreeMap<Kind, Vec<Property>>,
    /// How many ends of relationships each node loses.
    freed: HashMap<String, i64>,
}

fn name(id: &Property) -> String {
    Key::one(id.value()).exact()
}

impl Plan {
    pub fn new(graph: &mut dyn Graph, steps: &[Step<'_>]) -> Result<Plan> {
        let mut plan = Plan::default();
        for steps in steps.chunk_by(|a, b| a.1 == b.1).flat_map(|run| run.chunks(FETCHED_AT_ONCE)) {
            plan.add(graph, steps[0].1, steps)?;
        }
        Ok(plan)
    }

    /// Reads the updated elements again, since a server can accept a value and not store it.
    pub fn confirm_updates(&self, graph: &mut dyn Graph) -> Result<()> {
        for (kind, updates) in &self.updates {
            for updates in updates.chunks(FETCHED_AT_ONCE) {
                let keys: Vec<Key> =
                    updates.iter().map(|(ids, _)| Key::Fields(ids.iter().map(Property::value).collect())).collect();
                let found = find(graph, *kind, &keys.iter().collect::<Vec<_>>())?;
                for (key, (_, wanted)) in keys.iter().zip(updates) {
                    let Some(now) = found.get(&key.exact()) else { continue };
                    if wanted
                        .iter()
                        .any(|(name, new)| now.properties.get(name).map(Property::value) != Some(new.value()))
                    {
                        return Err(Error::Unwritable("a new value was accepted but is not there".into()));
                    }
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, graph: &mut dyn Graph, kind: Kind, steps: &[Step<'_>]) -> Result<()> {
        let mut found = find(graph, kind, &steps.iter().map(|(.., change)| &change.key).collect::<Vec<_>>())?;
        let mut nodes = Vec::new();
        for (position, _, change) in steps {
            let element = found.remove(&change.key.exact());
            let outcome = change.admitted_by(element.as_ref().map(Element::record).as_ref());
            self.outcomes.insert(*position, outcome);
            let Some(element) = element.filter(|_| outcome == Outcome::Done) else { continue };
            match (&change.action, kind) {
                (Action::Update(fields), _) => {
                    let properties = element.edited(fields)?;
                    self.updates.entry(kind).or_default().push((element.ids, properties));
                }
                (Action::Delete, Kind::Node) => nodes.push((*position, element.ids)),
                // One that a batch names twice frees its ends once.
                (Action::Delete, Kind::Relationship) if self.freed.insert(change.key.exact(), 0).is_some() => {
                    self.outcomes.insert(*position, Outcome::Absent);
                }
                (Action::Delete, Kind::Relationship) => {
                    element.ids[1..].iter().for_each(|end| *self.freed.entry(name(end)).or_default() += 1);
                    self.deletions.entry(kind).or_default().push(Property::List(element.ids));
                }
            }
        }
        if nodes.is_empty() {
            return Ok(());
        }
        let mut degrees = HashMap::new();
        for row in graph.degrees(nodes.iter().map(|(_, ids)| Property::List(ids.clone())).collect())? {
            let Property::List(row) = row else { return Err(unexpected()) };
            let [id, Property::Integer(degree)] = &*row else { return Err(unexpected()) };
            degrees.insert(name(id), *degree);
        }
        // Deleting a node that keeps a relationship would take one that no one decided to remove.
        for (position, ids) in nodes {
            let node = name(&ids[0]);
            if degrees.get(&node) == Some(self.freed.get(&node).unwrap_or(&0)) {
                self.deletions.entry(Kind::Node).or_default().push(Property::List(ids));
            } else {
                self.outcomes.insert(position, Outcome::Changed);
            }
        }
        Ok(())
    }
}
