//! What an address says about connecting. Its options are named as in libpq.

use std::{collections::HashMap, fs, net::IpAddr, time::Duration};

use native_tls::{Certificate, Identity, TlsConnector};
use percent_encoding::percent_decode_str;
use postgres_native_tls::MakeTlsConnector;
use tokio_postgres::{
    Config,
    config::{ChannelBinding, SslMode},
};
use url::Url;

use crate::{Error, Result};

const TIMEOUT_SECONDS: u32 = 30;
const REWRITE_LIMIT_MB: u32 = 2_048;

#[derive(Clone)]
pub struct Settings {
    pub config: Config,
    /// `None` where TLS is off: loading the system's authorities takes longer than connecting.
    pub tls: Option<MakeTlsConnector>,
    /// The longest silence of the server.
    pub timeout: Duration,
    /// Reclaiming leaves a table of more bytes than this to the administrator.
    pub rewrite_limit: i64,
}

impl Settings {
    pub fn parse(url: &Url) -> Result<Settings> {
        let mut options = Options::of(url)?;
        let host = options.take("host").ok_or_else(|| bad("it names no host, as in postgres://user@host/database"))?;
        let port = u16::try_from(options.number("port", 5432)?).map_err(|_| bad("the port is too high"))?;
        let seconds = options.number("connect_timeout", TIMEOUT_SECONDS)?;
        let timeout = Duration::from_secs(options.number("timeout", seconds)?.into());
        let rewrite_limit = i64::from(options.number("rewrite_limit_mb", REWRITE_LIMIT_MB)?) << 20;

        let mut config = Config::new();
        config.host(&host).port(port).keepalives_idle(Duration::from_secs(60));
        config.application_name(options.take("application_name").as_deref().unwrap_or("Erasure Desk"));
        options.take("user").map(|user| config.user(user));
        options.take("password").map(|password| config.password(password));
        options.take("dbname").map(|name| config.dbname(name));
        options.take("options").map(|text| config.options(text));
        config.channel_binding(match options.take("channel_binding").as_deref() {
            Some("disable") => ChannelBinding::Disable,
            None | Some("prefer") => ChannelBinding::Prefer,
            Some("require") => ChannelBinding::Require,
            Some(_) => return Err(bad("channel_binding must be disable, prefer or require")),
        });

        let is_local =
            host.starts_with('/') || host == "localhost" || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback());
        let names_files = ["sslrootcert", "ca", "sslcert"].iter().any(|name| options.0.contains_key(*name));
        let mode = options.take("sslmode");
        let mode = mode.as_deref().unwrap_or(if is_local && !names_files { "disable" } else { "verify-full" });
        config.ssl_mode(match mode {
            "disable" => SslMode::Disable,
            "allow" | "prefer" => SslMode::Prefer,
            "require" | "verify-ca" | "verify-full" => SslMode::Require,
            _ => return Err(bad("sslmode must be disable, prefer, require, verify-ca or verify-full")),
        });
        let tls = tls(&mut options, mode)?;
        if !options.0.is_empty() {
            // It is not named: a password with a stray ? in it ends up here.
            return Err(bad(
                "it has an option other than host, port, user, password, dbname, options, application_name, sslmode, \
                 sslrootcert, sslcert, sslkey, channel_binding, timeout and rewrite_limit_mb",
            ));
        }
        Ok(Settings { config, tls, timeout, rewrite_limit })
    }
}

fn tls(options: &mut Options, mode: &str) -> Result<Option<MakeTlsConnector>> {
    let authority = options.take("sslrootcert").or(options.take("ca")).filter(|path| path != "system");
    let identity = (options.take("sslcert"), options.take("sslkey"));
    if mode == "disable" {
        return Ok(None);
    }
    let mut builder = TlsConnector::builder();
    builder.danger_accept_invalid_hostnames(mode == "verify-ca");
    if let Some(path) = &authority {
        let certificates = fs::read(path).ok().and_then(|pem| Certificate::stack_from_pem(&pem).ok());
        let certificates = certificates.filter(|certificates| !certificates.is_empty());
        for certificate in certificates.ok_or_else(|| bad("sslrootcert must name a readable PEM certificate file"))? {
            builder.add_root_certificate(certificate);
        }
    }
    if mode == "verify-ca" {
        // With no check of the name, a public authority would vouch for anyone.
        authority.ok_or_else(|| bad("sslmode=verify-ca needs sslrootcert"))?;
        builder.disable_built_in_roots(true);
    }
    if identity != (None, None) {
        let read = |path: Option<String>| fs::read(path?).ok();
        let files = read(identity.0).zip(read(identity.1));
        let identity = files.and_then(|(certificate, key)| Identity::from_pkcs8(&certificate, &key).ok());
        builder.identity(
            identity.ok_or_else(|| bad("sslcert and sslkey must name a PEM certificate and its PKCS #8 key"))?,
        );
    }
    let connector = builder.build().map_err(|_| bad("TLS could not be set up with its certificates"))?;
    Ok(Some(MakeTlsConnector::new(connector)))
}

/// The parts of the address and its options, by libpq's names. An option overrides a part.
struct Options(HashMap<String, String>);

impl Options {
    fn of(url: &Url) -> Result<Options> {
        let port = url.port().map(|port| port.to_string()).unwrap_or_default();
        let parts = [
            ("host", url.host_str().unwrap_or_default().trim_matches(['[', ']'])),
            ("port", port.as_str()),
            ("user", url.username()),
            ("password", url.password().unwrap_or_default()),
            ("dbname", url.path().trim_start_matches('/')),
        ];
        // Not `query_pairs`: to libpq a + is no space.
        let query = url.query().unwrap_or_default().split('&').map(|pair| pair.split_once('=').unwrap_or((pair, "")));
        let given = parts.into_iter().chain(query).filter(|(_, value)| !value.is_empty());
        let decoded = given.map(|(name, value)| match percent_decode_str(value).decode_utf8() {
            Ok(value) if !value.contains('\0') => Ok((name.to_owned(), value.into_owned())),
            _ => Err(bad("a % in it does not spell a character; write a % itself as %25")),
        });
        decoded.collect::<Result<_>>().map(Options)
    }

    fn take(&mut self, name: &str) -> Option<String> {
        self.0.remove(name)
    }

    fn number(&mut self, name: &str, default: u32) -> Result<u32> {
        let Some(text) = self.take(name) else { return Ok(default) };
        text.parse()
            .ok()
            .filter(|&number| number > 0)
            .ok_or_else(|| bad(&format!("{name} must be a whole number above 0")))
    }
}

fn bad(cause: &str) -> Error {
    Error::BadAddress(cause.into())
}
