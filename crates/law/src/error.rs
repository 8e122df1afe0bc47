use chrono::NaiveDate;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("No due date can be worked out for a request received on {received}. Check the year.")]
    OutOfRange { received: NaiveDate },
    #[error("The identity check cannot be dated {0}. Check the year.")]
    IdentityOutOfRange(NaiveDate),
    #[error("The dates are out of order: {0}. Correct one of them.")]
    OutOfOrder(&'static str),
    #[error(
        "There is no calendar {0:?}. Give an EU or EEA country such as FR, a German state such as DE-BY, GB-ENG, \
         GB-NIR, GB-SCT, GB-WLS, US-CA, or none for weekends only."
    )]
    UnknownCalendar(String),
    #[error("There is no regime {0:?}. Give gdpr, uk, ccpa, or a number of days such as custom:30.")]
    UnknownRegime(String),
    #[error("A custom period runs from 1 to 366 days. Give a number in that range.")]
    CustomPeriod,
    #[error("A custom period has no extension. Change its number of days instead.")]
    NoExtension,
}
