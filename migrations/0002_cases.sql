-- `person` and the `personal` part of `body` are emptied at closing.
CREATE TABLE cases (
    id INTEGER PRIMARY KEY,
    reference TEXT NOT NULL UNIQUE,
    year INTEGER NOT NULL,
    number INTEGER NOT NULL,
    stage TEXT NOT NULL,
    due TEXT NOT NULL,
    person TEXT,
    -- What the queue shows, so that it need not read `body`.
    heading TEXT NOT NULL,
    body TEXT NOT NULL,
    UNIQUE (year, number)
) STRICT;

-- The newest manifest's groups. Personal data: deleted at closing.
CREATE TABLE groups (
    case_id INTEGER NOT NULL REFERENCES cases,
    position INTEGER NOT NULL,
    id TEXT NOT NULL,
    kind TEXT NOT NULL,
    choice TEXT,
    decided_by TEXT,
    decision TEXT,
    spans TEXT,
    folded_text TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (case_id, position),
    UNIQUE (case_id, id)
) STRICT;
CREATE INDEX undecided_groups ON groups (case_id) WHERE choice IS NULL;

-- A case's large working documents, as JSON. Personal data: deleted at closing.
CREATE TABLE papers (
    case_id INTEGER NOT NULL REFERENCES cases,
    name TEXT NOT NULL,
    body BLOB NOT NULL,
    PRIMARY KEY (case_id, name)
) STRICT;

CREATE TABLE certificates (
    case_id INTEGER PRIMARY KEY REFERENCES cases,
    pdf BLOB NOT NULL
) STRICT;

-- Keyed hashes, which outlive closing.
CREATE TABLE hashes (
    case_id INTEGER NOT NULL REFERENCES cases,
    kind TEXT NOT NULL,
    hash BLOB NOT NULL,
    PRIMARY KEY (case_id, kind, hash)
) STRICT, WITHOUT ROWID;
