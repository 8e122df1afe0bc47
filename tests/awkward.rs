//! Text that means something to a page, a query, a shell, a spreadsheet or a terminal, and a store that is full of it.
//! The window's tests and those of the command line share it.

use std::path::Path;

use rusqlite::Connection;

/// For what must be one short line. It ends in an override that turns all later text around, unless that is kept apart.
pub const LINE: &str = "=1 <img src=x onerror=planted=1>&lt;\"';DROP TABLE t;--*?[a]%\\ \u{200f}שם \u{202e}END";

/// With Cypher, line breaks and terminal escapes too.
pub fn text() -> String {
    let escapes = "\u{1b}[2J\u{1b}]0;title\u{7}\u{9b}31m\r\nBcc: <script>planted=1</script>\u{2028}";
    format!("`}}) DETACH DELETE n // $(id) {escapes}{LINE}")
}

/// It shares no word with the rest, which would otherwise be found as a mention.
pub const NAME: &str = "=Ingrid\r\n\u{1b}[1m<kbd>\"';--})*?%\\ \u{200f}\u{202e}Halvorsen";

pub fn table() -> String {
    format!("notes {}", text())
}

fn quoted_table() -> String {
    format!("\"{}\"", table().replace('"', "\"\""))
}

/// The requester's account is k-5. Only the keys' ends differ, so a key taken for a pattern would hit a bystander.
pub fn fill(store: &Path) {
    let (store, table, text) = (Connection::open(store).unwrap(), quoted_table(), text());
    store
        .execute_batch(&format!("CREATE TABLE t (a); CREATE TABLE {table} (id TEXT PRIMARY KEY, user_id, text)"))
        .unwrap();
    for row in [
        (text.clone(), "k-5", format!("Keeps bees. {text}")),
        (format!("1 {text}"), "k-7", format!("Ask ingrid@example.org about the roadmap. {text}")),
        (format!("{text} 2"), "k-9", format!("Prefers green tea. {text}")),
    ] {
        store.execute(&format!("INSERT INTO {table} VALUES (?, ?, ?)"), row).unwrap();
    }
}

/// The requester's memory is gone, their address is redacted, and no other byte has changed.
#[track_caller]
pub fn assert_erased(store: &Path) {
    let (store, text) = (Connection::open(store).unwrap(), text());
    store.execute_batch("SELECT * FROM t").unwrap();
    let mut query = store.prepare(&format!("SELECT id, text FROM {} ORDER BY user_id", quoted_table())).unwrap();
    let rows: Vec<(String, String)> = query.query_map([], |row| row.try_into()).unwrap().map(Result::unwrap).collect();
    let [(key, redacted), bystander] = &rows[..] else { panic!("{rows:?}") };
    assert_eq!((key, bystander), (&format!("1 {text}"), &(format!("{text} 2"), format!("Prefers green tea. {text}"))));
    assert!(
        !redacted.contains("ingrid@") && redacted.ends_with(&format!(" about the roadmap. {text}")),
        "{redacted:?}"
    );
}
