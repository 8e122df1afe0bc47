use std::{
    collections::HashMap,
    ops::Deref,
    sync::{Mutex, MutexGuard, PoisonError},
};

use desk::{Error, Home, Result, Session, SignedIn, Watch};

/// The one session of this window, and its long steps.
pub struct Desk {
    pub home: Home,
    session: Mutex<Option<Session>>,
    jobs: Mutex<HashMap<String, Watch>>,
}

impl Desk {
    pub fn new(home: Home) -> Desk {
        Desk { home, session: Mutex::default(), jobs: Mutex::default() }
    }

    pub fn session(&self) -> Result<Session> {
        locked(&self.session).clone().ok_or(Error::SignedOut("No one is signed in."))
    }

    /// Ends the session before it, if there was one.
    pub async fn enter(&self, session: Session) -> Result<SignedIn> {
        let profile = session.profile();
        self.replace(Some(session)).await.map(|()| profile)
    }

    pub async fn leave(&self) -> Result<()> {
        self.replace(None).await
    }

    async fn replace(&self, session: Option<Session>) -> Result<()> {
        locked(&self.jobs).values().for_each(Watch::cancel);
        let earlier = std::mem::replace(&mut *locked(&self.session), session);
        match earlier {
            Some(earlier) => earlier.close().await,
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

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
