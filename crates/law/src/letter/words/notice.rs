//! Recipients: what they are told, and what the person is told of them.

use super::{Words, joined, list};
use crate::letter::{Excuse, Identifier, Told};

impl Words<'_> {
    pub(super) fn person(&self) -> String {
        let item = |(identifier, value): &(Identifier, String)| {
            let label = match identifier {
                Identifier::Name => self.language.pick("Name", "Name", "Nom"),
                Identifier::Email => self.language.pick("E-mail address", "E-Mail-Adresse", "Adresse électronique"),
                Identifier::Phone => self.language.pick("Phone number", "Telefonnummer", "Numéro de téléphone"),
                Identifier::Id => self.language.pick("Identifier", "Kennung", "Identifiant"),
                Identifier::Other => self.language.pick("Other detail", "Weitere Angabe", "Autre élément"),
            };
            format!("{label}{} {value}", self.colon())
        };
        let introduction = self.say(
            "The person is known to us by these details:",
            "Die Person ist uns unter folgenden Angaben bekannt:",
            "Cette personne nous est connue sous les éléments suivants :",
        );
        list(introduction, self.facts.identifiers.iter().map(item))
    }

    /// A host that erased everything would destroy what has to be kept.
    pub(super) fn duty(&self) -> String {
        let kept = (!self.facts.result.kept.is_empty()).then(|| {
            self.say(
                "We are keeping some of this person’s records under a legal exception. If you store those for us, leave them in place.",
                "Einige Datensätze dieser Person bewahren wir aufgrund einer gesetzlichen Ausnahme weiter auf. Falls Sie diese für uns speichern, löschen Sie sie bitte nicht.",
                "Nous conservons certains enregistrements de cette personne au titre d’une exception légale. Si vous les hébergez pour notre compte, merci de ne pas les effacer.",
            )
        });
        joined([Some(self.request_to_recipient()), kept], "\n\n")
    }

    fn request_to_recipient(&self) -> String {
        if self.facts.was_public {
            let cited = self.cite("Article 17(2)");
            return self.say(
                format!("We had made the data public, and you may be processing it. We therefore inform you that the person has asked for the erasure of any link to it, and of any copy or replication of it{cited}. Please erase those that you hold."),
                format!("Wir hatten die Daten öffentlich gemacht, und Sie verarbeiten sie möglicherweise. Wir teilen Ihnen daher mit, dass die Person die Löschung aller Links zu diesen Daten sowie aller Kopien und Replikationen verlangt hat{cited}. Bitte löschen Sie diese, soweit sie bei Ihnen vorhanden sind."),
                format!("Nous avions rendu ces données publiques, et il se peut que vous les traitiez. Nous vous informons donc que la personne a demandé l’effacement de tout lien vers ces données, ainsi que de toute copie ou reproduction{cited}. Nous vous prions d’effacer ceux que vous détenez."),
            );
        }
        let cited = self.cite_either("Article 19", "1798.105(c)");
        self.say(
            format!("We are telling you because the data may have been disclosed to you{cited}. Please erase what you received from us about this person, including copies, logs and anything derived from it, unless the law requires or allows you to keep it. Please pass this notice on to anyone who processes the data for you."),
            format!("Wir teilen Ihnen dies mit, weil Ihnen die Daten möglicherweise offengelegt wurden{cited}. Bitte löschen Sie, was Sie von uns über diese Person erhalten haben, einschließlich Kopien, Protokollen und daraus abgeleiteten Daten, soweit Sie nicht gesetzlich zur Aufbewahrung verpflichtet oder berechtigt sind. Bitte geben Sie diese Mitteilung an alle weiter, die die Daten für Sie verarbeiten."),
            format!("Nous vous en informons parce que ces données ont pu vous être communiquées{cited}. Nous vous prions d’effacer ce que vous avez reçu de nous au sujet de cette personne, y compris les copies, les journaux et les données dérivées, sauf si la loi vous impose ou vous permet de les conserver. Merci de transmettre cette notification à quiconque traite ces données pour votre compte."),
        )
    }

    pub(super) fn recipients(&self) -> String {
        let item = |(name, told): &(String, Told)| {
            let state = match told {
                Told::Sent { on } => {
                    let on = self.language.date(*on);
                    self.say(
                        format!("told on {on}"),
                        format!("benachrichtigt am {on}"),
                        format!("notification envoyée le {on}"),
                    )
                }
                Told::Owed => self.say("still to be told", "wird noch benachrichtigt", "notification à venir"),
                Told::Excused { excuse: Excuse::Impossible } => self.say(
                    "not told, as that proved impossible",
                    "nicht benachrichtigt, da sich dies als unmöglich erwiesen hat",
                    "aucune notification, celle-ci s’étant révélée impossible",
                ),
                Told::Excused { excuse: Excuse::Disproportionate } => self.say(
                    "not told, as that would involve disproportionate effort",
                    "nicht benachrichtigt, da dies mit unverhältnismäßigem Aufwand verbunden wäre",
                    "aucune notification, celle-ci exigeant des efforts disproportionnés",
                ),
                Told::Excused { excuse: Excuse::NeverReceived } => return None,
            };
            Some(format!("{name}{} {state}", self.colon()))
        };
        let cited = self.cite_either("Article 19", "1798.105(c)");
        let introduction = self.say(
            format!("Those who may have received the data are told of its erasure{cited}:"),
            format!("Stellen, die die Daten erhalten haben können, unterrichten wir über die Löschung{cited}:"),
            format!("Nous informons de l’effacement les destinataires qui ont pu recevoir ces données{cited} :"),
        );
        Some(list(introduction, self.facts.result.recipients.iter().filter_map(item)))
            .filter(|listed| !listed.is_empty())
            .unwrap_or_else(|| {
                self.say(
                    "Our record of your case lists no recipient who has to be told of an erasure.",
                    "Zu Ihrem Vorgang ist kein Empfänger verzeichnet, dem eine Löschung mitzuteilen wäre.",
                    "Votre dossier ne mentionne aucun destinataire auquel un effacement devrait être notifié.",
                )
            })
    }
}
