-- At most one row.
CREATE TABLE letter_settings (
    id INTEGER PRIMARY KEY CHECK (id = 1),
    body TEXT NOT NULL
) STRICT;

-- Only the edited ones. `format` is the version of the templates' syntax.
CREATE TABLE letter_templates (
    kind TEXT NOT NULL,
    language TEXT NOT NULL,
    format INTEGER NOT NULL DEFAULT 1,
    text TEXT NOT NULL,
    PRIMARY KEY (kind, language)
) STRICT;

CREATE TABLE recipients (
    store_id INTEGER NOT NULL REFERENCES stores,
    folded_name TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (store_id, folded_name)
) STRICT;
