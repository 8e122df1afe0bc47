-- An entry for each erased person, under their first case. Its hashes are in `hashes`, with those of its follow-ups.
CREATE TABLE blocklist (
    case_id INTEGER PRIMARY KEY REFERENCES cases,
    added_at TEXT NOT NULL,
    languages TEXT NOT NULL,
    is_lifted INTEGER NOT NULL DEFAULT 0,
    -- Who lifted the entry or a part of it, when, and the scrubbed reason.
    lifts TEXT NOT NULL DEFAULT '[]',
    -- The newest case that was opened for what a sweep found.
    follow_up INTEGER REFERENCES cases
) STRICT;

-- So that the guard can check one text without reading everyone's hashes.
CREATE INDEX identifiers_by_hash ON hashes (hash) WHERE kind = 'identifier';

-- The sorted four-byte tags of the hints among those hashes, by their first byte.
CREATE TABLE hint_tags (
    first_byte INTEGER PRIMARY KEY,
    tags BLOB NOT NULL
) STRICT;

-- One row.
CREATE TABLE watch (
    id INTEGER PRIMARY KEY CHECK (id = 1),
    -- Of the hashes: `mentions::BLOCKLIST_FORMAT`.
    format INTEGER NOT NULL DEFAULT 1,
    -- Goes up with each change to the blocklist.
    revision INTEGER NOT NULL DEFAULT 0,
    -- 0 is never.
    sweep_every_hours INTEGER NOT NULL DEFAULT 24,
    -- Counts only: a record's key can name a person.
    last_sweep TEXT
) STRICT;
INSERT INTO watch (id) VALUES (1);
