//! A loopback stand-in for the hub, which serves a tiny model.

use std::{fs, path::PathBuf};

use embedding::{
    Error, Hub, Source,
    testing::{Reply, Server},
};
use serde_json::json;
use tempfile::TempDir;

const MODULES: usize = 0;
const CONFIG: usize = 1;
const POOLING: usize = 2;
const PROMPTS: usize = 3;
const LENGTH: usize = 4;
const TOKENIZER: usize = 5;
const WEIGHTS: usize = 6;

/// In the order in which they are asked for.
fn files() -> [String; 7] {
    [
        json!([{"path": "", "type": "models.Transformer"}, {"path": "1_Pooling", "type": "models.Pooling"}]),
        json!({
            "model_type": "bert", "vocab_size": 1, "hidden_size": 2, "num_hidden_layers": 0, "num_attention_heads": 1,
            "intermediate_size": 2, "hidden_act": "gelu", "hidden_dropout_prob": 0.1, "max_position_embeddings": 8,
            "type_vocab_size": 1, "initializer_range": 0.02, "layer_norm_eps": 1e-12, "pad_token_id": 0,
        }),
        json!({"pooling_mode_mean_tokens": true}),
        json!({}),
        json!({"max_seq_length": 8}),
        json!({"model": {"type": "WordLevel", "vocab": {"?": 0}, "unk_token": "?"}}),
        json!(weights()),
    ]
    .map(|file| file.as_str().map_or_else(|| file.to_string(), str::to_owned))
}

/// A safetensors file that is also text: every number is the bytes `????`.
fn weights() -> String {
    let shapes: [(&str, &[usize]); 5] = [
        ("word_embeddings.weight", &[1, 2]),
        ("position_embeddings.weight", &[8, 2]),
        ("token_type_embeddings.weight", &[1, 2]),
        ("LayerNorm.weight", &[2]),
        ("LayerNorm.bias", &[2]),
    ];
    let (mut header, mut end) = (json!({}), 0);
    for (name, shape) in shapes {
        let start = end;
        end += 4 * shape.iter().product::<usize>();
        header[format!("embeddings.{name}")] = json!({"dtype": "F32", "shape": shape, "data_offsets": [start, end]});
    }
    format!("\0\x04\0\0\0\0\0\0{:1024}{}", header.to_string(), "?".repeat(end))
}

struct Setting {
    server: Server,
    home: TempDir,
}

impl Setting {
    fn new() -> Self {
        Self { server: Server::start(), home: tempfile::tempdir().unwrap() }
    }

    fn serve(&self, files: &[String]) {
        files.iter().for_each(|file| self.server.reply_once(Reply::new(200, &[], file)));
    }

    fn fetch(&self, name: &str, progress: &mut dyn FnMut(u64, u64)) -> Result<Source, Error> {
        let hub = Hub::from_variables(|name| match name {
            "HF_ENDPOINT" => Some(format!("{}/", self.server.url())),
            "HF_TOKEN" => Some("s3cret".into()),
            _ => None,
        });
        hub?.fetch_model(name, self.home.path(), progress)
    }

    fn folders(&self) -> Vec<PathBuf> {
        fs::read_dir(&self.home).unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_dir()).collect()
    }

    #[track_caller]
    fn check_refused(&self, name: &str, cause: &str) {
        let error = self.fetch(name, &mut |_, _| {}).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
        assert!(!format!("{error} {error:?}").contains("s3cret"));
        assert_eq!(self.folders(), [] as [PathBuf; 0]);
    }
}

#[test]
fn a_model_is_downloaded_once_with_the_token_and_with_progress() {
    let setting = Setting::new();
    let left_by_a_killed_process = setting.home.path().join(".sentence-transformers--tiny.partial");
    fs::create_dir(&left_by_a_killed_process).unwrap();
    fs::write(left_by_a_killed_process.join("model.safetensors"), "half").unwrap();
    setting.serve(&files());
    let mut steps = Vec::new();
    let source = setting.fetch("tiny", &mut |done, total| steps.push((done, total))).unwrap();
    let total = weights().len() as u64;
    assert_eq!((steps.first(), steps.last()), (Some(&(0, total)), Some(&(total, total))));
    assert_eq!(source.open().unwrap().embed(&["tea"]).unwrap(), [[f32::from_le_bytes(*b"????"); 2]]);
    assert_eq!(setting.folders(), [setting.home.path().join("sentence-transformers--tiny")]);

    setting.fetch("sentence-transformers/tiny", &mut |_, _| panic!("a second download")).unwrap();
    let requests = setting.server.requests();
    assert_eq!(requests.len(), files().len());
    assert_eq!(requests[WEIGHTS].target, "GET /v1/sentence-transformers/tiny/resolve/main/model.safetensors");
    assert!(requests.iter().all(|request| request.authorization.as_deref() == Some("Bearer s3cret")));
}

#[test]
fn a_cut_download_is_never_taken_for_a_model() {
    let setting = Setting::new();
    let mut cut = weights();
    cut.pop();
    let with_length = format!("Content-Length: {}\r\n", cut.len() + 1);
    for (header, cause) in [(with_length.as_str(), "broke off"), ("", "model.safetensors that is damaged")] {
        setting.serve(&files()[..WEIGHTS]);
        setting.server.reply_once(Reply(format!("HTTP/1.1 200 OK\r\nConnection: close\r\n{header}\r\n{cut}")));
        setting.check_refused("us/tiny", cause);
    }
    setting.serve(&files());
    setting.fetch("us/tiny", &mut |_, _| {}).unwrap().open().unwrap();
}

#[test]
fn a_model_that_cannot_run_is_refused_before_its_weights_are_fetched() {
    for (file, from, to, cause) in [
        (CONFIG, "bert", "mpnet", "the architecture \"mpnet\""),
        (CONFIG, "gelu", "silu", "the activation \"silu\""),
        (CONFIG, "heads\":1", "heads\":0", "config.json that is damaged"),
        (MODULES, "}]", r#"}, {"path": "2", "type": "models.Dense"}]"#, "Transformer, Pooling, Dense"),
        (MODULES, "1_Pooling", "../up", "modules.json that is damaged"),
        (MODULES, "[", "<html>", "modules.json that is damaged"),
        (POOLING, "mean_tokens", "lasttoken", "the pooling \"lasttoken\""),
        (PROMPTS, "{}", r#"{"default_prompt_name": "q", "prompts": {"q": "query: "}}"#, "the default prompt"),
        (LENGTH, "8", "1", "the length limit"),
    ] {
        let (setting, mut files) = (Setting::new(), files());
        files[file] = files[file].replace(from, to);
        setting.serve(&files);
        setting.check_refused("us/tiny", cause);
        assert!(setting.server.requests().len() <= TOKENIZER);
    }
}

#[test]
fn the_hubs_refusals_name_the_cause() {
    let setting = Setting::new();
    for (status, cause) in [(404, "no sentence-transformers model of that name"), (401, "HF_TOKEN"), (503, "HTTP 503")]
    {
        setting.server.reply_once(Reply::new(status, &[], "s3cret"));
        setting.check_refused("us/tiny", cause);
    }
    setting.serve(&files()[..WEIGHTS]);
    setting.check_refused("us/tiny", "has no model.safetensors");
    setting.server.reply_once(Reply("HTTP/1.1 200 OK\r\nContent-Length: 5000000\r\n\r\n".into()));
    setting.check_refused("us/tiny", "limit of 4 MiB");
}

#[test]
fn what_is_neither_a_name_nor_a_models_folder_is_refused_without_the_network() {
    let setting = Setting::new();
    for name in ["./no-such-folder", "../up", "a/b/c", "a/b?c", "a b", "a--b/c", &"a".repeat(5000)] {
        setting.check_refused(name, "was not found");
    }
    setting.check_refused(" ", "has no model");
    setting.check_refused(setting.home.path().to_str().unwrap(), "has no modules.json");
    assert!(setting.server.requests().is_empty());

    let with = |key: &'static str| Hub::from_variables(move |name| (name == key).then(|| "a b".into())).err();
    assert_eq!((with("HF_ENDPOINT"), with("HF_TOKEN")), (Some(Error::HubAddress), Some(Error::HubToken)));
}
