//! Arguments that several commands share.

use chrono::{DateTime, Local, NaiveDate, Utc};
use clap::{
    Args,
    builder::{PossibleValuesParser, TypedValueParser},
};
use desk::{Channel, Request};
use mentions::{Language, Subject};
use serde::de::DeserializeOwned;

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

fn moment(text: &str) -> Result<DateTime<Utc>, &'static str> {
    if let Ok(moment) = text.parse() {
        return Ok(moment);
    }
    // Today's noon may not have come yet.
    let (day, now) = (date(text)?, Local::now());
    let noon = day.and_hms_opt(12, 0, 0).and_then(|noon| noon.and_local_timezone(Local).earliest());
    let moment = if day == now.date_naive() { Some(now) } else { noon };
    moment.map(|moment| moment.to_utc()).ok_or("that day does not exist in this time zone")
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
    #[arg(long, value_name = "DATE", value_parser = moment)]
    received: Option<DateTime<Utc>>,
    /// How it arrived
    #[arg(long, value_parser = one_of::<Channel>(&["email", "web-form", "letter", "phone", "in-person", "other"]))]
    channel: Option<Channel>,
    #[command(flatten)]
    person: Person,
}

impl From<NewRequest> for Request {
    fn from(NewRequest { language, received, channel, person }: NewRequest) -> Request {
        let channel = channel.unwrap_or_default();
        Request { subject: person.into(), languages: language, channel, received_at: received, ..Request::default() }
    }
}
