//! For tests that need requests and a calendar, and no store. The fixture's day is Monday 2 March 2026.

use chrono::NaiveDate;
use desk::{CaseView, LawSettings, Request, Settings};
use mentions::Subject;

use crate::fixture::Fixture;

pub fn day(text: &str) -> NaiveDate {
    text.parse().unwrap()
}

pub fn request_on(name: &str, received: &str) -> Request {
    let subject = Subject { names: vec![name.into()], ..Subject::default() };
    Request { subject, received_on: Some(day(received)), ..Request::default() }
}

pub fn law(regime: &str, calendar: &str) -> LawSettings {
    LawSettings { regime: regime.parse().unwrap(), ..LawSettings::default() }.with_calendar(calendar.parse().unwrap())
}

impl Fixture {
    pub async fn under(regime: &str, calendar: &str) -> Fixture {
        let it = Fixture::new().await;
        it.set_law(law(regime, calendar)).await.unwrap();
        it
    }

    pub async fn set_law(&self, law: LawSettings) -> desk::Result<()> {
        self.admin.save_settings(Settings { law, ..self.admin.settings().await? }).await
    }

    pub async fn received(&self, on: &str) -> String {
        self.admin.receive(request_on("Ingrid Vasquez", on)).await.unwrap()
    }

    pub async fn view(&self, case: &str) -> CaseView {
        self.admin.case(case).await.unwrap()
    }

    pub async fn due(&self, case: &str) -> String {
        self.view(case).await.row.due.to_string()
    }

    pub fn time_is(&self, at: &str) {
        self.clock.set(at.parse().unwrap());
    }
}
