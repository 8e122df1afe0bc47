//! The few things that a request needs of an e-mail.

use mail_parser::{Address, Message, MessageParser, MimeHeaders, PartType, decoders::html::html_to_text};

use crate::{
    Error,
    date::{Epoch, Written},
    limits::MOST_PARTS,
    text::{decode, trimmed, unix_lines},
};

/// Of the same length as the types that it stands in for.
const SEALED: &[u8] = b"x-inner";

#[derive(Clone, Default)]
pub struct Mail {
    pub from: Vec<Mailbox>,
    pub reply_to: Vec<Mailbox>,
    /// As it is written.
    pub arrival: Option<String>,
    pub id: Option<String>,
    pub subject: String,
    pub body: String,
    /// Messages that are attached to it, unread.
    pub enclosed: Vec<Vec<u8>>,
    pub other_attachments: usize,
}

#[derive(Clone, Default, PartialEq)]
pub struct Mailbox {
    pub name: Option<String>,
    pub address: Option<String>,
}

impl Mail {
    pub fn parse(bytes: &[u8]) -> Result<Mail, Error> {
        let bytes = prepared(bytes)?;
        let Some(message) = MessageParser::default().parse(&bytes).filter(|message| !message.parts.is_empty()) else {
            return Ok(Mail::default());
        };
        let (enclosed, others): (Vec<_>, Vec<_>) = message.attachments().partition(|part| {
            part.content_type().is_some_and(|kind| kind.ctype().as_bytes() == SEALED)
                || part.attachment_name().is_some_and(|name| name.to_lowercase().ends_with(".eml"))
        });
        Ok(Mail {
            from: mailboxes(message.from()),
            reply_to: mailboxes(message.reply_to()),
            arrival: arrival(&message),
            id: message.message_id().map(Into::into),
            subject: trimmed(message.subject().unwrap_or_default()).into(),
            body: body(&message),
            enclosed: enclosed.iter().map(|part| part.contents().to_vec()).collect(),
            other_attachments: others.len(),
        })
    }
}

/// With its header in UTF-8, and with enclosed messages sealed, since the parser would follow them to any depth.
fn prepared(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let bytes = bytes.trim_ascii_start();
    let blank_line = (0..bytes.len()).find(|at| matches!(bytes[*at..], [b'\n', b'\n', ..] | [b'\n', b'\r', b'\n', ..]));
    let (header, body) = bytes.split_at(blank_line.map_or(bytes.len(), |at| at + 1));
    let mut prepared = [decode(header, None)?.text.as_bytes(), body].concat();
    let mut parts = 0;
    for at in 0..prepared.len() {
        let begins = |word: &[u8]| prepared.get(at..at + word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
        match prepared[at] {
            b'\n' if begins(b"\ncontent-type") => parts += 1,
            b'm' | b'M' if begins(b"message/rfc822") || begins(b"message/global") => {
                prepared[at..at + SEALED.len()].copy_from_slice(SEALED);
            }
            _ => {}
        }
    }
    if parts > MOST_PARTS { Err(Error::TooManyParts) } else { Ok(prepared) }
}

fn mailboxes(address: Option<&Address>) -> Vec<Mailbox> {
    let filled = |text: Option<&str>| text.map(trimmed).filter(|text| !text.is_empty()).map(String::from);
    let all = address.into_iter().flat_map(Address::iter);
    let mut all: Vec<_> = all.map(|it| Mailbox { name: filled(it.name()), address: filled(it.address()) }).collect();
    // The comma of a "Surname, Given" without quotation marks splits it in two.
    if let [Mailbox { name: Some(surname), address: None }, Mailbox { name: Some(given), address }] = &all[..] {
        all = vec![Mailbox { name: Some(format!("{surname}, {given}")), address: address.clone() }];
    }
    all
}

/// Each server puts its Received line on top, so the first is the organisation's own. The sender sets the Date.
fn arrival(message: &Message) -> Option<String> {
    let values = |name: &'static str| {
        let named = message.headers_raw().filter(move |(header, _)| header.eq_ignore_ascii_case(name));
        named.map(|(_, value)| {
            value.rsplit(';').next().unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ")
        })
    };
    let stamp = values("Received").find(|stamp| Written::parse(stamp, Epoch::Of1900).is_ok());
    stamp.or_else(|| values("Date").find(|date| !date.is_empty()))
}

fn body(message: &Message) -> String {
    let text = |body: &PartType| match body {
        PartType::Text(text) => unix_lines(text),
        // Only paragraphs and <br> would end a line.
        PartType::Html(html) => {
            let blocks = ["</div>", "</tr>", "</li>", "</DIV>"];
            html_to_text(&blocks.iter().fold(html.to_string(), |html, end| html.replace(end, "<br>")))
        }
        _ => String::new(),
    };
    let plain: Vec<String> = message.text_bodies().map(|part| text(&part.body)).collect();
    let is_blank = plain.iter().all(|part| part.trim().is_empty());
    let parts = if is_blank { message.html_bodies().map(|part| text(&part.body)).collect() } else { plain };
    trimmed(&parts.join("\n")).into()
}
