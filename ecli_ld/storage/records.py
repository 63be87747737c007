"""The record store: the only truth. Every index can be rebuilt from it."""

from pathlib import Path

from ecli_ld.storage.database import Database
from ecli_ld.storage.decisions import Decisions
from ecli_ld.storage.revisions import Revisions

FILE_NAME = "records.sqlite"


class Records:
    def __init__(self, database: Database) -> None:
        self.database = database
        self.transaction = database.transaction
        self.revisions = Revisions(database)
        self.decisions = Decisions(database, self.revisions)

    @classmethod
    def open(cls, folder: Path, *, create: bool = False) -> "Records":
        return cls(Database(folder / FILE_NAME, create=create))

    @property
    def identity(self) -> str:
        """Tells this store from any other, so that no index is taken for another store's."""
        return self.database.fact("store") or ""
