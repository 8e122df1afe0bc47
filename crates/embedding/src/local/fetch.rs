//! Finds a model's folder, or makes it by a download. Nothing else in this crate downloads.

use std::{
    env,
    fs::{self, File},
    path::{self, Path, PathBuf},
};

use super::{
    Hub, Model,
    recipe::{Recipe, is_plain_name, read_file},
};
use crate::{DownloadFault, Error, ModelFault, Source};

const SETTINGS_BYTES: u64 = 4 << 20;
const TOKENIZER_BYTES: u64 = 64 << 20;
const WEIGHTS_BYTES: u64 = 4 << 30;

/// Uses a folder as it is, or downloads a named model into `models_home` unless it is there already.
///
/// `progress` gets the bytes done and the total of the weights, which are nearly all of a model. The total is 0 if
/// the hub does not give it.
pub fn fetch_model(
    name_or_folder: &str,
    models_home: &Path,
    progress: &mut dyn FnMut(u64, u64),
) -> Result<Source, Error> {
    Hub::from_variables(|name| env::var(name).ok())?.fetch_model(name_or_folder, models_home, progress)
}

impl Hub {
    /// [`fetch_model`] from this hub.
    pub fn fetch_model(
        &self,
        name_or_folder: &str,
        models_home: &Path,
        progress: &mut dyn FnMut(u64, u64),
    ) -> Result<Source, Error> {
        let given = name_or_folder.trim();
        if given.is_empty() {
            return Err(Error::NoModel);
        }
        let (model, folder) = match hub_name(given).filter(|_| !Path::new(given).is_dir()) {
            Some(name) => (name.clone(), self.kept(&name, models_home, progress)),
            None => (given.chars().take(300).collect(), own_folder(Path::new(given))),
        };
        match folder {
            Ok(folder) => Ok(Source::Local { model, folder }),
            Err(fault) => Err(Error::Model { model, fault }),
        }
    }

    fn kept(&self, model: &str, home: &Path, progress: &mut dyn FnMut(u64, u64)) -> Result<PathBuf, ModelFault> {
        let home = path::absolute(home)?;
        let stem = model.replace('/', "--");
        let folder = home.join(&stem);
        if Recipe::in_folder(&folder).is_ok() {
            return Ok(folder);
        }
        fs::create_dir_all(&home)?;
        // The system lets go of the lock if the process is killed.
        let lock = File::create(home.join(format!(".{stem}.lock")))?;
        lock.lock()?;
        if Recipe::in_folder(&folder).is_ok() {
            return Ok(folder);
        }
        let partial = home.join(format!(".{stem}.partial"));
        clear(&partial)?;
        if let Err(fault) = self.download(model, &partial, progress) {
            // The next attempt clears it too, and the first fault is the one to report.
            let _ = clear(&partial);
            return Err(fault);
        }
        clear(&folder)?;
        fs::rename(&partial, &folder)?;
        Ok(folder)
    }

    /// The settings come first, so that a model that cannot run is refused before its weights are fetched.
    fn download(&self, model: &str, folder: &Path, progress: &mut dyn FnMut(u64, u64)) -> Result<(), ModelFault> {
        let recipe = Recipe::read(&mut |name| {
            if !self.save(model, name, folder, SETTINGS_BYTES, &mut |_, _| {})? && name == "modules.json" {
                return Err(self.fault(DownloadFault::Unknown));
            }
            read_file(folder, name)
        })?;
        if self.save(model, &recipe.tokenizer, folder, TOKENIZER_BYTES, &mut |_, _| {})? {
            self.save(model, &recipe.weights, folder, WEIGHTS_BYTES, progress)?;
        }
        // Finds a file that is missing, or was cut short by a hub that gave no length.
        Model::load(folder).map(drop)
    }
}

/// As in sentence-transformers, a name with no owner is one of that project's own models.
fn hub_name(given: &str) -> Option<String> {
    let (owner, name) = given.split_once('/').unwrap_or(("sentence-transformers", given));
    (is_plain_name(owner) && is_plain_name(name) && !given.contains("--")).then(|| format!("{owner}/{name}"))
}

fn own_folder(folder: &Path) -> Result<PathBuf, ModelFault> {
    Recipe::in_folder(folder)?;
    path::absolute(folder).map_err(|_| ModelFault::NoFolder)
}

fn clear(folder: &Path) -> std::io::Result<()> {
    if folder.exists() { fs::remove_dir_all(folder) } else { Ok(()) }
}
