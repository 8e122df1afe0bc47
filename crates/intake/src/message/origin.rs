//! Whether someone passed a message on, and who wrote it first.

use super::mail::{Mail, Mailbox};
use crate::{
    Error, identifiers,
    text::{is_among, plain, trimmed, words},
};

const FORWARD_PREFIXES: &str = "fw fwd wg tr";
const REPLY_PREFIXES: &str = "re aw antw rep";
const FORWARD_MARKS: [&str; 7] = [
    "forwarded message",
    "weitergeleitete nachricht",
    "weitergeleiteten nachricht",
    "message transfere",
    "message reexpedie",
    "courriel transfere",
    "forwarded by",
];
const UNATTENDED: [&str; 5] = ["noreply", "donotreply", "nepasrepondre", "mailerdaemon", "postmaster"];
const FORMS: &str =
    "form forms webform formular formulaire kontaktformular website wordpress notification notifications";
/// How often a message may have been passed on as an attachment.
const DEEPEST: usize = 3;

pub enum Origin {
    Sender,
    /// It was passed on, but does not show from whom.
    Unknown,
    Other(Box<Mail>),
    /// Several messages are attached.
    Several,
}

pub fn of(mail: &Mail) -> Result<Origin, Error> {
    let mut origin = one_step(mail)?;
    for _ in 1..DEEPEST {
        match &origin {
            Origin::Other(inner) if has_prefix(inner, FORWARD_PREFIXES) => match one_step(inner)? {
                earlier @ (Origin::Other(_) | Origin::Several) => origin = earlier,
                _ => break,
            },
            _ => break,
        }
    }
    Ok(origin)
}

fn one_step(mail: &Mail) -> Result<Origin, Error> {
    let is_marked = |line: &str| line.len() < 100 && FORWARD_MARKS.iter().any(|mark| plain(line).contains(mark));
    let says_so = has_prefix(mail, FORWARD_PREFIXES) || mail.body.lines().any(is_marked);
    // A reply quotes the organisation's own message in just the same way.
    let quoted = quoted(&mail.body).filter(|_| says_so || !has_prefix(mail, REPLY_PREFIXES));
    let is_form = mail.from.iter().any(|from| is_unattended(from) || is_among(FORMS, &local_part(from)));
    Ok(match (&mail.enclosed[..], quoted) {
        ([enclosed], _) => Origin::Other(Mail::parse(enclosed)?.into()),
        ([_, ..], _) => Origin::Several,
        (_, Some(quoted)) => Origin::Other(quoted.into()),
        _ if is_form && !mail.reply_to.is_empty() => {
            Origin::Other(Mail { from: mail.reply_to.clone(), reply_to: Vec::new(), ..mail.clone() }.into())
        }
        _ if says_so => Origin::Unknown,
        _ => Origin::Sender,
    })
}

/// A mail server may have put a tag such as `[External]` before it.
fn has_prefix(mail: &Mail, prefixes: &str) -> bool {
    let mut first =
        mail.subject.split(':').take(2).zip(mail.subject.matches(':')).filter_map(|(part, _)| words(part).pop());
    first.any(|word| is_among(prefixes, &word))
}

fn local_part(mailbox: &Mailbox) -> String {
    words(mailbox.address.as_deref().unwrap_or_default().split('@').next().unwrap_or_default()).concat()
}

pub fn is_unattended(mailbox: &Mailbox) -> bool {
    UNATTENDED.iter().any(|word| local_part(mailbox).contains(word))
}

/// The first message that is set into the text under lines such as `From:` and `Sent:`.
fn quoted(body: &str) -> Option<Mail> {
    let lines: Vec<&str> = body.lines().take(5000).map(|line| trimmed(line.trim_start_matches(['>', ' ']))).collect();
    (0..lines.len()).find_map(|at| {
        let from = labelled(lines[at], "from von de expediteur")?;
        let block = || lines.iter().enumerate().skip(at + 1).take(10);
        let find = |labels| block().find_map(|(at, line)| Some((at, labelled(line, labels)?)));
        let [date, subject, to] =
            ["date sent datum gesendet envoye", "subject betreff objet sujet", "to an a pour"].map(find);
        let end = [date, subject, to].into_iter().flatten().map(|(at, _)| at).max()?;
        date.or(subject)?;
        Some(Mail {
            from: vec![mailbox(from)],
            arrival: date.map(|(_, date)| date.into()),
            subject: subject.map(|(_, subject)| subject.into()).unwrap_or_default(),
            body: lines[end + 1..].join("\n").trim().into(),
            ..Mail::default()
        })
    })
}

fn labelled<'a>(line: &'a str, labels: &str) -> Option<&'a str> {
    let (label, value) = line.split_once(':').filter(|(label, _)| label.len() < 20)?;
    is_among(labels, &words(label).concat()).then(|| trimmed(value.trim_start_matches('*')))
}

fn mailbox(text: &str) -> Mailbox {
    let name = text.split(['<', '[', '(']).next().unwrap_or_default().trim_matches(['"', '\'', '*', ' ']);
    Mailbox {
        name: Some(name.to_owned()).filter(|name| !name.is_empty()),
        address: identifiers::emails(text).ok().and_then(|addresses| addresses.into_iter().next()),
    }
}
