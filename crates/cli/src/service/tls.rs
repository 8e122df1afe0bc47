use std::path::Path;

use tokio_native_tls::{
    TlsAcceptor, TlsConnector,
    native_tls::{self, Identity, Protocol},
};

use crate::{
    failure::{Failure, Result},
    files,
    sign_in::block_on,
};

const LARGEST: usize = 1 << 20;

/// From a PEM chain, the server's own certificate first, and its PEM key. They may be in one file.
pub fn acceptor(certificate: &Path, key: &Path) -> Result<TlsAcceptor> {
    let chain = pem(certificate, "CERTIFICATE", "Give the server's certificate, followed by its chain.")?;
    let key = pem(key, "PRIVATE KEY", "`openssl pkcs8 -topk8 -nocrypt` writes a key in that form.")?;
    block_on(async {
        tried(&chain, &key).await.map_err(|error| {
            Failure::new("tls", format!("TLS cannot be set up: {error}. Check that the key is the certificate's."))
        })
    })
}

/// OpenSSL takes a key that is not the certificate's, and then fails every handshake. So one is made here, in memory.
async fn tried(chain: &str, key: &str) -> native_tls::Result<TlsAcceptor> {
    let mut acceptor = native_tls::TlsAcceptor::builder(Identity::from_pkcs8(chain.as_bytes(), key.as_bytes())?);
    let acceptor = TlsAcceptor::from(acceptor.min_protocol_version(Some(Protocol::Tlsv12)).build()?);
    let client = TlsConnector::from(native_tls::TlsConnector::builder().danger_accept_invalid_certs(true).build()?);
    let (near, far) = tokio::io::duplex(LARGEST);
    let (accepted, connected) = tokio::join!(acceptor.accept(near), client.connect("localhost", far));
    accepted.and(connected)?;
    Ok(acceptor)
}

/// The file from its first block of this kind.
fn pem(path: &Path, label: &str, advice: &str) -> Result<String> {
    let (bytes, start) = (files::read(path, LARGEST)?, format!("-----BEGIN {label}-----"));
    let text = desk::decode_text(&bytes).filter(|_| bytes.len() <= LARGEST).unwrap_or_default();
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty()).skip_while(|line| *line != start);
    let block: String = lines.flat_map(|line| [line, "\n"]).collect();
    if block.is_empty() {
        return Err(Failure::new("tls", format!("{} has no line {start}. {advice}", path.display())));
    }
    Ok(block)
}
