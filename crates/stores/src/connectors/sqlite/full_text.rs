//! Full-text indexes. They keep a deleted row's words until they are rebuilt.

use rusqlite::Connection;

use super::{quoted, table::Table};
use crate::{Field, Key, Layer, Place, Record, Result, Value};

/// What a `CREATE VIRTUAL TABLE` statement says.
pub struct Declaration {
    pub module: String,
    options: Vec<(String, String)>,
}

impl Declaration {
    pub fn parse(sql: &str) -> Declaration {
        let lower = sql.to_ascii_lowercase();
        let is_keyword = |&(at, word): &(usize, &str)| {
            let is_gap = |byte: Option<&u8>| byte.is_some_and(|b| b.is_ascii_whitespace() || b"\"'`]".contains(b));
            is_gap(lower.as_bytes().get(at.wrapping_sub(1))) && is_gap(lower.as_bytes().get(at + word.len()))
        };
        let after_using = lower.match_indices("using").find(is_keyword).and_then(|(at, _)| sql.get(at + 5..));
        let call = after_using.unwrap_or_default().trim().trim_end_matches(')');
        let (module, arguments) = call.split_once('(').unwrap_or((call, ""));
        let options = arguments.split(',').filter_map(|argument| argument.split_once('='));
        Declaration {
            module: unquoted(module).to_ascii_lowercase(),
            options: options.map(|(name, value)| (name.trim().to_ascii_lowercase(), unquoted(value))).collect(),
        }
    }

    pub fn is_full_text(&self) -> bool {
        ["fts3", "fts4", "fts5"].contains(&self.module.as_str())
    }

    pub fn is_built_in(&self) -> bool {
        let others = ["fts4aux", "fts5vocab", "fts3tokenize", "dbstat", "rtree", "rtree_i32"];
        self.is_full_text() || others.contains(&self.module.as_str())
    }

    fn option(&self, name: &str) -> Option<&str> {
        self.options.iter().find(|option| option.0 == name).map(|option| option.1.as_str())
    }
}

fn unquoted(text: &str) -> String {
    let text = text.trim();
    for (open, close) in [('\'', '\''), ('"', '"'), ('`', '`'), ('[', ']')] {
        if let Some(inner) = text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close)) {
            return inner.replace(&format!("{close}{close}"), &close.to_string());
        }
    }
    text.into()
}

/// Where an index's text is.
#[derive(PartialEq)]
pub enum Source {
    /// In the index, which is then read and changed like a table.
    Own,
    /// In the table or view that the index names.
    External { table: String, rowid: String },
    /// The index is contentless, and was made from this table.
    Unstored { table: String },
}

pub struct Index {
    pub name: String,
    pub source: Source,
    columns: Vec<String>,
    is_fts5: bool,
    is_trigram: bool,
}

impl Index {
    pub fn new(
        place: &Place,
        declaration: &Declaration,
        tables: &[Table],
        triggers: &[(String, String)],
    ) -> std::result::Result<Index, String> {
        let is_fts5 = declaration.module == "fts5";
        let source = match declaration.option("content") {
            None => Source::Own,
            Some("") => {
                let mut sources = tables.iter().filter(|table| is_fts5 && feeds(table, place, triggers));
                match (sources.next(), sources.next()) {
                    (Some(table), None) => Source::Unstored { table: table.place.name.clone() },
                    _ => {
                        return Err("It is a full-text index without its text, and the table that it was made from \
                                    is not known. Rebuild it with the application's own tools, and exclude the place."
                            .into());
                    }
                }
            }
            Some(named) => {
                let table = tables.iter().map(|table| &table.place.name).find(|name| name.eq_ignore_ascii_case(named));
                let rowid = declaration.option("content_rowid").unwrap_or("rowid").into();
                Source::External { table: table.map_or(named, String::as_str).into(), rowid }
            }
        };
        let is_trigram = declaration.option("tokenize").is_some_and(|tokenizer| tokenizer.contains("trigram"));
        Ok(Index { name: place.name.clone(), source, columns: place.fields.clone(), is_fts5, is_trigram })
    }

    /// The index as a place, whose records are its [`Index::leftovers`].
    pub fn place(&self) -> Place {
        Place { name: self.name.clone(), layer: Some(Layer::Cache), delete_only: true, ..Place::default() }
    }

    /// Entries whose row was deleted without telling the index, with their words put back in order.
    pub fn leftovers(&self, connection: &Connection) -> Result<Vec<Record>> {
        let (table, rowid) = match &self.source {
            Source::External { table, rowid } if self.is_fts5 => (quoted(table), quoted(rowid)),
            Source::Unstored { table } => (quoted(table), "rowid".into()),
            _ => return Ok(Vec::new()),
        };
        let is_left = format!("NOT IN (SELECT {rowid} FROM main.{table} WHERE {rowid} IS NOT NULL)");
        let sizes = format!("{}_docsize", self.name);
        if connection.table_exists(Some("main"), sizes.as_str())? {
            let any = format!("SELECT 1 FROM main.{} WHERE id {is_left}", quoted(&sizes));
            if !connection.prepare(&any)?.exists([])? {
                return Ok(Vec::new());
            }
        }
        let vocabulary = format!("fts5vocab(main, {}, instance)", quoted(&self.name));
        connection.execute_batch(&format!(
            "DROP TABLE IF EXISTS temp.words; CREATE VIRTUAL TABLE temp.words USING {vocabulary}"
        ))?;
        let sql = format!("SELECT doc, term FROM temp.words WHERE doc {is_left} ORDER BY doc, col, offset");
        let mut statement = connection.prepare(&sql)?;
        let words: Vec<(i64, String)> =
            statement.query_map([], |row| row.try_into())?.collect::<rusqlite::Result<_>>()?;
        let record = |words: &[(i64, String)]| {
            let mut text = words[0].1.clone();
            for (_, word) in &words[1..] {
                if self.is_trigram {
                    text.extend(word.chars().last());
                } else {
                    text.extend([" ", word]);
                }
            }
            Record { key: Key::Handle(words[0].0.to_string()), fields: vec![Field::new("words", Value::Text(text))] }
        };
        Ok(words.chunk_by(|a, b| a.0 == b.0).map(record).collect())
    }

    pub fn rebuild(&self, connection: &Connection) -> Result<()> {
        let name = quoted(&self.name);
        let command = |command: &str| format!("INSERT INTO main.{name}({name}) VALUES ('{command}');");
        let Source::Unstored { table } = &self.source else {
            return Ok(connection.execute_batch(&command("rebuild"))?);
        };
        // A contentless index has no such command. Only rows that it already covered go back in.
        let columns = self.columns.iter().map(|column| quoted(column)).collect::<Vec<_>>().join(", ");
        Ok(connection.execute_batch(&format!(
            "CREATE TEMP TABLE covered AS SELECT rowid AS id FROM main.{name};
             {}
             INSERT INTO main.{name}(rowid, {columns})
               SELECT rowid, {columns} FROM main.{} WHERE rowid IN (SELECT id FROM temp.covered);
             DROP TABLE temp.covered;",
            command("delete-all"),
            quoted(table)
        ))?)
    }
}

/// Whether a contentless index was made from this table: it has the columns, and a name or a trigger ties them.
fn feeds(table: &Table, index: &Place, triggers: &[(String, String)]) -> bool {
    let name = &table.place.name;
    let tied = index.name.contains(name) || triggers.iter().any(|(on, sql)| on == name && sql.contains(&index.name));
    tied && !table.is_virtual && index.fields.iter().all(|field| table.place.fields.contains(field))
}
