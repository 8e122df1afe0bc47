//! The bodies of a request and of an erasure.

use chrono::{DateTime, NaiveDate, Utc};
use desk::{Channel, Erasure, MixedPolicy, Policy, PossiblePolicy};
use law::Ground;
use mentions::{Language, Subject};
use serde::Deserialize;
use utoipa::ToSchema;

use super::openapi::{channels, grounds, mixed_policies, possible_policies};

/// At least one identifier.
#[derive(Default, Deserialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
struct Person {
    /// Full names.
    names: Vec<String>,
    /// Nicknames, former names and handles.
    aliases: Vec<String>,
    emails: Vec<String>,
    phones: Vec<String>,
    /// The ids that the stores know the person by.
    ids: Vec<String>,
    /// Other text to search for, such as a street address.
    terms: Vec<String>,
}

impl From<Person> for Subject {
    fn from(Person { names, aliases, emails, phones, ids, terms }: Person) -> Subject {
        Subject { names, aliases, emails, phones, ids, terms }
    }
}

/// When the request reached the organisation: a time with its zone, or a day. The default is now.
#[derive(Clone, Copy, Deserialize, ToSchema)]
#[serde(untagged)]
enum Received {
    At(DateTime<Utc>),
    On(NaiveDate),
}

/// The law that sets the deadline. The default is the workspace's.
#[derive(Clone, Copy, Deserialize, ToSchema)]
#[serde(rename_all = "kebab-case")]
enum Regime {
    Gdpr,
    Uk,
    Ccpa,
}

impl From<Regime> for law::Regime {
    fn from(regime: Regime) -> law::Regime {
        match regime {
            Regime::Gdpr => law::Regime::Gdpr,
            Regime::Uk => law::Regime::Uk,
            Regime::Ccpa => law::Regime::Ccpa,
        }
    }
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({ "person": { "names": ["Tomás Ibarra"] }, "message": "Please delete my data." })))]
pub struct NewRequest {
    person: Person,
    /// What the person wrote. It is kept, encrypted, until the case closes.
    message: Option<String>,
    received: Option<Received>,
    regime: Option<Regime>,
    #[serde(default)]
    #[schema(schema_with = grounds)]
    ground: Option<Ground>,
    #[serde(default)]
    #[schema(schema_with = channels)]
    channel: Channel,
    /// The languages that the memories are written in, such as `en` or `pl`.
    #[serde(default)]
    #[schema(value_type = Vec<String>)]
    languages: Vec<Language>,
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({ "person": { "ids": ["u-101"] }, "identity_checked": "Signed-in session" })))]
pub struct NewErasure {
    person: Person,
    /// How you know that the request is the person's. It is printed on the certificate.
    identity_checked: String,
    #[serde(default)]
    #[schema(schema_with = mixed_policies)]
    mixed: Option<MixedPolicy>,
    #[serde(default)]
    #[schema(schema_with = possible_policies)]
    possible: Option<PossiblePolicy>,
    /// Also make the stores clear the deleted bytes from their files, which may lock them for a while.
    #[serde(default)]
    reclaim: bool,
    received: Option<Received>,
    regime: Option<Regime>,
    #[serde(default)]
    #[schema(schema_with = grounds)]
    ground: Option<Ground>,
    #[serde(default)]
    #[schema(schema_with = channels)]
    channel: Channel,
    /// The languages that the memories are written in, such as `en` or `pl`.
    #[serde(default)]
    #[schema(value_type = Vec<String>)]
    languages: Vec<Language>,
}

impl From<NewRequest> for desk::Request {
    fn from(NewRequest { person, message, received, regime, ground, channel, languages }: NewRequest) -> desk::Request {
        let (subject, regime) = (person.into(), regime.map(Into::into));
        let mut request = desk::Request { subject, languages, channel, message, regime, ground, ..Default::default() };
        match received {
            Some(Received::At(at)) => request.received_at = Some(at),
            Some(Received::On(day)) => request.received_on = Some(day),
            None => {}
        }
        request
    }
}

impl NewErasure {
    pub fn split(self) -> (NewRequest, Erasure) {
        let NewErasure { person, received, regime, ground, channel, languages, .. } = self;
        let policy = Policy { mixed: self.mixed, possible: self.possible, reclaim: self.reclaim };
        let request = NewRequest { person, message: None, received, regime, ground, channel, languages };
        (request, Erasure { identity: self.identity_checked, policy })
    }
}
