//! Connections. axum's own loop has no time-outs and no TLS.

use std::{pin::pin, sync::Arc, time::Duration};

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::{
    rt::{TokioIo, TokioTimer},
    service::TowerToHyperService,
};
use tokio::{
    io::{self, AsyncRead, AsyncWrite},
    net::{TcpListener, TcpStream},
    sync::Semaphore,
    time::{sleep, timeout},
};
use tokio_native_tls::TlsAcceptor;

use super::{Service, Shared, patience::Patience, routes};

const LARGEST_HEAD: usize = 64 << 10;
const LINGER: Duration = Duration::from_secs(2);

/// Ends when the service has stopped and its last connection has closed.
pub async fn accept(service: &Shared, listener: TcpListener, tls: Option<TlsAcceptor>) {
    let (most, routes) = (service.limits.connections, routes(service.clone()));
    let places = Arc::new(Semaphore::new(most.into()));
    loop {
        let next = async { (places.clone().acquire_owned().await, listener.accept().await) };
        let (place, accepted) = tokio::select! {
            next = next => next,
            () = service.stopped() => break,
        };
        let Ok((stream, _)) = accepted else {
            // The process has run out of files, or the client has already left.
            sleep(Duration::from_millis(50)).await;
            continue;
        };
        let (service, routes, tls) = (service.clone(), routes.clone(), tls.clone());
        tokio::spawn(async move {
            open(&service, routes, stream, tls).await;
            drop(place);
        });
    }
    drop(listener);
    let _ = timeout(service.limits.timeout(), places.acquire_many(most.into())).await;
}

async fn open(service: &Service, routes: Router, stream: TcpStream, tls: Option<TlsAcceptor>) {
    let _ = stream.set_nodelay(true);
    let stream = Patience::new(stream, service.limits.timeout());
    let Some(tls) = tls else { return converse(service, routes, stream).await };
    if let Ok(Ok(stream)) = timeout(service.limits.timeout(), tls.accept(stream)).await {
        converse(service, routes, stream).await;
    }
}

async fn converse(service: &Service, routes: Router, mut stream: impl AsyncRead + AsyncWrite + Unpin + Send) {
    {
        let mut builder = http1::Builder::new();
        builder.timer(TokioTimer::new()).header_read_timeout(service.limits.timeout()).max_buf_size(LARGEST_HEAD);
        let mut connection =
            pin!(builder.serve_connection(TokioIo::new(&mut stream), TowerToHyperService::new(routes)));
        // A connection's error is the client's own affair, and may quote what it sent.
        tokio::select! {
            ended = connection.as_mut() => if ended.is_err() { return },
            () = service.stopped() => {
                connection.as_mut().graceful_shutdown();
                let _ = connection.await;
                return;
            }
        }
    }
    // Closing over an unread body resets the connection, and the client would never see its 401 or 413.
    let _ = timeout(LINGER, io::copy(&mut stream, &mut io::sink())).await;
}
