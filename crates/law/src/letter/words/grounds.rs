//! The grounds for erasing, keeping and refusing.

use super::Words;
use crate::{Exception, Ground, Refusal, Regime};

impl Words<'_> {
    pub(super) fn ground(&self) -> String {
        // California's right to delete needs no ground.
        let Some(ground) = self.facts.ground.filter(|_| self.facts.regime != Regime::Ccpa) else {
            return String::new();
        };
        let why = match ground {
            Ground::NoLongerNeeded => self.say(
                "the data is no longer needed",
                "die Daten nicht mehr erforderlich sind",
                "les données ne sont plus nécessaires",
            ),
            Ground::ConsentWithdrawn => self.say(
                "you have withdrawn your consent",
                "Sie Ihre Einwilligung widerrufen haben",
                "vous avez retiré votre consentement",
            ),
            Ground::Objection => self.say(
                "you object to the processing",
                "Sie der Verarbeitung widersprechen",
                "vous vous opposez au traitement",
            ),
            Ground::Unlawful => self.say(
                "the data was processed unlawfully",
                "die Daten unrechtmäßig verarbeitet worden seien",
                "les données auraient fait l’objet d’un traitement illicite",
            ),
            Ground::RequiredByLaw => self.say(
                "the law requires the erasure",
                "die Löschung gesetzlich vorgeschrieben ist",
                "la loi impose cet effacement",
            ),
            Ground::Child => self.say(
                "the data was collected from a child for an online service",
                "die Daten für einen Onlinedienst bei einem Kind erhoben wurden",
                "les données ont été collectées auprès d’un enfant pour un service en ligne",
            ),
        };
        let cited = self.cite(ground.article());
        self.say(
            format!("You rely on the ground that {why}{cited}."),
            format!("Sie machen geltend, dass {why}{cited}."),
            format!("Vous faites valoir que {why}{cited}."),
        )
    }

    pub(super) fn refusal(&self) -> String {
        let Some(refusal) = self.facts.refusal else { return String::new() };
        let why = match refusal {
            Refusal::NoGround => self.say(
                "None of the grounds for erasure applies",
                "Keiner der Gründe für eine Löschung liegt vor",
                "Aucun des motifs d’effacement ne s’applique",
            ),
            Refusal::NotIdentifiable => self.say(
                "We are not in a position to identify you",
                "Wir sind nicht in der Lage, Sie zu identifizieren",
                "Nous ne sommes pas en mesure de vous identifier",
            ),
            Refusal::Unfounded => self.say(
                "We consider it manifestly unfounded",
                "Wir halten ihn für offenkundig unbegründet",
                "Nous l’estimons manifestement infondée",
            ),
            Refusal::Excessive => self.say(
                "We consider it manifestly excessive",
                "Wir halten ihn für offenkundig exzessiv",
                "Nous l’estimons manifestement excessive",
            ),
        };
        let way_back = match refusal {
            Refusal::NotIdentifiable => self.language.pick(
                " If you give us details that let us identify you, we will consider your request again.",
                " Wenn Sie uns Angaben machen, die Ihre Identifizierung ermöglichen, prüfen wir Ihren Antrag erneut.",
                " Si vous nous fournissez des éléments permettant de vous identifier, nous réexaminerons votre demande.",
            ),
            _ => "",
        };
        format!("{why}{}.{way_back}", self.cite(refusal.article()))
    }

    /// The purpose of keeping records, with its provision.
    pub(super) fn exception(&self, exception: Exception) -> String {
        let purpose = match exception {
            Exception::Expression => self.say(
                "for the exercise of freedom of expression and information",
                "zur Ausübung des Rechts auf freie Meinungsäußerung und Information",
                "pour l’exercice de la liberté d’expression et d’information",
            ),
            Exception::LegalObligation => self.say(
                "to meet a legal obligation or to perform a public task",
                "zur Erfüllung einer rechtlichen Verpflichtung oder einer öffentlichen Aufgabe",
                "pour respecter une obligation légale ou exécuter une mission d’intérêt public",
            ),
            Exception::PublicHealth => self.say(
                "for reasons of public interest in public health",
                "aus Gründen des öffentlichen Interesses im Bereich der öffentlichen Gesundheit",
                "pour des motifs d’intérêt public dans le domaine de la santé publique",
            ),
            Exception::Archiving => self.say(
                "for archiving in the public interest, research or statistics",
                "für Archivzwecke im öffentlichen Interesse, für Forschung oder Statistik",
                "à des fins archivistiques dans l’intérêt public, de recherche ou de statistique",
            ),
            Exception::LegalClaims => self.say(
                "to establish, exercise or defend legal claims",
                "zur Geltendmachung, Ausübung oder Verteidigung von Rechtsansprüchen",
                "pour la constatation, l’exercice ou la défense de droits en justice",
            ),
            Exception::CcpaTransaction => self.say(
                "to complete a transaction, warranty, recall or contract with you",
                "zur Abwicklung eines Geschäfts, einer Garantie, eines Rückrufs oder eines Vertrags mit Ihnen",
                "pour exécuter une transaction, une garantie, un rappel ou un contrat vous concernant",
            ),
            Exception::CcpaSecurity => self.say(
                "to help ensure security and integrity",
                "zur Gewährleistung von Sicherheit und Integrität",
                "pour garantir la sécurité et l’intégrité",
            ),
            Exception::CcpaDebugging => self.say(
                "to find and repair errors in existing functions",
                "zur Erkennung und Behebung von Fehlern in bestehenden Funktionen",
                "pour détecter et corriger des erreurs dans des fonctions existantes",
            ),
            Exception::CcpaFreeSpeech => self.say(
                "for the exercise of free speech or of another legal right",
                "zur Ausübung der Meinungsfreiheit oder eines anderen gesetzlichen Rechts",
                "pour l’exercice de la liberté d’expression ou d’un autre droit prévu par la loi",
            ),
            Exception::CcpaCommunicationsPrivacy => self.say(
                "to comply with the California Electronic Communications Privacy Act",
                "zur Einhaltung des California Electronic Communications Privacy Act",
                "pour respecter le California Electronic Communications Privacy Act",
            ),
            Exception::CcpaResearch => self.say(
                "for public or peer-reviewed research to which you consented",
                "für öffentliche oder begutachtete Forschung, in die Sie eingewilligt haben",
                "pour une recherche publique ou évaluée par des pairs, à laquelle vous avez consenti",
            ),
            Exception::CcpaInternalUse => self.say(
                "for solely internal uses that you could reasonably expect",
                "für rein interne Zwecke, mit denen Sie vernünftigerweise rechnen konnten",
                "pour des usages strictement internes auxquels vous pouviez raisonnablement vous attendre",
            ),
            Exception::CcpaLegalObligation => self.say(
                "to meet a legal obligation",
                "zur Erfüllung einer rechtlichen Verpflichtung",
                "pour respecter une obligation légale",
            ),
        };
        match exception.article().strip_prefix("Civil Code ") {
            Some(section) => format!("{purpose} (Civil Code § {section})"),
            None => purpose + &self.cite(exception.article()),
        }
    }
}
