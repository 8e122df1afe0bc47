//! What property graphs share, whatever protocol reaches them: their places, their records and the plan for a batch.

mod plan;
mod property;

use std::collections::HashMap;

pub use self::{
    plan::{Plan, Step, by_graph},
    property::{Properties, Property},
};
use crate::{Error, Field, Key, Layer, Place, Record, Reference, Result, Tie, Value};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// First, since a node can go only after its relationships.
    Relationship,
    Node,
}

impl Kind {
    /// A relationship's key has its ends, because not every store can look one up by its id alone.
    fn key_fields(self) -> &'static [&'static str] {
        match self {
            Kind::Node => &["@id"],
            Kind::Relationship => &["@id", "@from", "@to"],
        }
    }

    /// The values of a key, if it is one of this kind.
    pub fn ids(self, key: &Key) -> Option<Vec<Property>> {
        let Key::Fields(values) = key else { return None };
        let id = |value: &Value| match value {
            Value::Integer(id) => Some(Property::Integer(*id)),
            Value::Text(id) => Some(Property::text(id)),
            _ => None,
        };
        values.iter().map(id).collect::<Option<Vec<_>>>().filter(|ids| ids.len() == self.key_fields().len())
    }
}

pub fn places(graph: &str) -> [Place; 2] {
    let nodes = format!("{graph}/nodes");
    let end = |field: &str| Reference {
        fields: vec![field.into()],
        place: nodes.clone(),
        place_fields: vec!["@id".into()],
        tie: Tie::Edge,
    };
    let place = |name, kind: Kind, layer, references| {
        let key_fields = kind.key_fields().iter().map(ToString::to_string).collect();
        Place { name, key_fields, layer: Some(layer), references, ..Place::default() }
    };
    [
        place(nodes.clone(), Kind::Node, Layer::GraphNode, Vec::new()),
        place(format!("{graph}/relationships"), Kind::Relationship, Layer::GraphEdge, vec![end("@from"), end("@to")]),
    ]
}

/// The graph that a place belongs to, and what it holds.
pub fn located(place: &str) -> Option<(&str, Kind)> {
    match place.rsplit_once('/')? {
        (graph, "nodes") => Some((graph, Kind::Node)),
        (graph, "relationships") => Some((graph, Kind::Relationship)),
        _ => None,
    }
}

pub fn unexpected() -> Error {
    Error::Unreadable("the server gave an unexpected answer".into())
}

/// A node or a relationship.
pub struct Element {
    /// Its id, and then those of a relationship's ends.
    ids: Vec<Property>,
    /// A node's labels, or a relationship's type.
    label: Property,
    properties: Properties,
}

impl Element {
    /// From a row of labels or type, properties, and ids.
    pub fn from_row(row: Property) -> Result<Element> {
        let Property::List(row) = row else { return Err(unexpected()) };
        let mut row = row.into_iter();
        let (Some(mut label), Some(Property::Map(properties)), 1 | 3) = (row.next(), row.next(), row.len()) else {
            return Err(unexpected());
        };
        if let Property::List(labels) = &mut label {
            labels.sort_by_key(|label| if let Property::Text(text) = label { text.clone() } else { String::new() });
        }
        Ok(Element { ids: row.collect(), label, properties })
    }

    fn key(&self) -> Key {
        Key::Fields(self.ids.iter().map(Property::value).collect())
    }

    pub fn has(&self, property: &str) -> bool {
        self.properties.contains_key(property)
    }

    pub fn record(&self) -> Record {
        let label_name = if self.ids.len() == 1 { "@labels" } else { "@type" };
        let ids = Kind::Relationship.key_fields().iter().zip(&self.ids);
        let mut fields: Vec<Field> = ids.map(|(name, id)| Field::new(*name, id.value())).collect();
        fields.insert(1, Field::new(label_name, self.label.value()));
        fields.extend(self.properties.iter().map(|(name, property)| Field::new(field_name(name), property.value())));
        Record { key: self.key(), fields }
    }

    /// The properties that these fields stand for.
    fn edited(&self, fields: &[Field]) -> Result<Properties> {
        let edit = |field: &Field| {
            let old = self.properties.iter().find(|(name, _)| field_name(name) == *field.name);
            let (name, old) = old.ok_or(Error::NotEditable)?;
            Ok((name.clone(), old.edited(&field.value)?))
        };
        fields.iter().map(edit).collect()
    }
}

/// A property cannot pass for one of the fields that we add.
fn field_name(property: &str) -> String {
    if property.is_empty() || property.starts_with('@') { format!("@{property}") } else { property.into() }
}

/// One graph, as far as fetching and planning need it.
pub trait Graph {
    /// Those of the elements that exist, in any order. Each is given by its ids.
    fn elements(&mut self, kind: Kind, ids: Vec<Property>) -> Result<Vec<Element>>;

    /// Rows of a node's id and the number of relationships that end at it, a loop counting twice.
    fn degrees(&mut self, ids: Vec<Property>) -> Result<Vec<Property>>;
}

/// Bounds the size of an answer: an element can hold vectors of thousands of numbers.
pub const FETCHED_AT_ONCE: usize = 200;

fn find(graph: &mut dyn Graph, kind: Kind, keys: &[&Key]) -> Result<HashMap<String, Element>> {
    let ids: Vec<_> = keys.iter().filter_map(|key| kind.ids(key)).map(Property::List).collect();
    let elements = if ids.is_empty() { Vec::new() } else { graph.elements(kind, ids)? };
    Ok(elements.into_iter().map(|element| (element.key().exact(), element)).collect())
}

pub fn fetch(graph: &mut dyn Graph, kind: Kind, keys: &[Key]) -> Result<Vec<Option<Record>>> {
    let mut records = Vec::with_capacity(keys.len());
    for keys in keys.chunks(FETCHED_AT_ONCE) {
        let found = find(graph, kind, &keys.iter().collect::<Vec<_>>())?;
        records.extend(keys.iter().map(|key| found.get(&key.exact()).map(Element::record)));
    }
    Ok(records)
}
