//! Files are chosen in the native dialog, and read and written here. The page can name no path.

use std::{
    fs::File,
    io::{Read, Write},
    path::{Path, PathBuf},
};

use desk::{Error, Result};
use tauri::{Window, Wry};
use tauri_plugin_dialog::{DialogExt, FileDialogBuilder, FilePath};
use tokio::sync::oneshot;

/// More than desk accepts of any file, so that it can say why it refuses a larger one.
const MOST_BYTES: usize = 16 << 20;

/// Where the file went, or `None` if the user cancelled. `name` ends in the extension of its kind.
pub async fn save(window: &Window, title: &str, name: &str, bytes: &[u8]) -> Result<Option<PathBuf>> {
    choose_new(window, title, name).await.map(|path| write(path, bytes)).transpose()
}

/// The file's bytes, or `None` if the user cancelled.
pub async fn open_toml(window: &Window, title: &str) -> Result<Option<Vec<u8>>> {
    choose(window, title, "TOML", &["toml"]).await.map(|path| read(&path, MOST_BYTES)).transpose()
}

pub async fn choose(window: &Window, title: &str, kind: &str, extensions: &[&str]) -> Option<PathBuf> {
    let (chosen, choice) = oneshot::channel();
    dialog(window, title).add_filter(kind, extensions).pick_file(|path| drop(chosen.send(path)));
    path_of(choice).await
}

/// Files of any kind can be picked too, since their names may say nothing.
pub async fn choose_several(window: &Window, title: &str, kind: &str, extensions: &[&str]) -> Vec<PathBuf> {
    let (chosen, choice) = oneshot::channel();
    let dialog = dialog(window, title).add_filter(kind, extensions).add_filter("All files", &["*"]);
    dialog.pick_files(|paths| drop(chosen.send(paths)));
    choice.await.into_iter().flatten().flatten().filter_map(|path| path.into_path().ok()).collect()
}

pub async fn choose_new(window: &Window, title: &str, name: &str) -> Option<PathBuf> {
    let (chosen, choice) = oneshot::channel();
    let extension = name.rsplit('.').next().unwrap_or_default();
    let dialog = dialog(window, title).add_filter(extension.to_uppercase(), &[extension]);
    dialog.set_file_name(name).save_file(|path| drop(chosen.send(path)));
    path_of(choice).await
}

/// One byte more than `limit` at most, so that whoever parses it can refuse a file that is too large.
pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path).and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes)).map_err(|error| {
        Error::Invalid(format!("{} could not be read: {error}. Choose another file.", path.display()))
    })?;
    Ok(bytes)
}

pub fn write(path: PathBuf, bytes: &[u8]) -> Result<PathBuf> {
    File::create(&path).and_then(|mut file| file.write_all(bytes).and_then(|()| file.sync_all())).map_err(|error| {
        Error::Invalid(format!("{} could not be written: {error}. Choose another folder.", path.display()))
    })?;
    Ok(path)
}

fn dialog(window: &Window, title: &str) -> FileDialogBuilder<Wry> {
    window.dialog().file().set_parent(window).set_title(title)
}

async fn path_of(choice: oneshot::Receiver<Option<FilePath>>) -> Option<PathBuf> {
    choice.await.ok()??.into_path().ok()
}
