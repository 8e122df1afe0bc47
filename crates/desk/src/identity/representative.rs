use mentions::{Finder, StandIns, Subject};
use serde_json::json;

use crate::{
    Authority, Representative, Result, Session,
    case::{Personal, typed},
    text,
};

impl Session {
    /// Records who asks for the person, or with `None` that they ask themselves. The identity check fixes it.
    pub async fn set_representative(&self, case: &str, acting: Option<Representative>) -> Result<()> {
        let work = self.work_on(case).await?;
        let (tx, mut case) = work.begin_identifying().await?;
        let Some(Representative { name, authority, shown }) = acting else {
            case.personal_mut()?.representative = None;
            return work.finish(tx, &case, "representative-removed", json!({})).await;
        };
        let name = text::line("The name of whoever acts for the person", &name, 200)?;
        let shown = typed("What showed their authority", &shown)?;
        case.personal_mut()?.representative = Some(Representative { name, authority, shown });
        work.finish(tx, &case, "representative-recorded", json!({ "authority": authority })).await
    }
}

impl Authority {
    /// For the certificate, which names no one.
    pub fn sentence(self) -> &'static str {
        match self {
            Authority::Parent => "A parent asked for the person, and showed parental responsibility.",
            Authority::Guardian => "A guardian asked for the person, and showed their appointment.",
            Authority::PowerOfAttorney => "A representative asked for the person, and showed a power of attorney.",
            Authority::WrittenPermission => "A representative asked for the person, and showed written permission.",
        }
    }
}

/// Free text without the representative's name, which is personal data too.
pub(super) fn left_out_of(text: String, personal: &Personal) -> String {
    const STAND_IN: &str = "the representative";
    let Some(Representative { name, .. }) = &personal.representative else { return text };
    let Ok(finder) = Finder::new(&Subject { names: vec![name.clone()], ..Subject::default() }, &personal.languages)
    else {
        return text.replace(name, STAND_IN);
    };
    let stand_ins = StandIns { person: STAND_IN.into(), ..StandIns::for_languages(&[]) };
    mentions::redact(&text, &finder.find(&text), &stand_ins)
}
