-- Signed changes to who the operators are and which key signs certificates. `operators` only repeats the outcome.
CREATE TABLE roster (
    entry INTEGER PRIMARY KEY,
    change TEXT NOT NULL,
    signer TEXT NOT NULL,
    signature TEXT NOT NULL
) STRICT;
