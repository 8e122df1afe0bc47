use std::sync::Arc;

use intake::ImportChoices;
use serde_json::json;

use super::preview::{Preview, Reader};
use crate::{Activity, Error, Import, ImportStatus, Permission, Result, Session, Watch, blocking};

impl Session {
    /// What importing the file would do. Nothing is kept.
    pub async fn preview_import(&self, file: Arc<[u8]>, choices: ImportChoices) -> Result<Import> {
        let mut preview = self.read_file(file, choices).await?;
        preview.compare(&mut self.read(Permission::Handle).await?).await?;
        Ok(preview.import)
    }

    /// Opens a case for each new request, in one transaction. It opens none while a question is open, or if a row is
    /// bad and the good ones are not accepted; `imported` then says so.
    pub async fn import(
        &self,
        file: Arc<[u8]>,
        choices: ImportChoices,
        accept_good_rows: bool,
        watch: &Watch,
    ) -> Result<Import> {
        let mut preview = self.read_file(file, choices).await?;
        let mut tx = self.write(Permission::Handle).await?;
        preview.compare(&mut tx).await?;
        let Preview { mut import, pending } = preview;
        if import.problems.iter().any(|problem| problem.question.is_some() || !accept_good_rows) {
            return Ok(import);
        }
        tx.widen_cache(true).await?;
        let counts = import.counts;
        watch.update(|progress| (progress.activity, progress.cases) = (Activity::Importing, counts.new));
        for (shown, pending) in import.requests.iter_mut().zip(&pending) {
            if shown.status != ImportStatus::New {
                continue;
            }
            if watch.is_cancelled() {
                return Err(Error::Cancelled);
            }
            let case = self.open_case_in(&mut tx, pending.request(shown), None).await?;
            tx.add_imported(case.id, &pending.marks).await?;
            shown.case = Some(case.reference);
            watch.update(|progress| progress.cases_done += 1);
        }
        let detail = json!({
            "file": import.layout.kind, "cases_opened": counts.new, "skipped": counts.skipped, "bad_rows": counts.bad,
        });
        self.record(&mut tx, "file-imported", None, detail).await?;
        tx.widen_cache(false).await?;
        tx.commit().await?;
        Ok(Import { imported: true, ..import })
    }

    /// Outside any transaction, since a large file takes a while.
    async fn read_file(&self, file: Arc<[u8]>, choices: ImportChoices) -> Result<Preview> {
        let law = self.read(Permission::Handle).await?.settings().await?.law;
        let reader = Reader { key: self.block_key().clone(), law, now: self.now() };
        blocking(move || reader.read(&file, &choices)).await
    }
}
