use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// A reason to refuse a whole request. Keeping particular records is an [`crate::Exception`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Refusal {
    NoGround,
    NotIdentifiable,
    Unfounded,
    Excessive,
}

impl Refusal {
    pub const ALL: [Self; 4] = [Self::NoGround, Self::NotIdentifiable, Self::Unfounded, Self::Excessive];

    pub fn article(self) -> &'static str {
        match self {
            Self::NoGround => "Article 17(1)",
            Self::NotIdentifiable => "Article 11(2)",
            Self::Unfounded | Self::Excessive => "Article 12(5)",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::NoGround => "No ground for erasure applies",
            Self::NotIdentifiable => "The person cannot be identified",
            Self::Unfounded => "The request is manifestly unfounded",
            Self::Excessive => "The request is manifestly excessive",
        }
    }
}
