//! One table's rows as records, and the way back from a key to its row.

use tokio_postgres::{
    Row,
    types::{FromSql, ToSql, Type},
};

use super::{column::Column, errors, session::Session};
use crate::{Field, Key, Place, Record, Result};

/// The rows that one statement fetches or updates.
pub const BATCH: usize = 2_000;

/// A row with no key is named by its file, its position there and the transaction that wrote it. No other row can come
/// to have all three: a duplicate lies elsewhere, a later row has a later writer, and `VACUUM FULL` makes a new file.
const HANDLE: &str = "concat_ws('/', t.tableoid, pg_relation_filenode(t.tableoid), t.ctid, t.xmin)";

pub struct Table {
    pub oid: u32,
    pub place: Place,
    /// The table in a statement. One that others inherit from stands for its own rows only.
    pub sql: String,
    pub columns: Vec<Column>,
    /// The positions in `columns` of the primary key.
    pub key: Vec<usize>,
    pub is_view: bool,
    /// False for a materialised view that was never filled, which cannot be queried.
    pub is_populated: bool,
    /// Row-level security applies, with a policy that shows this account every row.
    pub has_open_policy: bool,
}

impl Table {
    /// Makes a policy that was added since the listing an error, where it would hide rows in silence.
    pub fn forbid_hidden_rows(&self, session: &Session) -> Result<()> {
        if self.has_open_policy { Ok(()) } else { session.run("SET LOCAL row_security = off") }
    }

    /// The cells that [`Table::record`] takes.
    pub fn selected(&self) -> String {
        let handle = self.key.is_empty().then(|| HANDLE.to_owned());
        self.columns.iter().map(Column::selected).chain(handle).collect::<Vec<_>>().join(", ")
    }

    pub fn record<'a>(&self, mut next_cell: impl FnMut() -> Result<Option<&'a [u8]>>) -> Result<Record> {
        let mut fields = Vec::with_capacity(self.columns.len());
        for column in &self.columns {
            fields.push(Field { name: column.name.clone(), value: column.value(next_cell()?)? });
        }
        let key = if self.key.is_empty() {
            Key::Handle(String::from_utf8_lossy(next_cell()?.ok_or_else(errors::unexpected)?).into())
        } else {
            Key::Fields(self.key.iter().map(|&at| fields[at].value.clone()).collect())
        };
        Ok(Record { key, fields })
    }

    pub fn fetch(&self, session: &Session, keys: &[&Key]) -> Result<Vec<Option<Record>>> {
        let mut records = Vec::with_capacity(keys.len());
        for keys in keys.chunks(BATCH) {
            let mut lists = Lists::default();
            let (given, condition) = self.locate(keys, Vec::new(), &mut lists);
            let sql = format!("SELECT k.n, {} FROM {} AS t, {given} WHERE {condition}", self.selected(), self.sql);
            let rows = if self.is_populated { session.query(&sql, &lists.parameters())? } else { Vec::new() };
            records.extend(self.in_order(&rows, keys.len())?);
        }
        Ok(records)
    }

    /// Sorts rows that start with the number of their key.
    pub fn in_order(&self, rows: &[Row], count: usize) -> Result<Vec<Option<Record>>> {
        let mut records = vec![None; count];
        for row in rows {
            let position = usize::try_from(row.try_get::<_, i64>(0)? - 1).ok();
            let mut at = 0;
            let record = self.record(|| {
                at += 1;
                Ok(row.try_get::<_, Option<Raw<'_>>>(at)?.map(|raw| raw.0))
            })?;
            *position.and_then(|position| records.get_mut(position)).ok_or_else(errors::unexpected)? = Some(record);
        }
        Ok(records)
    }

    /// A relation `k` with a row for each key, numbered by `n` and with `values` as `v0`, `v1` and so on, and the
    /// condition that joins it to `t`. A key that this table cannot have joins nothing.
    pub fn locate(&self, keys: &[&Key], values: Vec<List>, lists: &mut Lists) -> (String, String) {
        let (parts, condition): (Vec<List>, String) = if self.key.is_empty() {
            let part = |at: usize| keys.iter().map(|key| Some(Handle::of(key)?.0[at].to_owned())).collect();
            let condition = "t.ctid = k.k2::tid AND t.tableoid = k.k0::oid AND t.xmin::text = k.k3 \
                             AND pg_relation_filenode(k.k0::oid)::text = k.k1";
            ((0..4).map(part).collect(), condition.into())
        } else {
            let columns = || self.key.iter().map(|&at| &self.columns[at]).enumerate();
            let spelled = |key: &Key, at: usize, column: &Column| match key {
                Key::Fields(values) if values.len() == self.key.len() => column.spell(&values[at]).ok().flatten(),
                _ => None,
            };
            let tests =
                columns().map(|(at, column)| format!("{} = {}", column.sql(), column.parsed(&format!("k.k{at}"))));
            let parts = columns().map(|(at, column)| keys.iter().map(|key| spelled(key, at, column)).collect());
            (parts.collect(), tests.collect::<Vec<_>>().join(" AND "))
        };
        let names = (0..parts.len()).map(|at| format!("k{at}")).chain((0..values.len()).map(|at| format!("v{at}")));
        let names = names.collect::<Vec<_>>().join(", ");
        let arrays: Vec<String> = parts.into_iter().chain(values).map(|list| lists.add(list)).collect();
        (format!("unnest({}) WITH ORDINALITY AS k({names}, n)", arrays.join(", ")), condition)
    }

    pub fn column(&self, name: &str) -> Option<&Column> {
        self.columns.iter().find(|column| &*column.name == name)
    }
}

/// The parts of [`HANDLE`].
pub struct Handle<'a>([&'a str; 4]);

impl Handle<'_> {
    pub fn of(key: &Key) -> Option<Handle<'_>> {
        let Key::Handle(text) = key else { return None };
        let handle = Handle(text.split('/').collect::<Vec<_>>().try_into().ok()?);
        let (page, slot) = handle.0[2].strip_prefix('(')?.strip_suffix(')')?.split_once(',')?;
        (handle.file().is_some() && page.parse::<u32>().is_ok() && slot.parse::<u16>().is_ok()).then_some(handle)
    }

    /// The table or partition, and the file that it had.
    pub fn file(&self) -> Option<(u32, u32)> {
        self.0[0].parse().ok().zip(self.0[1].parse().ok())
    }
}

pub type List = Vec<Option<String>>;

/// A statement's parameters. Keys and values are never part of its text.
#[derive(Default)]
pub struct Lists(Vec<List>);

impl Lists {
    fn add(&mut self, list: List) -> String {
        self.0.push(list);
        format!("${}::text[]", self.0.len())
    }

    pub fn parameters(&self) -> Vec<&(dyn ToSql + Sync)> {
        self.0.iter().map(|list| list as _).collect()
    }
}

/// A cell of any type, as `COPY` would give it.
struct Raw<'a>(&'a [u8]);

impl<'a> FromSql<'a> for Raw<'a> {
    fn from_sql(_: &Type, raw: &'a [u8]) -> std::result::Result<Self, Box<dyn std::error::Error + Sync + Send>> {
        Ok(Raw(raw))
    }

    fn accepts(_: &Type) -> bool {
        true
    }
}
