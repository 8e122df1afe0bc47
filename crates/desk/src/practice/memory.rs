//! Writes the made-up stores.

use std::{fs, path::Path};

use chrono::NaiveDate;
use embedding::Source;
use rusqlite::{Connection, params};
use stores::{Address, profile::Derivation};

use crate::{Error, Result};

/// Gives the addresses of the memory store and the graph.
pub(super) fn write(folder: &Path, today: NaiveDate) -> Result<[Address; 2]> {
    let (memory, graph) = (folder.join("memory.db"), folder.join("graph.jsonl"));
    fs::write(&graph, include_str!("graph.jsonl")).map_err(Error::at(&graph))?;

    let failed = |error: rusqlite::Error| Error::Caseload(format!("{}: {error}", memory.display()));
    let mut connection = Connection::open(&memory).map_err(failed)?;
    let tx = connection.transaction().map_err(failed)?;
    tx.execute_batch(include_str!("memory.sql")).map_err(failed)?;
    let embedder = Source::Practice.open()?;
    for (id, text) in texts(&tx).map_err(failed)? {
        let vector: Vec<u8> = embedder.embed(&[&text])?.concat().into_iter().flat_map(f32::to_le_bytes).collect();
        let hash = Derivation::Sha256.of(&text);
        tx.execute("UPDATE memories SET text_hash = ? WHERE id = ?", params![hash, id]).map_err(failed)?;
        tx.execute("INSERT INTO memory_embeddings VALUES (?, ?)", params![id, vector]).map_err(failed)?;
    }
    for dating in [
        "UPDATE memories SET remembered_on = date(?, (id * 3 - 200) || ' days')",
        "UPDATE memory_history SET changed_on = date(?, (memory_id * 3 - 199) || ' days')",
        "UPDATE answer_cache SET cached_on = date(?, -id || ' days')",
    ] {
        tx.execute(dating, [today.to_string()]).map_err(failed)?;
    }
    tx.commit().map_err(failed)?;
    Ok([Address::Sqlite(memory), Address::JsonLines(graph)])
}

fn texts(connection: &Connection) -> rusqlite::Result<Vec<(i64, String)>> {
    connection.prepare("SELECT id, text FROM memories")?.query_map([], |row| Ok((row.get(0)?, row.get(1)?)))?.collect()
}
