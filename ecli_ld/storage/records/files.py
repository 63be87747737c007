"""The contents of files, by their owner and their path under it."""

import zlib
from collections.abc import Iterable, Mapping

from ecli_ld.storage.records.database import Database


def pack(content: bytes) -> bytes:
    """A file as the store holds it."""
    return zlib.compress(content, 1)


def unpack(packed: bytes) -> bytes:
    return zlib.decompress(packed)


class Files:
    def __init__(self, database: Database) -> None:
        self._db = database

    def get(self, owner: str, path: str) -> bytes | None:
        packed = self._db.value(
            "SELECT content FROM files WHERE owner = ? AND path = ?", owner, path
        )
        return None if packed is None else unpack(packed)

    def put(self, owner: str, packed: Mapping[str, bytes]) -> None:
        self._db.run_many(
            "INSERT INTO files VALUES (?, ?, ?) "
            "ON CONFLICT (owner, path) DO UPDATE SET content = excluded.content",
            [(owner, path, content) for path, content in packed.items()],
        )

    def remove(self, owner: str, paths: Iterable[str]) -> None:
        rows = [(owner, path) for path in paths]
        self._db.run_many("DELETE FROM files WHERE owner = ? AND path = ?", rows)
