use std::path::{Path, PathBuf};

use certificate::{PublicKey, Statement, Verified};
use clap::Subcommand;
use serde_json::json;

use super::wording;
use crate::{
    answer::{Answer, word},
    failure::Result,
    files,
    sign_in::signed_in,
    terminal::{count, table},
};

const LARGEST_KEY_FILE: usize = 4096;

#[derive(Subcommand)]
pub enum Certificate {
    /// Check that no byte changed since signing, and who signed; needs no workspace
    #[command(after_help = "Example:\n  erasure certificate verify certificate.pdf --key issuer.pem")]
    Verify {
        file: PathBuf,
        /// The issuer's public key, as hex, base64 or PEM, or a file that holds it
        #[arg(long, value_name = "PUBLIC_KEY", allow_hyphen_values = true)]
        key: Option<String>,
    },
    /// Print the public key of this workspace, to give to whoever checks its certificates
    Key {
        /// As PEM instead of hex
        #[arg(long)]
        pem: bool,
    },
    /// List the key in use and the earlier ones, which check the certificates of their time
    #[command(after_help = "Example:\n  erasure certificate keys --json")]
    Keys,
    /// Sign with a new key from now on; earlier certificates stay valid
    #[command(after_help = "Example:\n  erasure certificate rotate-key && erasure certificate key --pem > issuer.pem")]
    RotateKey,
}

impl Certificate {
    pub fn run(self) -> Result<Answer> {
        match self {
            Certificate::Verify { file, key } => {
                let verified = verify(&file, key.as_deref().map(public_key).transpose()?.as_ref())?;
                let fingerprint = verified.signer.fingerprint();
                Ok(Answer::new(&verified)
                    .with("valid", true)
                    .with("case", &verified.statement.case)
                    .with("outcome", verified.statement.outcome)
                    .with("fingerprint", &fingerprint)
                    .line(format!("The file is intact. The signer's fingerprint is {fingerprint}."))
                    .line(signer_line(verified.signer_confirmed))
                    .lines(describe(&verified.statement)))
            }
            Certificate::Key { pem } => signed_in(async |session| {
                let key: PublicKey = session.profile().public_key.parse()?;
                let text = if pem { key.to_pem() } else { key.to_string() };
                Ok(Answer::new(json!({ "public_key": key, "pem": key.to_pem(), "fingerprint": key.fingerprint() }))
                    .lines(text.lines().map(String::from)))
            }),
            Certificate::Keys => signed_in(async |session| Ok(listed(&session.signing_keys().await?))),
            Certificate::RotateKey => signed_in(async |session| {
                Ok(listed(&session.rotate_signing_key().await?)
                    .line("Give the new public key to those who check your certificates.")
                    .line("Make a new backup, and delete the older ones: they still hold the old key."))
            }),
        }
    }
}

fn listed(keys: &[desk::SigningKey]) -> Answer {
    let rows = keys.iter().map(|key| {
        let until = key.until.map_or("in use".into(), |until| until.date_naive().to_string());
        [key.since.date_naive().to_string(), until, key.fingerprint.clone(), key.public_key.to_string()]
    });
    Answer::new(keys).lines(table(["SINCE", "UNTIL", "FINGERPRINT", "PUBLIC KEY"], rows))
}

pub fn signer_line(is_confirmed: bool) -> &'static str {
    match is_confirmed {
        true => "The signer is confirmed: it is the key that you gave.",
        false => "The signer is unconfirmed: anyone can make a key. Give the issuer's with --key.",
    }
}

pub fn verify(file: &Path, key: Option<&PublicKey>) -> Result<Verified> {
    Ok(certificate::verify(&files::read(file, certificate::MAX_FILE_BYTES)?, key)?)
}

pub fn public_key(key_or_file: &str) -> Result<PublicKey> {
    match key_or_file.parse() {
        Err(_) if Path::new(key_or_file).exists() => {
            let bytes = files::read(Path::new(key_or_file), LARGEST_KEY_FILE)?;
            Ok(desk::decode_text(&bytes).unwrap_or_default().parse()?)
        }
        parsed => Ok(parsed?),
    }
}

pub fn describe(statement: &Statement) -> Vec<String> {
    let Statement { case, organisation, received, due, completed, stores, .. } = statement;
    let practice = if statement.practice { " For practice, on made-up data." } else { "" };
    let mut lines = vec![
        format!("{case} of {organisation} is {}.{practice}", word(statement.outcome)),
        format!("Received {received}, due {due}, completed {completed}."),
    ];
    lines.extend(statement.partial_because.iter().cloned());
    lines.extend(wording::counts(stores.iter().map(|store| (store.name.as_str(), store.layers.as_slice()))));
    lines.extend(stores.iter().map(|it| format!("Proof for {}: {}.", it.name, word(it.proof).replace('-', " "))));
    lines.extend(statement.exceptions.iter().map(|kept| {
        format!("Retained {} under {}, to review on {}.", count(kept.records, "record"), kept.article, kept.review_on)
    }));
    lines.extend(
        statement.exclusions.iter().map(|left| {
            format!("Excluded {} of {}: {}", left.place.as_deref().unwrap_or("all"), left.store, left.reason)
        }),
    );
    lines.extend(statement.approvals.iter().map(|it| format!("Approved by {} ({}).", it.by, word(it.kind))));
    lines
}
