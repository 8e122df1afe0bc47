use std::path::Path;

use candle_core::{Device, Tensor};
use candle_nn::VarBuilder;
use candle_transformers::models::bert::{BertModel, DTYPE};
use tokenizers::{Tokenizer, TruncationParams};

use super::recipe::{Pooling, Recipe, read_file};
use crate::{ModelFault, vector::dot};

pub(crate) struct Model {
    recipe: Recipe,
    tokenizer: Tokenizer,
    network: BertModel,
}

impl Model {
    pub fn load(folder: &Path) -> Result<Self, ModelFault> {
        let recipe = Recipe::in_folder(folder)?;
        let read = |name: &String| read_file(folder, name)?.ok_or_else(|| ModelFault::Missing(name.clone()));
        let damaged = |name: &String| ModelFault::Damaged(name.clone());

        let mut tokenizer = Tokenizer::from_bytes(read(&recipe.tokenizer)?).map_err(|_| damaged(&recipe.tokenizer))?;
        // tokenizer.json has a length and padding of its own, which sentence-transformers overrides too.
        let truncation = TruncationParams { max_length: recipe.most_tokens, ..TruncationParams::default() };
        tokenizer.with_padding(None).with_truncation(Some(truncation)).map_err(|_| damaged(&recipe.tokenizer))?;

        let network = VarBuilder::from_buffered_safetensors(read(&recipe.weights)?, DTYPE, &Device::Cpu)
            .and_then(|weights| BertModel::load(weights, &recipe.network))
            .map_err(|_| damaged(&recipe.weights))?;
        Ok(Self { recipe, tokenizer, network })
    }

    /// One text at a time: that needs no padding, and no more memory for many texts than for one.
    pub fn embed(&self, text: &str) -> Result<Vec<f32>, ModelFault> {
        let text = if self.recipe.lower_case { text.to_lowercase() } else { text.to_owned() };
        // The libraries' messages are dropped, as they can quote the text.
        let tokens = self.tokenizer.encode_fast(text.trim(), true).map_err(|_| ModelFault::Failed)?;
        let mut vector = self.pooled(tokens.get_ids()).map_err(|_| ModelFault::Failed)?;
        if self.recipe.normalise {
            let length = dot(&vector, &vector).sqrt().max(1e-12) as f32;
            vector.iter_mut().for_each(|value| *value /= length);
        }
        if vector.iter().all(|value| value.is_finite()) { Ok(vector) } else { Err(ModelFault::Failed) }
    }

    fn pooled(&self, tokens: &[u32]) -> candle_core::Result<Vec<f32>> {
        let tokens = Tensor::new(tokens, &Device::Cpu)?.unsqueeze(0)?;
        let states = self.network.forward(&tokens, &tokens.zeros_like()?, None)?.squeeze(0)?;
        let pooled = match self.recipe.pooling {
            Pooling::Mean => states.mean(0),
            Pooling::First => states.get(0),
            Pooling::Max => states.max(0),
        };
        pooled?.to_vec1()
    }
}
