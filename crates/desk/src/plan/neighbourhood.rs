//! The person's surroundings in a graph. They are read from the stores when asked for, so that the caseload keeps
//! nothing about the neighbours.

use std::collections::HashSet;

use stores::{Access, Key, Layer, Record, Value, profile::Role};

use super::{Action, Fate, fates};
use crate::{
    Error, GraphEdge, GraphNode, GroupFilter, Neighbourhood, Permission, Prospect, Result, Session, Watch, blocking,
    case::Scope,
    caseload::Paper,
    decide::Decided,
    scan::{At, Earlier, Item, Marks, Opened, Reading},
};

const MOST_EDGES: usize = 40;
const MOST_NODES: usize = 500;
const LONGEST_TITLE: usize = 80;
/// The fields that say what an edge means, the most telling first.
const LABELS: [&str; 8] = ["relationType", "relation", "relationship", "predicate", "name", "label", "@type", "type"];

impl Session {
    pub async fn neighbourhood(&self, case: &str) -> Result<Neighbourhood> {
        let mut tx = self.read(Permission::SeePersonalData).await?;
        let case = tx.case(case).await?;
        let (scope, groups) = (Scope::of(&mut tx, &case).await?, tx.groups(case.id, &GroupFilter::default()).await?);
        let items: Vec<Item> = tx.paper(case.id, Paper::Items).await?;
        drop(tx);
        blocking(move || {
            let fates = fates::of(&items, &groups, &scope.stand_ins, &HashSet::new());
            let found = items.iter().zip(&fates).map(|(item, fate)| (item, prospect(item, fate, &items, &groups)));
            let of_layer = |layer| found.clone().filter(move |(item, _)| item.layer == layer);
            let mut search = scope.search(Earlier::default(), Marks::none())?;
            search.targets.retain(|target| of_layer(Layer::GraphEdge).any(|(item, _)| item.store == target.id));
            let watch = Watch::default();
            let mut graphs = Graphs { reading: search.open(Access::Read, &watch), found_nodes: Vec::new() };
            of_layer(Layer::GraphNode).take(MOST_NODES).for_each(|(item, prospect)| graphs.note(item, prospect));
            let edges = of_layer(Layer::GraphEdge).take(MOST_EDGES);
            let edges = edges.filter_map(|(item, prospect)| graphs.edge(item, prospect)).collect();
            for store in &graphs.reading.stores {
                if let Err(source) = &store.connector {
                    return Err(Error::Store { store: store.target.name.clone(), source: source.clone() });
                }
            }
            Ok(Neighbourhood { edges, more: of_layer(Layer::GraphEdge).skip(MOST_EDGES).count() as u64 })
        })
        .await
    }
}

fn prospect(item: &Item, fate: &Fate, items: &[Item], groups: &[Decided]) -> Prospect {
    let is_open = |item: &Item| {
        let claimed = item.claim.iter().map(|(_, group)| *group);
        claimed.chain(item.passages.iter().map(|it| it.group)).any(|group| groups[group].decision.is_none())
    };
    match fate.action {
        Action::Delete => Prospect::Goes,
        _ if is_open(item) || item.follows.iter().flatten().any(|at| is_open(&items[*at])) => Prospect::Undecided,
        Action::None => Prospect::Stays,
        _ => Prospect::Changes,
    }
}

struct Graphs<'a> {
    reading: Reading<'a>,
    found_nodes: Vec<(At, Key, GraphNode)>,
}

impl Graphs<'_> {
    fn note(&mut self, node: &Item, prospect: Prospect) {
        let Some(at) = self.reading.locate(node.store, &node.place) else { return };
        if let Some(title) = self.title(at, &node.key) {
            self.found_nodes.push((at, node.key.clone(), GraphNode { title, prospect }));
        }
    }

    fn edge(&mut self, edge: &Item, prospect: Prospect) -> Option<GraphEdge> {
        let at = self.reading.locate(edge.store, &edge.place)?;
        let places = self.reading.stores[at.store].places.clone();
        let opened = Opened::new(self.record(at, &edge.key)?, &places[at.place]);
        let named =
            |name: &str| opened.values().find(|(_, leaf, ..)| leaf.path.name() == name).map(|(_, _, text, _)| text);
        let label = shortened(LABELS.into_iter().find_map(named).unwrap_or_default());

        // An end is a reference that the store declares, or else a field that holds a node's key or name.
        let declared = opened.meaning.place().references.iter().filter_map(|reference| {
            Some((Some(reference.place.as_str()), opened.record.get(reference.fields.first()?)?.clone()))
        });
        let identities = opened.values().filter(|(at, .., role)| *role == Role::Identity && !opened.is_reference(*at));
        let identities = identities.map(|(_, leaf, text, _)| {
            (None, opened.record.get(leaf.path.name()).cloned().unwrap_or_else(|| Value::text(text)))
        });
        let mut ends = declared.chain(identities).map(|(place, value)| self.node(at.store, place, Key::one(value)));
        let (from, to) = (ends.next()?, ends.next()?);
        Some(GraphEdge { store: self.reading.stores[at.store].target.name.clone(), from, label, to, prospect })
    }

    fn node(&mut self, store: usize, place: Option<&str>, key: Key) -> GraphNode {
        let places = self.reading.stores[store].places.clone();
        let holder = places.iter().position(|it| match place {
            Some(name) => it.place.name == name,
            None => it.place.key_fields.len() == 1 && it.guessed_layer() == Layer::GraphNode,
        });
        let keyed = holder.map(|place| At { store, place }).and_then(|at| Some((at, self.title(at, &key)?)));
        let title = keyed.as_ref().map_or_else(|| shortened(&key.to_string()), |(_, title)| title.clone());
        let found = self.found_nodes.iter().find(|(found_at, found_key, node)| match &keyed {
            Some((at, _)) => found_at == at && *found_key == key,
            None => found_at.store == store && node.title == title,
        });
        GraphNode { prospect: found.map_or(Prospect::Stays, |(.., node)| node.prospect), title }
    }

    fn title(&mut self, at: At, key: &Key) -> Option<String> {
        let places = self.reading.stores[at.store].places.clone();
        let opened = Opened::new(self.record(at, key)?, &places[at.place]);
        let name = opened.values().find(|(.., role)| *role == Role::Identity).map(|(at, ..)| at);
        let text = name.or_else(|| opened.remembered().first().copied()).and_then(|at| opened.leaves[at].text());
        Some(shortened(text.unwrap_or(&key.to_string())))
    }

    fn record(&mut self, at: At, key: &Key) -> Option<Record> {
        self.reading.fetch(at, std::slice::from_ref(key))?.pop()?
    }
}

fn shortened(text: &str) -> String {
    let ellipsis = text.chars().nth(LONGEST_TITLE).map(|_| '…');
    text.chars().take(LONGEST_TITLE).chain(ellipsis).collect()
}
