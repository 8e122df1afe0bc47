//! One window for each workspace, at the size that it had last.

use std::hash::{DefaultHasher, Hash, Hasher};

use desk::Home;
use tauri::{AppHandle, Manager, Wry, plugin::TauriPlugin};
use tauri_plugin_window_state::StateFlags;

/// Only Linux tells workspaces apart. Elsewhere there is one window in all.
pub fn single_instance(home: &Home) -> TauriPlugin<Wry> {
    let mut workspace = DefaultHasher::new();
    std::path::absolute(home.path()).ok().hash(&mut workspace);
    tauri_plugin_single_instance::Builder::new()
        .dbus_id(format!("org.erasuredesk.desk.w{:x}", workspace.finish()))
        .callback(|app, _, _| bring_to_front(app))
        .build()
}

/// Not the position, which may lie on a screen that is gone.
pub fn remembered_size() -> TauriPlugin<Wry> {
    tauri_plugin_window_state::Builder::new().with_state_flags(StateFlags::SIZE | StateFlags::MAXIMIZED).build()
}

/// Forms and tables need no compositor, which costs about 90 MB. To be called before any other thread starts.
#[cfg(target_os = "linux")]
pub fn draw_without_gpu() -> Result<(), gtk::glib::BoolError> {
    gtk::glib::setenv("WEBKIT_DISABLE_COMPOSITING_MODE", "1", false)
}

fn bring_to_front(app: &AppHandle) {
    for window in app.webview_windows().values() {
        // A desktop may refuse, and there is no more to be done then.
        let _ = window.unminimize().and_then(|()| window.set_focus());
    }
}
