use desk::{NewWorkspace, Result, Session, SignedIn, practice};
use secrecy::SecretString;
use tauri::State;

use crate::{start::Start, state::Desk};

#[tauri::command]
pub fn start(desk: State<'_, Desk>) -> Start {
    Start {
        has_workspace: desk.home.has_workspace(),
        folder: desk.home.path().display().to_string(),
        signed_in: desk.idle_lock().ok().map(|lock| lock.profile()),
    }
}

#[tauri::command]
pub async fn create_workspace(desk: State<'_, Desk>, workspace: NewWorkspace) -> Result<(SignedIn, String)> {
    let (session, recovery_key) = Session::create(&desk.home, workspace).await?;
    Ok((desk.enter(session).await?, recovery_key.expose().into()))
}

#[tauri::command]
pub async fn sign_in(desk: State<'_, Desk>, name: &str, password: SecretString) -> Result<SignedIn> {
    desk.enter(Session::sign_in(&desk.home, name, &password).await?).await
}

#[tauri::command]
pub async fn recover(desk: State<'_, Desk>, key: SecretString, name: &str, password: SecretString) -> Result<SignedIn> {
    desk.enter(Session::recover(&desk.home, &key, name, &password).await?).await
}

#[tauri::command]
pub async fn sign_out(desk: State<'_, Desk>) -> Result<()> {
    desk.leave().await
}

#[tauri::command]
pub async fn open_practice(desk: State<'_, Desk>) -> Result<SignedIn> {
    desk.enter(practice::open(&desk.home).await?).await
}

#[tauri::command]
pub async fn switch_operator(desk: State<'_, Desk>) -> Result<SignedIn> {
    desk.enter(practice::switch(&desk.session()?).await?).await
}

#[tauri::command]
pub async fn reset_practice(desk: State<'_, Desk>) -> Result<SignedIn> {
    desk.leave().await?;
    practice::reset(&desk.home).await?;
    open_practice(desk).await
}
