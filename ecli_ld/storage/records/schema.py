"""The record store's tables, and the steps from each format to the next."""

import re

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

-- What was done, when and why.
CREATE TABLE log (
    id INTEGER PRIMARY KEY,
    at TEXT NOT NULL,
    key TEXT NOT NULL,
    action TEXT NOT NULL,
    reason TEXT NOT NULL
);
CREATE INDEX log_by_key ON log (key);

-- A row is never deleted, so an ECLI is never given twice. The columns from court to serial
-- repeat parts of the record, to be looked up by.
CREATE TABLE decisions (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    court TEXT NOT NULL,
    date TEXT NOT NULL,
    act_kind TEXT NOT NULL,
    act_number TEXT,
    case_key TEXT,
    serial_group TEXT,
    serial INTEGER,
    live INTEGER NOT NULL, -- neither withdrawn nor replaced
    withdrawn INTEGER NOT NULL,
    replaced_by TEXT,
    modified TEXT NOT NULL,
    feed_day TEXT NOT NULL, -- the day and the sitemap that list its last change
    feed_file INTEGER NOT NULL,
    record TEXT NOT NULL,
    links TEXT NOT NULL
);
CREATE INDEX decisions_by_court ON decisions (court, date, key) WHERE live = 1;
CREATE INDEX decisions_by_number ON decisions (act_number, date, court) WHERE live = 1;
CREATE INDEX decisions_by_change ON decisions (modified, key) WHERE live = 1;
CREATE INDEX decisions_by_case ON decisions (case_key);
CREATE INDEX decisions_by_serial ON decisions (serial_group, serial);
CREATE INDEX decisions_by_feed ON decisions (feed_day, feed_file, act_kind);

-- How much each day's sitemaps have been given, so that none outgrows its limits.
CREATE TABLE feed_files (
    day TEXT NOT NULL,
    number INTEGER NOT NULL,
    entries INTEGER NOT NULL,
    size BIGINT NOT NULL,
    changed TEXT NOT NULL,
    PRIMARY KEY (day, number)
);

-- Running counts of live decisions by year: of a court, or of those that cite a target.
CREATE TABLE tallies (
    kind TEXT NOT NULL,
    key TEXT NOT NULL,
    year INTEGER NOT NULL,
    count BIGINT NOT NULL,
    PRIMARY KEY (kind, key, year)
) WITHOUT ROWID;

-- Originals, texts and found citations, compressed with zlib. The owner is a decision's key or an
-- act's.
CREATE TABLE files (
    owner TEXT NOT NULL,
    path TEXT NOT NULL,
    content BLOB NOT NULL,
    PRIMARY KEY (owner, path)
);

-- Who cites what. A citation of a provision counts for all that the provision is part of.
CREATE TABLE links (
    target TEXT NOT NULL,
    date TEXT NOT NULL,
    decision BIGINT NOT NULL,
    PRIMARY KEY (target, date, decision)
) WITHOUT ROWID;

-- The names by which a decision cites things that may arrive, change or go.
CREATE TABLE awaited (
    name TEXT NOT NULL,
    decision BIGINT NOT NULL,
    PRIMARY KEY (name, decision)
) WITHOUT ROWID;

-- An act has a record from the register of laws, one that was ingested, or both.
CREATE TABLE acts (
    key TEXT PRIMARY KEY,
    title_key TEXT NOT NULL,
    version_of TEXT,
    version_date TEXT,
    modified TEXT NOT NULL,
    registered TEXT,
    record TEXT
);
CREATE INDEX acts_by_title ON acts (title_key);
CREATE INDEX acts_by_work ON acts (version_of, version_date);
CREATE INDEX acts_by_change ON acts (modified);

-- Expressions and formats.
CREATE TABLE act_parts (key TEXT NOT NULL, act TEXT NOT NULL, PRIMARY KEY (key, act));
CREATE INDEX act_parts_by_act ON act_parts (act);

CREATE TABLE relations (
    target TEXT NOT NULL,
    term TEXT NOT NULL,
    source TEXT NOT NULL,
    PRIMARY KEY (target, term, source)
);
CREATE INDEX relations_by_source ON relations (source);

-- The text of an act or a version, an article a row.
CREATE TABLE articles (
    act TEXT NOT NULL,
    language TEXT NOT NULL,
    position INTEGER NOT NULL,
    level TEXT,
    number TEXT NOT NULL,
    heading TEXT NOT NULL,
    division TEXT NOT NULL,
    content TEXT NOT NULL,
    PRIMARY KEY (act, language, position)
);
CREATE INDEX articles_by_level ON articles (act, level);

-- Every provision that is held in some text or is cited, and every cited EU act or case.
CREATE TABLE provisions (
    key TEXT PRIMARY KEY,
    act TEXT NOT NULL,
    parent TEXT,
    levels TEXT NOT NULL,
    held INTEGER NOT NULL
);
CREATE INDEX provisions_by_parent ON provisions (parent);
CREATE INDEX provisions_by_act ON provisions (act)
"""

_FORMAT_2 = """
-- A provision that the release took from a text stays for good, whatever a later reading finds.
UPDATE provisions SET held = 2 WHERE held = 1;

-- So that a withdrawn decision is recognised even if it comes again with a mistyped case.
CREATE INDEX retired_by_court ON decisions (court, date) WHERE live = 0;

-- The decisions that have an effect on something. An effect on a provision is also listed under
-- all that the provision is part of, and there is_target is 0.
CREATE TABLE effects (
    target TEXT NOT NULL,
    decision BIGINT NOT NULL,
    is_target INTEGER NOT NULL,
    PRIMARY KEY (target, decision)
) WITHOUT ROWID;
CREATE INDEX effects_by_decision ON effects (decision);

-- What the latest text of an act cites, amends, repeals or is based on. The source is the act or
-- one of its provisions. None of this counts as a citation by a decision.
CREATE TABLE cross_references (
    source TEXT NOT NULL,
    term TEXT NOT NULL,
    target TEXT NOT NULL,
    act TEXT NOT NULL,
    PRIMARY KEY (act, source, term, target)
) WITHOUT ROWID;
CREATE INDEX cross_references_by_source ON cross_references (source);
CREATE INDEX cross_references_by_target ON cross_references (target);

-- Where the links stand in the words of each article, in every text of an act.
CREATE TABLE linked_words (
    act TEXT NOT NULL,
    version TEXT NOT NULL,
    article TEXT NOT NULL,
    spans TEXT NOT NULL,
    PRIMARY KEY (act, version, article)
) WITHOUT ROWID;

-- The names by which the texts of an act cite acts that may arrive or change.
CREATE TABLE awaited_by_acts (
    name TEXT NOT NULL,
    act TEXT NOT NULL,
    PRIMARY KEY (name, act)
) WITHOUT ROWID;

-- The issues of the Gazette, and the rulings, that the notes of each provision name.
CREATE TABLE noted (
    name TEXT NOT NULL,
    provision TEXT NOT NULL,
    act TEXT NOT NULL,
    PRIMARY KEY (name, provision)
) WITHOUT ROWID;
CREATE INDEX noted_by_act ON noted (act)
"""

# MIGRATIONS[n] takes a store from format n to n + 1, in one transaction. A released step is never
# edited: a change is a new step.
MIGRATIONS: list[str] = [_FORMAT_1, _FORMAT_2]

TABLES = [name for step in MIGRATIONS for name in re.findall(r"CREATE TABLE (\w+)", step)]
