//! When things are due: the controller's law and calendar, each case's clock, and the duties that follow from it.

mod agenda;
mod correct;
mod dates;
mod duties;
mod extend;
mod reminders;
mod settings;
mod zone;

pub(crate) use self::extend::in_words;
pub use self::{
    agenda::CaseDuty,
    correct::Particulars,
    dates::DeadlineView,
    duties::{Duty, DutyKind},
    reminders::Reminder,
    settings::LawSettings,
    zone::Zone,
};
