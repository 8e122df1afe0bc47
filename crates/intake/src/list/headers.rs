//! What the usual headers mean, in English, German and French.

use std::{collections::HashMap, sync::LazyLock};

use super::sheet::Row;
use crate::{
    Field,
    date::{Epoch, Written},
    text::{is_among, words},
};

/// Without accents, spaces or small words. Of two columns for a field that takes one, the one listed first wins.
const HEADERS: [(Field, &str); 16] = [
    (
        Field::Name,
        "fullname completename legalname realname vollstandigername vollstaendigername vollername nomcomplet \
         vornachname vorzuname vornamenachname nachnamevorname namevorname vornamename nomprenom prenomnom \
         firstlastname firstnamelastname lastnamefirstname surnamegivenname namesurname",
    ),
    (Field::Name, EITHER_NAME),
    (Field::Name, PERSON),
    (
        Field::GivenName,
        "firstname firstnames givenname givennames forename forenames first given fname vorname vornamen prenom \
         prenoms namefirst",
    ),
    (
        Field::Surname,
        "lastname surname familyname last lname nachname familienname zuname nomfamille nomusage patronyme namelast",
    ),
    (
        Field::Alias,
        "alias aliases nickname formername maidenname spitzname geburtsname surnom pseudo pseudonyme nomnaissance",
    ),
    (
        Field::Email,
        "email emails mail emailaddress emailaddresses mailaddress emailadresse mailadresse emailanschrift courriel \
         mel adresseemail adressemail adressemel adressecourriel adresseelectronique courrierelectronique emailid",
    ),
    (
        Field::Phone,
        "phone phones phonenumber phoneno telephone telephonenumber telephoneno tel telno mobile mobilenumber \
         mobilephone cell cellphone telefon telefonnummer telefonnr telnr rufnummer handy handynummer mobil \
         mobilnummer mobiltelefon numerotelephone ntelephone notelephone portable telephoneportable",
    ),
    (
        Field::Id,
        "userid customerid accountid clientid memberid subjectid datasubjectid personid employeeid uid username \
         login customernumber customerno accountnumber accountno clientnumber membernumber account kundennummer \
         kundennr kundenid benutzerid nutzerid kontoid benutzername benutzerkennung nutzerkennung kennung \
         mitgliedsnummer personalnummer identifiant identifiantclient identifiantutilisateur idclient idutilisateur \
         idcompte numeroclient nclient noclient nomutilisateur id ids identifier externalid userids customerref \
         usernumber useridentifier",
    ),
    (
        Field::Received,
        "received receiveddate datereceived receipt receiptdate datereceipt requestreceived daterequestreceived \
         receivedtime receiveddatetime eingang eingangsdatum datumeingang datumeingangs eingegangen erhalten \
         empfangen empfangsdatum posteingang antragseingang recu recue reception datereception daterecue \
         demanderecue datereceptiondemande dateeingang eingangsstempel arrived datearrivee",
    ),
    (
        Field::Received,
        "requestdate daterequest requested daterequested requesteddate submitted datesubmitted submitteddate \
         submittedtime submissiondate antragsdatum anfragedatum datumanfrage datumantrag datumantrags beantragt \
         datedemande anfragevom antragvom angefragt eingereicht gestellt demandele soumis soumise datesoumission \
         requesttime datumloschantrags",
    ),
    (
        Field::Received,
        "date datetime timestamp created createddate datecreated datum zeitstempel erstellt horodatage horodateur \
         sent datesent logged opened gesendet envoye datecreation cree",
    ),
    (
        Field::Message,
        "message text requesttext request details description note notes comment comments remarks nachricht anfrage \
         anliegen bemerkung bemerkungen anmerkung anmerkungen notiz notizen kommentar texte demande commentaire \
         commentaires remarque remarques",
    ),
    (Field::Channel, "channel source via receivedvia kanal eingangskanal eingangsweg quelle canal"),
    (Field::Regime, "regime regulation law rechtsrahmen verordnung reglement reglementation"),
    (
        Field::RequestType,
        "requesttype typerequest type subjectrequesttype art typ antragsart anfrageart artanfrage artantrags \
         typedemande",
    ),
];
/// The whole name, unless half of it has a column of its own.
const EITHER_NAME: &str = "name names namen nom noms";
/// Alone, these head a name. Before or after another header they say whose it is.
const PERSON: &str = "\
    datasubject requester requestor applicant person individual customer client user betroffeneperson \
    betroffenenperson betroffener betroffene betroffenen antragstellerin antragstellers antragsteller kunde kunden \
    personneconcernee demandeur personne";
const QUALIFIERS: &str = "\
    subject contact kontakt your ihre ihr votre work private personal primary secondary other privat";
const SMALL_WORDS: &str = "of the on at and s der des am und de du d la l le et";

/// By header: its field, and its rank, which is lower for a clearer one.
static MEANINGS: LazyLock<HashMap<&str, (Field, usize)>> = LazyLock::new(|| {
    let ranked = HEADERS.into_iter().enumerate();
    ranked.flat_map(|(rank, (field, list))| list.split_ascii_whitespace().map(move |it| (it, (field, rank)))).collect()
});

/// The header without what says nothing of its meaning: "Requester's E-Mail 2 (optional)" is `email`.
fn core(header: &str) -> Option<&'static str> {
    let before_remark = || header.split(['(', '[']).find(|part| !part.is_empty() && part.len() < header.len());
    known_form(header).or_else(|| known_form(before_remark()?))
}

fn known_form(header: &str) -> Option<&'static str> {
    let all = words(header);
    let joined = all.concat();
    let telling: String = all.iter().map(String::as_str).filter(|word| !is_among(SMALL_WORDS, word)).collect();
    // receivedAt and eingangAm have no gap before their small word.
    let unsuffixed = ["at", "on", "am", "le"].iter().filter_map(|word| joined.strip_suffix(word));
    let telling = telling.trim_end_matches(|c: char| c.is_ascii_digit());
    let whose = PERSON.split_ascii_whitespace().chain(QUALIFIERS.split_ascii_whitespace());
    let unqualified = whose.filter_map(|word| telling.strip_prefix(word).or_else(|| telling.strip_suffix(word)));
    let known = |form| MEANINGS.get_key_value(form).map(|(form, (field, _))| (*form, *field));
    known(joined.as_str())
        .or_else(|| known(telling))
        .or_else(|| unsuffixed.filter_map(known).find(|(_, field)| *field == Field::Received))
        .or_else(|| unqualified.filter_map(known).find(|(_, field)| field.identifies()))
        .map(|(form, _)| form)
}

pub fn meaning(header: &str) -> Option<(Field, usize)> {
    MEANINGS.get(core(header)?).copied()
}

pub fn is_either_name(header: &str) -> bool {
    core(header).is_some_and(|core| is_among(EITHER_NAME, core))
}

/// It may be the person's or the ticket's.
pub fn is_bare_id(header: &str) -> bool {
    is_among("id ids identifier", &words(header).concat())
}

pub fn holds_data(row: &Row) -> bool {
    let is_date =
        |text: &str| text.contains(|c: char| c.is_ascii_digit()) && Written::parse(text, Epoch::Of1900).is_ok();
    row.texts().any(|text| text.contains('@') && text.contains('.') || is_date(text))
}

/// How many different fields a row would name as a header.
pub fn merit(row: &Row) -> usize {
    if holds_data(row) {
        return 0;
    }
    let mut fields: Vec<Field> = row.texts().filter_map(meaning).map(|(field, _)| field).collect();
    fields.sort_unstable();
    fields.dedup();
    fields.len()
}
