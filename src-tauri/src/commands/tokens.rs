use desk::{NewToken, Result, Token, TokenScope};
use tauri::State;

use crate::state::Desk;

#[tauri::command]
pub async fn tokens(desk: State<'_, Desk>) -> Result<Vec<Token>> {
    desk.session()?.tokens().await
}

#[tauri::command]
pub async fn add_token(desk: State<'_, Desk>, name: &str, scopes: Vec<TokenScope>) -> Result<NewToken> {
    desk.session()?.add_token(name, &scopes).await
}

#[tauri::command]
pub async fn revoke_token(desk: State<'_, Desk>, name: &str) -> Result<()> {
    desk.session()?.revoke_token(name).await.map(drop)
}
