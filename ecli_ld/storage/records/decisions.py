"""Decisions in the record store."""

import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import date, datetime

from ecli_ld.bulgaria.minting import Case, split_ecli
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.model.decision import Decision
from ecli_ld.model.entry import Entry
from ecli_ld.storage.records.codec import dumps, load_decision, load_links
from ecli_ld.storage.records.database import Database, Row
from ecli_ld.storage.records.feed import Feed
from ecli_ld.storage.records.files import Files
from ecli_ld.storage.records.revisions import Revisions
from ecli_ld.storage.records.tallies import Tallies
from ecli_ld.system import clock

COLUMNS = "key, record, modified, links, withdrawn, replaced_by"
_ENTRY = f"SELECT {COLUMNS} FROM decisions"
_A_FEW = 10
_WRITTEN = (
    *("key", "court", "date", "act_kind", "act_number", "case_key", "serial_group", "serial"),
    *("live", "withdrawn", "replaced_by", "modified", "feed_day", "feed_file", "record", "links"),
)
_UPSERT = (
    f"INSERT INTO decisions ({', '.join(_WRITTEN)}) VALUES ({', '.join('?' * len(_WRITTEN))}) "
    f"ON CONFLICT (key) DO UPDATE SET {', '.join(f'{c} = excluded.{c}' for c in _WRITTEN[1:])} "
    "RETURNING id"
)


def case_key(case: Case) -> str:
    return f"{case.court}/{case.year}/{case.number}/{case.type}"


def case_of(key: str) -> Case:
    court, year, number, case_type = key.split("/")
    return Case(court, int(year), case_type, int(number))


def entry_of(row: Row) -> Entry:
    _, record, modified, links, withdrawn, replaced_by = row
    return Entry(
        load_decision(record),
        datetime.fromisoformat(modified),
        load_links(links),
        bool(withdrawn),
        Ecli.parse(replaced_by) if replaced_by else None,
    )


class Decisions:
    """Lists give live decisions only, unless they say otherwise."""

    def __init__(self, database: Database) -> None:
        self._db = database
        self._files = Files(database)
        self._tallies = Tallies(database)
        self._revisions = Revisions(database)
        self._feed = Feed(database)

    def get(self, ecli: Ecli) -> Entry | None:
        return next(iter(self._where("key = ?", ecli.key)), None)

    def current(self, ecli: Ecli) -> Entry | None:
        """The decision that has or had this ECLI, under the one that it has now."""
        entry = self.get(ecli)
        seen = set()  # other publishers' entries could make a cycle
        while entry and entry.replaced_by:
            if entry.replaced_by in seen:
                return None
            seen.add(entry.replaced_by)
            entry = self.get(entry.replaced_by)
        return entry

    def several(self, keys: Iterable[str]) -> dict[str, Entry]:
        rows = self._db.among(f"{_ENTRY} WHERE live = 1 AND key IN ({{}})", keys)
        return {row[0]: entry_of(row) for row in rows}

    def count(self) -> int:
        return sum(self._tallies.by_key("court").values())

    def all(self, *, retired: bool = False, after: str = "") -> Iterator[Entry]:
        """In the order of their ECLIs; with `retired`, the withdrawn and replaced too."""
        only = "" if retired else "AND live = 1"
        return map(entry_of, self._db.paged(f"{_ENTRY} WHERE key > ? {only} ORDER BY key", after))

    def latest(self, limit: int) -> list[Entry]:
        """The last to be added or changed."""
        return self._where("live = 1 ORDER BY modified DESC, key DESC LIMIT ?", limit)

    def of_case(self, case: Case) -> list[Entry]:
        return self._where("case_key = ? AND live = 1 ORDER BY date, key", case_key(case))

    def of_case_number(self, case: Case) -> list[Entry]:
        """Every decision, live or not, of this case and of any that differs only in type."""
        start = case_key(case)[:-2]
        # A decision whose case was corrected is still found by the case in its ECLI.
        return self._where(
            "case_key BETWEEN ? AND ? OR serial_group BETWEEN ? AND ? ORDER BY key",
            *(f"{start}00", f"{start}99") * 2,
        )

    def of_day_like(self, court: str, day: date, number: str | None, mark: str) -> list[Entry]:
        """A few of a court's decisions of one day that have this number or mark, live or not."""
        like = "court = ? AND date = ? AND (act_number = ? OR record LIKE ?) ORDER BY key LIMIT ?"
        values = (court, day.isoformat(), number, f"%{mark}%", _A_FEW)
        # Each half has an index of its own.
        return [e for live in (0, 1) for e in self._where(f"live = {live} AND {like}", *values)]

    def of_court(
        self, court: str, year: int | None, before: Decision | None, limit: int
    ) -> list[Entry]:
        """A page of a court's decisions, newest first, that starts after the one given."""
        end = (f"{year or 9998}-99", "")
        start = min(end, (before.date.isoformat(), before.ecli.key)) if before else end
        return self._where(
            "live = 1 AND court = ? AND date > ? AND (date, key) < (?, ?) "
            "ORDER BY date DESC, key DESC LIMIT ?",
            *(court, str(year or 0), *start, limit),
        )

    def numbered(self, number: str, court: str | None, first: date, last: date) -> list[Entry]:
        return self._where(
            "live = 1 AND act_number = ? AND date BETWEEN ? AND ? AND coalesce(?, court) = court",
            *(number, first.isoformat(), last.isoformat(), court),
        )

    def in_feed(self, day: str, number: int, kinds: Iterable[str]) -> Iterator[Entry]:
        """One sitemap's decisions, live or not."""
        select = f"{_ENTRY} WHERE feed_day = ? AND feed_file = ? AND act_kind IN ({{}})"
        return map(entry_of, sorted(self._db.among(select, kinds, day, number)))

    def last_in_case(self, case: Case) -> Entry | None:
        """The decision, live or not, with the highest serial in this case, in any year."""
        found = self._where("serial_group = ? ORDER BY serial DESC LIMIT 1", case_key(case))
        return next(iter(found), None)

    def put(self, entry: Entry, old: Entry | None, packed: Mapping[str, bytes]) -> int:
        """Add a decision, or replace `old`. `packed` holds the files that are new. Gives its id."""
        decision = entry.decision
        key, record, links = decision.ecli.key, dumps(decision), dumps(entry.links)
        in_case: tuple[object, ...] = (None, None, None)
        if decision.case:
            serial_case, serial = split_ecli(decision.ecli)
            in_case = (case_key(decision.case), case_key(serial_case), serial)
        identity: int = self._db.value(
            _UPSERT,
            *(key, decision.court, decision.date.isoformat()),
            _kind_in_feed(decision),
            decision.act_number,
            *in_case,
            *(int(entry.is_live), int(entry.withdrawn)),
            str(entry.replaced_by) if entry.replaced_by else None,
            clock.after(old.modified if old else None).isoformat(),
            *self._feed.place(_size_in_feed(entry, record + links)),
            *(record, links),
        )
        if old:
            self._files.remove(key, old.decision.stored_paths() - decision.stored_paths())
        self._files.put(key, packed)
        for counted, by in ((old, -1), (entry, 1)):
            if counted and counted.is_live:
                held = counted.decision
                self._tallies.change("court", [held.court], held.date.year, by)
        self._revisions.touch("decision", [key])
        cases = {decision.case, old.decision.case} if old else {decision.case}
        self._revisions.touch("case", map(case_key, filter(None, cases)))
        self._revisions.touch("court", [] if decision.case else [decision.court])
        return identity

    def _where(self, condition: str, *values: object) -> list[Entry]:
        return list(map(entry_of, self._db.rows(f"{_ENTRY} WHERE {condition}", *values)))


def _kind_in_feed(decision: Decision) -> str:
    if decision.case is None:
        return "foreign"  # no setting can name it
    by_type = {"judgment": "reshenie", "court-order": "opredelenie"}
    return decision.act_kind or by_type.get(decision.decision_type, "")


def _size_in_feed(entry: Entry, stored: str) -> int:
    """More bytes than its ECLI-XML can take, under a base URL of up to 100 characters."""
    elements = stored.count('","') + len(entry.decision.files())
    escapes = len(re.findall("[&<>]", stored))
    return 2000 + len(stored.encode()) + 4 * escapes + 200 * elements
