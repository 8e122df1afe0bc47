//! Shows the desk's reminders as desktop notifications, while someone is signed in, even if it is locked.

use std::time::Duration;

use desk::{Result, Session};
use notify_rust::Notification;
use tauri::{AppHandle, Manager, async_runtime};

use crate::state::Desk;

/// Catches a new day, and cases that another program opened.
const INTERVAL: Duration = Duration::from_secs(10 * 60);
/// After signing in, the queue is drawn first.
const PAUSE: Duration = Duration::from_secs(2);

pub fn start(app: AppHandle) {
    async_runtime::spawn(async move {
        let desk = app.state::<Desk>();
        loop {
            let _ = tokio::time::timeout(INTERVAL, desk.reminding.notified()).await;
            tokio::time::sleep(PAUSE).await;
            if let Ok(lock) = desk.idle_lock() {
                // What was not shown is tried again next time, and the queue shows the same duties anyway.
                let _ = remind(lock.unattended_session()).await;
            }
        }
    });
}

async fn remind(session: &Session) -> Result<()> {
    for reminder in session.reminders().await? {
        let mut notification = Notification::new();
        notification.appname("Erasure Desk").icon("erasure-desk").summary(&reminder.title).body(&reminder.text);
        if async_runtime::spawn_blocking(move || notification.show().is_ok()).await.unwrap_or(false) {
            session.reminded(&reminder).await?;
        }
    }
    Ok(())
}
