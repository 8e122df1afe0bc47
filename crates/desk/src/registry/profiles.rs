use serde::Serialize;
use serde_json::json;
use stores::profile::{Profile, built_in};
use ts_rs::TS;

use crate::{Error, Permission, Result, Session, decode_text, text};

/// Twice a profile's limit, for UTF-16.
pub const LARGEST_PROFILE_FILE: usize = 2 << 20;

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct ProfileView {
    pub title: String,
    pub built_in: bool,
}

/// Reads a user's profile file, however their editor saved it.
pub fn read_profile(bytes: &[u8]) -> Result<Profile> {
    parse(&decoded(bytes)?)
}

fn decoded(bytes: &[u8]) -> Result<String> {
    if bytes.len() > LARGEST_PROFILE_FILE {
        return Err(Error::Invalid("The file is larger than a profile may be. Check that it is the right one.".into()));
    }
    decode_text(bytes).ok_or_else(|| Error::Invalid("The profile is not readable text. Save it as UTF-8.".into()))
}

fn parse(toml: &str) -> Result<Profile> {
    Profile::parse(toml).map_err(|error| Error::Invalid(error.to_string()))
}

impl Session {
    /// In the order in which they are tried.
    pub async fn profiles(&self) -> Result<Vec<ProfileView>> {
        let own = self.read(Permission::SeeQueue).await?.own_profile_titles().await?;
        let own = own.into_iter().map(|title| ProfileView { title, built_in: false });
        let shipped = built_in().iter().map(|profile| ProfileView { title: profile.title.clone(), built_in: true });
        Ok(own.chain(shipped).collect())
    }

    /// Adds a profile, or replaces the user's own with the same title.
    pub async fn add_profile(&self, bytes: &[u8]) -> Result<ProfileView> {
        let mut tx = self.write(Permission::Administer).await?;
        let toml = decoded(bytes)?;
        let title = text::line("The profile's title", &parse(&toml)?.title, 120)?;
        if built_in().iter().any(|profile| profile.title == title) {
            return Err(Error::Invalid("A built-in profile has this title. Give yours another.".into()));
        }
        let id = tx.save_profile(&title, &toml).await?;
        self.record(&mut tx, "profile-added", None, json!({ "profile": id })).await?;
        tx.commit().await?;
        Ok(ProfileView { title, built_in: false })
    }

    pub async fn remove_profile(&self, title: &str) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        let missing = || Error::NotFound("None of your own profiles has this title. Look at the list.".into());
        let id = tx.remove_profile(title.trim()).await?.ok_or_else(missing)?;
        self.record(&mut tx, "profile-removed", None, json!({ "profile": id })).await?;
        tx.commit().await
    }
}
