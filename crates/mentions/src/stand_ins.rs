use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Kind, Language};

/// What takes a mention's place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct StandIns {
    pub person: String,
    pub email: String,
    pub phone: String,
    pub id: String,
    pub term: String,
}

const ENGLISH: [&str; 5] = ["a team member", "[e-mail removed]", "[phone removed]", "[id removed]", "[removed]"];
const OTHERS: [(&str, [&str; 5]); 9] = [
    ("cs", ["člen týmu", "[e-mail odstraněn]", "[telefon odstraněn]", "[id odstraněno]", "[odstraněno]"]),
    ("de", ["ein Teammitglied", "[E-Mail entfernt]", "[Nummer entfernt]", "[ID entfernt]", "[entfernt]"]),
    ("es", ["un miembro del equipo", "[correo eliminado]", "[teléfono eliminado]", "[id eliminado]", "[eliminado]"]),
    ("fi", ["tiimin jäsen", "[sähköposti poistettu]", "[numero poistettu]", "[tunnus poistettu]", "[poistettu]"]),
    ("fr", ["un membre de l’équipe", "[e-mail supprimé]", "[numéro supprimé]", "[id supprimé]", "[supprimé]"]),
    ("it", ["un membro del team", "[e-mail rimossa]", "[numero rimosso]", "[id rimosso]", "[rimosso]"]),
    ("nl", ["een teamlid", "[e-mail verwijderd]", "[nummer verwijderd]", "[id verwijderd]", "[verwijderd]"]),
    ("pl", ["członek zespołu", "[e-mail usunięty]", "[telefon usunięty]", "[id usunięte]", "[usunięto]"]),
    ("ru", ["член команды", "[адрес удалён]", "[телефон удалён]", "[идентификатор удалён]", "[удалено]"]),
];

/// Tried in turn when a stand-in would itself name the person. The last has no letters, so it never can.
const FALLBACKS: [&str; 2] = ["[removed]", "[…]"];

impl StandIns {
    /// The defaults of the first language that has any, else the English ones.
    pub fn for_languages(languages: &[Language]) -> Self {
        let phrases = |language: &Language| match language.primary() {
            "en" => Some(ENGLISH),
            code => OTHERS.iter().find(|(known, _)| *known == code).map(|(_, phrases)| *phrases),
        };
        let [person, email, phone, id, term] = languages.iter().find_map(phrases).unwrap_or(ENGLISH).map(String::from);
        Self { person, email, phone, id, term }
    }

    /// A phrase in place of a name with a genitive -s, as in "Okafors Plan".
    pub(crate) fn genitive(phrase: String) -> String {
        match phrase.as_str() {
            "ein Teammitglied" => "eines Teammitglieds".into(),
            "a team member" => "a team member's".into(),
            _ => phrase,
        }
    }

    pub(crate) fn of(&self, kind: Kind) -> &str {
        match kind {
            Kind::Name => &self.person,
            Kind::Email => &self.email,
            Kind::Phone => &self.phone,
            Kind::Id => &self.id,
            Kind::Term => &self.term,
        }
    }

    pub(crate) fn avoiding(&self, collides: impl Fn(&str) -> bool) -> Self {
        let [person, email, phone, id, term] = [&self.person, &self.email, &self.phone, &self.id, &self.term]
            .map(|phrase| [phrase, FALLBACKS[0]].into_iter().find(|p| !collides(p)).unwrap_or(FALLBACKS[1]).to_owned());
        Self { person, email, phone, id, term }
    }
}

impl Default for StandIns {
    fn default() -> Self {
        Self::for_languages(&[])
    }
}
