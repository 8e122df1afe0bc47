//! Lets a token's holder in. What a request needs is kept in memory for as long as the caseload is unchanged.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, PoisonError},
};

use tokio::sync::OnceCell;
use zeroize::Zeroizing;

use super::{Hash, Token, TokenScope, hash_of, usage::Usage};
use crate::{Error, Guard, Permission, Result, Session};

/// The workspace as a service offers it. It acts as the operator who opened it, and never gives their session away.
pub struct Gate {
    pub(super) session: Session,
    pub(super) usage: Arc<Usage>,
    known: Mutex<Arc<Known>>,
    reading: tokio::sync::Mutex<()>,
}

/// As of one state of the caseload.
struct Known {
    pulse: Option<i64>,
    tokens: HashMap<Hash, Arc<Token>>,
    is_staffed: bool,
    guard: OnceCell<Arc<Guard>>,
}

/// The holder of a token, for the length of one request.
#[derive(Clone)]
pub struct Caller {
    pub(super) session: Session,
    pub(super) token: Arc<Token>,
    pub(super) secret: Zeroizing<String>,
    pub(super) usage: Arc<Usage>,
    known: Arc<Known>,
}

impl Session {
    pub async fn gate(&self) -> Result<Gate> {
        self.require(Permission::Handle).await?;
        let known = Mutex::new(Arc::new(Known::read(self).await?));
        Ok(Gate { session: self.clone(), usage: Arc::default(), known, reading: Default::default() })
    }
}

impl Known {
    async fn read(session: &Session) -> Result<Known> {
        // Taken first: a change during the reading then only causes another.
        let pulse = session.pulse();
        let is_staffed = match session.require(Permission::Handle).await {
            Ok(()) => true,
            Err(Error::SignedOut(_) | Error::Forbidden(_)) => false,
            Err(error) => return Err(error),
        };
        let tokens = session.caseload().read().await?.tokens().await?;
        let live = tokens.into_iter().filter(|(_, token)| token.revoked_at.is_none());
        let tokens = live.map(|(hash, token)| (hash, Arc::new(token))).collect();
        Ok(Known { pulse, tokens, is_staffed, guard: OnceCell::new() })
    }

    fn staffed(&self) -> Result<()> {
        if self.is_staffed { Ok(()) } else { Err(Error::Unstaffed) }
    }
}

impl Gate {
    /// A token that is missing, unknown or revoked gets one and the same error.
    pub async fn admit(&self, secret: &str) -> Result<Caller> {
        let known = self.known().await?;
        let token = known.tokens.get(&hash_of(secret)).ok_or(Error::WrongToken)?.clone();
        known.staffed()?;
        let (session, secret) = (self.session.for_token(token.clone()), Zeroizing::new(secret.into()));
        Ok(Caller { session, token, secret, usage: self.usage.clone(), known })
    }

    /// Whether the caseload can be read, and the serving operator may still work on cases.
    pub async fn check_health(&self) -> Result<()> {
        self.known().await?.staffed()
    }

    async fn known(&self) -> Result<Arc<Known>> {
        if let Some(known) = self.current() {
            return Ok(known);
        }
        let _alone = self.reading.lock().await;
        if let Some(known) = self.current() {
            return Ok(known);
        }
        let known = Arc::new(Known::read(&self.session).await?);
        *self.known.lock().unwrap_or_else(PoisonError::into_inner) = known.clone();
        Ok(known)
    }

    fn current(&self) -> Option<Arc<Known>> {
        let pulse = self.session.pulse()?;
        let known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        (known.pulse == Some(pulse)).then(|| known.clone())
    }
}

impl Caller {
    pub fn token(&self) -> &Token {
        &self.token
    }

    /// Fails unless the token has one of these scopes.
    pub fn require(&self, scopes: &[TokenScope]) -> Result<()> {
        if scopes.iter().any(|scope| self.token.scopes.contains(scope)) {
            return Ok(());
        }
        self.count(|counts| counts.refused += 1);
        let wanted: Vec<String> = scopes.iter().map(TokenScope::to_string).collect();
        Err(Error::OutOfScope(wanted.join(" or ")))
    }

    /// The guard, with which this many texts are about to be checked.
    pub async fn guard(&self, texts: usize) -> Result<Arc<Guard>> {
        self.require(&[TokenScope::Guard])?;
        let guard = self.known.guard.get_or_try_init(|| self.session.guard()).await?;
        self.count(|counts| counts.checks += texts as u64);
        Ok(guard.clone())
    }
}
