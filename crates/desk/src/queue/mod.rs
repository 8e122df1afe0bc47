//! The list of cases, as one operator sees it today.

mod assign;
mod months;
mod viewer;

pub(crate) use self::viewer::Viewer;
use crate::{Error, Permission, QueueFilter, QueuePage, QueueRow, Result, Session};

const LONGEST_SEARCH: usize = 200;

impl Session {
    /// Every case: those with a duty by its date, then the rest, newest first.
    pub async fn queue(&self) -> Result<Vec<QueueRow>> {
        Ok(self.queue_page(QueueFilter::default()).await?.rows)
    }

    pub async fn queue_page(&self, mut filter: QueueFilter) -> Result<QueuePage> {
        if filter.search.chars().nth(LONGEST_SEARCH).is_some() {
            return Err(Error::Invalid(format!("The search is longer than {LONGEST_SEARCH} characters. Shorten it.")));
        }
        let mut tx = self.read(Permission::SeeQueue).await?;
        if let Some(name) = filter.assignee.as_mut().filter(|name| !name.is_empty()) {
            *name = self.named(&mut tx, name).await?.0.name;
        }
        let viewer = self.viewer(&mut tx).await?;
        let rows = tx.queue_rows(&viewer, &filter).await?;
        let shown = |rows: Vec<_>| rows.into_iter().map(|(heading, person)| viewer.row(heading, person)).collect();
        Ok(QueuePage {
            rows: shown(rows),
            unfinished: shown(tx.unfinished_rows().await?),
            counts: tx.queue_counts(&viewer, &filter).await?,
        })
    }
}
