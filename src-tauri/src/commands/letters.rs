use std::path::PathBuf;

use desk::{Addressee, CaseLetters, Draft, Drafted, LetterFormat, LetterSettings, Result, Sending, TemplateView};
use law::{LetterKind, LetterLanguage, Regime, letter::Letter};
use tauri::{State, Window};

use crate::{files, state::Desk};

#[tauri::command]
pub async fn letters(desk: State<'_, Desk>, reference: &str) -> Result<CaseLetters> {
    desk.session()?.letters(reference).await
}

#[tauri::command]
pub async fn letter(desk: State<'_, Desk>, reference: &str, draft: Draft) -> Result<Drafted> {
    desk.session()?.letter(reference, draft).await
}

#[tauri::command]
pub async fn save_letter(
    desk: State<'_, Desk>,
    window: Window,
    reference: &str,
    draft: Draft,
    format: LetterFormat,
) -> Result<Option<PathBuf>> {
    let file = desk.session()?.letter_file(reference, draft, format).await?;
    files::save(&window, "Save the letter", &file.name, &file.bytes).await
}

#[tauri::command]
pub async fn mark_sent(desk: State<'_, Desk>, reference: &str, sending: Sending) -> Result<()> {
    desk.session()?.mark_sent(reference, sending).await
}

#[tauri::command]
pub async fn waive_reply(desk: State<'_, Desk>, reference: &str) -> Result<()> {
    desk.session()?.waive_reply(reference).await
}

#[tauri::command]
pub async fn set_addressee(desk: State<'_, Desk>, reference: &str, addressee: Addressee) -> Result<()> {
    desk.session()?.set_addressee(reference, addressee).await
}

#[tauri::command]
pub async fn letter_settings(desk: State<'_, Desk>) -> Result<LetterSettings> {
    desk.session()?.letter_settings().await
}

#[tauri::command]
pub async fn save_letter_settings(desk: State<'_, Desk>, settings: LetterSettings) -> Result<()> {
    desk.session()?.save_letter_settings(settings).await
}

#[tauri::command]
pub async fn template(desk: State<'_, Desk>, kind: LetterKind, language: LetterLanguage) -> Result<TemplateView> {
    desk.session()?.template(kind, language).await
}

#[tauri::command]
pub async fn save_template(
    desk: State<'_, Desk>,
    kind: LetterKind,
    language: LetterLanguage,
    text: Option<String>,
) -> Result<()> {
    desk.session()?.save_template(kind, language, text.as_deref()).await
}

#[tauri::command]
pub async fn preview_template(
    desk: State<'_, Desk>,
    kind: LetterKind,
    language: LetterLanguage,
    text: String,
    regime: Option<Regime>,
) -> Result<Letter> {
    desk.session()?.preview_template(kind, language, &text, regime).await
}

#[tauri::command]
pub async fn open_template(desk: State<'_, Desk>, window: Window) -> Result<Option<String>> {
    desk.session_that_may(desk::Permission::Administer).await?;
    let Some(path) = files::choose(&window, "Read a template", "Text", &["txt"]).await else { return Ok(None) };
    desk::read_template(&files::read(&path, desk::LARGEST_TEMPLATE_FILE)?).map(Some)
}
