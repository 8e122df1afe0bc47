//! The real all-MiniLM-L6-v2, which the first run downloads.

use std::{
    env, fs,
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use embedding::{Error, Source, cosine, fetch_model};
use serde_json::{Value, json};
use tempfile::TempDir;

fn cache() -> PathBuf {
    let home = || PathBuf::from(env::var_os("HOME").unwrap()).join(".cache");
    env::var_os("XDG_CACHE_HOME").map_or_else(home, PathBuf::from).join("erasure-desk")
}

fn minilm() -> Source {
    fetch_model("sentence-transformers/all-MiniLM-L6-v2", &cache().join("models"), &mut |_, _| {}).unwrap()
}

fn onnx(texts: &[&str]) -> Vec<Vec<f32>> {
    let mut python = Command::new(cache().join("tools/venv/bin/python"))
        .arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/minilm.py"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    python.stdin.take().unwrap().write_all(json!(texts).to_string().as_bytes()).unwrap();
    serde_json::from_slice(&python.wait_with_output().unwrap().stdout).unwrap()
}

/// A copy that skips the encoder's layers, and so is quick on long text in a debug build.
struct Shallow(TempDir);

impl Shallow {
    fn new() -> Self {
        let Source::Local { folder, .. } = minilm() else { panic!("not local") };
        let copy = Self(tempfile::tempdir().unwrap());
        fs::create_dir(copy.0.path().join("1_Pooling")).unwrap();
        let settings = ["modules.json", "config.json", "sentence_bert_config.json", "1_Pooling/config.json"];
        for name in settings.into_iter().chain(["tokenizer.json", "model.safetensors"]) {
            fs::copy(folder.join(name), copy.0.path().join(name)).unwrap();
        }
        copy.edit("config.json", |config| config["num_hidden_layers"] = 0.into());
        copy
    }

    fn edit(&self, name: &str, change: impl FnOnce(&mut Value)) {
        let path = self.0.path().join(name);
        let mut value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        change(&mut value);
        fs::write(path, value.to_string()).unwrap();
    }

    fn embed<const N: usize>(&self, texts: [&str; N]) -> [Vec<f32>; N] {
        let unused = self.0.path().join("models");
        let source = fetch_model(self.0.path().to_str().unwrap(), &unused, &mut |_, _| panic!("a download")).unwrap();
        assert!(!unused.exists());
        source.open().unwrap().embed(&texts).unwrap().try_into().unwrap()
    }
}

fn length(vector: &[f32]) -> f32 {
    vector.iter().map(|value| value * value).sum::<f32>().sqrt()
}

#[test]
fn minilm_agrees_with_onnxruntime() {
    let texts = ["A team member likes tea.", " Zoë 東京\n", ""];
    let stored: Source = serde_json::from_value(serde_json::to_value(minilm()).unwrap()).unwrap();
    assert_eq!(stored.describe(), "sentence-transformers/all-MiniLM-L6-v2, on this computer");
    let (ours, theirs) = (stored.open().unwrap().embed(&texts).unwrap(), onnx(&texts));
    assert_eq!((ours.len(), theirs.len()), (3, 3));
    for (ours, theirs) in ours.iter().zip(&theirs) {
        println!("cosine {}", cosine(ours, theirs));
        assert!(cosine(ours, theirs) > 0.999 && (length(ours) - 1.0).abs() < 1e-4);
    }
    assert!(cosine(&ours[0], &theirs[1]) < 0.9);
}

#[test]
fn text_is_cut_at_the_models_length_and_not_at_its_tokenizers() {
    // 256 tokens, of which two mark the start and the end.
    let text = |words: usize, last: &str| format!("{}{last}", "tea ".repeat(words - 1));
    let [a, b, c, d] =
        Shallow::new().embed([&text(254, "cat"), &text(254, "dog"), &text(255, "cat"), &text(255, "dog")]);
    assert_ne!(a, b);
    assert_eq!(c, d);
}

#[test]
fn pooling_and_normalising_follow_the_models_settings() {
    let model = Shallow::new();
    model.edit("modules.json", |modules| modules.as_array_mut().unwrap().truncate(2));
    let [mean] = model.embed(["green tea"]);
    assert!(length(&mean) > 1.5);

    model.edit("1_Pooling/config.json", |pooling| *pooling = json!({"pooling_mode": "max"}));
    let [max] = model.embed(["green tea"]);
    assert!(max.iter().zip(&mean).all(|(max, mean)| max > mean));

    // With no layers, the first token learns nothing from the others.
    model.edit("1_Pooling/config.json", |pooling| *pooling = json!({"pooling_mode_cls_token": true}));
    let [first, other] = model.embed(["green tea", "coffee"]);
    assert_eq!(first, other);
}

#[test]
fn opening_a_model_that_is_gone_downloads_nothing() {
    let home = tempfile::tempdir().unwrap();
    let source =
        Source::Local { model: "sentence-transformers/all-MiniLM-L6-v2".into(), folder: home.path().join("x") };
    let error = source.open().unwrap_err();
    assert!(matches!(error, Error::Model { .. }) && error.to_string().contains("was not found"), "{error}");
    assert_eq!(fs::read_dir(&home).unwrap().count(), 0);
}
