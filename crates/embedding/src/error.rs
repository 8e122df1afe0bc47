/// Never holds the text, the key, credentials from the address, or anything that the server wrote.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("The embedder's address {0}. Give one such as https://api.example.com/v1.")]
    Address(&'static str),
    #[error("The embedder has no model. Name the model that made the store's vectors.")]
    NoModel,
    #[error("The embedder's API key is empty, or holds a space or a character that no key has. Copy it again.")]
    Key,
    #[error("The embedder has both an API key and a user name in its address. Remove one of the two.")]
    TwoCredentials,
    #[error("The embedder at {address} {fault}")]
    Endpoint { address: String, fault: Fault },
}

/// What went wrong in a call to an endpoint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("could not be reached. Check that it is running and that the address is right, then try again.")]
    Unreachable,
    #[error("did not answer in time. Check that it is not overloaded, then try again.")]
    TimedOut,
    #[error("offered no secure connection that this computer trusts. Check its certificate, and that it speaks HTTPS.")]
    Tls,
    #[error("points to another address (HTTP {0}), which is never followed. Give the final address instead.")]
    Redirected(u16),
    #[error("refused access (HTTP {0}). Check the API key, and that it may use this model.")]
    Denied(u16),
    #[error("does not know this path or model (HTTP 404). Check the model, and whether the address needs /v1.")]
    NotFound,
    #[error("is limiting requests (HTTP 429). Wait a while or raise the quota, then try again.")]
    RateLimited,
    #[error("refused the request (HTTP {0}). Check the model's name, and that no text is too long for it.")]
    Refused(u16),
    #[error("failed (HTTP {0}). Look at its log, then try again.")]
    Failed(u16),
    #[error("gave an answer that {0}. Check that the address is an OpenAI-compatible embeddings service.")]
    Answer(&'static str),
}
