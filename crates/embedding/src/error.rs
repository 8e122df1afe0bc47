use std::io;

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
    #[error("The model {model:?} {fault}")]
    Model { model: String, fault: ModelFault },
    #[error("HF_ENDPOINT is not a valid http:// or https:// address. Correct it, or unset it to use huggingface.co.")]
    HubAddress,
    #[error("HF_TOKEN holds a space or a character that no token has. Copy it again, or unset it.")]
    HubToken,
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

/// What is wrong with a local model.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ModelFault {
    #[error(
        "was not found. Give a folder that exists, or a name to download, such as \
         sentence-transformers/all-MiniLM-L6-v2."
    )]
    NoFolder,
    #[error("has no {0}. Give a sentence-transformers model with safetensors weights, or use an endpoint.")]
    Missing(String),
    #[error("has a {0} that is damaged or belongs to another model. Remove the model's folder and get it again.")]
    Damaged(String),
    #[error("has a {0} that cannot be read ({1}). Check the file's permissions.")]
    Unreadable(String, io::ErrorKind),
    #[error(
        "uses {0}, which Erasure Desk cannot run. It runs BERT models such as all-MiniLM-L6-v2; serve this one \
         through an OpenAI-compatible endpoint instead."
    )]
    Unsupported(String),
    #[error("made no vector for a text. Its files may not belong together; remove its folder and get it again.")]
    Failed,
    #[error("could not be saved ({0}). Check that the models' folder can be written to and has room.")]
    Unwritable(io::ErrorKind),
    #[error("could not be downloaded: {hub} {fault}")]
    Download { hub: String, fault: DownloadFault },
}

impl From<io::Error> for ModelFault {
    fn from(error: io::Error) -> Self {
        Self::Unwritable(error.kind())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DownloadFault {
    #[error("could not be reached. Check the connection and HF_ENDPOINT, or give a folder that holds the model.")]
    Unreachable,
    #[error("offered no secure connection that this computer trusts. Check its certificate and any proxy.")]
    Tls,
    #[error("has no sentence-transformers model of that name. Check the name, or the path if you meant a folder.")]
    Unknown,
    #[error("refused access (HTTP {0}). Check the model's name; for a private or gated model, set HF_TOKEN.")]
    Denied(u16),
    #[error("answered with HTTP {0}. Try again later.")]
    Failed(u16),
    #[error("broke off. Nothing was kept; try again.")]
    Cut,
    #[error("offered a file over its limit of {most_mib} MiB. Use a smaller model, or an endpoint.")]
    TooLarge { most_mib: u64 },
}
