//! What a model's own configuration files say about how its vectors are made.

use std::{fs, io, path::Path};

use candle_transformers::models::bert;
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::Value;

use crate::ModelFault;

/// Leaves room for the tokens that mark a text's start and end.
const FEWEST_TOKENS: usize = 8;

pub(super) struct Recipe {
    pub network: bert::Config,
    pub pooling: Pooling,
    pub normalise: bool,
    pub most_tokens: usize,
    pub lower_case: bool,
    /// This and `weights` are paths inside the model's folder.
    pub tokenizer: String,
    pub weights: String,
}

#[derive(Clone, Copy)]
pub(super) enum Pooling {
    Mean,
    First,
    Max,
}

#[derive(Deserialize)]
struct Module {
    path: String,
    #[serde(rename = "type")]
    class: String,
}

/// Gives a file's bytes, or `None` if the model has no such file.
type Files<'a> = dyn FnMut(&str) -> Result<Option<Vec<u8>>, ModelFault> + 'a;

impl Recipe {
    pub fn in_folder(folder: &Path) -> Result<Self, ModelFault> {
        if !folder.is_dir() {
            return Err(ModelFault::NoFolder);
        }
        let recipe = Self::read(&mut |name| read_file(folder, name))?;
        for name in [&recipe.tokenizer, &recipe.weights] {
            if !folder.join(name).is_file() {
                return Err(ModelFault::Missing(name.clone()));
            }
        }
        Ok(recipe)
    }

    /// Refuses whatever it does not know, since a guess would give vectors that only look right.
    pub fn read(files: &mut Files) -> Result<Self, ModelFault> {
        let modules: Vec<Module> = required(files, "modules.json")?;
        let classes: Vec<&str> = modules.iter().filter_map(|module| module.class.rsplit('.').next()).collect();
        let (["Transformer", "Pooling"] | ["Transformer", "Pooling", "Normalize"], [transformer, pooling, rest @ ..]) =
            (classes.as_slice(), modules.as_slice())
        else {
            return Err(unsupported("the steps", &classes.join(", ")));
        };
        let network = network(files, &transformer.file("config.json")?)?;
        let pooling = pooling_mode(&required(files, &pooling.file("config.json")?)?)?;
        refuse_a_default_prompt(files)?;

        let settings: Value = optional(files, &transformer.file("sentence_bert_config.json")?)?.unwrap_or_default();
        let stated = match settings["max_seq_length"].as_u64() {
            Some(length) => Some(length),
            None => optional::<Value>(files, &transformer.file("tokenizer_config.json")?)?
                .and_then(|tokenizer| tokenizer["model_max_length"].as_u64()),
        };
        let most_tokens = stated.and_then(|length| usize::try_from(length).ok()).unwrap_or(usize::MAX);
        let most_tokens = most_tokens.min(network.max_position_embeddings);
        if most_tokens < FEWEST_TOKENS {
            return Err(unsupported("the length limit", &most_tokens.to_string()));
        }
        Ok(Self {
            network,
            pooling,
            normalise: !rest.is_empty(),
            most_tokens,
            lower_case: settings["do_lower_case"] == true,
            tokenizer: transformer.file("tokenizer.json")?,
            weights: transformer.file("model.safetensors")?,
        })
    }
}

impl Module {
    fn file(&self, name: &str) -> Result<String, ModelFault> {
        match self.path.as_str() {
            "" => Ok(name.to_owned()),
            path if is_plain_name(path) => Ok(format!("{path}/{name}")),
            _ => Err(ModelFault::Damaged("modules.json".to_owned())),
        }
    }
}

/// Safe as one step of a path or of a URL.
pub(super) fn is_plain_name(name: &str) -> bool {
    (1..=96).contains(&name.len())
        && !name.starts_with('.')
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte))
}

fn network(files: &mut Files, name: &str) -> Result<bert::Config, ModelFault> {
    let config: Value = required(files, name)?;
    let known: [(&str, &str, &[&str]); 3] = [
        ("model_type", "the architecture", &["bert"]),
        ("hidden_act", "the activation", &["gelu", "relu"]),
        ("position_embedding_type", "the position encoding", &["absolute"]),
    ];
    for (key, what, values) in known {
        if let Some(value) = config[key].as_str().filter(|value| !values.contains(value)) {
            return Err(unsupported(what, value));
        }
    }
    serde_json::from_value::<bert::Config>(config)
        .ok()
        .filter(|config| config.model_type.is_some() && config.num_attention_heads > 0 && config.hidden_size > 0)
        .ok_or_else(|| ModelFault::Damaged(name.to_owned()))
}

/// Older models have a flag for each mode; newer ones name it.
fn pooling_mode(config: &Value) -> Result<Pooling, ModelFault> {
    let flags = config.as_object().into_iter().flatten().filter(|(_, value)| **value == true);
    let modes: Vec<&str> = match &config["pooling_mode"] {
        Value::String(mode) => vec![mode.as_str()],
        Value::Array(modes) => modes.iter().filter_map(Value::as_str).collect(),
        _ => flags.filter_map(|(key, _)| key.strip_prefix("pooling_mode_")).collect(),
    };
    match modes[..] {
        ["mean" | "mean_tokens"] => Ok(Pooling::Mean),
        ["cls" | "cls_token"] => Ok(Pooling::First),
        ["max" | "max_tokens"] => Ok(Pooling::Max),
        _ => Err(unsupported("the pooling", &modes.join(", "))),
    }
}

fn refuse_a_default_prompt(files: &mut Files) -> Result<(), ModelFault> {
    let config: Value = optional(files, "config_sentence_transformers.json")?.unwrap_or_default();
    match config["default_prompt_name"].as_str() {
        Some(name) if config["prompts"][name] != "" => Err(unsupported("the default prompt", name)),
        _ => Ok(()),
    }
}

fn unsupported(what: &str, value: &str) -> ModelFault {
    let value: String = value.chars().take(80).collect();
    ModelFault::Unsupported(format!("{what} {value:?}"))
}

fn required<T: DeserializeOwned>(files: &mut Files, name: &str) -> Result<T, ModelFault> {
    optional(files, name)?.ok_or_else(|| ModelFault::Missing(name.to_owned()))
}

fn optional<T: DeserializeOwned>(files: &mut Files, name: &str) -> Result<Option<T>, ModelFault> {
    let parse = |bytes: Vec<u8>| serde_json::from_slice(&bytes).map_err(|_| ModelFault::Damaged(name.to_owned()));
    files(name)?.map(parse).transpose()
}

pub(super) fn read_file(folder: &Path, name: &str) -> Result<Option<Vec<u8>>, ModelFault> {
    match fs::read(folder.join(name)) {
        Ok(bytes) => Ok(Some(bytes)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(ModelFault::Unreadable(name.to_owned(), error.kind())),
    }
}
