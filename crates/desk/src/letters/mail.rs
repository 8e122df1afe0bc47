//! A letter as a draft for a mail program. Nothing is sent from here.

use chrono::{DateTime, Utc};
use mail_builder::{
    MessageBuilder,
    headers::{address::Address, date::Date, raw::Raw},
};

use super::Drafted;
use crate::{Error, Result};

pub(super) fn write(
    drafted: &Drafted,
    from: &str,
    reference: &str,
    now: DateTime<Utc>,
    certificate: Option<Vec<u8>>,
) -> Result<Vec<u8>> {
    let Drafted { letter, to, .. } = drafted;
    let mut message = MessageBuilder::new()
        // Mail programs that know this header open the file for editing and sending.
        .header("X-Unsent", Raw::new("1"))
        .date(Date::new(now.timestamp()))
        .subject(header_text(&letter.subject))
        .text_body(format!("{}\n{}\n", letter.body, letter.sender.join("\n")));
    if !from.is_empty() {
        message = message.from(mailbox(&letter.organisation, from));
    }
    if !to.email.is_empty() {
        message = message.to(mailbox(&to.name, &to.email));
    }
    if let Some(pdf) = certificate {
        message = message.attachment("application/pdf", format!("{reference}.pdf"), pdf);
    }
    message.write_to_vec().map_err(|_| Error::Fault("the e-mail draft could not be written"))
}

fn mailbox(name: &str, email: &str) -> Address<'static> {
    Address::new_address(Some(header_text(name)).filter(|name| !name.is_empty()), email.to_owned())
}

/// No line break, and nothing that a reader would decode as an encoded word, which could hide one.
fn header_text(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), " ").replace("=?", "= ?")
}
