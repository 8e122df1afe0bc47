//! Reads a whole table with binary `COPY`. A row that the sieve stops is never decoded.

use std::pin::{Pin, pin};

use futures_util::{FutureExt, StreamExt};
use tokio_postgres::CopyOutStream;

use super::{
    errors,
    session::{self, Session},
    table::Table,
};
use crate::{Error, Result, Visit, content::Sieve};

/// The signature, no flags and no extension.
const HEADER: &[u8] = b"PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0";
const BUFFER: usize = 128 << 10;

/// Gives the number of rows that meet the SQL `condition`.
pub fn rows(
    session: &Session,
    table: &Table,
    condition: &str,
    sieve: Option<&Sieve<'_>>,
    visit: &mut Visit<'_>,
) -> Result<u64> {
    if !table.is_populated {
        return Ok(0);
    }
    let sql = format!(
        "COPY (SELECT {} FROM {} AS t WHERE {condition}) TO STDOUT (FORMAT binary)",
        table.selected(),
        table.sql
    );
    let mut stream = pin!(session.wait(session.client.copy_out(&sql))?);
    let mut buffer = Vec::with_capacity(2 * BUFFER);
    let mut header = HEADER;
    let mut count = 0;
    loop {
        let has_ended = session.block_on(fill(session, stream.as_mut(), &mut buffer))?;
        let mut cells = Cells(buffer.strip_prefix(std::mem::take(&mut header)).ok_or_else(errors::unexpected)?);
        while !cells.0.is_empty() {
            let Ok(width) = usize::try_from(i16::from_be_bytes(cells.take()?)) else { return Ok(count) };
            let mut row = cells;
            let mut passes = sieve.is_none();
            for at in 0..width {
                if let (Some(raw), false, Some(sieve), Some(column)) =
                    (cells.cell()?, passes, sieve, table.columns.get(at))
                {
                    passes = column.passes(raw, sieve);
                }
            }
            count += 1;
            if passes {
                visit(table.record(|| row.cell())?)?;
            }
        }
        if has_ended {
            return Err(Error::Unreadable("the rows stopped before the end of the table".into()));
        }
    }
}

/// Gathers whole rows, since the server sends a message for each, and says whether they were the last.
async fn fill(session: &Session, mut stream: Pin<&mut CopyOutStream>, buffer: &mut Vec<u8>) -> Result<bool> {
    buffer.clear();
    while buffer.len() < BUFFER {
        // A timer for every row would cost more than the row.
        let message = match stream.next().now_or_never() {
            Some(message) => message.transpose()?,
            None => session::within(session.settings.timeout, stream.next().map(Option::transpose)).await?,
        };
        let Some(message) = message else { return Ok(true) };
        buffer.extend_from_slice(&message);
    }
    Ok(false)
}

#[derive(Clone, Copy)]
struct Cells<'a>(&'a [u8]);

impl<'a> Cells<'a> {
    fn take<const N: usize>(&mut self) -> Result<[u8; N]> {
        let (bytes, rest) = self.0.split_first_chunk().ok_or_else(errors::unexpected)?;
        self.0 = rest;
        Ok(*bytes)
    }

    fn cell(&mut self) -> Result<Option<&'a [u8]>> {
        let Ok(length) = usize::try_from(i32::from_be_bytes(self.take()?)) else { return Ok(None) };
        self.0.split_off(..length).map(Some).ok_or_else(errors::unexpected)
    }
}
