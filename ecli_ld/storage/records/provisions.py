"""The provisions that exist for us: because a text holds them, or something cites them."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ecli_ld.identifiers.eli import Eli, EliTemplate
from ecli_ld.storage.records.database import Database
from ecli_ld.storage.records.revisions import Revisions


class ProvisionRow(NamedTuple):
    key: str
    law: str
    parent: str | None
    levels: str  # of one of our own: art_78/par_1


@lru_cache(maxsize=50_000)
def rows_down_to(template: EliTemplate, eli: Eli) -> tuple[ProvisionRow, ...]:
    """One of our provisions and those that it is part of, the article first."""
    if not eli.levels:
        return ()
    above = rows_down_to(template, eli.at(eli.levels[:-1]))
    law = above[0].law if above else template.expand(eli.at(()))
    parent = above[-1].key if above else law
    return (*above, ProvisionRow(template.expand(eli), law, parent, "/".join(eli.levels)))


class Provisions:
    def __init__(self, database: Database) -> None:
        self._db = database
        self._revisions = Revisions(database)

    def several(self, keys: Iterable[str]) -> dict[str, ProvisionRow]:
        select = "SELECT key, act, parent, levels FROM provisions WHERE key IN ({})"
        return {row[0]: ProvisionRow(*row) for row in self._db.among(select, keys)}

    def parts(self, key: str) -> list[ProvisionRow]:
        select = "SELECT key, act, parent, levels FROM provisions WHERE parent = ? ORDER BY key"
        return [ProvisionRow(*row) for row in self._db.rows(select, key)]

    def keys_of(self, law: str) -> list[str]:
        return [key for (key,) in self._db.rows("SELECT key FROM provisions WHERE act = ?", law)]

    def was_published(self, key: str) -> bool:
        """A provision that is dropped leaves its revision behind."""
        select = "SELECT 1 FROM revisions WHERE kind = 'legislation' AND key = ?"
        return bool(list(self._db.rows(select, key)))

    def ensure(self, rows: Iterable[ProvisionRow]) -> None:
        wanted = {row.key: row for row in rows}
        known = self._db.among("SELECT key FROM provisions WHERE key IN ({})", wanted)
        new = [wanted[key] for key in wanted.keys() - {key for (key,) in known}]
        self._db.run_many("INSERT INTO provisions VALUES (?, ?, ?, ?, 0)", new)
        self._touch(new)

    def hold(self, law: str, rows: Iterable[ProvisionRow]) -> None:
        """These are now all the provisions that the texts of a law have."""
        held = {row.key: row for row in rows}
        self.ensure(held.values())
        self._db.run("UPDATE provisions SET held = 0 WHERE act = ? AND held = 1", law)
        self._db.run_many(
            "UPDATE provisions SET held = 1 WHERE key = ? AND held = 0", [(key,) for key in held]
        )
        self.drop_unused(set(self.keys_of(law)) - held.keys())
        self._revisions.touch("legislation", sorted(self.keys_of(law)))  # for their words

    def drop_unused(self, keys: Iterable[str]) -> None:
        gone = self._db.among(
            "DELETE FROM provisions WHERE held = 0 AND key IN ({}) AND NOT EXISTS "
            "(SELECT 1 FROM links WHERE target = key) AND NOT EXISTS "
            "(SELECT 1 FROM cross_references WHERE target = key) "
            "RETURNING key, act, parent, levels",
            keys,
        )
        self._touch([ProvisionRow(*row) for row in gone])

    def _touch(self, rows: list[ProvisionRow]) -> None:
        keys = {key for row in rows for key in (row.key, row.parent) if key}
        self._revisions.touch("legislation", sorted(keys))
