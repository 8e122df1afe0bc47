//! The value of each field, in the letter's language and for the case's regime.

mod grounds;
mod notice;
mod result;
mod rights;
mod timing;

use super::{Facts, LetterKind, LetterLanguage, field::Field};
use crate::Regime;

pub(super) struct Words<'a> {
    pub kind: LetterKind,
    pub language: LetterLanguage,
    pub facts: &'a Facts,
}

impl Words<'_> {
    pub fn value(&self, field: Field) -> String {
        let facts = self.facts;
        match field {
            Field::Salutation => self.salutation(),
            Field::Name => facts.name.clone(),
            Field::Representation => self.representation(),
            Field::Reference => facts.reference.clone(),
            Field::Received => self.language.date(facts.received),
            Field::Law => self.law(),
            Field::Ground => self.ground(),
            Field::Due => self.language.date(facts.due),
            Field::Timing => self.timing(),
            Field::Reasons => facts.reasons.clone(),
            Field::Refusal => self.refusal(),
            Field::Erased => self.erased(),
            Field::Search => self.search(),
            Field::Kept => self.kept(),
            Field::Backups => self.backups(),
            Field::Recipients => self.recipients(),
            Field::Record => self.record(),
            Field::Rights => self.rights(),
            Field::Person => self.person(),
            Field::Duty => self.duty(),
            Field::Remarks => facts.remarks.clone(),
            Field::Contact => facts.sender.contact.clone(),
            Field::Signer => facts.sender.signer.clone(),
            Field::Organisation => facts.sender.organisation.clone(),
        }
    }

    fn say<T: Into<String>>(&self, english: T, german: T, french: T) -> String {
        self.language.pick(english, german, french).into()
    }

    /// French sets a no-break space before it.
    fn colon(&self) -> &'static str {
        self.language.pick(":", ":", "\u{a0}:")
    }

    /// A name tells no gender, so none is assumed.
    fn salutation(&self) -> String {
        let name = &self.facts.name;
        if name.is_empty() || self.kind == LetterKind::RecipientNotice {
            return self.say("Dear Sir or Madam,", "Sehr geehrte Damen und Herren,", "Madame, Monsieur,");
        }
        self.say(format!("Dear {name},"), format!("Guten Tag {name},"), "Madame, Monsieur,".into())
    }

    fn representation(&self) -> String {
        let person = &self.facts.acting_for;
        if person.is_empty() {
            return String::new();
        }
        self.say(
            format!("You are acting for {person}. Where this letter speaks of your data and your rights, it means theirs."),
            format!("Sie handeln für {person}. Soweit dieses Schreiben von Ihren Daten und Rechten spricht, sind die der vertretenen Person gemeint."),
            format!("Vous agissez pour le compte de {person}. Les données et les droits dont il est question dans ce courrier sont ceux de la personne représentée."),
        )
    }

    fn law(&self) -> String {
        match self.facts.regime {
            Regime::Gdpr => self.say(
                "Your request falls under Article 17 of the General Data Protection Regulation (GDPR).",
                "Für Ihren Antrag gilt Artikel 17 der Datenschutz-Grundverordnung (DSGVO).",
                "Votre demande relève de l’article 17 du règlement général sur la protection des données (RGPD).",
            ),
            Regime::Uk => self.say(
                "Your request falls under Article 17 of the UK General Data Protection Regulation (UK GDPR).",
                "Für Ihren Antrag gilt Artikel 17 der Datenschutz-Grundverordnung des Vereinigten Königreichs (UK GDPR).",
                "Votre demande relève de l’article 17 du règlement général sur la protection des données du Royaume-Uni (UK GDPR).",
            ),
            Regime::Ccpa => self.say(
                "Your request falls under the California Consumer Privacy Act (Civil Code § 1798.105).",
                "Für Ihren Antrag gilt der California Consumer Privacy Act (Civil Code § 1798.105).",
                "Votre demande relève du California Consumer Privacy Act (Civil Code § 1798.105).",
            ),
            Regime::Custom { .. } => String::new(),
        }
    }

    /// "Article 17(3)(b)" as each language cites it, in brackets after a space. Nothing where no GDPR applies.
    fn cite(&self, article: &str) -> String {
        let act = match self.facts.regime {
            Regime::Gdpr => self.language.pick("GDPR", "DSGVO", "RGPD"),
            Regime::Uk => "UK GDPR",
            Regime::Ccpa | Regime::Custom { .. } => return String::new(),
        };
        let Some(numbers) = article.strip_prefix("Article ") else { return String::new() };
        let parts: Vec<&str> = numbers.split(['(', ')']).filter(|part| !part.is_empty()).collect();
        let (german, french) = match parts[..] {
            [number, paragraph, point] => (
                format!("{number} Abs. {paragraph} Buchst. {point}"),
                format!("{number}, paragraphe {paragraph}, point {point}),"),
            ),
            [number, paragraph] => (format!("{number} Abs. {paragraph}"), format!("{number}, paragraphe {paragraph},")),
            _ => (numbers.into(), numbers.into()),
        };
        self.say(
            format!(" ({article} {act})"),
            format!(" (Art. {german} {act})"),
            format!(" (article {french} du {act})"),
        )
    }

    /// For the provisions that California has too.
    fn cite_either(&self, article: &str, section: &str) -> String {
        if self.facts.regime == Regime::Ccpa { format!(" (Civil Code § {section})") } else { self.cite(article) }
    }

    fn number(&self, value: u64) -> String {
        match value {
            0..1000 => value.to_string(),
            _ => format!("{}{}{:03}", self.number(value / 1000), self.language.pick(",", ".", "\u{a0}"), value % 1000),
        }
    }

    fn records(&self, count: u64) -> String {
        let noun = match count {
            1 => self.language.pick("record", "Datensatz", "enregistrement"),
            _ => self.language.pick("records", "Datensätze", "enregistrements"),
        };
        format!("{} {noun}", self.number(count))
    }
}

/// An introduction with its items. Nothing if there are none.
fn list(introduction: String, items: impl Iterator<Item = String>) -> String {
    let items: String = items.map(|item| format!("\n• {}", item.replace(['\r', '\n'], " "))).collect();
    if items.is_empty() { items } else { introduction + &items }
}

fn joined(parts: impl IntoIterator<Item = Option<String>>, between: &str) -> String {
    parts.into_iter().flatten().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(between)
}
