//! What the person can do about an answer, and what remains of their request.

use super::Words;
use crate::Regime;

impl Words<'_> {
    pub(super) fn rights(&self) -> String {
        let (contact, authority) = (&self.facts.sender.contact, &self.facts.sender.authority);
        let (complaint, remedy) = (self.cite("Article 77"), self.cite("Article 79"));
        let to_us = self.say(
            format!("If you disagree with our answer, you can complain to us: {contact}."),
            format!(
                "Wenn Sie mit unserer Antwort nicht einverstanden sind, können Sie sich bei uns beschweren: {contact}."
            ),
            format!("Si vous contestez notre réponse, vous pouvez nous adresser une réclamation : {contact}."),
        );
        let to_others = match self.facts.regime {
            Regime::Gdpr => {
                return self.say(
                    format!("You have the right to lodge a complaint with a supervisory authority, in particular where you live or work{complaint}. The authority responsible for us is: {authority}. You also have the right to an effective judicial remedy{remedy}."),
                    format!("Sie haben das Recht, sich bei einer Aufsichtsbehörde zu beschweren, insbesondere an Ihrem Aufenthaltsort oder Arbeitsplatz{complaint}. Für uns zuständig ist: {authority}. Außerdem haben Sie das Recht auf einen wirksamen gerichtlichen Rechtsbehelf{remedy}."),
                    format!("Vous avez le droit d’introduire une réclamation auprès d’une autorité de contrôle, notamment celle de votre lieu de résidence ou de travail{complaint}. L’autorité dont nous relevons est : {authority}. Vous avez également droit à un recours juridictionnel effectif{remedy}."),
                );
            }
            Regime::Uk => self.say(
                format!("You have the right to complain to the supervisory authority: {authority}. You also have the right to an effective judicial remedy{remedy}."),
                format!("Sie haben das Recht, sich bei der Aufsichtsbehörde zu beschweren: {authority}. Außerdem haben Sie das Recht auf einen wirksamen gerichtlichen Rechtsbehelf{remedy}."),
                format!("Vous avez le droit d’introduire une réclamation auprès de l’autorité de contrôle : {authority}. Vous avez également droit à un recours juridictionnel effectif{remedy}."),
            ),
            Regime::Ccpa => self.say(
                "You can also complain to the California Privacy Protection Agency or to the Attorney General of California.",
                "Sie können sich auch bei der California Privacy Protection Agency oder beim Attorney General von Kalifornien beschweren.",
                "Vous pouvez aussi saisir la California Privacy Protection Agency ou le procureur général de Californie.",
            ),
            Regime::Custom { .. } => self.say(
                "Depending on the law that applies to you, you may also be able to complain to a data protection authority or to go to court.",
                "Je nach anwendbarem Recht können Sie sich auch an eine Datenschutzbehörde oder an ein Gericht wenden.",
                "Selon le droit qui vous est applicable, vous pouvez aussi saisir une autorité de protection des données ou un tribunal.",
            ),
        };
        format!("{to_us} {to_others}")
    }

    pub(super) fn record(&self) -> String {
        let record = match self.facts.regime {
            Regime::Ccpa => self.say(
                "We keep a record of your request and of our answer for at least 24 months, as California law requires.",
                "Einen Nachweis über Ihren Antrag und unsere Antwort bewahren wir, wie nach kalifornischem Recht vorgeschrieben, mindestens 24 Monate auf.",
                "Comme l’exige le droit californien, nous conservons une trace de votre demande et de notre réponse pendant au moins 24 mois.",
            ),
            _ => self.say(
                "We keep a record of your request and of our answer, so that we can show how we handled it.",
                "Wir bewahren einen Nachweis über Ihren Antrag und unsere Antwort auf, um die Bearbeitung belegen zu können.",
                "Nous conservons une trace de votre demande et de notre réponse, afin de pouvoir justifier de son traitement.",
            ),
        };
        let entry = match self.facts.result.has_suppression_entry {
            true => self.say(
                "We also keep a suppression entry, so that we can recognise your data if it turns up later. It consists of codes derived from your details. It is pseudonymous, and so is still personal data.",
                "Außerdem führen wir einen Sperrvermerk, um Ihre Daten erkennen zu können, falls sie später auftauchen. Er besteht aus Prüfwerten, die aus Ihren Angaben abgeleitet sind. Er ist pseudonym und damit weiterhin personenbezogen.",
                "Nous conservons aussi une inscription sur une liste d’exclusion, afin de reconnaître vos données si elles apparaissent par la suite. Elle se compose de codes dérivés de vos identifiants. Pseudonyme, elle reste une donnée à caractère personnel.",
            ),
            false => self.say(
                "In place of your details, it holds pseudonymous codes derived from them.",
                "Anstelle Ihrer Angaben enthält er daraus abgeleitete pseudonyme Prüfwerte.",
                "Vos identifiants y sont remplacés par des codes pseudonymes qui en sont dérivés.",
            ),
        };
        format!("{record} {entry}")
    }
}
