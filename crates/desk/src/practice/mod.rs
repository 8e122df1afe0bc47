//! A workspace of made-up people, stores and cases. It uses the real connectors and rules, needs no network, and
//! takes no other store.

mod cases;
mod letters;
mod memory;
mod people;

use std::{fs, io, path::Path};

use embedding::Source;
use secrecy::SecretString;

pub use self::cases::demo;
use crate::{Error, Home, NewWorkspace, Permission, Result, Role, Session, blocking, workspace::FileLock};

const ORGANISATION: &str = "Harbourlight Software (made up)";
const HANDLER: &str = "Practice handler";
const REVIEWER: &str = "Practice reviewer";
/// No secret, as nothing here is real.
const PASSWORD: &str = "practice only";

/// Written first. A folder without it is never emptied.
const NOTICE_FILE: &str = "MADE-UP.txt";
const NOTICE: &str = "This is Erasure Desk's practice workspace. Everyone and everything in it is made up.\n";
/// Written last.
const READY_FILE: &str = "ready";
const FORMAT: u32 = 1;

/// Signs in to `home`'s practice workspace as its handler, an admin. Makes it first if it is not ready for use.
pub async fn open(home: &Home) -> Result<Session> {
    let home = home.practice();
    let _alone = lock(&home).await?;
    // The path is part of it, because a copy of the folder would still point at the original's stores.
    let (ready_file, ready) = (home.path().join(READY_FILE), format!("{FORMAT} {}\n", home.path().display()));
    if fs::read_to_string(&ready_file).is_ok_and(|found| found == ready) {
        match sign_in(&home, HANDLER).await {
            // Someone practised changing a password.
            Err(Error::WrongPassword | Error::Slowed(_) | Error::NoWorkspace(_)) => {}
            session => return session,
        }
    }
    cases::fill(&home).await?;
    fs::write(&ready_file, ready).map_err(Error::at(&ready_file))?;
    sign_in(&home, HANDLER).await
}

/// Signs in as the other practice operator. The given session stays open.
pub async fn switch(session: &Session) -> Result<Session> {
    if !session.home().is_practice() {
        return Err(Error::Forbidden("Only practice operators can be switched. Sign out, then sign in.".into()));
    }
    sign_in(session.home(), if session.operator().name == HANDLER { REVIEWER } else { HANDLER }).await
}

/// Removes the practice workspace, so that the next [`open`] starts afresh. Close its sessions first.
pub async fn reset(home: &Home) -> Result<()> {
    let home = home.practice();
    let _alone = lock(&home).await?;
    remove(home.path())
}

/// The lock is outside the folder, which may be removed under it.
async fn lock(practice: &Home) -> Result<FileLock> {
    FileLock::wait(Home::at(practice.path().parent().unwrap_or(practice.path())).locks().join("practice")).await
}

fn remove(folder: &Path) -> Result<()> {
    let removed = if folder.join(NOTICE_FILE).exists() { fs::remove_dir_all(folder) } else { fs::remove_dir(folder) };
    match removed {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        Err(error) if error.kind() == io::ErrorKind::DirectoryNotEmpty => {
            Err(Error::Invalid(format!("{} holds other files than practice data. Move it away.", folder.display())))
        }
        removed => removed.map_err(Error::at(folder)),
    }
}

async fn sign_in(home: &Home, name: &str) -> Result<Session> {
    Session::sign_in(home, name, &PASSWORD.into()).await
}

/// A new workspace with its stores and no cases, and the sessions of its handler and reviewer.
async fn found(home: &Home) -> Result<(Session, Session)> {
    let (folder, today) = (home.path().to_owned(), home.clock().now().date_naive());
    let addresses = blocking(move || {
        remove(&folder)?;
        let noticed = fs::create_dir_all(&folder).and_then(|()| fs::write(folder.join(NOTICE_FILE), NOTICE));
        noticed.map_err(Error::at(&folder))?;
        memory::write(&folder, today)
    });
    let [memory, graph] = addresses.await?;

    let password = SecretString::from(PASSWORD);
    let (organisation, operator) = (ORGANISATION.into(), HANDLER.into());
    let new = NewWorkspace {
        organisation,
        single_operator: false,
        law: Default::default(),
        operator,
        password: password.clone(),
    };
    let (handler, _) = Session::create(home, new).await?;
    handler.add_operator(REVIEWER, Role::Reviewer, &password).await?;
    let mut tx = handler.write(Permission::Administer).await?;
    for (name, address, embedder) in
        [("Practice memory", memory, Some(Source::Practice)), ("Practice graph", graph, None)]
    {
        let id = tx.add_store(name, Some(&address), "", embedder.as_ref()).await?;
        handler.record(&mut tx, "store-added", None, serde_json::json!({ "store": id })).await?;
    }
    tx.commit().await?;
    Ok((handler, sign_in(home, REVIEWER).await?))
}
