use std::{
    net::SocketAddr,
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use clap::Args;
use desk::Session;
use signal_hook::{
    consts::{SIGINT, SIGTERM},
    flag,
};
use tokio::{net::TcpListener, runtime::Builder};
use tokio_native_tls::TlsAcceptor;

use crate::{
    answer::Answer,
    failure::{Failure, Result},
    service::{self, Limits},
    sign_in::signed_in_on,
    terminal::tell,
};

const EXAMPLES: &str = "\
Examples:
  erasure token add chat-backend --scope guard
  erasure serve
  erasure serve --listen 0.0.0.0:8717 --tls-certificate chain.pem --tls-key key.pem
  erasure serve --openapi > openapi.json

It acts as the operator who signs in, a handler or an admin. Ctrl-C or SIGTERM stops it at a safe point.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Serve {
    /// The address and port; any but a loopback address needs TLS or --behind-proxy. Port 0 picks a free one
    #[arg(long, value_name = "ADDRESS:PORT", default_value = "127.0.0.1:8717")]
    listen: SocketAddr,
    /// The server's certificate and its chain, as PEM
    #[arg(long, value_name = "FILE", requires = "tls_key")]
    tls_certificate: Option<PathBuf>,
    /// The certificate's key, as unencrypted PKCS #8 PEM
    #[arg(long, value_name = "FILE", requires = "tls_certificate")]
    tls_key: Option<PathBuf>,
    /// Speak plain HTTP on any address, as a proxy in front provides TLS
    #[arg(long)]
    behind_proxy: bool,
    /// Print the OpenAPI document and exit; needs no workspace
    #[arg(long)]
    openapi: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Serve {
    pub fn run(self) -> Result<Answer> {
        if self.openapi {
            return Ok(Answer::document(service::document()));
        }
        let tls = self.tls_certificate.as_deref().zip(self.tls_key.as_deref());
        if !self.listen.ip().to_canonical().is_loopback() && tls.is_none() && !self.behind_proxy {
            return Err(Failure::usage(format!(
                "Other machines can reach {}, and tokens and names would travel unencrypted. Give --tls-certificate \
                 and --tls-key, or --behind-proxy if a proxy in front provides TLS.",
                self.listen
            )));
        }
        let tls = tls.map(|(certificate, key)| service::acceptor(certificate, key)).transpose()?;
        signed_in_on(Builder::new_multi_thread(), async |session| self.serve(session, tls).await)
    }

    async fn serve(self, session: &Session, tls: Option<TlsAcceptor>) -> Result<Answer> {
        let gate = session.gate().await?;
        let cannot_listen = |error| {
            let message = format!("The service cannot listen on {}: {error}. Choose another --listen.", self.listen);
            Failure::new("listen", message)
        };
        let listener = TcpListener::bind(self.listen).await.map_err(cannot_listen)?;
        let (address, stop) = (listener.local_addr().map_err(cannot_listen)?, stop_signal()?);
        tell(&format!("Listening on {}://{address}", if tls.is_some() { "https" } else { "http" }));
        if session.tokens().await?.iter().all(|token| token.revoked_at.is_some()) {
            tell("There is no token yet. Make one with `erasure token add NAME --scope guard`.");
        }
        tracing::info!("the service started");
        service::serve(gate, listener, tls, self.limits, stop).await?;
        tracing::info!("the service stopped");
        Ok(Answer::done("The service has stopped."))
    }
}

/// Ends at the first signal. A second one ends the process, which the journal allows for.
fn stop_signal() -> Result<impl Future<Output = ()>> {
    let is_signalled = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        flag::register_conditional_shutdown(signal, 130, is_signalled.clone())
            .and_then(|_| flag::register(signal, is_signalled.clone()))
            .map_err(|error| Failure::new("system", format!("The service could not start: {error}.")))?;
    }
    Ok(async move {
        while !is_signalled.load(Ordering::Relaxed) {
            tokio::time::sleep(Duration::from_millis(100)).await;
        }
        tell("Stopping at a safe point. Press Ctrl-C again to quit now.");
    })
}
