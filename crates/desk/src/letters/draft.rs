//! Fills a letter from its case. Nothing that is given here is stored.

use law::{
    LetterKind, LetterLanguage,
    letter::{Facts, Identifier, Letter, Template},
};
use mentions::{Finder, Subject};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::{Addressee, Export, cautions, findings, mail, page, settings::refuse_if_lacking, templates, typed};
use crate::{Ending, Error, Permission, Result, Session, blocking, case::Case, caseload::Tx};

/// A larger certificate would not get through most mail servers.
const LARGEST_ATTACHMENT: usize = 7 << 20;

#[derive(Clone, Debug, Deserialize, TS)]
pub struct Draft {
    pub kind: LetterKind,
    /// `None` is the case's.
    pub language: Option<LetterLanguage>,
    /// In place of the case's.
    pub addressee: Option<Addressee>,
    /// Of a notice, by name.
    pub recipient: Option<String>,
    /// For a notice, in place of the identifiers that the case keeps.
    pub person: Option<Subject>,
    /// In place of the recorded ones, as for a translation.
    pub reasons: String,
    pub remarks: String,
}

impl From<LetterKind> for Draft {
    fn from(kind: LetterKind) -> Draft {
        let (reasons, remarks) = Default::default();
        Draft { kind, language: None, addressee: None, recipient: None, person: None, reasons, remarks }
    }
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Drafted {
    pub letter: Letter,
    /// All of it, for the clipboard.
    pub text: String,
    pub to: Addressee,
    /// Whether an e-mail draft carries the certificate.
    pub attaches_certificate: bool,
    /// What the operator should know before sending it.
    pub cautions: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum LetterFormat {
    Pdf,
    Eml,
}

impl Session {
    pub async fn letter(&self, case: &str, draft: Draft) -> Result<Drafted> {
        let mut tx = self.read(Permission::Handle).await?;
        let case = tx.case(case).await?;
        Ok(self.compose(&mut tx, &case, draft).await?.0)
    }

    pub async fn letter_file(&self, case: &str, draft: Draft, format: LetterFormat) -> Result<Export> {
        let mut tx = self.read(Permission::Handle).await?;
        let case = tx.case(case).await?;
        let (drafted, certificate) = self.compose(&mut tx, &case, draft).await?;
        let from = tx.letter_settings().await?.email;
        drop(tx);

        let detail = json!({ "letter": drafted.letter.kind, "language": drafted.letter.language, "format": format });
        let word = |key: &str| detail[key].as_str().unwrap_or_default().to_owned();
        let name = format!("{}-{}.{}", case.reference, word("letter"), word("format"));
        let (reference, now, is_practice) = (case.reference.clone(), self.now(), self.home().is_practice());
        let bytes = blocking(move || match format {
            LetterFormat::Pdf => page::write(&drafted.letter, &reference, now, is_practice),
            LetterFormat::Eml => mail::write(&drafted, &from, &reference, now, certificate),
        });
        let bytes = bytes.await?;

        let mut tx = self.write(Permission::Handle).await?;
        self.record(&mut tx, "letter-written", Some(&case.reference), detail).await?;
        tx.commit().await?;
        Ok(Export { name, bytes })
    }

    /// With the certificate, if that goes with it.
    async fn compose(&self, tx: &mut Tx, case: &Case, draft: Draft) -> Result<(Drafted, Option<Vec<u8>>)> {
        let (kind, regime) = (draft.kind, case.clock.regime);
        case.allows(kind)?;
        let (settings, own) = (tx.settings().await?, tx.letter_settings().await?);
        let (usual, first) = (own.language, first_case(tx, case).await?);
        let language = draft.language.unwrap_or(case.language(&own));
        let mut facts = Facts {
            reference: case.reference.clone(),
            regime,
            today: settings.law.day_of(self.now()),
            received: first.received,
            due: case.due,
            is_extended: case.clock.extended,
            ground: case.ground,
            sender: self.sender(settings.organisation, own, regime, language),
            reasons: reasons(case, &draft)?,
            remarks: typed::lines("The added text", &draft.remarks)?,
            refusal: if let Some(Ending::Refused { refusal }) = case.ending { Some(refusal) } else { None },
            ..Facts::default()
        };
        let template = Template::parse(kind, &templates::view(tx, kind, language).await?.text)?;
        refuse_if_lacking(&template.lacks(&facts), regime, language)?;
        if !facts.remarks.is_empty() && !template.takes_remarks() {
            return Err(Error::Invalid("This template has no place for added text. Put {{remarks}} in it.".into()));
        }

        let to = addressee(case, &draft, &mut facts)?;
        (facts.name, facts.address, facts.acting_for) = (to.name.clone(), to.address.clone(), to.acting_for.clone());
        let certificate = tx.certificate(case.id).await?;
        if let Some(pdf) = &certificate {
            let (statement, is_listed) =
                (certificate::verify(pdf, None)?.statement, tx.is_on_blocklist(first.id).await?);
            facts.result = findings::of(case, &statement, &settings.law, is_listed);
        }
        let certificate = certificate.filter(|_| kind.is_reply());
        let letter = template.fill(language, &facts);
        let (text, is_foreign) = (letter.text(), language != usual && draft.reasons.trim().is_empty());
        let mut cautions = cautions::of(case, kind, &facts, is_foreign, &text)?;
        if certificate.as_ref().is_some_and(|pdf| pdf.len() > LARGEST_ATTACHMENT) {
            cautions.push("The certificate is too large to attach to an e-mail. Send it another way.".into());
        }
        let certificate = certificate.filter(|pdf| pdf.len() <= LARGEST_ATTACHMENT);
        Ok((Drafted { letter, text, to, attaches_certificate: certificate.is_some(), cautions }, certificate))
    }
}

/// A follow-up answers the request that began it all.
async fn first_case(tx: &mut Tx, case: &Case) -> Result<Case> {
    let mut first = case.clone();
    while let Some(reference) = first.follows.take() {
        first = tx.case(&reference).await?;
    }
    Ok(first)
}

fn reasons(case: &Case, draft: &Draft) -> Result<String> {
    let recorded = match draft.kind {
        LetterKind::Extension => case.personal()?.extension_reason.clone(),
        LetterKind::Refusal => case.ending_reasons.clone(),
        _ => return Ok(String::new()),
    };
    let given = Some(typed::lines("The text of the reasons", &draft.reasons)?).filter(|given| !given.is_empty());
    given
        .or(recorded)
        .ok_or_else(|| Error::Invalid("The letter must give reasons, and none are recorded. Write them.".into()))
}

/// For a notice, this also fills in what identifies the person.
fn addressee(case: &Case, draft: &Draft, facts: &mut Facts) -> Result<Addressee> {
    let given = draft.addressee.clone().map(Addressee::checked).transpose()?.filter(|it| *it != Addressee::default());
    if draft.kind != LetterKind::RecipientNotice {
        let gone = "The case no longer keeps who the letter goes to. Give their name again; it is not stored.";
        return given.or_else(|| case.addressee()).ok_or_else(|| Error::Invalid(gone.into()));
    }
    let recipient = case.notices.named(draft.recipient.as_deref())?.recipient.clone();
    let gone = "The case no longer keeps what identifies the person. Give their details again; they are not stored.";
    let person = draft.person.as_ref().filter(|it| **it != Subject::default()).or(case.notices.about.as_ref());
    let person = person.ok_or_else(|| Error::Invalid(gone.into()))?;
    Finder::new(person, &[])?;
    let lists = [
        (Identifier::Name, &person.names),
        (Identifier::Name, &person.aliases),
        (Identifier::Email, &person.emails),
        (Identifier::Phone, &person.phones),
        (Identifier::Id, &person.ids),
        (Identifier::Other, &person.terms),
    ];
    let labelled = lists.into_iter().flat_map(|(label, values)| values.iter().map(move |value| (label, value.clone())));
    (facts.identifiers, facts.was_public) = (labelled.collect(), recipient.is_public);
    let (name, email, address) = (recipient.name, recipient.email, recipient.address);
    Ok(given.unwrap_or(Addressee { name, email, address, acting_for: String::new() }))
}
