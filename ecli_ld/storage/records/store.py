"""The record store: the only truth. Every index can be rebuilt from it."""

from contextlib import suppress
from pathlib import Path

from ecli_ld.errors import StoreError
from ecli_ld.storage.records.cross_references import CrossReferences
from ecli_ld.storage.records.database import Database
from ecli_ld.storage.records.decisions import Decisions
from ecli_ld.storage.records.feed import Feed
from ecli_ld.storage.records.files import Files
from ecli_ld.storage.records.legislation import Laws
from ecli_ld.storage.records.links import LinkIndex
from ecli_ld.storage.records.log import Log
from ecli_ld.storage.records.noted import Noted
from ecli_ld.storage.records.provisions import Provisions
from ecli_ld.storage.records.revisions import Revisions
from ecli_ld.storage.records.sqlite import Sqlite
from ecli_ld.storage.records.statutes import Statutes
from ecli_ld.storage.records.tallies import Tallies
from ecli_ld.storage.records.texts import Texts

FILE_NAME = "records.sqlite"


class Records:
    def __init__(self, database: Database) -> None:
        self.database = database
        self.transaction = database.transaction
        self.revisions = Revisions(database)
        self.decisions = Decisions(database)
        self.laws = Laws(database)
        self.provisions = Provisions(database)
        self.statutes = Statutes(database)
        self.noted = Noted(database)
        self.links = LinkIndex(database)
        self.cross_references = CrossReferences(database)
        self.files = Files(database)
        self.texts = Texts(database)
        self.tallies = Tallies(database)
        self.feed = Feed(database)
        self.log = Log(database)

    @classmethod
    def open(cls, folder: Path, url: str | None = None, *, create: bool = False) -> "Records":
        """In PostgreSQL if there is a `url`, and else in the folder."""
        if url is None:
            return cls(Sqlite(folder / FILE_NAME, create=create))
        try:
            from ecli_ld.storage.records.postgres import Postgres
        except ImportError:
            raise StoreError(
                "the database setting needs psycopg; run `pip install 'psycopg[binary,pool]'`"
            ) from None
        database = Postgres(url, create=create)
        # The folder is then only for this node's graph index. Whatever needs it reports its lack.
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
        return cls(database)

    @property
    def identity(self) -> str:
        """Tells this store from any other, so that no index is taken for another store's."""
        return self.database.fact("store") or ""
