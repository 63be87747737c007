"""Comparing the records with themselves, and the indexes with the records."""

import hashlib
import zlib
from collections.abc import Callable, Iterator
from itertools import islice

from ecli_ld.collection.data_folder import Collection
from ecli_ld.storage.records.store import Records
from ecli_ld.upkeep.leaks import leaks

_MOST = 20  # faults of one kind that are named
_RESTORE = "restore a backup"
_REINDEX = "run `ecli-ld reindex`"


def check(collection: Collection, warn: Callable[[str], None]) -> Iterator[str]:
    """Each fault, with how to mend it. `warn` is told of what may be one."""
    records = collection.records
    if damage := records.database.damage():
        yield from (f"the record store is damaged: {fault}; {_RESTORE}" for fault in damage[:_MOST])
        return
    with records.transaction():
        yield from islice(_files(records), _MOST)
        yield from (f"{fault}; {_REINDEX}" for fault in records.tallies.faults()[:_MOST])
    yield from leaks(records, warn)
    indexes = collection.indexes()
    if not indexes and records.revisions.latest():
        yield f"there is no graph index; {_REINDEX}"
    for index in indexes:
        # Being behind, as after a crash, is no fault: every command catches up.
        if index.lag(records):
            index.update(records)
        for fault in islice(index.faults(records), _MOST):
            yield f"{index}: {fault}; {_REINDEX}"
    if collection.search.lag():
        collection.search.update()
    for fault in islice(collection.search.faults(), _MOST):
        yield f"{collection.search}: {fault}; {_REINDEX}"


def reindex(collection: Collection) -> None:
    """Build every index anew. Readers keep the old one until the new one is whole."""
    records = collection.records
    with records.transaction():
        is_miscounted = bool(records.tallies.faults())
    if is_miscounted:  # only then, since a recount holds up every writer, and so a withdrawal
        with records.transaction(write=True):
            records.tallies.recount()
    collection.update_indexes(rebuild=True)


def _files(records: Records) -> Iterator[str]:
    def intact(owner: str, path: str, digest: str) -> bool:
        try:
            return hashlib.sha256(records.files.get(owner, path) or b"").hexdigest() == digest
        except zlib.error:
            return False

    for entry in records.decisions.all():
        ecli = entry.decision.ecli
        for path, file in entry.decision.files().items():
            if not intact(ecli.key, path, file.sha256):
                yield f"{ecli}/{path} is missing or damaged; {_RESTORE}"
    for held in records.laws.all():
        for part in (f for e in held.law.expressions for f in e.formats):
            if part.sha256 and not intact(held.law.key, part.key, part.sha256):
                yield f"{part.key} is missing or damaged; {_RESTORE}"
