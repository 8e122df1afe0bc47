use std::io::{self, BufRead, Read};

use clap::{Args, Subcommand};
use desk::{EmbedderChoice, NewStore, Recognition, Session, StoreView};
use embedding::ApiKey;

use super::wording;
use crate::{
    answer::{Answer, word},
    failure::{Failure, Result},
    progress::Watching,
    sign_in::variable,
    terminal::{count, table},
};

const EXAMPLES: &str = "\
Examples:
  erasure store add memory sqlite:/srv/memory.db
  erasure store add pg postgres://app@db.example/memory --embedder http://127.0.0.1:11434/v1 --model nomic-embed-text
  erasure store add chroma chroma+http://127.0.0.1:8000 --embedder local --model sentence-transformers/all-MiniLM-L6-v2
  erasure store add crm manual --instructions 'Delete the contact in the CRM.'

An endpoint's API key is read from ERASURE_EMBEDDER_KEY, and kept in the encrypted caseload.";

#[derive(Subcommand)]
pub enum Store {
    /// Test a store and add it
    #[command(after_help = EXAMPLES)]
    Add {
        /// What cases and certificates call it
        name: String,
        /// An address, or manual; - reads it from standard input, which keeps a password out of the shell's history
        address: String,
        #[command(flatten)]
        details: Details,
    },
    /// List the stores
    List,
    /// Read a store and say what was recognised; exits with 3 if a part cannot be read
    Test {
        #[arg(value_name = "NAME_OR_ADDRESS")]
        store: String,
    },
    /// Change a store's address, credentials or embedder; what is not given stays
    Change {
        name: String,
        /// The new address; - reads it from standard input
        #[arg(long)]
        address: Option<String>,
        /// Remove its embedder
        #[arg(long, conflicts_with = "embedder")]
        no_embedder: bool,
        #[command(flatten)]
        details: Details,
    },
    /// Forget a store and its credentials; its data is not touched
    Remove { name: String },
    /// Leave a place, or a whole store, out of every search; certificates list it
    Exclude {
        name: String,
        /// A table, collection or the like [default: the whole store]
        place: Option<String>,
        /// Printed on certificates, so keep personal data out of it
        #[arg(long)]
        reason: String,
    },
    /// End an exclusion
    Include { name: String, place: Option<String> },
}

#[derive(Args)]
pub struct Details {
    /// What makes new vectors for redacted text: an OpenAI-compatible URL, or local
    #[arg(long, value_name = "URL|local", requires = "model")]
    embedder: Option<String>,
    /// The model that made the store's vectors; for local, a name to download or a folder
    #[arg(long, requires = "embedder")]
    model: Option<String>,
    /// What a person has to do in a manual store
    #[arg(long, value_name = "TEXT")]
    instructions: Option<String>,
}

impl Details {
    fn of(self, name: &str, address: String) -> Result<NewStore> {
        let embedder = self.embedder.zip(self.model).map(|(url, model)| match url.as_str() {
            "local" => EmbedderChoice::Local { model },
            _ => EmbedderChoice::Endpoint { url, model, api_key: variable("ERASURE_EMBEDDER_KEY").map(ApiKey::new) },
        });
        let address = if address == "-" { line_of_input()? } else { address };
        Ok(NewStore { name: name.into(), address, instructions: self.instructions.unwrap_or_default(), embedder })
    }
}

fn line_of_input() -> Result<String> {
    let mut line = String::new();
    match io::stdin().lock().take(1 << 16).read_line(&mut line) {
        Ok(_) if !line.trim().is_empty() => Ok(line),
        _ => Err(Failure::usage("Standard input held no address. Give it as one line of text.")),
    }
}

impl Store {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        Ok(match self {
            Store::Add { name, address, details } => {
                let seen = session.add_store(details.of(&name, address)?, &Watching::start().watch).await?;
                describe(&seen).with("name", &name).line(format!("Added {name}."))
            }
            Store::List => {
                let stores = session.stores().await?;
                Answer::new(&stores).lines(list(&stores)).or_line("There are no stores. Add one with `store add`.")
            }
            Store::Test { store } => {
                let watching = Watching::start();
                let seen = match session.retest_store(&store, &watching.watch).await {
                    Err(desk::Error::NotFound(_)) if store.contains(':') => {
                        session.test_store(NewStore { address: store, ..NewStore::default() }, &watching.watch).await?
                    }
                    seen => seen?,
                };
                describe(&seen).needs_a_person(!seen.gaps.is_empty())
            }
            Store::Change { name, address, no_embedder, details } => {
                let mut new = details.of("", address.unwrap_or_default())?;
                new.embedder = new.embedder.or((!no_embedder).then_some(EmbedderChoice::Unchanged));
                let seen = session.change_store(&name, new, &Watching::start().watch).await?;
                describe(&seen).with("name", &name).line(format!("Changed {name}."))
            }
            Store::Remove { name } => {
                session.remove_store(&name).await?;
                Answer::done(format!("Removed {name}. Its data was not touched."))
            }
            Store::Exclude { name, place, reason } => {
                session.exclude(&name, place, &reason).await?;
                Answer::done("Excluded. Certificates will say so.")
            }
            Store::Include { name, place } => {
                session.include(&name, place).await?;
                Answer::done("It will be searched again.")
            }
        })
    }
}

fn describe(seen: &Recognition) -> Answer {
    let rows = seen.places.iter().map(|place| {
        let layers: Vec<String> = place.layers.iter().map(word).collect();
        [place.name.clone(), place.records.to_string(), layers.join(", ")]
    });
    Answer::new(seen)
        .lines(seen.address.iter().map(|at| format!("{} at {at}: {}.", seen.kind, count(seen.records, "record"))))
        .lines(table(["PLACE", "RECORDS", "LAYER"], rows))
        .lines(seen.recognised.clone())
        .lines(seen.embedder.iter().map(|embedder| format!("The embedder answered: {embedder}.")))
        .lines(wording::warnings(&seen.warnings))
        .lines(seen.gaps.iter().map(|gap| format!("Gap in {}, to mend or exclude: {}", gap.place, gap.cause)))
}

fn list(stores: &[StoreView]) -> Vec<String> {
    let rows = stores.iter().cloned();
    let rows = rows.map(|it| [it.name, it.kind, it.address.unwrap_or_default(), it.embedder.unwrap_or_default()]);
    let exclusions = stores.iter().flat_map(|store| {
        let place = |place: &Option<String>| place.clone().unwrap_or("all".into());
        store.exclusions.iter().map(move |it| format!("Excluded {} of {}: {}", place(&it.place), store.name, it.reason))
    });
    table(["NAME", "KIND", "ADDRESS", "EMBEDDER"], rows).into_iter().chain(exclusions).collect()
}
