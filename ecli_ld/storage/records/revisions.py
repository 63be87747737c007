"""The sequence of changes, by which each index knows what it has still to do."""

from collections.abc import Iterable, Iterator

from ecli_ld.storage.records.database import Database

_TAKEDOWN = "takedown"


class Revisions:
    def __init__(self, database: Database) -> None:
        self._db = database

    def latest(self) -> int:
        return int(self._db.value("SELECT max(sequence) FROM revisions") or 0)

    def of(self, kind: str, key: str) -> int:
        """The last change of one thing."""
        select = "SELECT sequence FROM revisions WHERE kind = ? AND key = ?"
        return int(self._db.value(select, kind, key) or 0)

    def touch(self, kind: str, keys: Iterable[str]) -> None:
        """Note that these things have changed. Call it in the transaction that changes them."""
        if not (keys := list(keys)):
            return
        self._db.run_many(
            "INSERT INTO revisions VALUES (?, ?, ?) "
            "ON CONFLICT (kind, key) DO UPDATE SET sequence = excluded.sequence",
            [(kind, key, sequence) for sequence, key in enumerate(keys, self.latest() + 1)],
        )

    def takedown(self) -> int:
        """The revision that an index must have reached to answer: that of the last take-down.

        The first release noted none, so in its stores any change may have been one.
        """
        noted = self._db.fact(_TAKEDOWN)
        return self.latest() if noted is None else int(noted)

    def note_takedown(self) -> None:
        """Call it in the transaction that takes something down, after all that this changes."""
        self._db.set_fact(_TAKEDOWN, str(self.latest()))

    def start_noting(self) -> None:
        """Call it before writing, so that what only adds is not taken for a take-down."""
        if self._db.fact(_TAKEDOWN) is None:
            with self._db.transaction(write=True):
                self.note_takedown()

    def since(self, sequence: int) -> Iterator[tuple[int, str, str]]:
        """The sequence, kind and key of each thing changed after `sequence`."""
        select = "SELECT sequence, kind, key FROM revisions WHERE sequence > ? ORDER BY sequence"
        return self._db.paged(select, sequence)
