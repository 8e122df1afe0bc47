use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// The part of an AI memory that a record belongs to. The variants are in the order of erasure: what is derived goes
/// before what it was derived from, so that an interrupted run leaves nothing that a second scan cannot trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Layer {
    Cache,
    GraphEdge,
    GraphNode,
    Embedding,
    Memory,
    History,
}

impl Layer {
    /// Every layer, in the order in which people read them.
    pub const SHOWN: [Layer; 6] =
        [Layer::Memory, Layer::Embedding, Layer::GraphNode, Layer::GraphEdge, Layer::Cache, Layer::History];

    pub fn title(self) -> &'static str {
        match self {
            Layer::Cache => "Caches",
            Layer::GraphEdge => "Graph edges",
            Layer::GraphNode => "Graph nodes",
            Layer::Embedding => "Embeddings",
            Layer::Memory => "Memories",
            Layer::History => "History",
        }
    }
}
