-- One row.
CREATE TABLE workspace (
    id INTEGER PRIMARY KEY CHECK (id = 1),
    settings TEXT NOT NULL,
    practice INTEGER NOT NULL,
    block_key BLOB NOT NULL,
    certificate_seed BLOB NOT NULL,
    recovery_slot TEXT NOT NULL,
    -- The name under which the key was last put in a keyring.
    keyring_account TEXT,
    -- Above 0 while deleted bytes may remain in the files.
    compactions_wanted INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE operators (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    folded_name TEXT NOT NULL UNIQUE,
    role TEXT NOT NULL,
    disabled INTEGER NOT NULL DEFAULT 0,
    public_key TEXT NOT NULL,
    slot TEXT NOT NULL
) STRICT;

-- AUTOINCREMENT remembers the highest number, so entries cut from the end leave a gap.
CREATE TABLE audit (
    entry INTEGER PRIMARY KEY AUTOINCREMENT,
    at TEXT NOT NULL,
    operator_id INTEGER,
    action TEXT NOT NULL,
    case_reference TEXT,
    detail TEXT NOT NULL,
    hash TEXT NOT NULL
) STRICT;

CREATE INDEX audit_by_case ON audit (case_reference, entry);

-- A store with no address is manual, or was removed.
CREATE TABLE stores (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    address TEXT,
    kind TEXT NOT NULL,
    instructions TEXT NOT NULL,
    embedder TEXT,
    exclusions TEXT NOT NULL DEFAULT '[]',
    removed INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE profiles (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    title TEXT NOT NULL UNIQUE,
    toml TEXT NOT NULL
) STRICT;
