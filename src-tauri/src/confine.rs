//! A content security policy stops requests, but not the page from leaving for another address.

use tauri::{
    Url, Wry,
    plugin::{Builder, TauriPlugin},
};

pub fn to_own_page() -> TauriPlugin<Wry> {
    Builder::new("confine").on_navigation(|_, url| is_own(url)).build()
}

fn is_own(url: &Url) -> bool {
    let own = if cfg!(windows) { ("http", Some("tauri.localhost")) } else { ("tauri", Some("localhost")) };
    (url.scheme(), url.host_str()) == own && url.port().is_none()
}
