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
        let (regime, ground) = (Some(earlier.clock.regime), earlier.ground);
        // No case opens without something to search for, though the follow-up of a sweep goes by hashes.
        let goes_by_hashes = subject == Subject::default();
        let subject =
            if goes_by_hashes { Subject { terms: vec![earlier.reference.clone()], ..subject } } else { subject };
        let request = Request { subject, languages, regime, ground, ..Request::default() };
        let mut case = self.new_case(tx, request, None).await?;
        if goes_by_hashes {
            (case.personal_mut()?.subject, case.watches) = (Subject::default(), earlier.watches);
        }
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
