use std::{io, mem};

use serde::{Serialize, de::DeserializeOwned};

use super::Tx;
use crate::Result;

/// A paper is kept in rows of this many bytes, since a row is copied several times on its way.
const PART_BYTES: usize = 1 << 20;

/// A case's large working documents.
#[derive(Clone, Copy)]
pub(crate) enum Paper {
    Items,
    History,
    /// Of a case that a token asked to erase.
    Errand,
    /// The steps for one store.
    Journal(i64),
}

impl Paper {
    fn name(self) -> String {
        match self {
            Paper::Items => "items".into(),
            Paper::Errand => "errand".into(),
            Paper::History => "history".into(),
            Paper::Journal(store) => format!("journal/{store}"),
        }
    }

    fn part(self, number: usize) -> String {
        if number == 0 { self.name() } else { format!("{}#{number}", self.name()) }
    }
}

/// One buffer that kept doubling would take several times a large paper's size.
#[derive(Default)]
struct Parts {
    full: Vec<Vec<u8>>,
    last: Vec<u8>,
}

impl io::Write for Parts {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.last.len() == PART_BYTES {
            self.full.push(mem::replace(&mut self.last, Vec::with_capacity(PART_BYTES)));
        }
        let taken = bytes.len().min(PART_BYTES - self.last.len());
        self.last.extend_from_slice(&bytes[..taken]);
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Tx {
    /// A paper that was never saved is empty.
    pub(crate) async fn paper<T: DeserializeOwned + Default>(&mut self, case: i64, paper: Paper) -> Result<T> {
        let sql = "SELECT total(length(body)) FROM papers WHERE case_id = ?1 AND (name = ?2 OR name GLOB ?2 || '#*')";
        let bytes: f64 = sqlx::query_scalar(sql).bind(case).bind(paper.name()).fetch_one(self.conn()).await?;
        let mut body = Vec::with_capacity(bytes as usize);
        for number in 0.. {
            let query = sqlx::query_scalar("SELECT body FROM papers WHERE case_id = ? AND name = ?");
            let part: Option<Vec<u8>> = query.bind(case).bind(paper.part(number)).fetch_optional(self.conn()).await?;
            let Some(part) = part else { break };
            body.extend(part);
        }
        Ok(if body.is_empty() { T::default() } else { serde_json::from_slice(&body)? })
    }

    pub(crate) async fn save_paper<T: Serialize + Sync>(&mut self, case: i64, paper: Paper, body: &T) -> Result<()> {
        self.drop_paper(case, paper).await?;
        let mut parts = Parts::default();
        serde_json::to_writer(&mut parts, body)?;
        for (number, part) in parts.full.into_iter().chain([parts.last]).enumerate() {
            let query = sqlx::query("INSERT INTO papers VALUES (?, ?, ?)");
            query.bind(case).bind(paper.part(number)).bind(part).execute(self.conn()).await?;
        }
        Ok(())
    }

    pub(crate) async fn drop_paper(&mut self, case: i64, paper: Paper) -> Result<()> {
        let query = sqlx::query("DELETE FROM papers WHERE case_id = ?1 AND (name = ?2 OR name GLOB ?2 || '#*')");
        query.bind(case).bind(paper.name()).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn drop_papers(&mut self, case: i64) -> Result<()> {
        sqlx::query("DELETE FROM papers WHERE case_id = ?").bind(case).execute(self.conn()).await?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parts_of_a_paper_join_to_its_json() {
        let paper = ["é".repeat(PART_BYTES), "x".into()];
        let mut parts = Parts::default();
        serde_json::to_writer(&mut parts, &paper).unwrap();
        assert_eq!(parts.full.iter().map(Vec::len).collect::<Vec<_>>(), [PART_BYTES; 2]);
        assert!([parts.full.concat(), parts.last].concat() == serde_json::to_vec(&paper).unwrap());
    }
}
