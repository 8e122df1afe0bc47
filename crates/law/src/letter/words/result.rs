//! What was erased, kept and searched. No sentence here may claim more than the certificate does.

use super::{Words, joined, list};
use crate::{
    LetterKind,
    letter::{DataKind, Erased, Kept},
};

impl Words<'_> {
    pub(super) fn erased(&self) -> String {
        let result = &self.facts.result;
        let introduction = self.say(
            "We have erased the following:",
            "Wir haben Folgendes gelöscht:",
            "Nous avons effacé ce qui suit :",
        );
        let mut listed = list(introduction, result.erased.iter().map(|erased| self.erased_item(erased)));
        if listed.is_empty() {
            listed = self.say(
                "No record was erased in the systems that we searched directly.",
                "In den unmittelbar durchsuchten Systemen wurde kein Datensatz gelöscht.",
                "Aucun enregistrement n’a été effacé dans les systèmes que nous avons examinés directement.",
            );
        }
        let edited = result.erased.iter().any(|erased| erased.edited > 0).then(|| {
            self.say(
                "An edited record also concerns other people or matters. We removed what identifies you, and kept the rest.",
                "Ein bereinigter Datensatz betrifft auch andere Personen oder Sachverhalte. Wir haben entfernt, was Sie identifiziert, und den Rest behalten.",
                "Un enregistrement expurgé concerne aussi d’autres personnes ou d’autres sujets. Nous en avons retiré ce qui vous identifie et conservé le reste.",
            )
        });
        joined([Some(listed), edited], "\n\n")
    }

    fn erased_item(&self, erased: &Erased) -> String {
        let kind = match erased.kind {
            DataKind::Memory => self.say(
                "Stored notes and other records",
                "Gespeicherte Notizen und sonstige Einträge",
                "Notes et autres entrées enregistrées",
            ),
            DataKind::Embedding => self.say(
                "Search index (embeddings)",
                "Suchindex (Embeddings)",
                "Index de recherche (plongements vectoriels)",
            ),
            DataKind::GraphNode => self.say(
                "Entries in a knowledge graph",
                "Einträge in einem Wissensgraphen",
                "Entrées d’un graphe de connaissances",
            ),
            DataKind::GraphEdge => self.say(
                "Links in a knowledge graph",
                "Verknüpfungen in einem Wissensgraphen",
                "Liens d’un graphe de connaissances",
            ),
            DataKind::Cache => {
                self.say("Temporary copies (caches)", "Zwischenspeicher (Caches)", "Copies temporaires (caches)")
            }
            DataKind::History => self.say(
                "Conversation and change history",
                "Gesprächs- und Änderungsverlauf",
                "Historique des conversations et des modifications",
            ),
        };
        let counted = |count: u64, english: &str, german: &str, french: &str| {
            let french = format!("{french}{}", if count == 1 { "" } else { "s" });
            (count > 0).then(|| format!("{} {}", self.records(count), self.say(english, german, french.as_str())))
        };
        let counts = [
            counted(erased.deleted, "deleted", "gelöscht", "supprimé"),
            counted(erased.edited, "edited", "bereinigt", "expurgé"),
        ];
        format!("{kind}{} {}", self.colon(), joined(counts, ", "))
    }

    pub(super) fn kept(&self) -> String {
        let result = &self.facts.result;
        let item = |Kept { exception, basis, review_on, records }: &Kept| {
            let (records, purpose) = (self.records(*records), self.exception(*exception));
            let (basis, review) = (basis.trim_end_matches('.'), self.language.date(*review_on));
            self.say(
                format!("{records}, {purpose}. Reason: {basis}. Kept until {review}, when we will review the need."),
                format!("{records}, {purpose}. Begründung: {basis}. Aufbewahrung bis zum {review}; dann prüfen wir die Erforderlichkeit erneut."),
                format!("{records}, {purpose}. Motif : {basis}. Conservation jusqu’au {review}, date à laquelle nous en réexaminerons la nécessité."),
            )
        };
        let introduction = self.say(
            "We are keeping the following, and to that extent we decline your request:",
            "Folgendes bewahren wir weiter auf; insoweit lehnen wir Ihren Antrag ab:",
            "Nous conservons ce qui suit et, dans cette mesure, ne donnons pas suite à votre demande :",
        );
        let unverified = result.has_unverified.then(|| {
            self.say(
                "Records were also found in a part of our systems that our final search left out. We cannot confirm that they are erased.",
                "Datensätze wurden auch in einem Teil unserer Systeme gefunden, den unsere abschließende Suche ausgelassen hat. Ihre Löschung können wir nicht bestätigen.",
                "Des enregistrements ont aussi été trouvés dans une partie de nos systèmes que notre recherche finale n’a pas couverte. Nous ne pouvons pas confirmer leur effacement.",
            )
        });
        joined([Some(list(introduction, result.kept.iter().map(item))), unverified], "\n\n")
    }

    pub(super) fn search(&self) -> String {
        let result = &self.facts.result;
        let (on, systems) = (self.language.date(result.searched_on), self.number(result.searched));
        let systems = if result.searched == 1 { self.say("one", "eines", "l’un") } else { systems };
        let found = match self.kind {
            LetterKind::NothingHeld => self.language.pick(
                "no record of you",
                "keinen Datensatz zu Ihrer Person",
                "aucun enregistrement vous concernant",
            ),
            LetterKind::PartialCompletion if !result.kept.is_empty() => self.language.pick(
                "nothing more to erase, apart from what we are keeping",
                "außer den aufbewahrten Datensätzen keine weiteren zu löschenden Daten",
                "aucune autre donnée à effacer, hormis ce que nous conservons",
            ),
            _ => self.language.pick(
                "nothing more to erase",
                "keine weiteren zu löschenden Daten",
                "aucune autre donnée à effacer",
            ),
        };
        let searched = (result.searched > 0).then(|| {
            self.say(
                format!("On {on} we searched {systems} of our systems for the details by which we know you, and found {found}."),
                format!("Am {on} haben wir {systems} unserer Systeme nach den uns bekannten Angaben zu Ihnen durchsucht und {found} gefunden."),
                format!("Le {on}, nous avons recherché vos identifiants dans {systems} de nos systèmes et n’y avons trouvé {found}."),
            )
        });
        let systems = match (result.attested, self.number(result.attested)) {
            (1, _) => self.say("one system", "ein System", "un système"),
            (_, count) => self.say(format!("{count} systems"), format!("{count} Systeme"), format!("{count} systèmes")),
        };
        let attested = (result.attested > 0).then(|| {
            self.say(
                format!("For {systems} that we did not search directly, we rely on a confirmation from the system or from our staff."),
                format!("Für {systems} ohne unmittelbare Suche stützen wir uns auf eine Bestätigung des Systems oder unserer Beschäftigten."),
                format!("Pour {systems} sans examen direct de notre part, nous nous fondons sur une confirmation du système ou de notre personnel."),
            )
        });
        let excluded = result.has_exclusions.then(|| {
            self.say(
                "Some parts of our systems were left out of the search.",
                "Einige Teile unserer Systeme waren von der Suche ausgenommen.",
                "Certaines parties de nos systèmes ont été exclues de la recherche.",
            )
        });
        let limits = self.say(
            "The search did not cover backups, replicas, system logs, other systems or trained models. It cannot find text that describes you without any of those details.",
            "Nicht durchsucht wurden Sicherungskopien, Replikate, Systemprotokolle, andere Systeme und trainierte Modelle. Texte, die Sie ohne eine dieser Angaben beschreiben, findet die Suche nicht.",
            "La recherche n’a porté ni sur les sauvegardes, les répliques et les journaux techniques, ni sur d’autres systèmes ou des modèles entraînés. Elle ne peut pas repérer un texte qui vous décrirait sans aucun de ces identifiants.",
        );
        joined([searched, attested, excluded, Some(limits)], " ")
    }

    pub(super) fn backups(&self) -> String {
        let unchecked = self.say(
            "Backups may still hold your data.",
            "Sicherungskopien können Ihre Daten noch enthalten.",
            "Vos données peuvent subsister dans des sauvegardes.",
        );
        format!("{unchecked} {}", self.facts.sender.backups)
    }
}
