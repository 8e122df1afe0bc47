use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::typed;
use crate::{Ending, Error, Permission, Result, Session, Stage, case::Case};

/// Who a letter goes to. Any part may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Addressee {
    pub name: String,
    pub email: String,
    /// The postal address, in lines.
    pub address: String,
    /// The person's name, if the addressee is their representative.
    pub acting_for: String,
}

impl Addressee {
    pub(super) fn checked(self) -> Result<Addressee> {
        Ok(Addressee {
            name: typed::line("The addressee's name", &self.name)?,
            email: typed::email("The addressee's address", &self.email)?,
            address: typed::lines("The postal address", &self.address)?,
            acting_for: typed::line("The name of the person represented", &self.acting_for)?,
        })
    }
}

impl Case {
    /// The case is closed, and its answer has been neither sent nor waived.
    pub fn owes_reply(&self) -> bool {
        self.stage == Stage::Closed && self.reply_to.is_some()
    }

    /// The one that an operator set; else, while the case is open, the representative or the person.
    pub(super) fn addressee(&self) -> Option<Addressee> {
        let Some(personal) = self.personal.as_ref().filter(|_| self.reply_to.is_none()) else {
            return self.reply_to.clone();
        };
        let one_line = |text: Option<&String>| text.map(|text| text.replace(char::is_control, " ")).unwrap_or_default();
        let (subject, known_as) = (&personal.subject, one_line(self.person().as_ref()));
        if let Some(representative) = &personal.representative {
            let name = one_line(Some(&representative.name));
            return Some(Addressee { name, acting_for: known_as, ..Addressee::default() });
        }
        let name = one_line(subject.names.first());
        let email = one_line(subject.emails.iter().find(|email| typed::is_email(email)));
        // With nothing else to go by, an id or a phone number tells the operator whom to answer.
        let address = if name.is_empty() && email.is_empty() { known_as } else { String::new() };
        Some(Addressee { name, email, address, acting_for: String::new() })
    }

    /// At closing. A script answers for itself, and a follow-up, a withdrawal or a merger has no one waiting.
    pub fn keep_addressee_for_reply(&mut self) {
        let is_awaited = self.policy.is_none()
            && self.follows.is_none()
            && !matches!(self.ending, Some(Ending::Withdrawn | Ending::Merged { .. }));
        self.reply_to = self.addressee().filter(|_| is_awaited);
    }
}

impl Session {
    /// Sets who this case's letters go to. An empty one goes back to the person or their representative.
    pub async fn set_addressee(&self, case: &str, addressee: Addressee) -> Result<()> {
        let work = self.work_on(case).await?;
        let (tx, mut case) = work.begin(Permission::Handle, Stage::Identity..=Stage::Closed).await?;
        let addressee = Some(addressee.checked()?).filter(|it| *it != Addressee::default());
        if case.stage == Stage::Closed && !case.owes_reply() {
            return Err(Error::NotNow(
                "The case keeps no addressee any more. Give the name with the letter; it is not stored.".into(),
            ));
        }
        if case.stage == Stage::Closed && addressee.is_none() {
            return Err(Error::Invalid("The reply needs an addressee. Give one, or waive the reply.".into()));
        }
        case.reply_to = addressee;
        work.finish(tx, &case, "addressee-changed", json!({})).await
    }
}
