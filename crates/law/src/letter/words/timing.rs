//! When the answer is due. A rule that is only reported is not stated as certain.

use super::{Words, joined};
use crate::{LetterKind, Regime};

impl Words<'_> {
    pub(super) fn timing(&self) -> String {
        let due = self.language.date(self.facts.due);
        match self.kind {
            LetterKind::Extension => self.extension(&due),
            LetterKind::IdentityRequest => self.wait_for_identity(&due),
            _ => joined([Some(self.promise(&due)), self.reservation()], " "),
        }
    }

    fn promise(&self, due: &str) -> String {
        match self.facts.regime {
            Regime::Custom { .. } => self.say(
                format!("We aim to answer by {due}."),
                format!("Wir sind bestrebt, Ihnen bis zum {due} zu antworten."),
                format!("Nous nous efforcerons de vous répondre d’ici au {due}."),
            ),
            _ => self.say(
                format!("We will answer without undue delay, and by {due} at the latest."),
                format!("Wir antworten Ihnen unverzüglich, spätestens bis zum {due}."),
                format!("Nous vous répondrons dans les meilleurs délais, et au plus tard le {due}."),
            ),
        }
    }

    fn reservation(&self) -> Option<String> {
        let cited = self.cite("Article 12(3)");
        Some(match self.facts.regime {
            Regime::Custom { .. } => return None,
            _ if self.facts.is_extended => return None,
            Regime::Ccpa => self.say(
                "If necessary, we may take up to 45 more days. We would tell you so, with our reasons, by that date.",
                "Falls erforderlich, können wir die Frist um bis zu 45 Tage verlängern. Dies würden wir Ihnen bis dahin mit Begründung mitteilen.",
                "Si nécessaire, ce délai peut être prolongé de 45 jours au plus. Nous vous en informerions d’ici là, en vous en donnant les motifs.",
            ),
            Regime::Gdpr | Regime::Uk => self.say(
                format!("If the complexity or number of requests requires it, we may take up to two more months{cited}. We would tell you so, with our reasons, by that date."),
                format!("Wenn die Komplexität oder die Anzahl der Anträge es erfordert, können wir die Frist um bis zu zwei Monate verlängern{cited}. Dies würden wir Ihnen bis dahin mit Begründung mitteilen."),
                format!("Si la complexité ou le nombre des demandes l’exige, ce délai peut être prolongé de deux mois au plus{cited}. Nous vous en informerions d’ici là, en vous en donnant les motifs."),
            ),
        })
    }

    fn extension(&self, due: &str) -> String {
        let cited = self.cite_either("Article 12(3)", "1798.130");
        let by = match self.facts.regime {
            Regime::Ccpa => self.language.pick("45 days", "45 Tage", "45 jours"),
            _ => self.language.pick("two months", "zwei Monate", "deux mois"),
        };
        self.say(
            format!("We are extending the time for our answer by {by}{cited}. You will have it by {due} at the latest."),
            format!("Wir verlängern die Frist um {by}{cited}. Sie erhalten unsere Antwort spätestens am {due}."),
            format!("Nous prolongeons notre délai de réponse de {by}{cited}. Vous recevrez notre réponse au plus tard le {due}."),
        )
    }

    fn wait_for_identity(&self, due: &str) -> String {
        let cited = self.cite("Article 12(6)");
        match self.facts.regime {
            Regime::Gdpr | Regime::Uk => self.say(
                format!("We may ask for such a confirmation where we have reasonable doubts about who made a request{cited}. As things stand, our answer is due by {due}. The time that we wait for your confirmation may postpone it."),
                format!("Wir dürfen um eine solche Bestätigung bitten, wenn wir begründete Zweifel an der Identität der antragstellenden Person haben{cited}. Nach derzeitigem Stand antworten wir bis zum {due}. Dieser Termin kann sich verschieben, solange Ihre Bestätigung aussteht."),
                format!("Nous pouvons demander une telle confirmation en cas de doute raisonnable sur l’identité de l’auteur d’une demande{cited}. En l’état, notre réponse est due au plus tard le {due}. L’attente de votre confirmation pourrait reporter cette date."),
            ),
            Regime::Ccpa => self.say(
                format!("Our answer is due by {due}, and this check does not move that date. If we cannot verify your identity by then, we may deny your request."),
                format!("Wir antworten bis zum {due}; diese Prüfung verschiebt den Termin nicht. Können wir Ihre Identität bis dahin nicht bestätigen, dürfen wir Ihren Antrag ablehnen."),
                format!("Notre réponse est due au plus tard le {due}, et cette vérification ne reporte pas cette date. Si nous ne pouvons pas vérifier votre identité d’ici là, nous pourrons rejeter votre demande."),
            ),
            Regime::Custom { .. } => self.promise(due),
        }
    }
}
