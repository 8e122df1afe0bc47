//! Two ways to a guard: the whole blocklist, kept for many checks, or only the hashes that one check needs.

use std::{borrow::Cow, sync::Arc};

use mentions::{BlockKey, Blocklist, StandIns};
use stores::content::spelling;
use tokio::sync::Mutex;

use super::{Guard, spellings};
use crate::{Permission, Result, Session, blocking, caseload::Tx};

#[derive(Default)]
pub(crate) struct GuardCache(Mutex<Option<Cached>>);

struct Cached {
    pulse: Option<i64>,
    revision: i64,
    guard: Arc<Guard>,
}

impl Session {
    /// For many checks. It is cheap enough to ask for at each one, and then knows every case that any program has
    /// closed or lifted.
    pub async fn guard(&self) -> Result<Arc<Guard>> {
        let mut cached = self.guard_cache().0.lock().await;
        let pulse = self.pulse();
        if let Some(fresh) = cached.as_ref().filter(|it| pulse.is_some() && it.pulse == pulse) {
            return Ok(fresh.guard.clone());
        }
        let mut tx = self.read(Permission::SeePersonalData).await?;
        let revision = tx.blocklist_revision().await?;
        let list = match cached.as_ref().filter(|it| it.revision == revision) {
            Some(same) => same.guard.list.clone(),
            None => Arc::new(whole(&mut tx, self.block_key()).await?),
        };
        let guard = Arc::new(Guard { list, stand_ins: stand_ins(&mut tx).await? });
        *cached = Some(Cached { pulse, revision, guard: guard.clone() });
        Ok(guard)
    }

    /// A guard for these texts and owner ids only, in any encoding. Its cost goes by their length, not by the number
    /// of erased people.
    pub async fn guard_for(&self, inputs: &[&[u8]]) -> Result<Guard> {
        let mut texts: Vec<Cow<'_, str>> = Vec::new();
        for bytes in inputs {
            for text in spellings(bytes)?.into_iter().map(|spelling| spelling.read(bytes)) {
                texts.extend(spelling::unescaped(&text).map(Cow::from));
                texts.push(text);
            }
        }
        let texts: Vec<&str> = texts.iter().map(AsRef::as_ref).collect();
        let mut tx = self.read(Permission::SeePersonalData).await?;
        tx.blocklist_revision().await?;
        let list = part_for(&mut tx, self.block_key(), &texts).await?;
        Ok(Guard { list: Arc::new(list), stand_ins: stand_ins(&mut tx).await? })
    }
}

async fn whole(tx: &mut Tx, key: &BlockKey) -> Result<Blocklist<i64>> {
    let (hashes, key) = (tx.listed_identifiers(None).await?, key.clone());
    blocking(move || Ok(Blocklist::new(&key, hashes))).await
}

/// As much of the blocklist as gives the same answers for these texts, and for each as an owner id.
pub(crate) async fn part_for(tx: &mut Tx, key: &BlockKey, texts: &[&str]) -> Result<Blocklist<i64>> {
    let tags = tx.stored_tags(&Blocklist::<i64>::new(key, []).hint_tags(texts.iter().copied())).await?;
    let spans: Vec<_> = tags.into_iter().map(|tag| mentions::hint_span(tag..=tag)).collect();
    let mut stored = tx.identifiers_within(&spans).await?;
    let hinted = Blocklist::new(key, stored.iter().copied());
    let mut asked = Vec::new();
    for text in texts {
        if hinted.may_match(text.as_bytes()) {
            asked.extend(hinted.asks(text).into_iter().chain(hinted.owner_hashes(text).into_iter().flatten()));
        }
    }
    asked.sort_unstable();
    asked.dedup();
    stored.extend(tx.identifiers_among(&asked).await?);
    Ok(Blocklist::new(key, stored))
}

async fn stand_ins(tx: &mut Tx) -> Result<StandIns> {
    let settings = tx.settings().await?;
    Ok(settings.stand_ins.unwrap_or_else(|| StandIns::for_languages(&settings.languages)))
}
