//! Downloads a model's files from Hugging Face or a mirror of it.

use std::{
    fs::{self, File},
    io::{Read, Write},
    path::Path,
    time::Duration,
};

use secrecy::{ExposeSecret, SecretString};
use ureq::{
    Agent,
    config::RedirectAuthHeaders,
    http::header,
    tls::{RootCerts, TlsConfig, TlsProvider},
};

use crate::{ApiKey, DownloadFault, Error, ModelFault, address::Address};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(15);
/// A mirror may fetch a whole file before it sends the first byte.
const SILENCE_TIMEOUT: Duration = Duration::from_secs(300);

/// Where named models come from.
pub struct Hub {
    agent: Agent,
    address: String,
    authorization: Option<SecretString>,
}

impl Hub {
    /// Asks `variable` for `HF_ENDPOINT` and `HF_TOKEN`. An empty value counts as none.
    pub fn from_variables(variable: impl Fn(&str) -> Option<String>) -> Result<Self, Error> {
        let variable = |name| variable(name).filter(|value| !value.trim().is_empty());
        let endpoint = variable("HF_ENDPOINT").unwrap_or_else(|| "https://huggingface.co".to_owned());
        let address = Address::parse(&endpoint).map_err(|_| Error::HubAddress)?;
        let token = variable("HF_TOKEN").map(|token| ApiKey::new(token).bearer().map_err(|_| Error::HubToken));
        let tls = TlsConfig::builder().provider(TlsProvider::NativeTls).root_certs(RootCerts::PlatformVerifier).build();
        // The hub hands large files to other hosts, which must not get the token.
        let agent = Agent::config_builder()
            .redirect_auth_headers(RedirectAuthHeaders::SameHost)
            .https_only(address.shown.starts_with("https:"))
            .http_status_as_error(false)
            .timeout_connect(Some(CONNECT_TIMEOUT))
            .timeout_per_read(Some(SILENCE_TIMEOUT))
            .tls_config(tls)
            .build()
            .new_agent();
        Ok(Self { agent, address: address.shown, authorization: address.basic.or(token.transpose()?) })
    }

    /// Saves one of a model's files under `folder`. False if the hub has no such file.
    pub(super) fn save(
        &self,
        model: &str,
        name: &str,
        folder: &Path,
        most_bytes: u64,
        progress: &mut dyn FnMut(u64, u64),
    ) -> Result<bool, ModelFault> {
        let mut request = self.agent.get(format!("{}/{model}/resolve/main/{name}", self.address));
        if let Some(authorization) = &self.authorization {
            request = request.header(header::AUTHORIZATION, authorization.expose_secret());
        }
        let response = request.call().map_err(|error| match error {
            ureq::Error::Tls(_) | ureq::Error::NativeTls(_) => self.fault(DownloadFault::Tls),
            _ => self.fault(DownloadFault::Unreachable),
        })?;
        match response.status().as_u16() {
            200 => {}
            404 => return Ok(false),
            status @ (401 | 403) => return Err(self.fault(DownloadFault::Denied(status))),
            status => return Err(self.fault(DownloadFault::Failed(status))),
        }
        let total = response.body().content_length().unwrap_or(0);
        let mut body = response.into_body().into_reader();

        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        let mut file = File::create(path)?;
        let (mut done, mut buffer) = (0, vec![0; 256 << 10]);
        loop {
            if done.max(total) > most_bytes {
                return Err(self.fault(DownloadFault::TooLarge { most_mib: most_bytes >> 20 }));
            }
            progress(done, total);
            match body.read(&mut buffer) {
                Ok(0) if done >= total => break,
                Ok(0) | Err(_) => return Err(self.fault(DownloadFault::Cut)),
                Ok(length) => {
                    file.write_all(&buffer[..length])?;
                    done += length as u64;
                }
            }
        }
        file.sync_all()?;
        Ok(true)
    }

    pub(super) fn fault(&self, fault: DownloadFault) -> ModelFault {
        ModelFault::Download { hub: self.address.clone(), fault }
    }
}
