//! A one-time code. The desk makes and checks it; an operator sends it, since nothing leaves the machine.

use chrono::{DateTime, TimeDelta, Utc};
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::{AddressOnFile, Error, NewCode, PendingCode, Result, Session, deadline::in_words, text, workspace::random};

const DIGITS: usize = 8;
const TRIES: u8 = 5;
/// Bounds the guesses at one case, as each new code brings new tries.
const MOST_CODES: u8 = 5;
const LIFE: TimeDelta = TimeDelta::days(3);
const LIFE_BY_POST: TimeDelta = TimeDelta::days(14);

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Code {
    hash: String,
    address: String,
    found_in: String,
    expires_at: DateTime<Utc>,
    tries_left: u8,
}

impl Code {
    pub(super) fn shown(&self, now: DateTime<Utc>) -> PendingCode {
        let Code { address, found_in, expires_at, tries_left, .. } = self.clone();
        PendingCode { address, found_in, expires_at, tries_left, is_usable: self.spent(now).is_none() }
    }

    fn spent(&self, now: DateTime<Utc>) -> Option<&'static str> {
        match self.tries_left {
            0 => Some("The code was entered wrongly too often"),
            _ => (now > self.expires_at).then_some("The code has expired"),
        }
    }
}

impl Session {
    /// Makes a code for an operator to send. An earlier one stops working.
    pub async fn make_code(&self, case: &str, to: AddressOnFile) -> Result<NewCode> {
        let work = self.work_on(case).await?;
        let (mut tx, mut case) = work.begin_identifying().await?;
        if !to.held_before_request {
            return Err(Error::Invalid(
                "A code proves nothing at an address that only the requester gave. Use one that your own records held \
                 for this person before the request, or check another way."
                    .into(),
            ));
        }
        let address = text::line("The address", &to.address, 300)?;
        let found_in = text::line("The record that holds the address", &to.found_in, 200)?;
        let (settings, personal) = (tx.settings().await?, case.personal_mut()?);
        if personal.codes_made >= MOST_CODES {
            return Err(Error::NotNow(format!("This case has had {MOST_CODES} codes. Check identity another way.")));
        }
        let is_postal = !address.contains('@') && address.chars().any(char::is_alphabetic);
        let last_day = settings.law.day_of(self.now() + if is_postal { LIFE_BY_POST } else { LIFE });
        let expires_at = settings.law.end_of(last_day);
        let number = u64::from_le_bytes(random()?) % 100_000_000;
        let code = format!("{:04} {:04}", number / 10_000, number % 10_000);
        let hash = self.hash_of_code(&work.reference, &code)?;
        personal.code = Some(Code { hash, address: address.clone(), found_in, expires_at, tries_left: TRIES });
        personal.codes_made += 1;
        work.finish(tx, &case, "code-made", json!({})).await?;
        let message = format!(
            "{} has been asked to erase your personal data (reference {}). If you asked for this, reply with the code \
             {code} by {}. If you did not, give the code to no one and let us know.",
            settings.organisation,
            case.reference,
            in_words(last_day)
        );
        Ok(NewCode { code, address, expires_at, message })
    }

    /// The right code completes the identity check. A wrong one uses up a try.
    pub async fn check_code(&self, case: &str, code: &str) -> Result<()> {
        let work = self.work_on(case).await?;
        let (tx, mut case) = work.begin_identifying().await?;
        let missing = || Error::NotNow("No code was made for this case. Make one, and send it first.".into());
        let pending = case.personal_mut()?.code.as_mut().ok_or_else(missing)?;
        if let Some(why) = pending.spent(self.now()) {
            return Err(Error::NotNow(format!("{why}. Make a new one, or check identity another way.")));
        }
        if self.hash_of_code(&work.reference, code)? == pending.hash {
            let words = "A one-time code for an address on file came back, and Erasure Desk checked it";
            return work.identified(tx, case, "one-time-code", words.into()).await;
        }
        pending.tries_left -= 1;
        let tries_left = pending.tries_left;
        work.finish(tx, &case, "code-wrong", json!({ "tries_left": tries_left })).await?;
        Err(Error::Invalid(match tries_left {
            0 => "That is not the code, and it was the last try. Make a new one, or check identity another way.".into(),
            1 => "That is not the code. Check it: 1 try is left.".into(),
            _ => format!("That is not the code. Check it: {tries_left} tries are left."),
        }))
    }

    fn hash_of_code(&self, reference: &str, code: &str) -> Result<String> {
        let digits: String = mentions::fold(code).chars().filter(|c| !c.is_whitespace() && *c != '-').collect();
        if digits.len() != DIGITS || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Error::Invalid(format!("A code has {DIGITS} digits. Check what you typed; no try was used.")));
        }
        Ok(hex::encode(self.block_key().hash("identity-code", format!("{reference} {digits}").as_bytes())))
    }
}
