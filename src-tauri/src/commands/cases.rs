use std::path::PathBuf;

use certificate::Statement;
use desk::{CaseView, Decision, GroupFilter, GroupPage, PlanView, Request, Result, SpanEdit};
use mentions::Subject;
use tauri::{State, Window};

use crate::{files, state::Desk};

#[tauri::command]
pub async fn case(desk: State<'_, Desk>, reference: &str) -> Result<CaseView> {
    desk.session()?.case(reference).await
}

#[tauri::command]
pub async fn receive(desk: State<'_, Desk>, request: Request) -> Result<String> {
    desk.session()?.receive(request).await
}

#[tauri::command]
pub async fn amend(desk: State<'_, Desk>, reference: &str, subject: Subject) -> Result<()> {
    desk.session()?.amend(reference, subject).await
}

#[tauri::command]
pub async fn scan(desk: State<'_, Desk>, reference: &str) -> Result<()> {
    desk.session()?.scan(reference, &*desk.job(reference)?).await
}

#[tauri::command]
pub async fn groups(
    desk: State<'_, Desk>,
    reference: &str,
    filter: GroupFilter,
    offset: u64,
    limit: u64,
) -> Result<GroupPage> {
    desk.session()?.groups(reference, &filter, offset, limit).await
}

#[tauri::command]
pub async fn decide(
    desk: State<'_, Desk>,
    reference: &str,
    filter: GroupFilter,
    decision: Option<Decision>,
) -> Result<u64> {
    desk.session()?.decide(reference, &filter, decision).await
}

#[tauri::command]
pub async fn edit_spans(desk: State<'_, Desk>, reference: &str, group: &str, edit: SpanEdit) -> Result<()> {
    desk.session()?.edit_spans(reference, group, edit).await
}

#[tauri::command]
pub async fn neighbourhood(desk: State<'_, Desk>, reference: &str) -> Result<desk::Neighbourhood> {
    desk.session()?.neighbourhood(reference).await
}

#[tauri::command]
pub async fn plan(desk: State<'_, Desk>, reference: &str) -> Result<PlanView> {
    desk.session()?.plan(reference).await
}

#[tauri::command]
pub async fn submit(desk: State<'_, Desk>, reference: &str) -> Result<()> {
    desk.session()?.submit(reference).await
}

#[tauri::command]
pub async fn approve(desk: State<'_, Desk>, reference: &str, digest: &str) -> Result<()> {
    desk.session()?.approve(reference, digest).await
}

#[tauri::command]
pub async fn send_back(desk: State<'_, Desk>, reference: &str, comment: &str) -> Result<()> {
    desk.session()?.send_back(reference, comment).await
}

#[tauri::command]
pub async fn erase(desk: State<'_, Desk>, reference: &str) -> Result<()> {
    desk.session()?.erase(reference, &*desk.job(reference)?).await
}

#[tauri::command]
pub async fn verify(desk: State<'_, Desk>, reference: &str) -> Result<()> {
    desk.session()?.verify(reference, &*desk.job(reference)?).await
}

#[tauri::command]
pub async fn reclaim(desk: State<'_, Desk>, reference: &str) -> Result<()> {
    desk.session()?.reclaim(reference, &*desk.job(reference)?).await
}

#[tauri::command]
pub async fn attest(desk: State<'_, Desk>, reference: &str, store: &str, note: &str) -> Result<()> {
    desk.session()?.attest(reference, store, note).await
}

#[tauri::command]
pub async fn statement(desk: State<'_, Desk>, reference: &str) -> Result<Statement> {
    desk.session()?.statement(reference).await
}

#[tauri::command]
pub async fn certify(desk: State<'_, Desk>, reference: &str) -> Result<()> {
    desk.session()?.certify(reference).await
}

#[tauri::command]
pub async fn save_certificate(desk: State<'_, Desk>, window: Window, reference: &str) -> Result<Option<PathBuf>> {
    let pdf = desk.session()?.certificate(reference).await?;
    files::save(&window, "Save the certificate", &format!("{reference}.pdf"), &pdf).await
}
