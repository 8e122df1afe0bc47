//! A Tauri window of the same size with nothing in it: the benchmark's baseline for memory.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let mut context = tauri::generate_context!();
    for window in &mut context.config_mut().app.windows {
        window.url = tauri::WebviewUrl::External("about:blank".parse()?);
    }
    Ok(tauri::Builder::default().run(context)?)
}
