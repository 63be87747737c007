"""Decisions and their files in the record store."""

import zlib
from collections.abc import Iterator, Mapping
from datetime import UTC, datetime, timedelta

from ecli_ld.bulgaria.minting import Case, split_ecli
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.model.decision import Decision
from ecli_ld.model.entry import Entry
from ecli_ld.storage.codec import dumps, load_decision
from ecli_ld.storage.database import Database, Row
from ecli_ld.storage.revisions import Revisions

_ENTRY = "SELECT record, modified FROM decisions"
_PAGE = 1000


def pack(content: bytes) -> bytes:
    """A file as the store holds it."""
    return zlib.compress(content, 1)


def case_key(case: Case) -> str:
    return f"{case.court}/{case.year}/{case.number}/{case.type}"


def case_of(key: str) -> Case:
    court, year, number, case_type = key.split("/")
    return Case(court, int(year), case_type, int(number))


class Decisions:
    def __init__(self, database: Database, revisions: Revisions) -> None:
        self._db = database
        self._revisions = revisions

    def get(self, ecli: Ecli) -> Entry | None:
        return next(map(_entry, self._db.rows(f"{_ENTRY} WHERE key = ?", ecli.key)), None)

    def file(self, ecli: Ecli, path: str) -> bytes | None:
        content = self._db.value(
            "SELECT content FROM files JOIN decisions ON id = decision WHERE key = ? AND path = ?",
            *(ecli.key, path),
        )
        return None if content is None else zlib.decompress(content)

    def count(self) -> int:
        return int(self._db.value("SELECT count(*) FROM decisions"))

    def all(self) -> Iterator[Entry]:
        """Every decision, in the order of its ECLI."""
        after = ""
        while rows := self._db.rows(f"{_ENTRY} WHERE key > ? ORDER BY key LIMIT ?", after, _PAGE):
            entries = list(map(_entry, rows))
            yield from entries
            after = entries[-1].decision.ecli.key

    def latest(self, limit: int) -> list[Entry]:
        """The last to be added."""
        return list(map(_entry, self._db.rows(f"{_ENTRY} ORDER BY id DESC LIMIT ?", limit)))

    def of_case(self, case: Case) -> list[Entry]:
        rows = self._db.rows(f"{_ENTRY} WHERE case_key = ? ORDER BY date, key", case_key(case))
        return list(map(_entry, rows))

    def of_case_number(self, case: Case) -> list[Entry]:
        """The acts of this case, and of any case that differs from it only in type."""
        start = case_key(case)[:-2]
        rows = self._db.rows(
            f"{_ENTRY} WHERE case_key BETWEEN ? AND ? ORDER BY key", f"{start}00", f"{start}99"
        )
        return list(map(_entry, rows))

    def of_court(self, court: str, before: Decision | None, limit: int) -> list[Entry]:
        """A page of a court's decisions, newest first, that starts after the one given."""
        start = (before.date.isoformat(), before.ecli.key) if before else ("9999", "")
        rows = self._db.rows(
            f"{_ENTRY} WHERE court = ? AND (date, key) < (?, ?) "
            "ORDER BY date DESC, key DESC LIMIT ?",
            *(court, *start, limit),
        )
        return list(map(_entry, rows))

    def last_in_case(self, case: Case) -> Entry | None:
        """The act whose ECLI has the highest serial in this case, in whichever year."""
        rows = self._db.rows(
            f"{_ENTRY} WHERE serial_group = ? ORDER BY serial DESC LIMIT 1", case_key(case)
        )
        return next(map(_entry, rows), None)

    def put(self, decision: Decision, packed: Mapping[str, bytes]) -> None:
        """Add or replace a decision. `packed` holds those of its files that are new."""
        old = self.get(decision.ecli)
        # HTTP dates count in seconds, so two changes must not share one.
        modified = datetime.now(UTC).replace(microsecond=0)
        if old and old.modified:
            modified = max(modified, old.modified + timedelta(seconds=1))
        serial_case, serial = split_ecli(decision.ecli)
        identity = self._db.value(
            "INSERT INTO decisions (key, court, date, case_key, serial_group, serial, modified, "
            "record) VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (key) DO UPDATE SET "
            "date = excluded.date, case_key = excluded.case_key, modified = excluded.modified, "
            "record = excluded.record RETURNING id",
            *(decision.ecli.key, decision.court, decision.date.isoformat()),
            *(case_key(decision.case), case_key(serial_case), serial),
            *(modified.isoformat(), dumps(decision)),
        )
        if old:
            stale = old.decision.files().keys() - (decision.files().keys() - packed.keys())
            self._db.run_many(
                "DELETE FROM files WHERE decision = ? AND path = ?",
                [(identity, path) for path in stale],
            )
        self._db.run_many(
            "INSERT INTO files VALUES (?, ?, ?)",
            [(identity, path, content) for path, content in packed.items()],
        )
        self._revisions.touch("decision", [decision.ecli.key])
        cases = {decision.case, old.decision.case} if old else {decision.case}
        self._revisions.touch("case", map(case_key, cases))


def _entry(row: Row) -> Entry:
    return Entry(load_decision(row[0]), datetime.fromisoformat(row[1]))
