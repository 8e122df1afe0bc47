use serde::Serialize;
use ts_rs::TS;

/// The graph edges that a scan found, with the nodes at their ends.
#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct Neighbourhood {
    pub edges: Vec<GraphEdge>,
    /// How many further edges were found, and are not drawn.
    pub more: u64,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct GraphEdge {
    pub store: String,
    pub from: GraphNode,
    pub label: String,
    pub to: GraphNode,
    pub prospect: Prospect,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct GraphNode {
    pub title: String,
    pub prospect: Prospect,
}

/// What the decisions so far mean for a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Prospect {
    Goes,
    Changes,
    Stays,
    Undecided,
}
