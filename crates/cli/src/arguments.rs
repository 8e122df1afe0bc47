//! Arguments that several commands share.

use chrono::{DateTime, NaiveDate, Utc};
use clap::{
    Args,
    builder::{PossibleValuesParser, TypedValueParser},
};
use desk::{Channel, Request};
use law::{Ground, Regime};
use mentions::{Language, Subject};
use serde::de::DeserializeOwned;

pub const GROUNDS: &[&str] =
    &["no-longer-needed", "consent-withdrawn", "objection", "unlawful", "required-by-law", "child"];
pub const CHANNELS: &[&str] = &["email", "web-form", "letter", "phone", "in-person", "other"];
pub const MIXED: &[&str] = &["redact", "delete"];
pub const POSSIBLE: &[&str] = &["include", "keep"];

/// Parses one of the words that JSON has for an enum's variants.
pub fn one_of<T>(words: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: DeserializeOwned + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(words).try_map(|word| serde_json::from_value(word.into()))
}

pub fn date(text: &str) -> Result<NaiveDate, &'static str> {
    text.parse().map_err(|_| "give a date that exists, as in 2026-01-31")
}

/// A moment or a day. Which moments a day holds is the workspace's to say, by its time zone.
type Receipt = (Option<DateTime<Utc>>, Option<NaiveDate>);

fn receipt(text: &str) -> Result<Receipt, &'static str> {
    text.parse().map(|moment| (Some(moment), None)).or_else(|_| Ok((None, Some(date(text)?))))
}

#[derive(Args)]
#[group(required = true, multiple = true)]
#[command(next_help_heading = "The person (each may be repeated)")]
pub struct Person {
    /// A full name
    #[arg(long)]
    name: Vec<String>,
    /// A nickname, a former name or a handle
    #[arg(long)]
    alias: Vec<String>,
    /// An e-mail address
    #[arg(long)]
    email: Vec<String>,
    /// A phone number
    #[arg(long)]
    phone: Vec<String>,
    /// An id that the stores know them by
    #[arg(long)]
    id: Vec<String>,
    /// Other text to search for, such as a street address
    #[arg(long)]
    term: Vec<String>,
}

impl From<Person> for Subject {
    fn from(Person { name, alias, email, phone, id, term }: Person) -> Subject {
        Subject { names: name, aliases: alias, emails: email, phones: phone, ids: id, terms: term }
    }
}

#[derive(Args)]
pub struct NewRequest {
    /// A language that the memories are written in, such as en or pl; may be repeated
    #[arg(long)]
    language: Vec<Language>,
    /// When the request arrived, as 2026-01-31 or 2026-01-31T09:30:00Z [default: now]
    #[arg(long, value_name = "DATE", value_parser = receipt)]
    received: Option<Receipt>,
    /// The law that sets its dates: gdpr, uk, ccpa, or a number of days such as custom:30 [default: the workspace's]
    #[arg(long)]
    regime: Option<Regime>,
    /// Its ground under Article 17(1), if it names one
    #[arg(long, value_parser = one_of::<Ground>(GROUNDS))]
    ground: Option<Ground>,
    /// How it arrived
    #[arg(long, value_parser = one_of::<Channel>(CHANNELS))]
    channel: Option<Channel>,
    #[command(flatten)]
    person: Person,
}

impl From<NewRequest> for Request {
    fn from(NewRequest { language, received, regime, ground, channel, person }: NewRequest) -> Request {
        let (channel, (received_at, received_on)) = (channel.unwrap_or_default(), received.unwrap_or_default());
        Request {
            subject: person.into(),
            languages: language,
            channel,
            received_at,
            received_on,
            regime,
            ground,
            ..Request::default()
        }
    }
}
