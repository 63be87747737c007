"""Legal acts in the record store, with their versions, relations and text."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from ecli_ld.bulgaria.tables import fold
from ecli_ld.model.eli_fields import INVERSES
from ecli_ld.model.entry import Legislation
from ecli_ld.model.legislation import LegalAct, Provision, Statement
from ecli_ld.storage.records.codec import dumps, load_act, load_provision
from ecli_ld.storage.records.database import Database
from ecli_ld.storage.records.provisions import Provisions
from ecli_ld.storage.records.revisions import Revisions
from ecli_ld.system import clock

_ACT = "SELECT key, registered, record, modified FROM acts"
_OURS = "key > '/' AND key < '0'"  # "0" follows "/"


class HeldAct(NamedTuple):
    registered: LegalAct | None
    ingested: LegalAct | None
    act: LegalAct  # the two together
    modified: datetime


class Heading(NamedTuple):
    """A line of an act's table of contents."""

    level: str | None
    number: str
    heading: str
    division: str


def combined(registered: LegalAct | None, ingested: LegalAct | None) -> LegalAct:
    if registered and ingested:
        return registered.updated(ingested)
    act = registered or ingested
    assert act
    return act


@lru_cache(maxsize=2048)
def _held(_key: str, registered: str | None, record: str | None, modified: str) -> HeldAct:
    first, second = (load_act(text) if text else None for text in (registered, record))
    return HeldAct(first, second, combined(first, second), datetime.fromisoformat(modified))


class Acts:
    def __init__(self, database: Database) -> None:
        self._db = database
        self._revisions = Revisions(database)
        self._provisions = Provisions(database)

    def get(self, key: str) -> HeldAct | None:
        return next(iter(self._where("key = ?", key)), None)

    def known(self, key: str) -> Legislation | None:
        """All that the store says of an IRI."""
        named = self.named([key]).get(key)
        edges = self._db.rows("SELECT term, source FROM relations WHERE target = ?", key)
        # An expression or a format is described with its act, and has no inverse relations.
        if not (named or edges) or (not (named and named.act) and self.owner_of(key)):
            return None
        named = named or Legislation(key)
        return Legislation(
            *(key, named.act, named.whole, named.levels, named.parent),
            parts=tuple(row.key for row in self._provisions.parts(key)),
            incoming=tuple(
                Statement(INVERSES[term], source, "iri") for term, source in sorted(edges)
            ),
            modified=named.modified,
        )

    def named(self, keys: Iterable[str]) -> dict[str, Legislation]:
        """Enough of each of these IRIs to name it."""
        keys = set(keys)
        rows = self._provisions.several(keys)
        wanted = keys - rows.keys() | {row.act for row in rows.values()}
        acts = {
            row[0]: _held(*row) for row in self._db.among(f"{_ACT} WHERE key IN ({{}})", wanted)
        }
        found = {}
        for key in keys & (rows.keys() | acts.keys()):
            own, row = acts.get(key), rows.get(key)
            whole = acts.get(row.act) if row and row.levels else None
            found[key] = Legislation(
                key,
                own.act if own else None,
                whole.act if whole else None,
                tuple(row.levels.split("/")) if row and whole else (),
                row.parent if row else None,
                modified=own.modified if own else None,
            )
        return found

    def owner_of(self, part: str) -> str | None:
        """The act that has this expression or format."""
        act: str | None = self._db.value("SELECT min(act) FROM act_parts WHERE key = ?", part)
        return act

    def under(self, path: str, after: str, limit: int) -> list[LegalAct]:
        """A page of the acts, without their versions, whose ELI starts with `path`."""
        found = self._where(
            "key > ? AND key < ? AND version_of IS NULL ORDER BY key LIMIT ?",
            *(max(after, f"{path}/"), f"{path}0", limit),
        )
        return [held.act for held in found]

    def all(self) -> Iterator[HeldAct]:
        return (_held(*row) for row in self._db.paged(f"{_ACT} WHERE key > ? ORDER BY key", ""))

    def dated(self, offset: int, limit: int) -> list[tuple[str, str]]:
        """The keys of our acts and versions, with when each last changed."""
        select = f"SELECT key, modified FROM acts WHERE {_OURS} ORDER BY key LIMIT ? OFFSET ?"
        return [(key, modified) for key, modified in self._db.rows(select, limit, offset)]

    def changed_since(self, moment: datetime) -> list[HeldAct]:
        return self._where(
            f"modified >= ? AND {_OURS} ORDER BY modified DESC, key", moment.isoformat()
        )

    def count(self, *, versions: bool = False) -> int:
        """Of our own acts."""
        only = "" if versions else "AND version_of IS NULL"
        return int(self._db.value(f"SELECT count(*) FROM acts WHERE {_OURS} {only}"))

    def any_ingested(self) -> bool:
        return bool(
            self._db.rows(f"SELECT 1 FROM acts WHERE {_OURS} AND record IS NOT NULL LIMIT 1")
        )

    def titled(self, title: str) -> list[HeldAct]:
        return self._where(f"title_key = ? AND {_OURS} AND version_of IS NULL", fold(title))

    def versions(self, work: str) -> list[LegalAct]:
        """The consolidated versions, oldest first."""
        return [held.act for held in self._where("version_of = ? ORDER BY version_date", work)]

    def put(self, registered: LegalAct | None, ingested: LegalAct | None) -> None:
        act = combined(registered, ingested)
        old = self.get(act.key)
        version_of = (
            act.value("is_member_of") if act.is_ours and act.value("version_date") else None
        )
        self._db.run(
            "INSERT INTO acts VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (key) DO UPDATE SET "
            "title_key = excluded.title_key, modified = excluded.modified, "
            "registered = excluded.registered, record = excluded.record",
            *(act.key, fold(act.name())[:500], version_of, act.value("version_date")),
            clock.after(old.modified if old else None).isoformat(),
            *(dumps(record) if record else None for record in (registered, ingested)),
        )
        edges = {
            (s.value, s.term, act.key)
            for s in act.statements
            if s.term in INVERSES and s.kind == "iri"
        }
        touched = {act.key, *(target for target, _, _ in edges)}
        if old:
            self._db.run("DELETE FROM act_parts WHERE act = ?", act.key)
            gone = self._db.rows("DELETE FROM relations WHERE source = ? RETURNING target", act.key)
            # A provision's description names its act.
            touched |= {target for (target,) in gone} | set(self._provisions.keys_of(act.key))
        parts = {(part.key, act.key) for part in act.parts()}
        self._db.run_many("INSERT INTO act_parts VALUES (?, ?)", parts)
        self._db.run_many("INSERT INTO relations VALUES (?, ?, ?)", edges)
        owners = {self.owner_of(key) for key in touched} - {None}
        select = "SELECT DISTINCT target FROM relations WHERE target IN ({})"
        touched |= {key for (key,) in self._db.among(select, (key for key, _ in parts))}
        # The owners come last, so that clearing a part's description cannot undo theirs.
        self._revisions.touch("legislation", [*sorted(touched), *sorted(map(str, owners)), act.key])

    def forget_register(self) -> None:
        """Remove the register's acts, before they are entered under another template."""
        gone = self._db.rows("DELETE FROM acts WHERE record IS NULL RETURNING key")
        self._db.run_many("DELETE FROM act_parts WHERE act = ?", gone)
        self._revisions.touch("legislation", [key for (key,) in gone])

    def put_text(self, act: str, language: str, articles: Sequence[Provision]) -> None:
        self._db.run("DELETE FROM articles WHERE act = ? AND language = ?", act, language)
        self._db.run_many(
            "INSERT INTO articles VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            [
                (act, language, position, a.level, a.number, a.heading, a.division, dumps(a))
                for position, a in enumerate(articles)
            ],
        )

    def text_languages(self, act: str) -> list[str]:
        select = "SELECT language FROM articles WHERE act = ? AND position = 0 ORDER BY language"
        return [language for (language,) in self._db.rows(select, act)]

    def contents(self, act: str, language: str) -> list[Heading]:
        rows = self._db.rows(
            "SELECT level, number, heading, division FROM articles "
            "WHERE act = ? AND language = ? ORDER BY position",
            *(act, language),
        )
        return [Heading(*row) for row in rows]

    def articles(self, act: str, language: str, level: str | None = None) -> list[Provision]:
        """The article of that level, or all."""
        only, values = ("AND level = ?", [level]) if level else ("", [])
        rows = self._db.rows(
            f"SELECT content FROM articles WHERE act = ? AND language = ? {only} ORDER BY position",
            *(act, language, *values),
        )
        return [load_provision(content) for (content,) in rows]

    def _where(self, condition: str, *values: object) -> list[HeldAct]:
        return [_held(*row) for row in self._db.rows(f"{_ACT} WHERE {condition}", *values)]
