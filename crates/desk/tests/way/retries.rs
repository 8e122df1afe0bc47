//! What an erasure does, and shows, while a store is away.

use std::{thread, time::Duration};

use desk::*;
use rusqlite::Connection;

use crate::fixture::*;

/// Does this once the erasure is waiting to try a store again, and gives what was shown then.
fn on_retry(watch: &Watch, then: impl FnOnce(&Watch) + Send + 'static) -> thread::JoinHandle<Progress> {
    let watch = watch.clone();
    thread::spawn(move || {
        loop {
            let progress = watch.progress();
            if progress.retry.is_some() {
                then(&watch);
                return progress;
            }
            thread::sleep(Duration::from_millis(10));
        }
    })
}

fn locked(office: &Office, store: &str) -> Connection {
    let holder = office.db(store);
    holder.execute_batch("BEGIN IMMEDIATE").unwrap();
    holder
}

async fn approved(office: &Office) -> String {
    let case = office.scanned().await;
    office.approve(&case, &office.handler).await;
    case
}

#[tokio::test]
async fn a_store_that_is_locked_for_a_while_is_tried_again() {
    let office = Office::alone(MEMORIES).await;
    let (case, holder) = (approved(&office).await, locked(&office, "memory"));
    let shown = on_retry(&office.watch, |_| drop(holder));
    assert_eq!(office.erase(&case).await, Stage::Certify);
    let Progress { retry, layers, .. } = shown.join().unwrap();
    assert!(retry.is_some_and(|retry| retry.store == "memory" && retry.is_locked && retry.attempts == 4));
    assert_eq!((layers[0].done, layers[0].total), (0, 2));
    let ended = office.watch.progress();
    assert!(ended.retry.is_none() && ended.layers[0].done == 2);
}

#[tokio::test]
async fn an_erasure_that_was_stopped_before_any_change_is_not_resumed() {
    let office = Office::alone(MEMORIES).await;
    let (case, holder, watch) = (approved(&office).await, locked(&office, "memory"), Watch::default());
    on_retry(&watch, Watch::cancel);
    assert_eq!(office.handler.erase(&case, &watch).await.unwrap_err().code(), "cancelled");
    drop(holder);
    assert!(office.handler.resume(None, &office.watch).await.unwrap().is_empty());
    assert_eq!(office.rows("SELECT count(*) FROM memories"), ["3"]);
}

#[tokio::test]
async fn an_erasure_that_died_before_its_journal_was_written_is_resumed() {
    let office = Office::alone(MEMORIES).await;
    let (case, holder, watch) = (approved(&office).await, locked(&office, "memory"), Watch::default());
    let retried = on_retry(&watch, |_| ());
    tokio::select! {
        ended = office.handler.erase(&case, &watch) => ended.unwrap(),
        _ = tokio::task::spawn_blocking(|| retried.join()) => watch.cancel(),
    }
    drop(holder);
    let view = office.handler.case(&case).await.unwrap();
    assert!(view.row.is_unfinished && view.journal.is_empty() && view.trouble.is_none());
    assert_eq!(office.resume().await.outcome, Standing::Complete);
}

#[tokio::test]
async fn the_case_shows_what_is_done_what_waits_and_why() {
    let office = Office::alone(MEMORIES).await;
    office.add_sqlite("second", MEMORIES).await;
    office.add_sqlite("third", MEMORIES).await;
    let refuse = "CREATE TRIGGER refuse BEFORE DELETE ON memories BEGIN SELECT raise(ABORT, 'no'); END";
    office.db("second").execute_batch(refuse).unwrap();
    let view = office.handler.case(&office.forget(REDACT).await.case).await.unwrap();
    let journal: Vec<_> = view.journal.iter().map(|it| (&*it.store, it.done, it.waiting, it.is_in_doubt)).collect();
    assert_eq!(journal, [("memory", 2, 0, false), ("second", 0, 2, false), ("third", 0, 2, false)]);
    assert!(view.row.is_unfinished && view.trouble.unwrap().starts_with("second: The store refused"));
}

#[tokio::test]
async fn changes_that_were_made_but_not_answered_count_when_the_rest_is_given_up() {
    let office = Office::alone(MEMORIES).await;
    office.run(DOUBT);
    let case = office.forget(REDACT).await.case;
    office.run("DROP TRIGGER doubt; DELETE FROM memories WHERE id = 1");
    office.handler.scan(&case, &office.watch).await.unwrap();
    assert_eq!(office.handler.case(&case).await.unwrap().done[0].layers[0].found, 1);
    assert_eq!(totals(&office.finish(&case).await), [1, 1, 0]);
}

#[tokio::test]
async fn what_vanished_after_a_refusal_is_not_claimed_as_erased() {
    let office = Office::alone(MEMORIES).await;
    office.run("CREATE TRIGGER refuse BEFORE DELETE ON memories BEGIN SELECT raise(ABORT, 'no'); END");
    let case = office.forget(REDACT).await.case;
    office.run("DROP TRIGGER refuse; DELETE FROM memories WHERE id = 1");
    assert_eq!(office.resume().await.outcome, Standing::Complete);
    assert_eq!(totals(&office.handler.statement(&case).await.unwrap()), [0, 1, 1]);
}
