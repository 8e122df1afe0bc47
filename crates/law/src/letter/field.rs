use serde::Serialize;
use ts_rs::TS;

use super::LetterKind::{self, *};

/// What a template can have filled in, written as `{{name}}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Field {
    Salutation,
    Name,
    Representation,
    Reference,
    Received,
    Law,
    Ground,
    Due,
    Timing,
    Reasons,
    Refusal,
    Erased,
    Search,
    Kept,
    Backups,
    Recipients,
    Record,
    Rights,
    Person,
    Duty,
    Remarks,
    Contact,
    Signer,
    Organisation,
}

/// A field, for whoever edits a template.
#[derive(Clone, Copy, Debug, Serialize, TS)]
pub struct LetterField {
    pub name: &'static str,
    pub meaning: &'static str,
    pub is_required: bool,
}

type Kinds = &'static [LetterKind];

const EVERY: Kinds = &LetterKind::ALL;
const TO_PERSON: Kinds =
    &[Acknowledgement, IdentityRequest, Extension, Completion, PartialCompletion, Refusal, NothingHeld];
const WHILE_OPEN: Kinds = &[Acknowledgement, IdentityRequest, Extension];
const REPLIES: Kinds = &[Completion, PartialCompletion, Refusal, NothingHeld];
const SEARCHED: Kinds = &[Completion, PartialCompletion, NothingHeld];
const ERASED: Kinds = &[Completion, PartialCompletion];
const REASONED: Kinds = &[Extension, Refusal];
const NOTICE: Kinds = &[RecipientNotice];

/// Each field with its name, its meaning, the letters that may hold it, and those that must.
const FIELDS: [(Field, &str, &str, Kinds, Kinds); 24] = [
    (Field::Salutation, "salutation", "the greeting", EVERY, &[]),
    (Field::Name, "name", "the addressee's name", EVERY, &[]),
    (Field::Representation, "representation", "whom a representative acts for", TO_PERSON, &[]),
    (Field::Reference, "reference", "the case's reference", EVERY, &[]),
    (Field::Received, "received", "the day of receipt", EVERY, &[]),
    (Field::Law, "law", "the law that governs the request", TO_PERSON, &[]),
    (Field::Ground, "ground", "the ground for erasure, if one is recorded", TO_PERSON, &[]),
    (Field::Due, "due", "the due date alone", WHILE_OPEN, &[]),
    (Field::Timing, "timing", "when the answer is due, and under which rule", WHILE_OPEN, WHILE_OPEN),
    (Field::Reasons, "reasons", "the reasons for the extension or the refusal", REASONED, REASONED),
    (Field::Refusal, "refusal", "the legal ground of the refusal", &[Refusal], &[Refusal]),
    (Field::Erased, "erased", "what was erased", ERASED, ERASED),
    (Field::Search, "search", "what was searched, and what was not", SEARCHED, SEARCHED),
    (Field::Kept, "kept", "what is kept, why and until when", &[PartialCompletion], &[PartialCompletion]),
    (Field::Backups, "backups", "what happens to backups", ERASED, ERASED),
    (Field::Recipients, "recipients", "the recipients, and whether they were told", ERASED, ERASED),
    (Field::Record, "record", "the record and the suppression entry that remain", REPLIES, REPLIES),
    (
        Field::Rights,
        "rights",
        "the rights to complain and to go to court",
        TO_PERSON,
        &[PartialCompletion, Refusal, NothingHeld],
    ),
    (Field::Person, "person", "what identifies the person", NOTICE, NOTICE),
    (Field::Duty, "duty", "why the recipient is told, and what is asked of them", NOTICE, NOTICE),
    (Field::Remarks, "remarks", "what the operator adds to one letter", EVERY, &[]),
    (Field::Contact, "contact", "your contact for data protection", EVERY, &[]),
    (Field::Signer, "signer", "the operator's name", EVERY, &[]),
    (Field::Organisation, "organisation", "your organisation's name", EVERY, &[]),
];

impl LetterKind {
    /// Those that its template may hold.
    pub fn fields(self) -> impl Iterator<Item = LetterField> {
        self.offered().map(|(_, shown)| shown)
    }

    pub(super) fn offered(self) -> impl Iterator<Item = (Field, LetterField)> {
        FIELDS.into_iter().filter(move |(.., offered, _)| offered.contains(&self)).map(
            move |(field, name, meaning, _, required)| {
                (field, LetterField { name, meaning, is_required: required.contains(&self) })
            },
        )
    }
}
