/// Says which entry is at fault by its position, never by its value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("There is nothing to search for. Give a name, an e-mail address, a phone number, an id or a search term.")]
    NoIdentifier,
    #[error("{field} {position} cannot be searched for: {cause}. Correct it or remove it.")]
    Unusable { field: &'static str, position: usize, cause: &'static str },
    #[error("{field} {position} is longer than {limit} characters. Shorten it or remove it.")]
    TooLong { field: &'static str, position: usize, limit: usize },
    #[error("There are more than {limit} identifiers and search terms. Remove some, or split the case.")]
    TooMany { limit: usize },
    #[error("The identifiers are too complex to search for together. Remove some, or split the case.")]
    TooComplex,
    #[error("That is not a language code. Use a code such as en, pl or de-AT.")]
    BadLanguage,
}
