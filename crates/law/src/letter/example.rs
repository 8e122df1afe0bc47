//! A made-up case, on which a template can be tried.

use chrono::NaiveDate;

use super::{DataKind, Erased, Facts, Findings, Identifier, Kept, LetterKind, LetterLanguage, Sender, Told};
use crate::{Calendar, Clock, Exception, Ground, Refusal, Regime};

impl Facts {
    /// Received `today`. Settings that `sender` lacks are shown by their names, in brackets.
    pub fn example(
        kind: LetterKind,
        language: LetterLanguage,
        regime: Regime,
        mut sender: Sender,
        today: NaiveDate,
    ) -> Self {
        let settings = [
            (&mut sender.address, "[Postal address]"),
            (&mut sender.contact, "[Contact]"),
            (&mut sender.authority, "[Supervisory authority]"),
            (&mut sender.backups, "[Wording on backups]"),
        ];
        settings.into_iter().filter(|(value, _)| value.is_empty()).for_each(|(value, name)| *value = name.into());
        let is_extended = kind == LetterKind::Extension;
        let clock = Clock { extended: is_extended, ..Clock::new(today, regime, Calendar::WEEKENDS_ONLY) };
        let reasons = match kind {
            LetterKind::Extension => language.pick(
                "Your data is spread over several systems, and many records also concern other people.",
                "Ihre Daten verteilen sich auf mehrere Systeme, und viele Datensätze betreffen auch andere Personen.",
                "Vos données sont réparties entre plusieurs systèmes, et de nombreux enregistrements concernent aussi des tiers.",
            ),
            _ => language.pick(
                "This is the fourth identical request in a month, and we have answered the first in full.",
                "Dies ist der vierte gleichlautende Antrag innerhalb eines Monats; den ersten haben wir vollständig beantwortet.",
                "Il s’agit de la quatrième demande identique en un mois, et nous avons pleinement répondu à la première.",
            ),
        };
        let basis = language.pick(
            "Tax law requires us to keep invoices.",
            "Rechnungen sind nach Steuerrecht aufzubewahren.",
            "La législation fiscale impose de conserver les factures.",
        );
        let kept = Kept {
            exception: if regime == Regime::Ccpa { Exception::CcpaLegalObligation } else { Exception::LegalObligation },
            basis: basis.into(),
            review_on: today.checked_add_months(chrono::Months::new(12)).unwrap_or(today),
            records: 2,
        };
        let (person, recipient) = ("Alex Example", "Example Hosting Ltd");
        Self {
            reference: format!("ER-{}-0000", today.format("%Y")),
            regime,
            today,
            received: today,
            due: clock.deadline().map_or(today, |deadline| deadline.due),
            is_extended,
            ground: Some(Ground::ConsentWithdrawn),
            sender,
            name: if kind == LetterKind::RecipientNotice { recipient } else { person }.into(),
            reasons: reasons.into(),
            refusal: Some(Refusal::Excessive),
            result: Findings {
                searched_on: today,
                searched: 2,
                erased: vec![
                    Erased { kind: DataKind::Memory, deleted: 41, edited: 3 },
                    Erased { kind: DataKind::Embedding, deleted: 41, edited: 0 },
                    Erased { kind: DataKind::Cache, deleted: 1, edited: 0 },
                ],
                kept: (kind == LetterKind::PartialCompletion).then_some(kept).into_iter().collect(),
                recipients: vec![(recipient.into(), Told::Sent { on: today })],
                has_suppression_entry: kind != LetterKind::Refusal,
                ..Findings::default()
            },
            identifiers: vec![(Identifier::Name, person.into()), (Identifier::Email, "alex@example.org".into())],
            ..Self::default()
        }
    }
}
