//! A request that came as an e-mail.

mod mail;
mod origin;

use encoding_rs::{UTF_16BE, UTF_16LE};

use self::{
    mail::{Mail, Mailbox},
    origin::Origin,
};
use crate::{
    Entry, Error, FileKind, ImportChoices, LONGEST_MESSAGE, Place, Reading, Receipt, Requester, Topic,
    date::{Epoch, Evidence, Written},
    identifiers, list,
    text::{Decoded, excerpt, is_among},
};

const HEADERS: &str = "from to date subject received message-id mime-version return-path content-type delivered-to";

/// Whether the text starts with a message's header.
pub fn begins(text: &str) -> bool {
    let lines =
        text.lines().take(2000).take_while(|line| !line.is_empty()).skip(usize::from(text.starts_with("From ")));
    let mut known = 0;
    for line in lines.filter(|line| !line.starts_with([' ', '\t'])) {
        let is_name = |name: &&str| name.bytes().all(|byte| byte.is_ascii_graphic() && !b",;\"".contains(&byte));
        let Some(name) = line.split_once(':').map(|(name, _)| name.trim_end()).filter(is_name) else { break };
        known += usize::from(is_among(HEADERS, &name.to_ascii_lowercase()));
    }
    known >= 2
}

pub fn read(bytes: &[u8], decoded: &Decoded, choices: &ImportChoices) -> Result<Reading, Error> {
    let text = decoded.text.trim_start();
    if text.starts_with("From ") && text.split("\n\n").skip(1).any(|part| part.starts_with("From ") && begins(part)) {
        return Err(Error::OtherKind("a mailbox of several messages, which have to be saved one by one"));
    }
    // Parts may each have a code page of their own, so the bytes are kept where they name one and need it.
    let is_wide = [UTF_16LE, UTF_16BE].contains(&decoded.encoding);
    let keeps_bytes = !is_wide && str::from_utf8(bytes).is_err() && names_code_page(text);
    let mail = Mail::parse(if keeps_bytes && bytes.contains(&b'\n') { bytes } else { text.as_bytes() })?;
    let mut reading = Reading::of(FileKind::Message);
    if let Some(request) = requesters_mail(mail, choices.requester, &mut reading)?
        && let Some(received) = receipt(&request, choices, &mut reading)
    {
        let entry = received.and_then(|received| entry(&request, received, &mut reading.notes));
        reading.add(Place::Message, entry);
    }
    Ok(reading)
}

fn names_code_page(text: &str) -> bool {
    let is_unicode = |rest: &str| ["utf-8", "us-ascii"].iter().any(|it| rest.trim_start_matches('"').starts_with(it));
    !text.to_ascii_lowercase().split("charset=").skip(1).all(is_unicode)
}

/// `None` if it is not settled whose request it is. To erase the colleague who passed it on would be the worst outcome.
fn requesters_mail(mail: Mail, chosen: Option<Requester>, reading: &mut Reading) -> Result<Option<Mail>, Error> {
    let (sender, address) =
        (shown(&mail.from), |mail: &Mail| Some(mail.from.first()?.address.as_ref()?.to_lowercase()));
    let (original, doubt) = match origin::of(&mail)? {
        Origin::Sender => return Ok(Some(mail)),
        Origin::Other(earlier) if address(&earlier) == address(&mail) => {
            let note =
                "It holds an earlier message of the same sender. If that was already a request, import it instead.";
            reading.notes.push(note.into());
            return Ok(Some(mail));
        }
        Origin::Other(original) => {
            let doubt =
                format!("{sender} forwarded a message from {}. Say whose request it is.", shown(&original.from));
            (Some(*original), doubt)
        }
        Origin::Unknown => {
            let next = "Unless it is the sender's own request, enter it by hand.";
            (None, format!("{sender} forwarded this message, which does not show who first wrote it. {next}"))
        }
        Origin::Several => {
            let next = "Unless it is the sender's own request, save them and import each.";
            (None, format!("{sender} forwarded several messages as attachments. {next}"))
        }
    };
    let requesters = &mut reading.layout.requesters;
    requesters.extend(original.iter().map(|original| (Requester::Original, shown(&original.from))));
    requesters.push((Requester::Sender, sender));
    Ok(match (chosen, original) {
        (Some(Requester::Sender), _) => Some(mail),
        (Some(Requester::Original), Some(original)) => Some(original),
        _ => {
            reading.ask(Topic::Requester, doubt);
            None
        }
    })
}

fn shown(from: &[Mailbox]) -> String {
    match from.first().map(|from| (from.name.as_deref().map(excerpt), from.address.as_deref().map(excerpt))) {
        Some((Some(name), Some(address))) if name != address => format!("{name} <{address}>"),
        Some((_, Some(only)) | (Some(only), _)) => only,
        _ => "Someone unknown".into(),
    }
}

/// `None` if a question has to be answered first.
fn receipt(mail: &Mail, choices: &ImportChoices, reading: &mut Reading) -> Option<Result<Receipt, String>> {
    let fault = match mail.arrival.as_ref().map(|text| (text, Written::parse(text, Epoch::Of1900))) {
        Some((text, Ok(date))) => return list::settle(&date, text, &Evidence::default(), choices.date_order, reading),
        Some((text, Err(_))) => format!("The message's date, “{}”, cannot be right.", excerpt(text)),
        None => "The message has no date.".into(),
    };
    reading.layout.lacks_dates = true;
    if choices.received.is_none() {
        reading.ask(Topic::Received, format!("{fault} Give the day on which it was received."));
    }
    choices.received.map(|day| Ok(Receipt::On(day)))
}

fn entry(mail: &Mail, received: Receipt, notes: &mut Vec<String>) -> Result<Entry, String> {
    let from = match &mail.from[..] {
        [from] if origin::is_unattended(from) => Err("It was sent by a program, not by the person."),
        [from] => Ok(from),
        [] => Err("It has no sender."),
        _ => Err("It has several senders."),
    };
    let from = from.map_err(|cause| format!("{cause} Enter the request by hand."))?;
    let name = from.name.as_deref().map(|name| name.trim_matches(['\'', '"'])).filter(|name| !name.contains('@'));
    let name = name.filter(|name| !name.trim().is_empty());
    if name.is_none() && from.address.is_none() {
        return Err("Its sender has no name or address that can be read. Enter the request by hand.".into());
    }
    if let Some(other) = mail.reply_to.first().filter(|other| other.address != from.address) {
        let other = shown(std::slice::from_ref(other));
        notes.push(format!("It asks for replies to {other}. If that is the person's address too, add it to the case."));
    }
    if mail.other_attachments > 0 {
        notes.push("Its attachments are neither read nor kept.".into());
    }
    let whole = format!("{}\n\n{}", mail.subject, mail.body);
    let text: String = whole.trim().chars().take(LONGEST_MESSAGE).collect();
    if text.len() < whole.trim().len() {
        notes.push(format!("Only the first {LONGEST_MESSAGE} characters of its text are kept."));
    }
    Ok(Entry {
        names: name.map(identifiers::name).transpose()?.into_iter().collect(),
        emails: from.address.as_deref().map(identifiers::emails).transpose()?.unwrap_or_default(),
        received,
        channel: Some("email"),
        own_id: Some(
            mail.id
                .clone()
                .unwrap_or_else(|| format!("{:?} {}", mail.arrival, text.split_whitespace().collect::<String>())),
        ),
        message: Some(text).filter(|text| !text.is_empty()),
        ..Entry::default()
    })
}
