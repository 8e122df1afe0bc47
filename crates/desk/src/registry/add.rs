use std::{path::Path, sync::Arc};

use embedding::{ApiKey, Source};
use serde::Deserialize;
use serde_json::json;
use stores::{Address, profile::Profile};
use ts_rs::TS;

use super::{Recognition, Store, named, recognition::recognise};
use crate::{Activity, Error, Permission, Result, Session, Watch, blocking, text};

const LONGEST_ADDRESS: usize = 8192;
const LONGEST_INSTRUCTIONS: usize = 4000;

/// When a store is changed, a text that is left empty stays as it was.
#[derive(Clone, Default, Deserialize, TS)]
#[serde(default)]
pub struct NewStore {
    pub name: String,
    /// An address, or `manual`.
    pub address: String,
    /// What a person has to do in a manual store.
    pub instructions: String,
    pub embedder: Option<EmbedderChoice>,
}

#[derive(Clone, Deserialize, TS)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum EmbedderChoice {
    Endpoint {
        url: String,
        model: String,
        #[ts(type = "string | null")]
        api_key: Option<ApiKey>,
    },
    /// A model's name, which is downloaded now, or its folder.
    Local { model: String },
    /// When a store is changed: the one that it has.
    Unchanged,
}

impl Session {
    /// Reads the store and tries the embedder, and saves nothing. The name may be empty.
    pub async fn test_store(&self, mut new: NewStore, watch: &Watch) -> Result<Recognition> {
        if new.name.trim().is_empty() {
            new.name = "New store".into();
        }
        let (store, profiles) = self.draft(None, new, false, watch).await?;
        self.tested(store, profiles, watch).await
    }

    /// Tests a store that was added before.
    pub async fn retest_store(&self, name: &str, watch: &Watch) -> Result<Recognition> {
        let mut tx = self.read(Permission::Handle).await?;
        let (store, profiles) = (named(&mut tx, name).await?, tx.profiles().await?);
        tx.commit().await?;
        self.tested(store, profiles, watch).await
    }

    /// Adds the store if its test passes.
    pub async fn add_store(&self, new: NewStore, watch: &Watch) -> Result<Recognition> {
        self.save(None, new, watch).await
    }

    /// Another address makes it another store, so that what was seen in one never counts for the other. New
    /// credentials do not.
    pub async fn change_store(&self, name: &str, new: NewStore, watch: &Watch) -> Result<Recognition> {
        self.save(Some(name), new, watch).await
    }

    async fn save(&self, changing: Option<&str>, new: NewStore, watch: &Watch) -> Result<Recognition> {
        let (mut store, profiles) = self.draft(changing, new, true, watch).await?;
        let (tried, watch) = (store.clone(), watch.clone());
        let recognition = blocking(move || recognise(&tried, &profiles, &watch)).await?;

        let mut tx = self.write(Permission::Administer).await?;
        refuse_twin(&store, &tx.stores().await?)?;
        let mut replaces = None;
        if let Some(name) = changing {
            let old = named(&mut tx, name).await?;
            tx.want_compaction().await?;
            if is_same_store(&old, &store) || (old.address.is_none() && store.address.is_none()) {
                (store.id, store.exclusions) = (old.id, old.exclusions);
                tx.save_store(&store).await?;
                self.record(&mut tx, "store-changed", None, json!({ "store": store.id })).await?;
                return tx.commit().await.map(|()| recognition);
            }
            crate::holds::InForce::refuse_removal(&mut tx, old.id).await?;
            replaces = Some(old.id);
            tx.save_store(&old.into_removed()).await?;
        }
        let id =
            tx.add_store(&store.name, store.address.as_ref(), &store.instructions, store.embedder.as_ref()).await?;
        self.record(&mut tx, "store-added", None, json!({ "store": id, "replaces": replaces })).await?;
        tx.commit().await.map(|()| recognition)
    }

    async fn tested(&self, store: Store, profiles: Vec<Arc<Profile>>, watch: &Watch) -> Result<Recognition> {
        let (id, watch) = ((store.id > 0).then_some(store.id), watch.clone());
        let recognition = blocking(move || recognise(&store, &profiles, &watch)).await;
        let mut tx = self.write(Permission::Handle).await?;
        self.record(&mut tx, "store-tested", None, json!({ "store": id, "passed": recognition.is_ok() })).await?;
        tx.commit().await?;
        recognition
    }

    /// The store as it would be saved. Its id is 0 unless it changes another.
    async fn draft(
        &self,
        changing: Option<&str>,
        mut new: NewStore,
        to_save: bool,
        watch: &Watch,
    ) -> Result<(Store, Vec<Arc<Profile>>)> {
        let mut tx = self.read(Permission::Administer).await?;
        self.refuse_in_practice()?;
        let old = match changing {
            Some(name) => Some(named(&mut tx, name).await?),
            None => None,
        };
        let (known, profiles) = (tx.stores().await?, tx.profiles().await?);
        tx.commit().await?;

        if let Some(old) = &old {
            for (text, present) in [(&mut new.name, &old.name), (&mut new.instructions, &old.instructions)] {
                if text.trim().is_empty() {
                    text.clone_from(present);
                }
            }
        }
        let name = text::line("The store's name", &new.name, 80)?;
        let address = match &old {
            Some(old) if new.address.trim().is_empty() => old.address.clone(),
            _ => self.address(&name, &new.address)?,
        };
        let mut store = Store {
            id: old.as_ref().map_or(0, |old| old.id),
            name,
            kind: Store::kind_of(address.as_ref()).into(),
            instructions: instructions(&new.instructions, address.is_none())?,
            address,
            embedder: None,
            exclusions: Vec::new(),
            removed: false,
        };
        if to_save {
            refuse_twin(&store, &known)?;
        }
        store.embedder = match new.embedder.filter(|_| store.address.is_some()) {
            None => None,
            Some(EmbedderChoice::Unchanged) => old.and_then(|old| old.embedder),
            Some(EmbedderChoice::Endpoint { url, model, api_key }) => Some(Source::Endpoint { url, model, api_key }),
            Some(EmbedderChoice::Local { model }) => {
                let (bare, profiles) = (store.clone(), profiles.clone());
                let (models, watch) = (self.home().models(), watch.clone());
                // The store is tried first, so that a wrong address costs no download.
                let fetch =
                    move || recognise(&bare, &profiles, &watch).and_then(|_| fetch_model(&model, &models, &watch));
                Some(blocking(fetch).await?)
            }
        };
        Ok((store, profiles))
    }

    fn address(&self, store: &str, text: &str) -> Result<Option<Address>> {
        let text = text::line("The address", text, LONGEST_ADDRESS)?;
        if text.eq_ignore_ascii_case("manual") {
            return Ok(None);
        }
        let address: Address = text.parse().map_err(|source| Error::Store { store: store.into(), source })?;
        if address.path().is_some_and(|path| self.home().owns(path)) {
            return Err(Error::Invalid("That is one of the workspace's own files. Give a memory store.".into()));
        }
        Ok(Some(address))
    }
}

fn instructions(text: &str, is_manual: bool) -> Result<String> {
    match text.trim() {
        "" if is_manual => Err(Error::Invalid("A manual store needs instructions. Say what has to be done.".into())),
        text if text.chars().nth(LONGEST_INSTRUCTIONS).is_some() => Err(Error::Invalid(format!(
            "The instructions are longer than {LONGEST_INSTRUCTIONS} characters. Shorten them."
        ))),
        text => Ok(text.into()),
    }
}

fn is_same_store(one: &Store, other: &Store) -> bool {
    one.address.as_ref().zip(other.address.as_ref()).is_some_and(|(one, other)| one.is_same_store(other))
}

/// One store under two names would be counted twice, and changed twice.
fn refuse_twin(store: &Store, known: &[Store]) -> Result<()> {
    for other in known.iter().filter(|other| other.id != store.id) {
        if other.is_named(&store.name) {
            return Err(Error::Invalid("A store has this name already. Choose another, or change that one.".into()));
        }
        if is_same_store(store, other) {
            return Err(Error::Invalid(format!("This store was added before, as {}. Use that one.", other.name)));
        }
    }
    Ok(())
}

fn fetch_model(model: &str, models: &Path, watch: &Watch) -> Result<Source> {
    Ok(embedding::fetch_model(model, models, &mut |done, total| {
        watch.update(|progress| {
            (progress.activity, progress.bytes_read, progress.bytes_total) = (Activity::Downloading, done, total);
        });
    })?)
}
