//! The built-in profiles against what the frameworks really wrote, as the connectors give it.

use std::collections::BTreeSet;

use stores::{
    Access, Address, content,
    profile::{self, PlaceMeaning},
};

fn expected(store: &str) -> &'static [&'static str] {
    match store {
        "pg-mem0" | "qdrant" | "chroma" => &["mem0: entity", "mem0: memory"],
        "pg-langchain" => &["LangChain: PGVector document", "LangChain: PGVectorStore document"],
        "llm-cache" => &["LangChain: cached answer"],
        "cache" => &["LangChain: cached answer in Redis"],
        "pg-langgraph" => &[
            "LangGraph: checkpoint",
            "LangGraph: checkpoint blob",
            "LangGraph: checkpoint write",
            "LangGraph: store item",
            "LangGraph: store vector",
        ],
        "checkpoints" => &["LangGraph: checkpoint", "LangGraph: checkpoint write"],
        "graph" => &["Graphiti: entity", "Graphiti: episode", "Graphiti: fact", "Graphiti: mention"],
        "mcp" => &["MCP memory server: entity", "MCP memory server: relation"],
        _ => &["mem0: history entry", "mem0: message"],
    }
}

/// The store has the kinds of record that its framework writes, and no place is only partly known.
pub fn check(name: &str, address: &str) {
    let mut store = address.parse::<Address>().unwrap().open(Access::Read).unwrap();
    let mut kinds = BTreeSet::new();
    for place in store.places().unwrap().places {
        let (meaning, mut known) = (PlaceMeaning::new(place, profile::built_in()), BTreeSet::new());
        let mut look = |record| {
            let kind = meaning.of(&content::leaves(&record)).kind();
            known.insert(kind.is_some());
            kinds.extend(kind.map(|(profile, kind)| format!("{profile}: {kind}")));
            Ok(())
        };
        store.read(&meaning.place.name, &mut look).unwrap();
        assert!(known.len() < 2, "only some records of {} in {name} are recognised", meaning.place.name);
    }
    assert_eq!(Vec::from_iter(kinds), expected(name), "{name}");
}
