use mentions::{BlockKey, Blocklist, Mention, Subject, Traces};

use crate::{
    Result,
    caseload::{HashKind, Tx},
};

/// What one entry's hashes can still recognise in a text.
pub(crate) struct HashedPerson {
    list: Blocklist<i64>,
    traces: Traces,
}

impl HashedPerson {
    pub async fn load(tx: &mut Tx, key: &BlockKey, entry: i64) -> Result<HashedPerson> {
        Ok(HashedPerson {
            list: Blocklist::new(key, tx.listed_identifiers(Some(entry)).await?),
            traces: Traces::new(key, tx.hashes(entry, HashKind::Trace).await?),
        })
    }

    /// The certain mentions.
    pub fn mentions(&self, text: &str) -> Vec<Mention> {
        self.list.find(text).into_iter().map(|(mention, _)| mention).collect()
    }

    /// Those, and lone words of the name, and search terms.
    pub fn traces(&self, text: &str) -> Vec<Mention> {
        mentions::merge([self.mentions(text), self.traces.find(text)].concat())
    }

    /// The person's identifiers that the text spells out.
    pub fn recover(&self, text: &str, subject: &mut Subject) {
        self.mentions(text).iter().for_each(|mention| self.list.recover(text, mention, subject));
    }
}
