use std::ops::Range;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Certainty {
    Possible,
    Certain,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Name,
    Email,
    Phone,
    Id,
    Term,
}

/// The rule that made a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Why {
    FullName,
    InflectedName,
    ShortForm,
    Handle,
    DistinctiveName,
    SharedShortForm,
    OrdinaryWords,
    LongerName,
    Initials,
    NearSpelling,
    GivenName,
    Surname,
    PartOfName,
    SimilarHandle,
    Email,
    SimilarEmail,
    Phone,
    SimilarPhone,
    Id,
    SimilarId,
    Term,
    /// Never found by a search: a reviewer selected the text.
    Selected,
}

impl Why {
    pub fn sentence(self) -> &'static str {
        match self {
            Self::FullName => "The person's full name appears.",
            Self::InflectedName => "The person's full name appears with a grammatical ending.",
            Self::ShortForm => "The surname appears with a usual short or long form of the given name.",
            Self::Handle => "The person's full name appears as a user name or within a link.",
            Self::DistinctiveName => "A distinctive one-word name or alias of the person appears.",
            Self::SharedShortForm => "The surname appears with a form of the given name that other names share.",
            Self::OrdinaryWords => "The words of the name appear, but they may be meant as ordinary words.",
            Self::LongerName => "The name appears within a longer name, which may be someone else's.",
            Self::Initials => "Part of the name appears with a matching initial. Someone else may share it.",
            Self::NearSpelling => "A name appears that is spelled almost like the person's.",
            Self::GivenName => "The given name appears alone. Someone else may share it.",
            Self::Surname => "The surname appears alone. Someone else may share it.",
            Self::PartOfName => "A part of the name, or a one-word alias, appears. Someone else may share it.",
            Self::SimilarHandle => "A user name appears that could be built from the person's name.",
            Self::Email => "The person's e-mail address appears.",
            Self::SimilarEmail => "An e-mail address that was not given appears to be built from the person's name.",
            Self::Phone => "The person's phone number appears.",
            Self::SimilarPhone => "The digits of the person's phone number appear, but may be another number.",
            Self::Id => "The person's id appears.",
            Self::SimilarId => "The person's id appears, but its capitals or what stands beside it suggest another id.",
            Self::Term => "A search term of this case appears.",
            Self::Selected => "A reviewer selected this text.",
        }
    }

    pub(crate) fn certainty(self) -> Certainty {
        match self {
            Self::FullName
            | Self::InflectedName
            | Self::ShortForm
            | Self::Handle
            | Self::DistinctiveName
            | Self::Email
            | Self::Phone
            | Self::Id
            | Self::Term
            | Self::Selected => Certainty::Certain,
            _ => Certainty::Possible,
        }
    }

    fn kind(self) -> Kind {
        match self {
            Self::Email | Self::SimilarEmail => Kind::Email,
            Self::Phone | Self::SimilarPhone => Kind::Phone,
            Self::Id | Self::SimilarId => Kind::Id,
            Self::Term => Kind::Term,
            _ => Kind::Name,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mention {
    /// Bytes of the searched text, on character boundaries.
    pub range: Range<usize>,
    pub certainty: Certainty,
    pub kind: Kind,
    pub why: Why,
}

impl Mention {
    /// A mention with the certainty and kind that follow from its reason.
    pub fn new(range: Range<usize>, why: Why) -> Self {
        Self { range, certainty: why.certainty(), kind: why.kind(), why }
    }
}

/// Sorts, and joins overlapping mentions under the reason of the surest, then longest, of them.
pub fn merge(mut mentions: Vec<Mention>) -> Vec<Mention> {
    mentions.sort_by_key(|mention| mention.range.start);
    mentions.dedup_by(|next, kept| {
        if next.range.start >= kept.range.end {
            return false;
        }
        let range = kept.range.start..kept.range.end.max(next.range.end);
        if (next.certainty, next.range.len()) > (kept.certainty, kept.range.len()) {
            *kept = next.clone();
        }
        kept.range = range;
        true
    });
    mentions
}
