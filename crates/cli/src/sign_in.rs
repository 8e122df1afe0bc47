//! Passwords come from the environment or a prompt, never from an argument, which other users can see.

use std::{
    env,
    io::{self, IsTerminal, Write},
};

use desk::{Home, Session};
use secrecy::{ExposeSecret, SecretString};
use tokio::runtime::Builder;

use crate::{
    answer::Answer,
    failure::{Failure, Result},
};

pub const PASSWORD: &str = "ERASURE_PASSWORD";
pub const NEW_PASSWORD: &str = "ERASURE_NEW_PASSWORD";

pub fn block_on<T>(work: impl Future<Output = Result<T>>) -> Result<T> {
    run_on(Builder::new_current_thread(), work)
}

fn run_on<T>(mut runtime: Builder, work: impl Future<Output = Result<T>>) -> Result<T> {
    let runtime = runtime.enable_all().build();
    runtime.map_err(|error| Failure::new("system", format!("The command could not start: {error}.")))?.block_on(work)
}

pub fn home() -> Result<Home> {
    let home = Home::from_env()?;
    home.start_log();
    Ok(home)
}

/// So that no one is asked for a password in vain.
pub fn existing_home() -> Result<Home> {
    let home = home()?;
    if !home.has_workspace() {
        let missing = Failure::from(desk::Error::NoWorkspace(home.path().display().to_string()));
        return Err(Failure { message: format!("{} `erasure init` creates one.", missing.message), ..missing });
    }
    Ok(home)
}

pub fn signed_in(work: impl AsyncFnOnce(&Session) -> Result<Answer>) -> Result<Answer> {
    signed_in_on(Builder::new_current_thread(), work)
}

pub fn signed_in_on(runtime: Builder, work: impl AsyncFnOnce(&Session) -> Result<Answer>) -> Result<Answer> {
    let (home, name, password) = (existing_home()?, operator()?, secret(PASSWORD, "Password")?);
    run_on(runtime, async {
        let session = Session::sign_in(&home, &name, &password).await?;
        let answer = work(&session).await;
        session.close().await?;
        answer
    })
}

pub fn operator() -> Result<String> {
    ask("ERASURE_OPERATOR", || {
        write!(io::stderr(), "Operator: ")?;
        io::stdin().lines().next().unwrap_or(Err(io::ErrorKind::UnexpectedEof.into()))
    })
}

pub fn secret(variable: &str, prompt: &str) -> Result<SecretString> {
    ask(variable, || rpassword::prompt_password(format!("{prompt}: "))).map(Into::into)
}

pub fn recovery_key() -> Result<SecretString> {
    secret("ERASURE_RECOVERY_KEY", "Recovery key")
}

/// At a prompt it is typed twice.
pub fn new_password(variable: &str) -> Result<SecretString> {
    let password = secret(variable, "New password")?;
    if secret(variable, "New password, again")?.expose_secret() != password.expose_secret() {
        return Err(Failure::new("invalid", "The two passwords differ. Try again."));
    }
    Ok(password)
}

pub fn variable(name: &str) -> Option<String> {
    env::var(name).ok().filter(|value| !value.is_empty())
}

fn ask(name: &str, prompt: impl FnOnce() -> io::Result<String>) -> Result<String> {
    let answer = variable(name).or_else(|| io::stdin().is_terminal().then(prompt)?.ok());
    answer.ok_or_else(|| Failure::new("no-credentials", format!("{name} is not set. Set it, or use a terminal.")))
}
