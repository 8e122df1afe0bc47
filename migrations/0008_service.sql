CREATE TABLE tokens (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    -- SHA-256 of the secret, which is 256 random bits.
    hash BLOB NOT NULL UNIQUE,
    scopes TEXT NOT NULL,
    made_by INTEGER NOT NULL REFERENCES operators,
    made_at TEXT NOT NULL,
    last_used_at TEXT,
    revoked_at TEXT
) STRICT;

-- The cases that tokens filed. Both hashes are keyed by the token's secret, which the workspace does not have.
CREATE TABLE filings (
    case_id INTEGER PRIMARY KEY REFERENCES cases,
    token_id INTEGER NOT NULL REFERENCES tokens,
    is_erasure INTEGER NOT NULL,
    key_hash BLOB,
    request_hash BLOB NOT NULL,
    -- Above 0 while the service has to drive the case.
    runs_wanted INTEGER NOT NULL,
    UNIQUE (token_id, key_hash)
) STRICT;
CREATE INDEX wanted_runs ON filings (case_id) WHERE runs_wanted > 0;
