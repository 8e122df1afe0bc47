use std::{path::PathBuf, sync::Arc};

use clap::Args;
use mentions::Language;
use stores::Address;

use super::{profile, wording};
use crate::{
    answer::{Answer, word},
    arguments::Person,
    failure::{Failure, Result},
    progress::Watching,
    terminal::{count, table},
};

const EXAMPLES: &str = "\
Examples:
  erasure scan sqlite:memory.db jsonl:graph.jsonl --name 'Marta Lindqvist' --id u-101
  erasure scan postgres://reader@db.example/memory --email marta@example.com --json

Exits with 0 if every store was read to its end, whatever was found, and with 3 if not.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Scan {
    /// Such as sqlite:PATH, jsonl:PATH, postgres://… or redis://…
    #[arg(required = true, value_name = "ADDRESS")]
    addresses: Vec<String>,
    /// A language that the memories are written in, such as en or pl; may be repeated
    #[arg(long)]
    language: Vec<Language>,
    /// A profile of your own; may be repeated
    #[arg(long, value_name = "FILE")]
    profile: Vec<PathBuf>,
    #[command(flatten)]
    person: Person,
}

impl Scan {
    pub fn run(self) -> Result<Answer> {
        // Not parsed by clap, whose errors would quote a password.
        let address = |(position, text): (usize, &String)| {
            text.parse::<Address>().map_err(|error| Failure::usage(format!("Address {position}: {error}")))
        };
        let addresses = (1..).zip(&self.addresses).map(address).collect::<Result<Vec<_>>>()?;
        let profile = |path: &PathBuf| {
            let parsed = desk::read_profile(&profile::read(path)?);
            parsed.map(Arc::new).map_err(|error| Failure::new(error.code(), format!("{}: {error}", path.display())))
        };
        let profiles = self.profile.iter().map(profile).collect::<Result<_>>()?;
        let survey = desk::survey(&addresses, &self.person.into(), &self.language, profiles, &Watching::start().watch)?;

        let rows = survey.items.iter().map(|item| {
            let record = item.record.clone();
            [record.store, record.place, record.key, word(record.layer), word(item.certainty), item.why.clone()]
        });
        let read = count(survey.stores.iter().map(|store| store.records_read).sum(), "record");
        let ending = if survey.complete { "." } else { ", but the scan is incomplete." };
        Ok(Answer::new(&survey)
            .lines(table(["STORE", "PLACE", "KEY", "LAYER", "CERTAINTY", "WHY"], rows))
            .lines(wording::proposals(&survey.proposals))
            .lines(wording::warnings(&survey.warnings))
            .lines(wording::problems(&survey.problems))
            .line(format!("Found {} among {read}{ending}", survey.items.len()))
            .needs_a_person(!survey.complete))
    }
}
