//! When things are due: the controller's law and calendar, each case's clock, and the duties that follow from it.

mod dates;
mod duties;
mod settings;
mod zone;

pub use self::{
    duties::{Duty, DutyKind},
    settings::LawSettings,
    zone::Zone,
};
