//! From a file's bytes to requests that could be opened, and what the caseload already knows of them.

use std::collections::HashMap;

use chrono::{DateTime, Utc};
use intake::{BadRow, Entry, FileKind, ImportChoices, Receipt};
use law::Regime;
use mentions::{BlockKey, Subject};

use super::marks;
use crate::{
    Channel, Error, Import, ImportCounts, ImportProblem, ImportStatus, ImportedRequest, LawSettings, Request, Result,
    case::{is_future, tidied},
    caseload::{Hash, Tx},
};

/// A file that was read. `pending` goes with `import.requests`, one for one.
pub struct Preview {
    pub import: Import,
    pub pending: Vec<Pending>,
}

pub struct Pending {
    received_at: DateTime<Utc>,
    regime: Regime,
    person: Vec<Hash>,
    /// Of the request, and of its row in this very file.
    pub marks: [Hash; 2],
}

pub struct Reader {
    pub key: BlockKey,
    pub law: LawSettings,
    pub now: DateTime<Utc>,
}

impl Pending {
    pub fn request(&self, shown: &ImportedRequest) -> Request {
        Request {
            subject: shown.subject.clone(),
            channel: shown.channel,
            received_at: Some(self.received_at),
            message: shown.message.clone(),
            regime: Some(self.regime),
            ..Request::default()
        }
    }
}

impl Reader {
    pub fn read(&self, bytes: &[u8], choices: &ImportChoices) -> Result<Preview> {
        let reading = intake::read(bytes, choices).map_err(|error| Error::Invalid(error.to_string()))?;
        let (file, mut bad_rows) = (marks::of_file(&self.key, bytes), reading.bad_rows);
        let (mut requests, mut pending) = (Vec::new(), Vec::new());
        for entry in reading.entries {
            let place = entry.place.clone();
            match self.checked(entry, &file, reading.layout.kind) {
                Ok((shown, rest)) => {
                    requests.push(shown);
                    pending.push(rest);
                }
                Err(cause) => bad_rows.push(BadRow { place, cause }),
            }
        }
        bad_rows.sort_by(|one, other| one.place.cmp(&other.place));
        let counts = ImportCounts { bad: bad_rows.len() as u64, ..ImportCounts::default() };
        let questions = reading.questions.into_iter().map(|question| ImportProblem {
            row: None,
            place: None,
            question: Some(question.topic),
            cause: question.text,
        });
        let bad_rows = bad_rows.into_iter().map(|BadRow { place, cause }| ImportProblem {
            row: Some(place.number()),
            place: Some(place.to_string()),
            question: None,
            cause,
        });
        let problems = questions.chain(bad_rows).collect();
        let import =
            Import { layout: reading.layout, requests, problems, notes: reading.notes, counts, imported: false };
        Ok(Preview { import, pending })
    }

    /// By the rules that opening a case has, so that the preview shows every fault.
    fn checked(
        &self,
        entry: Entry,
        file: &Hash,
        kind: FileKind,
    ) -> std::result::Result<(ImportedRequest, Pending), String> {
        let Entry { place, names, aliases, emails, phones, ids, received, message, channel, regime, own_id } = entry;
        let subject = Subject { names, aliases, emails, phones, ids, terms: Vec::new() };
        subject.check().map_err(|error| error.to_string())?;
        let subject = tidied(subject);
        let received_at = match received {
            Receipt::On(day) => self.law.start_of(day),
            Receipt::At(time) => time,
        };
        let received = self.law.day_of(received_at);
        if is_future(received_at, self.now) {
            return Err(format!("Its receipt, on {received}, lies in the future. Check the date."));
        }
        let regime = match (regime, self.law.regime) {
            // OpenDSR has no other word for the UK's.
            (Some(Regime::Gdpr), Regime::Uk) if kind == FileKind::OpenDsr => Regime::Uk,
            (stated, usual) => stated.unwrap_or(usual),
        };
        let due = self.law.clock(received, Some(regime)).deadline().map_err(|error| error.to_string())?.due;
        let keys = subject.keys();
        let pending = Pending {
            received_at,
            regime,
            person: marks::of_person(&self.key, &keys).into_iter().map(|(_, hash)| hash).collect(),
            marks: [
                marks::of_request(&self.key, &keys, received, own_id.as_deref()),
                marks::of_row(&self.key, file, &place.key()),
            ],
        };
        let shown = ImportedRequest {
            row: place.number(),
            place: place.to_string(),
            name: subject.names.first().cloned(),
            email: subject.emails.first().cloned(),
            subject,
            received,
            due,
            channel: channel.and_then(|word| serde_json::from_value::<Channel>(word.into()).ok()).unwrap_or_default(),
            message,
            status: ImportStatus::New,
            case: None,
            repeats: None,
        };
        Ok((shown, pending))
    }
}

impl Preview {
    /// Sets each request's status by what the caseload and the rows above it hold.
    pub async fn compare(&mut self, tx: &mut Tx) -> Result<()> {
        let marks: Vec<Hash> = self.pending.iter().flat_map(|pending| pending.marks).collect();
        let people: Vec<Hash> = self.pending.iter().flat_map(|pending| &pending.person).copied().collect();
        let (cases, requesters) = (tx.imported_as(&marks).await?, tx.first_requesters(&people).await?);
        let mut requesters = requesters.into_iter();
        let mut first_place: HashMap<Hash, String> = HashMap::new();
        let Import { requests, counts, .. } = &mut self.import;
        for ((shown, pending), cases) in requests.iter_mut().zip(&self.pending).zip(cases.chunks(2)) {
            let earlier_case = requesters.by_ref().take(pending.person.len()).flatten().min();
            shown.case = cases.iter().flatten().next().cloned();
            (shown.status, shown.repeats) = match (&shown.case, first_place.get(&pending.marks[0])) {
                (Some(_), _) => (ImportStatus::AlreadyImported, None),
                (None, Some(place)) => (ImportStatus::Duplicate, Some(place.clone())),
                (None, None) => {
                    let earlier_row = || pending.person.iter().find_map(|hash| first_place.get(hash)).cloned();
                    (ImportStatus::New, earlier_case.or_else(earlier_row))
                }
            };
            if shown.status != ImportStatus::New {
                counts.skipped += 1;
                continue;
            }
            counts.new += 1;
            counts.repeats += u64::from(shown.repeats.is_some());
            for hash in pending.person.iter().chain(&pending.marks[..1]) {
                first_place.entry(*hash).or_insert_with(|| shown.place.clone());
            }
        }
        Ok(())
    }
}
