use desk::Result;
use secrecy::SecretString;
use tauri::State;

use crate::state::Desk;

/// Says whether the window is locked. Only `attended`, which is a person's own input, puts that off.
#[tauri::command]
pub async fn stay(desk: State<'_, Desk>, attended: bool) -> Result<bool> {
    // It is called every second, also while one session gives way to the next, so no failure is reported.
    let Ok(lock) = desk.idle_lock() else { return Ok(false) };
    if attended {
        let _ = lock.attend().await;
    }
    Ok(lock.is_locked())
}

#[tauri::command]
pub async fn lock(desk: State<'_, Desk>) -> Result<()> {
    desk.idle_lock()?.lock()
}

#[tauri::command]
pub async fn unlock(desk: State<'_, Desk>, password: SecretString) -> Result<()> {
    desk.idle_lock()?.unlock(&password).await
}
