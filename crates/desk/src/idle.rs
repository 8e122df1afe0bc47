//! Keeps a session from whoever finds the window unattended.

use std::{
    sync::{Mutex, MutexGuard, PoisonError},
    time::{Duration, Instant},
};

use chrono::{DateTime, Utc};
use secrecy::SecretString;

use crate::{Error, Result, Session, SignedIn};

/// Hands out its session only while it is unlocked. A step that already has the session runs to its end.
pub struct IdleLock {
    session: Session,
    state: Mutex<State>,
}

struct State {
    /// `None` is never.
    patience: Option<Duration>,
    /// By both clocks: the first runs on while the machine sleeps, and the second cannot be set back.
    attended: (DateTime<Utc>, Instant),
    is_locked: bool,
}

impl IdleLock {
    pub async fn new(session: Session) -> Result<IdleLock> {
        let state = Mutex::new(State::attended(&session).await?);
        Ok(IdleLock { session, state })
    }

    pub fn session(&self) -> Result<Session> {
        if self.is_locked() { Err(Error::Locked) } else { Ok(self.session.clone()) }
    }

    /// For work that the program does by itself, and that shows no personal data.
    pub fn unattended_session(&self) -> &Session {
        &self.session
    }

    pub fn profile(&self) -> SignedIn {
        self.session.profile()
    }

    pub fn is_locked(&self) -> bool {
        let mut state = self.state();
        let (at, instant) = state.attended;
        let idle = instant.elapsed().max((self.session.now() - at).to_std().unwrap_or_default());
        state.is_locked |= state.patience.is_some_and(|patience| idle >= patience);
        state.is_locked
    }

    /// A person used the keyboard or the mouse. Once it is locked, that is not enough.
    pub async fn attend(&self) -> Result<()> {
        let attended = State::attended(&self.session()?).await?;
        let mut state = self.state();
        *state = State { is_locked: state.is_locked, ..attended };
        Ok(())
    }

    pub fn lock(&self) -> Result<()> {
        if self.session.home().is_practice() {
            return Err(Error::NotNow("The practice workspace has no password to unlock it. Leave it instead.".into()));
        }
        self.state().is_locked = true;
        Ok(())
    }

    /// Only the same operator's password unlocks, and failures slow it as they do a sign-in.
    pub async fn unlock(&self, password: &SecretString) -> Result<()> {
        self.session.come_back(password).await?;
        let attended = State::attended(&self.session).await?;
        *self.state() = attended;
        Ok(())
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    async fn attended(session: &Session) -> Result<State> {
        let seconds = session.settings().await?.lock_after_seconds;
        let patience = (seconds > 0 && !session.home().is_practice()).then(|| Duration::from_secs(seconds.into()));
        Ok(State { patience, attended: (session.now(), Instant::now()), is_locked: false })
    }
}
