//! One row's cells as a request, but for its date.

use law::Regime;

use super::{sheet::Row, table::Table};
use crate::{
    Entry, Field, LONGEST_MESSAGE, identifiers,
    text::{excerpt, is_among, plain, trimmed, words},
};

const PLACEHOLDERS: [&str; 7] = ["n/a", "n.a.", "k.a.", "k. a.", "unknown", "unbekannt", "inconnu"];
/// These are also surnames, or mean something in a text.
const CONTACT_PLACEHOLDERS: &str = "none null nan na keine aucun aucune";
const FORMULA_ERRORS: &str = "#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL! #NV #BEZUG! #WERT! #VALEUR! #NOM?";
const CHANNELS: [(&str, &str); 5] = [
    ("email", "email mail courriel"),
    ("web-form", "webform form web website online portal formular webformular formulaire formulaireweb"),
    ("letter", "letter post brief lettre courrier"),
    ("phone", "phone telephone call telefon telefonisch"),
    ("in-person", "inperson personlich vorort enpersonne"),
];
/// The starts of words.
const ERASURE: &str = "eras delet forg remov losch loesch vergess effac suppr oubli 17";
const OTHER_RIGHTS: &str = "access sar dsar portab rectif correct restrict object auskunft berichtig einschrank \
                            widerspruch datenubertrag acces limitation opposition";

/// A cell's value, without what was put in to stop a spreadsheet from changing it. `None` if it only says "nothing".
pub fn value(text: &str, field: Field) -> Option<&str> {
    let quoted = text.strip_prefix("=\"").and_then(|text| text.strip_suffix('"'));
    let is_contact = matches!(field, Field::Email | Field::Phone | Field::Id | Field::Received);
    let text = trimmed(quoted.or_else(|| text.strip_prefix('\'').filter(|_| is_contact)).unwrap_or(text));
    let is_placeholder = text.len() < 12 && {
        let word = plain(text);
        PLACEHOLDERS.contains(&word.as_str()) || text == "NULL" || is_contact && is_among(CONTACT_PLACEHOLDERS, &word)
    };
    (!is_placeholder && !text.chars().all(|c| "-–—/.".contains(c))).then_some(text)
}

pub fn entry(table: &Table, row: &Row) -> Result<Entry, String> {
    let last_filled = row.cells.last().map_or(0, |(column, _)| *column);
    if table.header.and_then(|header| header.width).is_some_and(|width| last_filled >= width) {
        return Err(
            "It has more cells than the header. Put quotation marks around a value that holds the separator.".into()
        );
    }
    let (mut entry, mut given, mut surname, mut texts) = (Entry::default(), Vec::new(), Vec::new(), Vec::new());
    for (column, text) in &row.cells {
        let Some(column) = table.columns.get(column) else { continue };
        let Some(text) = value(text, column.field) else { continue };
        if column.field.identifies() && is_among(FORMULA_ERRORS, text) {
            return Err(format!("Column {} holds the spreadsheet error {text}. Correct it.", column.letter));
        }
        match column.field {
            Field::Name if text.contains('@') => {
                entry.emails.extend(identifiers::emails(text)?);
                let name = text.split_once(['<', '(']).map(|(name, _)| name.trim_matches(['"', ' ']));
                entry.names.extend(name.filter(|name| !name.is_empty()).map(identifiers::name).transpose()?);
            }
            // A column "User" or "Customer" may hold either.
            Field::Name if is_code(text) => entry.ids.push(text.into()),
            Field::Name => entry.names.push(identifiers::name(text)?),
            Field::GivenName => given.push(identifiers::name_part(text)?),
            Field::Surname => surname.push(identifiers::name_part(text)?),
            Field::Alias => entry.aliases.extend(identifiers::several(text, &[';', '\n'])),
            Field::Email => entry.emails.extend(identifiers::emails(text)?),
            Field::Phone => entry.phones.extend(identifiers::phones(text)?),
            Field::Id => entry.ids.extend(identifiers::ids(text)?),
            Field::Message => texts.push(text),
            Field::Channel => entry.channel = channel(text),
            Field::Regime => entry.regime = Some(regime(text)?),
            Field::RequestType => check_type(text)?,
            Field::Received | Field::Ignore => {}
        }
    }
    add_halves(&mut entry.names, &given.join(" "), &surname.join(" "))?;
    if [&entry.names, &entry.aliases, &entry.emails, &entry.phones, &entry.ids].iter().all(|list| list.is_empty()) {
        return Err("It has no name, e-mail address, phone number or id. Fill one in, or remove the row.".into());
    }
    entry.message = Some(texts.join("\n\n")).filter(|text| !text.is_empty());
    match entry.message.as_ref().and_then(|text| text.chars().nth(LONGEST_MESSAGE)) {
        Some(_) => Err(format!("Its text is longer than {LONGEST_MESSAGE} characters. Shorten it.")),
        None => Ok(entry),
    }
}

fn is_code(text: &str) -> bool {
    !text.contains(char::is_whitespace) && text.contains(char::is_numeric) && text.contains(char::is_alphabetic)
}

fn add_halves(names: &mut Vec<String>, given: &str, surname: &str) -> Result<(), String> {
    // "Name" beside "Vorname" may hold the whole name after all.
    let is_whole = surname.starts_with(&format!("{given} ")) || surname.ends_with(&format!(", {given}"));
    let name = match (given, surname) {
        ("", half) | (half, "") if half.is_empty() || !names.is_empty() => return Ok(()),
        ("", half) | (half, "") => identifiers::name(half)?,
        _ if is_whole => identifiers::name(surname)?,
        _ if given.ends_with(&format!(" {surname}")) => given.into(),
        _ => format!("{given} {surname}"),
    };
    if !names.contains(&name) {
        names.push(name);
    }
    Ok(())
}

fn channel(text: &str) -> Option<&'static str> {
    let word = words(text).concat();
    CHANNELS.iter().find(|(_, spellings)| is_among(spellings, &word)).map(|(channel, _)| *channel)
}

pub fn regime(text: &str) -> Result<Regime, String> {
    match words(text).concat().as_str() {
        "gdpr" | "eugdpr" | "eu" | "dsgvo" | "eudsgvo" | "rgpd" => Ok(Regime::Gdpr),
        "uk" | "ukgdpr" => Ok(Regime::Uk),
        "ccpa" | "cpra" | "california" | "californiaccpa" => Ok(Regime::Ccpa),
        _ => Err(format!("The regulation “{}” is not known. Use GDPR, UK GDPR or CCPA.", excerpt(text))),
    }
}

/// Someone who asked for a copy of their data must not lose it.
fn check_type(text: &str) -> Result<(), String> {
    let words = words(text);
    let names =
        |starts: &str| starts.split_ascii_whitespace().any(|start| words.iter().any(|it| it.starts_with(start)));
    match names(OTHER_RIGHTS) && !names(ERASURE) {
        true => Err(not_erasure(text)),
        false => Ok(()),
    }
}

pub fn not_erasure(kind: &str) -> String {
    format!("It asks for “{}”, not for erasure. Handle it outside Erasure Desk.", excerpt(kind))
}
