//! A profile as it is written in TOML. docs/profiles.md describes each key.

use std::{collections::BTreeMap, ops::Range};

use md5::Md5;
use serde::Deserialize;
use sha2::{Digest, Sha256};
use toml::Spanned;

use crate::{Error, Layer, Result, content::Pattern};

pub const FORMAT: u32 = 1;
const LARGEST: usize = 1 << 20;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Profile {
    format: Spanned<u32>,
    pub title: String,
    #[serde(default, rename = "record")]
    pub(super) records: Vec<RecordRule>,
    #[serde(default, rename = "link")]
    pub(super) links: Vec<LinkRule>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct RecordRule {
    pub name: Spanned<String>,
    pub place: Option<String>,
    #[serde(default)]
    pub has: Vec<Pattern>,
    #[serde(default)]
    pub when: BTreeMap<String, String>,
    pub layer: Layer,
    /// The kind gives its records no meaning, and any record that fits it counts as one at a link's end.
    #[serde(default)]
    pub links_only: bool,
    #[serde(default)]
    pub owner: Vec<Pattern>,
    #[serde(default)]
    pub owner_within: Vec<Pattern>,
    #[serde(default)]
    pub speech: Vec<Pattern>,
    #[serde(default)]
    pub identity: Vec<Pattern>,
    #[serde(default)]
    pub text: Vec<Pattern>,
    #[serde(default)]
    pub facts: Vec<Pattern>,
    #[serde(default)]
    pub vectors: Vec<VectorRule>,
    #[serde(default)]
    pub derived: Vec<Derived>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct VectorRule {
    pub field: Pattern,
    /// The text that was embedded: in this record, or else in the record that it is linked to.
    pub of: Pattern,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Derived {
    pub field: Pattern,
    pub from: Pattern,
    pub by: Derivation,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Derivation {
    Md5,
    Sha256,
    /// The text's words in lower case, as keyword indexes keep them.
    Words,
}

impl Derivation {
    pub fn of(self, text: &str) -> String {
        match self {
            Derivation::Md5 => hex::encode(Md5::digest(text)),
            Derivation::Sha256 => hex::encode(Sha256::digest(text)),
            Derivation::Words => {
                let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
                words.collect::<Vec<_>>().join(" ").to_lowercase()
            }
        }
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct LinkRule {
    pub from: Spanned<String>,
    pub to: Spanned<String>,
    pub on: Spanned<Vec<(Pattern, Pattern)>>,
    #[serde(default)]
    pub across_stores: bool,
    #[serde(default)]
    pub ignore_unowned: bool,
    #[serde(default)]
    pub support: bool,
    #[serde(default)]
    pub unless: Vec<Pattern>,
    #[serde(default)]
    pub spare: BTreeMap<String, String>,
    #[serde(default)]
    pub prune: bool,
}

impl Profile {
    pub fn parse(text: &str) -> Result<Profile> {
        let mistake = |span: Range<usize>, cause: String| {
            let line = text.bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1;
            Error::BadProfile { line, cause }
        };
        if text.len() > LARGEST {
            return Err(mistake(0..0, "the file is larger than 1 MB".into()));
        }
        let profile: Profile =
            toml::from_str(text).map_err(|error| mistake(error.span().unwrap_or_default(), error.message().into()))?;
        if *profile.format.get_ref() != FORMAT {
            return Err(mistake(profile.format.span(), format!("this version reads format {FORMAT} only")));
        }
        if profile.records.is_empty() {
            return Err(mistake(0..0, "it needs at least one [[record]]".into()));
        }
        for (index, record) in profile.records.iter().enumerate() {
            if profile.records[..index].iter().any(|earlier| earlier.name == record.name) {
                return Err(mistake(record.name.span(), format!("two records are named {}", record.name)));
            }
            if record.place.is_none() && record.has.is_empty() && record.when.is_empty() {
                return Err(mistake(record.name.span(), "say where the record is, with place, has or when".into()));
            }
        }
        for link in &profile.links {
            let is_unknown = |name: &&str| profile.records.iter().all(|record| record.name.get_ref() != name);
            for end in [&link.from, &link.to] {
                if let Some(name) = end.get_ref().split('|').find(is_unknown) {
                    return Err(mistake(end.span(), format!("no [[record]] is named {name}")));
                }
            }
            if link.on.get_ref().is_empty() {
                return Err(mistake(link.on.span(), "a link needs a pair of fields".into()));
            }
        }
        Ok(profile)
    }
}
