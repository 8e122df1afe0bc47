-- What the queue filters, sorts and counts by: one narrow row for each case, rewritten whenever the case is saved.
CREATE TABLE queue (
    case_id INTEGER PRIMARY KEY REFERENCES cases,
    stage TEXT NOT NULL,
    regime TEXT NOT NULL,
    received TEXT NOT NULL,
    -- NULL while the case is open, and for one that was merged into another.
    answered_at TEXT,
    -- The last day for its next duty.
    duty_due TEXT,
    -- The day from which it stands among the open cases. NULL if it has no duty left.
    open_from TEXT,
    is_unfinished INTEGER NOT NULL,
    assignee TEXT,
    -- The operators who cannot approve its plan, as a JSON array.
    deciders TEXT NOT NULL,
    -- The person's identifiers, folded for searching. Personal data: NULL from closing.
    identifiers TEXT
) STRICT;
CREATE INDEX open_cases ON queue (duty_due, case_id, open_from, stage, assignee, deciders) WHERE open_from IS NOT NULL;
CREATE INDEX unfinished_cases ON queue (duty_due) WHERE is_unfinished;
CREATE INDEX cases_by_stage ON queue (stage);

-- The duties that each operator was reminded of on the latest day with a reminder.
CREATE TABLE reminded (
    operator_id INTEGER NOT NULL REFERENCES operators,
    day TEXT NOT NULL,
    duty TEXT NOT NULL,
    PRIMARY KEY (operator_id, day, duty)
) STRICT, WITHOUT ROWID;

ALTER TABLE operators ADD COLUMN wants_reminders INTEGER NOT NULL DEFAULT 1;
