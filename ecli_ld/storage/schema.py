"""The record store's tables, and the steps from each format to the next."""

APPLICATION_ID = 0x45434C49  # "ECLI", which marks the SQLite file as ours

_FORMAT_1 = """
CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL);

-- The last change of each thing that the indexes describe.
CREATE TABLE revisions (
    kind TEXT NOT NULL,
    key TEXT NOT NULL,
    sequence BIGINT NOT NULL,
    PRIMARY KEY (kind, key)
);
CREATE INDEX revisions_in_order ON revisions (sequence);

-- `record` is the truth. The other columns repeat parts of it, to be looked up by.
CREATE TABLE decisions (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    court TEXT NOT NULL,
    date TEXT NOT NULL,
    case_key TEXT NOT NULL,
    serial_group TEXT NOT NULL,
    serial INTEGER NOT NULL,
    modified TEXT NOT NULL,
    record TEXT NOT NULL
);
CREATE INDEX decisions_by_court ON decisions (court, date, key);
CREATE INDEX decisions_by_case ON decisions (case_key);
CREATE INDEX decisions_by_serial ON decisions (serial_group, serial);

CREATE TABLE files (
    decision BIGINT NOT NULL REFERENCES decisions (id),
    path TEXT NOT NULL,
    content BLOB NOT NULL, -- compressed with zlib
    PRIMARY KEY (decision, path)
)
"""

# MIGRATIONS[n] takes a store from format n to n + 1, in one transaction. A released step is never
# edited: a change is a new step.
MIGRATIONS: list[str] = [_FORMAT_1]
