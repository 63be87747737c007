"""Legislation in the record store, with their versions, relations and text."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import UTC, datetime
from functools import lru_cache
from typing import NamedTuple

from ecli_ld.bulgaria.tables import fold
from ecli_ld.model.eli_fields import INVERSES
from ecli_ld.model.entry import Legislation
from ecli_ld.model.legislation import LegalResource, Provision, Statement
from ecli_ld.storage.records.codec import dumps, load_provision, load_resource
from ecli_ld.storage.records.database import Database
from ecli_ld.storage.records.noted import Noted, issues_of
from ecli_ld.storage.records.provisions import Provisions
from ecli_ld.storage.records.revisions import Revisions
from ecli_ld.system import clock

_LAW = "SELECT key, registered, record, modified FROM acts"
_OURS = "key > '/' AND key < '0'"  # "0" follows "/"
# The relations that are not in an IRI's own record: those stated of others, or found in a text.
_EDGES = (
    "SELECT term, source, 1 FROM relations WHERE target = ? "
    "UNION ALL SELECT term, source, 1 FROM cross_references WHERE target = ? "
    "UNION ALL SELECT term, target, 0 FROM cross_references WHERE source = ?"
)


class HeldLaw(NamedTuple):
    registered: LegalResource | None
    ingested: LegalResource | None
    law: LegalResource  # the two together
    modified: datetime


class Heading(NamedTuple):
    """A line of a law's table of contents."""

    level: str | None
    number: str
    heading: str
    division: str


def combined(registered: LegalResource | None, ingested: LegalResource | None) -> LegalResource:
    if registered and ingested:
        return registered.updated(ingested)
    law = registered or ingested
    assert law
    return law


@lru_cache(maxsize=2048)
def _held(_key: str, registered: str | None, record: str | None, modified: str) -> HeldLaw:
    first, second = (load_resource(text) if text else None for text in (registered, record))
    return HeldLaw(first, second, combined(first, second), datetime.fromisoformat(modified))


def _version_of(law: LegalResource) -> str | None:
    return law.value("is_member_of") if law.is_ours and law.value("version_date") else None


class Laws:
    def __init__(self, database: Database) -> None:
        self._db = database
        self._revisions = Revisions(database)
        self._provisions = Provisions(database)
        # The register of secondary legislation is too large to enter whole. Its acts get a row
        # when they are cited or ingested, and until then this gives the one that a key is under.
        self.unentered: Callable[[str], LegalResource | None] = lambda _: None

    def get(self, key: str) -> HeldLaw | None:
        return next(iter(self._where("key = ?", key)), None) or self._without_row(key)

    def enter(self, keys: Iterable[str]) -> None:
        """Give a row to each act of the register that one of these keys is under."""
        keys = set(keys)
        held = {key for (key,) in self._db.among("SELECT key FROM acts WHERE key IN ({})", keys)}
        for law in filter(None, map(self.unentered, sorted(keys - held))):
            if not self._where("key = ?", law.key):
                self.put(law, None)

    def _without_row(self, key: str) -> HeldLaw | None:
        law = self.unentered(key)
        if law is None or law.key != key:
            return None
        day = datetime.fromisoformat(law.value("date_publication") or "")
        return HeldLaw(law, None, law, day.replace(tzinfo=UTC))

    def known(self, key: str) -> Legislation | None:
        """All that the store says of an IRI."""
        named = self.named([key]).get(key)
        edges = self._db.rows(_EDGES, key, key, key)
        # An expression or a format is described with its law, and has no inverse relations.
        if not (named or edges) or (not (named and named.law) and self.owner_of(key)):
            return None
        named = named or Legislation(key)
        return Legislation(
            *(key, named.law, named.whole, named.levels, named.parent),
            parts=tuple(row.key for row in self._provisions.parts(key)),
            incoming=tuple(
                Statement(INVERSES[term] if is_inverse else term, other, "iri")
                for term, other, is_inverse in sorted(edges)
            ),
            modified=named.modified,
        )

    def named(self, keys: Iterable[str]) -> dict[str, Legislation]:
        """Enough of each of these IRIs to name it."""
        keys = set(keys)
        rows = self._provisions.several(keys)
        wanted = keys - rows.keys() | {row.law for row in rows.values()}
        laws = {
            row[0]: _held(*row) for row in self._db.among(f"{_LAW} WHERE key IN ({{}})", wanted)
        }
        laws |= {key: held for key in wanted - laws.keys() if (held := self._without_row(key))}
        found = {}
        for key in keys & (rows.keys() | laws.keys()):
            own, row = laws.get(key), rows.get(key)
            whole = laws.get(row.law) if row and row.levels else None
            found[key] = Legislation(
                key,
                own.law if own else None,
                whole.law if whole else None,
                tuple(row.levels.split("/")) if row and whole else (),
                row.parent if row else None,
                modified=own.modified if own else None,
            )
        return found

    def owner_of(self, part: str) -> str | None:
        """The law that has this expression or format."""
        law: str | None = self._db.value("SELECT min(act) FROM act_parts WHERE key = ?", part)
        if law is None and (act := self.unentered(part)):
            return act.key if any(own.key == part for own in act.parts()) else None
        return law

    def under(self, path: str, after: str, limit: int) -> list[LegalResource]:
        """A page of the laws, without their versions, whose ELI starts with `path`."""
        found = self._where(
            "key > ? AND key < ? AND version_of IS NULL ORDER BY key LIMIT ?",
            *(max(after, f"{path}/"), f"{path}0", limit),
        )
        return [held.law for held in found]

    def all(self) -> Iterator[HeldLaw]:
        return (_held(*row) for row in self._db.paged(f"{_LAW} WHERE key > ? ORDER BY key", ""))

    def dated(self, offset: int, limit: int) -> list[tuple[str, str]]:
        """The keys of our laws and versions, with when each last changed."""
        select = f"SELECT key, modified FROM acts WHERE {_OURS} ORDER BY key LIMIT ? OFFSET ?"
        return [(key, modified) for key, modified in self._db.rows(select, limit, offset)]

    def changed_since(self, moment: datetime) -> list[HeldLaw]:
        return self._where(
            f"modified >= ? AND {_OURS} ORDER BY modified DESC, key", moment.isoformat()
        )

    def count(self, *, versions: bool = False) -> int:
        """Of our own laws."""
        only = "" if versions else "AND version_of IS NULL"
        return int(self._db.value(f"SELECT count(*) FROM acts WHERE {_OURS} {only}"))

    def any_ingested(self) -> bool:
        return bool(
            self._db.rows(f"SELECT 1 FROM acts WHERE {_OURS} AND record IS NOT NULL LIMIT 1")
        )

    def titled(self, title: str) -> list[HeldLaw]:
        return self._where(f"title_key = ? AND {_OURS} AND version_of IS NULL", fold(title))

    def titled_like(self, start: str, words: str) -> list[HeldLaw]:
        """Our laws whose folded title starts so, and has these folded words."""
        # Any further condition would lead SQLite away from the index of titles.
        found = self._where(
            "title_key >= ? AND title_key < ? AND title_key LIKE ?",
            *(start, f"{start}\U0010ffff", f"%{words}%"),
        )
        return [held for held in found if held.law.is_ours and not _version_of(held.law)]

    def versions(self, work: str) -> list[LegalResource]:
        """The consolidated versions, oldest first."""
        return [held.law for held in self._where("version_of = ? ORDER BY version_date", work)]

    def put(self, registered: LegalResource | None, ingested: LegalResource | None) -> None:
        law = combined(registered, ingested)
        old = self.get(law.key)
        self._db.run(
            "INSERT INTO acts VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (key) DO UPDATE SET "
            "title_key = excluded.title_key, modified = excluded.modified, "
            "registered = excluded.registered, record = excluded.record",
            *(law.key, fold(law.name())[:500], _version_of(law), law.value("version_date")),
            clock.after(old.modified if old else None).isoformat(),
            *(dumps(record) if record else None for record in (registered, ingested)),
        )
        edges = {
            (s.value, s.term, law.key)
            for s in law.statements
            if s.term in INVERSES and s.kind == "iri"
        }
        touched = {law.key, *(target for target, _, _ in edges)}
        if old:
            self._db.run("DELETE FROM act_parts WHERE act = ?", law.key)
            gone = self._db.rows("DELETE FROM relations WHERE source = ? RETURNING target", law.key)
            # A provision's description names its law.
            touched |= {target for (target,) in gone} | set(self._provisions.keys_of(law.key))
        parts = {(part.key, law.key) for part in law.parts()}
        self._db.run_many("INSERT INTO act_parts VALUES (?, ?)", parts)
        self._db.run_many("INSERT INTO relations VALUES (?, ?, ?)", edges)
        if ingested:  # it may be the amending act that some provision's note names
            issues = issues_of(law) | (issues_of(old.law) if old else set())
            Noted(self._db).touch(map(str, issues))
        owners = {self.owner_of(key) for key in touched} - {None}
        select = "SELECT DISTINCT target FROM relations WHERE target IN ({})"
        touched |= {key for (key,) in self._db.among(select, (key for key, _ in parts))}
        # The owners come last, so that clearing a part's description cannot undo theirs.
        self._revisions.touch("legislation", [*sorted(touched), *sorted(map(str, owners)), law.key])
        self.enter(target for target, _, _ in edges)

    def forget_register(self) -> None:
        """Remove the register's laws, before they are entered under another template."""
        gone = self._db.rows("DELETE FROM acts WHERE record IS NULL RETURNING key")
        self._db.run_many("DELETE FROM act_parts WHERE act = ?", gone)
        self._revisions.touch("legislation", [key for (key,) in gone])

    def put_text(self, law: str, language: str, articles: Sequence[Provision]) -> None:
        self._db.run("DELETE FROM articles WHERE act = ? AND language = ?", law, language)
        self._db.run_many(
            "INSERT INTO articles VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            [
                (law, language, position, a.level, a.number, a.heading, a.division, dumps(a))
                for position, a in enumerate(articles)
            ],
        )
        self._revisions.touch("legislation", [law])

    def text_languages(self, law: str) -> list[str]:
        select = "SELECT language FROM articles WHERE act = ? AND position = 0 ORDER BY language"
        return [language for (language,) in self._db.rows(select, law)]

    def contents(self, law: str, language: str) -> list[Heading]:
        rows = self._db.rows(
            "SELECT level, number, heading, division FROM articles "
            "WHERE act = ? AND language = ? ORDER BY position",
            *(law, language),
        )
        return [Heading(*row) for row in rows]

    def articles(self, law: str, language: str, level: str | None = None) -> list[Provision]:
        """The article of that level, or all."""
        only, values = ("AND level = ?", [level]) if level else ("", [])
        rows = self._db.rows(
            f"SELECT content FROM articles WHERE act = ? AND language = ? {only} ORDER BY position",
            *(law, language, *values),
        )
        return [load_provision(content) for (content,) in rows]

    def _where(self, condition: str, *values: object) -> list[HeldLaw]:
        return [_held(*row) for row in self._db.rows(f"{_LAW} WHERE {condition}", *values)]
