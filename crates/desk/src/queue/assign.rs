use serde_json::json;

use crate::{Error, Operator, Permission, Result, Session, Stage, caseload::Tx};

impl Session {
    /// The names of those whom a case can be assigned to.
    pub async fn handlers(&self) -> Result<Vec<String>> {
        Ok(self.operators().await?.into_iter().filter(can_handle).map(|operator| operator.name).collect())
    }

    /// Makes a case one handler's concern, or with `None` every handler's. It keeps no one else from working on it.
    pub async fn assign(&self, case: &str, to: Option<&str>) -> Result<()> {
        let work = self.work_on(case).await?;
        let (mut tx, mut case) = work.begin(Permission::Handle, Stage::Identity..=Stage::Closed).await?;
        let Some(name) = to else {
            case.assignee = None;
            return work.finish(tx, &case, "unassigned", json!({})).await;
        };
        let (operator, _) = self.named(&mut tx, name).await?;
        if !can_handle(&operator) {
            return Err(Error::Invalid("That operator cannot work on cases. Choose a handler or an admin.".into()));
        }
        case.assignee = Some(operator.name);
        work.finish(tx, &case, "assigned", json!({ "operator": operator.id })).await
    }

    /// So that no case waits for someone who was disabled or given another role.
    pub(crate) async fn release_cases_of(&self, tx: &mut Tx, operator: &Operator) -> Result<()> {
        if can_handle(operator) {
            return Ok(());
        }
        for reference in tx.references_assigned_to(&operator.name).await? {
            let mut case = tx.case(&reference).await?;
            case.assignee = None;
            tx.save_case(&case).await?;
            self.record(tx, "unassigned", Some(&reference), json!({ "operator": operator.id })).await?;
        }
        Ok(())
    }
}

fn can_handle(operator: &Operator) -> bool {
    !operator.disabled && operator.role.allows(Permission::Handle)
}
