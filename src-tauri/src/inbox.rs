//! Files that were chosen or dropped for import. The page learns their names, never their paths.

use std::{
    collections::VecDeque,
    path::PathBuf,
    sync::{Arc, Mutex},
};

use desk::{Error, MOST_IMPORT_BYTES, Permission, Result};
use tauri::{DragDropEvent, Manager, Window, WindowEvent};

use crate::{
    files,
    state::{Desk, locked},
};

#[derive(Default)]
pub struct Inbox(Mutex<VecDeque<Waiting>>);

struct Waiting {
    path: PathBuf,
    /// Read once, so that what is imported is what the preview showed.
    bytes: Option<Arc<[u8]>>,
}

impl Inbox {
    pub fn add(&self, paths: impl IntoIterator<Item = PathBuf>) {
        locked(&self.0).extend(paths.into_iter().map(|path| Waiting { path, bytes: None }));
    }

    pub fn names(&self) -> Vec<String> {
        let name = |file: &Waiting| file.path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        locked(&self.0).iter().map(name).collect()
    }

    pub fn first(&self) -> Result<Arc<[u8]>> {
        let mut waiting = locked(&self.0);
        let file = waiting.front_mut().ok_or(Error::NotNow("No file is waiting. Choose one.".into()))?;
        let bytes = match file.bytes.take() {
            Some(bytes) => bytes,
            None => files::read(&file.path, MOST_IMPORT_BYTES)?.into(),
        };
        Ok(file.bytes.insert(bytes).clone())
    }

    /// Lets go of the first file, or of all.
    pub fn dismiss(&self, all: bool) {
        let mut waiting = locked(&self.0);
        let count = if all { waiting.len() } else { waiting.len().min(1) };
        waiting.drain(..count);
    }
}

/// The page may not listen to the window's events, so it is told by events of its own.
pub fn on_window_event(window: &Window, event: &WindowEvent) {
    let WindowEvent::DragDrop(event) = event else { return };
    let session = window.state::<Desk>().session();
    let may_import = session.is_ok_and(|session| session.profile().permissions.contains(&Permission::Handle));
    let name = match event {
        DragDropEvent::Enter { paths, .. } if may_import && !paths.is_empty() => "filesover",
        DragDropEvent::Drop { paths, .. } if may_import && !paths.is_empty() => {
            window.state::<Inbox>().add(paths.iter().cloned());
            "filesdropped"
        }
        DragDropEvent::Drop { .. } | DragDropEvent::Leave => "filesgone",
        _ => return,
    };
    if let Some(page) = window.get_webview_window(window.label()) {
        // It fails only while the window closes.
        let _ = page.eval(format!("dispatchEvent(new Event('{name}'))"));
    }
}
