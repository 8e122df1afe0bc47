use desk::{NewStore, ProfileView, Recognition, Result, StoreView};
use tauri::{State, Window};

use crate::{files, start::STORE_JOB, state::Desk};

#[tauri::command]
pub async fn stores(desk: State<'_, Desk>) -> Result<Vec<StoreView>> {
    desk.session()?.stores().await
}

#[tauri::command]
pub async fn test_store(desk: State<'_, Desk>, store: NewStore) -> Result<Recognition> {
    desk.session()?.test_store(store, &*desk.job(STORE_JOB)?).await
}

#[tauri::command]
pub async fn retest_store(desk: State<'_, Desk>, name: &str) -> Result<Recognition> {
    desk.session()?.retest_store(name, &*desk.job(STORE_JOB)?).await
}

#[tauri::command]
pub async fn add_store(desk: State<'_, Desk>, store: NewStore) -> Result<Recognition> {
    desk.session()?.add_store(store, &*desk.job(STORE_JOB)?).await
}

#[tauri::command]
pub async fn change_store(desk: State<'_, Desk>, name: &str, store: NewStore) -> Result<Recognition> {
    desk.session()?.change_store(name, store, &*desk.job(STORE_JOB)?).await
}

#[tauri::command]
pub async fn remove_store(desk: State<'_, Desk>, name: &str) -> Result<()> {
    desk.session()?.remove_store(name).await
}

#[tauri::command]
pub async fn exclude(desk: State<'_, Desk>, store: &str, place: Option<String>, reason: &str) -> Result<()> {
    desk.session()?.exclude(store, place, reason).await
}

#[tauri::command]
pub async fn include(desk: State<'_, Desk>, store: &str, place: Option<String>) -> Result<()> {
    desk.session()?.include(store, place).await
}

#[tauri::command]
pub async fn profiles(desk: State<'_, Desk>) -> Result<Vec<ProfileView>> {
    desk.session()?.profiles().await
}

#[tauri::command]
pub async fn add_profile(desk: State<'_, Desk>, window: Window) -> Result<Option<ProfileView>> {
    let session = desk.session_that_may(desk::Permission::Administer).await?;
    let Some(bytes) = files::open_toml(&window, "Choose a profile").await? else { return Ok(None) };
    session.add_profile(&bytes).await.map(Some)
}

#[tauri::command]
pub async fn remove_profile(desk: State<'_, Desk>, title: &str) -> Result<()> {
    desk.session()?.remove_profile(title).await
}
