use mentions::{Language, Subject};
use serde_json::json;

use crate::{Request, Result, Session, Stage, case::Case, caseload::Tx};

impl Session {
    /// Opens a case whose certificate will name `earlier`. It starts at its scan, as identity was checked then.
    /// Saves and audits, and does not commit.
    pub(crate) async fn open_follow_up(
        &self,
        tx: &mut Tx,
        earlier: &Case,
        subject: Subject,
        languages: Vec<Language>,
    ) -> Result<Case> {
        let mut case = self.new_case(tx, Request { subject, languages, ..Request::default() }, None).await?;
        case.follows = Some(earlier.reference.clone());
        case.identity.clone_from(&earlier.identity);
        if case.identity.is_some() {
            case.stage = Stage::Scan;
        }
        self.save_new_case(tx, &case).await?;
        self.record(tx, "follow-up-opened", Some(&case.reference), json!({ "follows": earlier.reference })).await?;
        Ok(case)
    }
}
