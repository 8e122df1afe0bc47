//! A TCP or TLS connection with time-outs, for stores that speak a protocol of their own.

use std::{
    fs,
    io::{self, ErrorKind, Read, Write},
    net::{TcpStream, ToSocketAddrs},
    time::Duration,
};

use native_tls::{Certificate, HandshakeError, TlsConnector};
use url::Url;

use crate::{Error, Result};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(30);
const LONGEST_TIMEOUT: f64 = 86_400.0;

#[derive(Clone)]
pub struct Endpoint {
    pub host: String,
    pub port: u16,
    pub user: String,
    pub password: Option<String>,
    pub timeout: Duration,
    tls: Option<TlsConnector>,
}

impl Endpoint {
    pub fn new(url: &Url, default_port: u16, is_tls: bool) -> Result<Endpoint> {
        let bad = |cause: &str| Error::BadAddress(cause.into());
        let host = url.host_str().filter(|host| !host.is_empty()).ok_or_else(|| bad("a host must follow the //"))?;
        let (mut timeout, mut tls) = (DEFAULT_TIMEOUT, TlsConnector::builder());
        for (name, value) in url.query_pairs() {
            match &*name {
                "timeout" => {
                    let seconds = value.parse().ok().filter(|seconds| (0.001..=LONGEST_TIMEOUT).contains(seconds));
                    let seconds = seconds.ok_or_else(|| bad("timeout must be seconds, above 0 and up to 86400"))?;
                    timeout = Duration::from_secs_f64(seconds);
                }
                "ca" if !is_tls => return Err(bad("ca needs a scheme with TLS, such as rediss:// or bolt+s://")),
                "ca" => {
                    let found = fs::read(&*value).ok().and_then(|pem| Certificate::stack_from_pem(&pem).ok());
                    let found = found.filter(|authorities| !authorities.is_empty());
                    for authority in found.ok_or_else(|| bad("ca must name a readable file of PEM certificates"))? {
                        tls.add_root_certificate(authority);
                    }
                }
                _ => return Err(bad("its only options are timeout and ca")),
            }
        }
        let tls = is_tls.then(|| tls.build()).transpose();
        Ok(Endpoint {
            host: host.trim_matches(['[', ']']).into(),
            port: url.port().unwrap_or(default_port),
            user: unescaped(url.username()),
            password: url.password().map(unescaped),
            timeout,
            tls: tls.map_err(|_| Error::Unreachable("this system's TLS library could not be set up".into()))?,
        })
    }

    pub fn connect(&self) -> Result<Socket> {
        let addresses = (&*self.host, self.port).to_socket_addrs();
        let mut attempt = Err(io::Error::from(ErrorKind::HostUnreachable));
        for address in addresses.map_err(|_| Error::Unreachable("its host name is not known".into()))? {
            attempt = attempt.or_else(|_| TcpStream::connect_timeout(&address, self.timeout));
        }
        let tcp = attempt.map_err(lost)?;
        tcp.set_nodelay(true).map_err(lost)?;
        let plain = Socket { stream: Box::new(tcp.try_clone().map_err(lost)?), tcp };
        plain.set_timeout(self.timeout)?;
        let Some(tls) = &self.tls else { return Ok(plain) };
        match tls.connect(&self.host, plain.stream) {
            Ok(stream) => Ok(Socket { stream: Box::new(stream), tcp: plain.tcp }),
            Err(HandshakeError::WouldBlock(_)) => Err(lost(ErrorKind::TimedOut.into())),
            Err(HandshakeError::Failure(error)) if error.to_string().contains("certificate") => Err(Error::Denied(
                "its TLS certificate is not trusted for this host; name its authority with ?ca=FILE".into(),
            )),
            Err(HandshakeError::Failure(_)) => Err(Error::Unreachable("TLS could not be agreed on this port".into())),
        }
    }
}

/// Undoes a URL's `%40` and the like.
pub fn unescaped(text: &str) -> String {
    let pair = format!("={}", text.replace('+', "%2B").replace('&', "%26"));
    url::form_urlencoded::parse(pair.as_bytes()).map(|(_, value)| value).collect()
}

pub fn lost(error: io::Error) -> Error {
    Error::Unreachable(match error.kind() {
        ErrorKind::TimedOut | ErrorKind::WouldBlock => "it timed out".into(),
        ErrorKind::UnexpectedEof | ErrorKind::ConnectionAborted => "it closed the connection".into(),
        kind => kind.to_string(),
    })
}

trait Stream: Read + Write + Send {}

impl<T: Read + Write + Send> Stream for T {}

pub struct Socket {
    stream: Box<dyn Stream>,
    tcp: TcpStream,
}

impl Socket {
    pub fn set_timeout(&self, timeout: Duration) -> Result<()> {
        self.tcp.set_read_timeout(Some(timeout)).and_then(|()| self.tcp.set_write_timeout(Some(timeout))).map_err(lost)
    }

    pub fn send(&mut self, bytes: &[u8]) -> Result<()> {
        self.stream.write_all(bytes).and_then(|()| self.stream.flush()).map_err(lost)
    }
}

/// An answer is always awaited, so the end of the stream is an error.
impl Read for Socket {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.stream.read(buffer)? {
            0 if !buffer.is_empty() => Err(ErrorKind::ConnectionAborted.into()),
            count => Ok(count),
        }
    }
}
