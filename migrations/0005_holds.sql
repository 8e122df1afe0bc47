-- Legal holds. The person's identifiers are taken out of `body` at release.
CREATE TABLE holds (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    released INTEGER NOT NULL DEFAULT 0,
    body TEXT NOT NULL
) STRICT;

-- What a closed case's exceptions need for their review. Personal data: deleted with the last of them.
CREATE TABLE retained (
    case_id INTEGER PRIMARY KEY REFERENCES cases,
    subject TEXT NOT NULL,
    body TEXT NOT NULL
) STRICT;
