//! Puts values in the place of fields. A value is appended as it is, and never read again.

use serde::Serialize;
use ts_rs::TS;

use super::{
    Facts, LetterKind, LetterLanguage, Template,
    field::Field,
    template::{Line, Piece},
    words::Words,
};
use crate::Regime;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct Letter {
    pub kind: LetterKind,
    pub language: LetterLanguage,
    pub organisation: String,
    /// The organisation's address and contact, in lines.
    pub sender: Vec<String>,
    pub addressee: Vec<String>,
    pub date: String,
    /// One line.
    pub subject: String,
    /// An empty line ends a paragraph, and "• " begins an item of a list.
    pub body: String,
}

/// What only the controller can say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Address,
    Contact,
    Authority,
    Backups,
}

impl Template {
    /// The settings that this letter needs and `facts` lacks.
    pub fn lacks(&self, facts: &Facts) -> Vec<Setting> {
        let names_authority = self.says(Field::Rights) && matches!(facts.regime, Regime::Gdpr | Regime::Uk);
        let sender = &facts.sender;
        let needs = [
            (Setting::Address, &sender.address, true),
            (Setting::Contact, &sender.contact, true),
            (Setting::Authority, &sender.authority, names_authority),
            (Setting::Backups, &sender.backups, self.says(Field::Backups)),
        ];
        needs.into_iter().filter(|(_, value, needed)| *needed && value.is_empty()).map(|(it, ..)| it).collect()
    }

    /// Whether the operator's own remarks have a place in it.
    pub fn takes_remarks(&self) -> bool {
        self.says(Field::Remarks)
    }

    pub fn fill(&self, language: LetterLanguage, facts: &Facts) -> Letter {
        let words = Words { kind: self.kind, language, facts };
        let text: Vec<String> = self.body.iter().map(|line| filled(line, &words)).collect();
        // An empty field leaves no gap behind.
        let mut body: Vec<&str> = text.iter().flat_map(|text| text.split('\n')).map(str::trim_end).collect();
        body.dedup_by(|line, before| line.is_empty() && before.is_empty());
        let lines = |texts: [&str; 2]| {
            texts.into_iter().flat_map(str::lines).filter(|line| !line.is_empty()).map(String::from).collect()
        };
        Letter {
            kind: self.kind,
            language,
            organisation: facts.sender.organisation.clone(),
            sender: lines([&facts.sender.address, &facts.sender.contact]),
            addressee: lines([&facts.name, &facts.address]),
            date: language.date(facts.today),
            subject: filled(&self.subject, &words).replace(char::is_control, " ").trim().into(),
            body: body.join("\n").trim().into(),
        }
    }
}

fn filled(line: &Line, words: &Words) -> String {
    let mut text = String::new();
    for piece in line {
        match piece {
            Piece::Text(more) if text.is_empty() || text.ends_with(' ') => text.push_str(more.trim_start_matches(' ')),
            Piece::Text(more) => text.push_str(more),
            Piece::Field(field) => text.push_str(&words.value(*field)),
        }
    }
    text.replace("\r\n", "\n").replace('\r', "\n").replace('\t', " ")
}

impl Letter {
    /// The whole letter as plain text, for the clipboard.
    pub fn text(&self) -> String {
        let Self { organisation, sender, addressee, date, subject, body, .. } = self;
        let head = format!("{organisation}\n{}", sender.join("\n"));
        let parts = [head, addressee.join("\n"), date.clone(), subject.clone(), body.clone()];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n")
    }
}
