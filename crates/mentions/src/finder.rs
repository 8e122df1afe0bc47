use crate::{Error, Language, Mention, Subject, Why, fold, mention::merge, subject::filled};

pub struct Finder {
    phrases: Vec<(String, Why)>,
}

impl Finder {
    pub fn new(subject: &Subject, _languages: &[Language]) -> Result<Finder, Error> {
        subject.check()?;
        let fields = [
            (&subject.names, Why::FullName),
            (&subject.aliases, Why::FullName),
            (&subject.emails, Why::Email),
            (&subject.phones, Why::Phone),
            (&subject.ids, Why::Id),
            (&subject.terms, Why::Term),
        ];
        let phrases = fields.into_iter().flat_map(|(all, why)| filled(all).map(move |e| (e.to_ascii_lowercase(), why)));
        Ok(Self { phrases: phrases.collect() })
    }

    pub fn find(&self, text: &str) -> Vec<Mention> {
        let lower = text.to_ascii_lowercase();
        let mut found = Vec::new();
        for (phrase, why) in &self.phrases {
            for (start, _) in lower.match_indices(phrase) {
                let end = start + phrase.len();
                if !text.split_at(start).0.ends_with(fold::is_letter_or_digit)
                    && !text.split_at(end).1.starts_with(fold::is_letter_or_digit)
                {
                    found.push(Mention::new(start..end, *why));
                }
            }
        }
        merge(found)
    }

    pub fn whole(&self, text: &str) -> Option<Mention> {
        self.find(text).into_iter().find(|mention| mention.range.len() == text.trim().len())
    }

    pub fn is_id(&self, value: &str) -> bool {
        self.whole(value).is_some_and(|mention| matches!(mention.why, Why::Id | Why::Email))
    }

    pub fn may_match(&self, raw: &[u8]) -> bool {
        !raw.is_empty()
    }
}
