//! Judges records on other threads than the one that reads them, so that a server is not kept waiting meanwhile.

use std::{mem, panic, sync::mpsc, thread};

use stores::Record;

const BATCH_BYTES: usize = 64 << 10;

/// Takes a record, and says whether anyone is still listening.
pub(super) type HandOn<'a> = dyn FnMut(Record) -> bool + 'a;

/// Gives the result of `read`, and what `judge` made of the records, in the order in which they were handed on.
pub(super) fn judged<R, T: Send>(
    judges: usize,
    read: impl FnOnce(&mut HandOn<'_>) -> R,
    judge: impl Fn(Record) -> Option<T> + Sync,
) -> (R, Vec<T>) {
    let judge = &judge;
    thread::scope(|scope| {
        let start = |_| {
            let (sender, batches) = mpsc::sync_channel::<(usize, Vec<Record>)>(2);
            let work = move || {
                let judged = batches.into_iter().map(|(at, batch)| (at, batch.into_iter().filter_map(judge).collect()));
                judged.filter(|(_, found): &(usize, Vec<T>)| !found.is_empty()).collect::<Vec<_>>()
            };
            (sender, scope.spawn(work))
        };
        let (senders, threads): (Vec<_>, Vec<_>) = (0..judges.max(1)).map(start).unzip();
        let (mut batch, mut bytes, mut sent) = (Vec::new(), 0, 0);
        let mut send = |batch| {
            sent += 1;
            senders[sent % senders.len()].send((sent, batch)).is_ok()
        };
        let result = read(&mut |record| {
            bytes += record.size();
            batch.push(record);
            if bytes < BATCH_BYTES {
                return true;
            }
            bytes = 0;
            send(mem::take(&mut batch))
        });
        // Sending fails only if a judge has died, which joining passes on.
        send(batch);
        drop(senders);
        let joined = threads.into_iter().flat_map(|thread| thread.join().unwrap_or_else(|it| panic::resume_unwind(it)));
        let mut found: Vec<(usize, Vec<T>)> = joined.collect();
        found.sort_by_key(|(at, _)| *at);
        (result, found.into_iter().flat_map(|(_, found)| found).collect())
    })
}

#[cfg(test)]
mod tests {
    use stores::{Field, Key, Value};

    use super::*;

    #[test]
    fn findings_keep_the_order_of_reading() {
        let record = |number: usize| Record {
            key: Key::Handle(number.to_string()),
            fields: vec![Field::new("text", Value::Text("x".repeat(1000)))],
        };
        let read = |hand_on: &mut HandOn<'_>| (0..2000).map(record).all(hand_on);
        let (was_heard, found) =
            judged(3, read, |it| it.key.to_string().parse::<usize>().ok().filter(|it| it % 7 == 0));
        assert!(was_heard);
        assert_eq!(found, (0..2000).step_by(7).collect::<Vec<_>>());
    }
}
