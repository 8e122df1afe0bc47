use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::{
    ground::{Ground, output, python},
    workspace::Workspace,
};

const MODEL: &str = "sentence-transformers/all-MiniLM-L6-v2";

#[derive(Debug, Deserialize, PartialEq)]
struct Note {
    document: String,
    embedding: Vec<f32>,
}

/// By onnxruntime, as Chroma's default embedding function runs the model.
fn reference(texts: &[&str]) -> Vec<Vec<f32>> {
    serde_json::from_slice(&output(&mut python("minilm.py"), &json!(texts))).unwrap()
}

fn cosine(a: &[f32], b: &[f32]) -> f32 {
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
    dot(a, b) / (dot(a, a) * dot(b, b)).sqrt()
}

#[test]
fn a_redaction_in_chroma_gets_the_vector_that_an_independent_run_of_the_model_gives() {
    let (ground, ports) = Ground::start::<Value>("chroma");
    let texts = [
        "Zoë Brändström takes insulin before meals",
        "Mateus Oyelaran inherited the customs paperwork from Zoë Brändström",
        "Mateus Oyelaran maintains the freight tracker",
        "Inès Varga approves spending for the harbour project",
    ];
    let owners = ["m-204", "m-2041", "m-2041", "m-20"].map(|owner| json!({"user_id": owner}));
    let ids = ["own", "mixed", "other", "another"];
    let notes = json!({"ids": ids, "documents": texts, "metadatas": owners, "embeddings": reference(&texts)});
    ground.run(&["step", "with_chroma", "add"], &notes);
    let stored = || -> BTreeMap<String, Note> {
        serde_json::from_slice(&ground.run(&["step", "with_chroma", "show"], &Value::Null)).unwrap()
    };
    let before = stored();

    let (workspace, address) = (Workspace::new(), format!("chroma+http://127.0.0.1:{}", ports["chroma"]));
    workspace.erasure(&["store", "add", "notes", &address, "--embedder", "local", "--model", MODEL]);
    let statement = workspace.forget(&["--name", "Zoë Brändström", "--id", "m-204"]);

    let after = stored();
    assert_eq!(after.keys().collect::<Vec<_>>(), ["another", "mixed", "other"]);
    assert_eq!((&after["other"], &after["another"]), (&before["other"], &before["another"]));
    let redacted = "Mateus Oyelaran inherited the customs paperwork from a team member";
    assert_eq!((after["mixed"].document.as_str(), statement.stores[0].vectors_remade), (redacted, 1));
    let expected = &reference(&[redacted])[0];
    assert!(cosine(&before["mixed"].embedding, expected) < 0.99, "the old vector would not pass");
    assert!(cosine(&after["mixed"].embedding, expected) >= 0.999);
}
