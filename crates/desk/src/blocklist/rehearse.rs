//! A long blocklist for load tests, without a long history of real cases.

use mentions::Subject;
use serde_json::json;

use crate::{Error, Permission, Request, Result, Session, Stage, caseload::HashKind};

/// The hashes that a case of middling size leaves besides the person's own.
const LEFT_BY_A_CASE: [(HashKind, u8); 4] =
    [(HashKind::DeletedRecord, 12), (HashKind::OwnText, 6), (HashKind::ChangedRecord, 2), (HashKind::Dismissed, 2)];

impl Session {
    /// Lists made-up people as erased, by the same hashing as closing a case, and gives each the hashes of some
    /// records that never existed. Only a workspace without cases takes them, and it becomes a practice workspace.
    pub async fn rehearse_blocklist(&self, people: &[Subject]) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        if !tx.headings().await?.is_empty() {
            let message = "This workspace has cases, so it takes no made-up ones. Create a new one for the test.";
            return Err(Error::NotNow(message.into()));
        }
        let first = people.first().ok_or(Error::Invalid("There is no one to list. Give some people.".into()))?;
        let request = Request { subject: first.clone(), ..Request::default() };
        let (mut case, languages) = (self.open_case_in(&mut tx, request, None).await?, tx.settings().await?.languages);
        (case.stage, case.closed_at, case.personal) = (Stage::Closed, Some(self.now()), None);
        tx.widen_cache(true).await?;
        let mut listed = Vec::new();
        for (number, person) in people.iter().enumerate() {
            person.check()?;
            if number > 0 {
                (case.id, case.reference) = tx.next_case(chrono::Datelike::year(&case.received)).await?;
            }
            tx.save_case(&case).await?;
            listed.extend(self.list_person(&mut tx, case.id, person, &languages).await?);
            for (kind, count) in LEFT_BY_A_CASE {
                let made_up = |n| self.block_key().hash("rehearsal", format!("{number} {} {n}", kind as u8).as_bytes());
                tx.add_hashes(case.id, kind, &(0..count).map(made_up).collect::<Vec<_>>()).await?;
            }
        }
        tx.revise_blocklist(&listed).await?;
        tx.widen_cache(false).await?;
        tx.mark_practice().await?;
        self.record(&mut tx, "blocklist-rehearsed", None, json!({ "people": people.len() })).await?;
        tx.commit().await
    }
}
