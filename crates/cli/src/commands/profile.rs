use std::path::{Path, PathBuf};

use clap::Subcommand;
use desk::Session;

use crate::{answer::Answer, failure::Result, files, terminal::table};

#[derive(Subcommand)]
pub enum Profile {
    /// Add a TOML profile, or replace your own with the same title
    Add { file: PathBuf },
    /// List the profiles, in the order in which they are tried
    List,
    /// Remove one of your own
    Remove { title: String },
}

pub fn read(file: &Path) -> Result<Vec<u8>> {
    files::read(file, desk::LARGEST_PROFILE_FILE)
}

impl Profile {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        Ok(match self {
            Profile::Add { file } => {
                let added = session.add_profile(&read(&file)?).await?;
                Answer::new(&added).line(format!("Added the profile {}.", added.title))
            }
            Profile::List => {
                let profiles = session.profiles().await?;
                let origin = |built_in| if built_in { "built in" } else { "your own" }.to_owned();
                let rows = profiles.iter().map(|it| [it.title.clone(), origin(it.built_in)]);
                Answer::new(&profiles).lines(table(["TITLE", "ORIGIN"], rows))
            }
            Profile::Remove { title } => {
                session.remove_profile(&title).await?;
                Answer::done(format!("Removed the profile {title}."))
            }
        })
    }
}
