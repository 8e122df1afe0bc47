//! The made-up people who ask to be erased. memory.sql and graph.jsonl hold what is remembered of them.

use mentions::Subject;

use crate::{Channel, Request};

pub(super) struct Person {
    name: &'static str,
    email: &'static str,
    /// From the range that the United Kingdom keeps for fiction.
    phone: Option<&'static str>,
    id: &'static str,
    channel: Channel,
}

/// She is in every layer, in others' memories and in a consolidated one, and shares her given name with a colleague.
pub(super) const MARTA: Person = Person {
    name: "Marta Lindqvist",
    email: "marta.lindqvist@example.com",
    phone: Some("+44 7700 900142"),
    id: "u-101",
    channel: Channel::Email,
};
pub(super) const TOMAS: Person = Person {
    name: "Tomás Ibarra",
    email: "tomas.ibarra@example.org",
    phone: None,
    id: "u-102",
    channel: Channel::WebForm,
};
pub(super) const NOOR: Person = Person {
    name: "Noor Haddad",
    email: "noor.haddad@example.net",
    phone: None,
    id: "u-103",
    channel: Channel::Letter,
};
pub(super) const FELIX: Person = Person {
    name: "Felix Brandt",
    email: "felix.brandt@example.com",
    phone: None,
    id: "u-104",
    channel: Channel::Email,
};
pub(super) const AGNIESZKA: Person = Person {
    name: "Agnieszka Wróbel",
    email: "a.wrobel@example.org",
    phone: None,
    id: "u-105",
    channel: Channel::Phone,
};

impl Person {
    pub(super) fn request(&self) -> Request {
        let subject = Subject {
            names: vec![self.name.into()],
            emails: vec![self.email.into()],
            phones: self.phone.into_iter().map(Into::into).collect(),
            ids: vec![self.id.into()],
            ..Subject::default()
        };
        Request { subject, channel: self.channel, ..Request::default() }
    }
}
