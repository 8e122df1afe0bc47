-- Keyed hashes of each requester's identifiers, which outlive closing so that a second request can be told.
CREATE TABLE requesters (
    hash BLOB NOT NULL,
    case_id INTEGER NOT NULL REFERENCES cases,
    kind TEXT NOT NULL,
    PRIMARY KEY (hash, case_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX requesters_of_case ON requesters (case_id);

-- Whether an operator found two cases to be about one person. Each pair is stored in both directions.
CREATE TABLE likenesses (
    case_id INTEGER NOT NULL REFERENCES cases,
    other_id INTEGER NOT NULL REFERENCES cases,
    is_linked INTEGER NOT NULL,
    PRIMARY KEY (case_id, other_id)
) STRICT, WITHOUT ROWID;

-- Keyed hashes of imported requests, which outlive closing so that no file makes a second case.
CREATE TABLE imported (
    hash BLOB PRIMARY KEY,
    case_id INTEGER NOT NULL REFERENCES cases
) STRICT, WITHOUT ROWID;
