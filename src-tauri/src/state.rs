use std::{
    collections::HashMap,
    ops::Deref,
    path::PathBuf,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use desk::{Error, Home, IdleLock, Permission, Result, Session, SignedIn, Watch};
use tokio::sync::Notify;

/// The one session of this window, and its long steps.
pub struct Desk {
    pub home: Home,
    session: Mutex<Option<Arc<IdleLock>>>,
    /// Wakes the reminders.
    pub reminding: Notify,
    jobs: Mutex<HashMap<String, Watch>>,
    backup: Mutex<Option<PathBuf>>,
}

impl Desk {
    pub fn new(home: Home) -> Desk {
        Desk {
            home,
            reminding: Notify::new(),
            session: Mutex::default(),
            jobs: Mutex::default(),
            backup: Mutex::default(),
        }
    }

    /// Every command gets the session here, and so none works while the window is locked.
    pub fn session(&self) -> Result<Session> {
        self.idle_lock()?.session()
    }

    /// For a command that opens a file dialog before it calls desk.
    pub async fn session_that_may(&self, permission: Permission) -> Result<Session> {
        let session = self.session()?;
        session.require(permission).await.map(|()| session)
    }

    pub fn idle_lock(&self) -> Result<Arc<IdleLock>> {
        locked(&self.session).clone().ok_or(Error::SignedOut("No one is signed in."))
    }

    /// Ends the session before it, if there was one.
    pub async fn enter(&self, session: Session) -> Result<SignedIn> {
        let profile = session.profile();
        self.replace(Some(Arc::new(IdleLock::new(session).await?))).await.map(|()| profile)
    }

    pub async fn leave(&self) -> Result<()> {
        self.replace(None).await
    }

    async fn replace(&self, session: Option<Arc<IdleLock>>) -> Result<()> {
        if self.idle_lock().is_ok_and(|lock| lock.is_locked()) && !locked(&self.jobs).is_empty() {
            return Err(Error::Busy("A step is still running here. Wait for it to end, then try again.".into()));
        }
        locked(&self.jobs).values().for_each(Watch::cancel);
        let earlier = std::mem::replace(&mut *locked(&self.session), session);
        self.reminding.notify_one();
        match earlier {
            Some(earlier) => earlier.unattended_session().close().await,
            None => Ok(()),
        }
    }

    /// Lets the page poll and cancel a long step by this name, until the job is dropped.
    pub fn job<'a>(&'a self, name: &'a str) -> Result<Job<'a>> {
        let mut jobs = locked(&self.jobs);
        if jobs.contains_key(name) {
            return Err(Error::Busy("Another step is still running here. Wait for it, then try again.".into()));
        }
        Ok(Job { watch: jobs.entry(name.into()).or_default().clone(), desk: self, name })
    }

    pub fn choose_backup(&self, path: PathBuf) {
        *locked(&self.backup) = Some(path);
    }

    pub fn chosen_backup(&self) -> Result<PathBuf> {
        locked(&self.backup).clone().ok_or_else(|| Error::NotNow("No backup is chosen. Choose one first.".into()))
    }

    pub fn watch(&self, job: &str) -> Option<Watch> {
        locked(&self.jobs).get(job).cloned()
    }
}

pub struct Job<'a> {
    desk: &'a Desk,
    name: &'a str,
    watch: Watch,
}

impl Deref for Job<'_> {
    type Target = Watch;

    fn deref(&self) -> &Watch {
        &self.watch
    }
}

impl Drop for Job<'_> {
    fn drop(&mut self) {
        locked(&self.desk.jobs).remove(self.name);
    }
}

pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
