"""One ingest, from paths to events.

Rows are first spooled to disk and sorted by case and date, so that serials do not depend on the
order of rows and memory does not depend on their number. Given ECLIs go first: nothing minted may
take one. Files are read outside the write lock, and each batch is one transaction.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory

from ecli_ld.errors import Problem
from ecli_ld.holdings import Holdings
from ecli_ld.ingest.admission import Admission
from ecli_ld.ingest.events import Event, Progress
from ecli_ld.ingest.options import IngestOptions
from ecli_ld.ingest.preparation import Prepared, prepare
from ecli_ld.model.submission import Submission
from ecli_ld.readers.inputs import read_inputs
from ecli_ld.settings import Settings
from ecli_ld.storage.decisions import case_key
from ecli_ld.storage.records import Records
from ecli_ld.storage.spool import Spool, scratch_space

_BATCH_ROWS = 200
_BATCH_BYTES = 32 * 2**20


def ingest(holdings: Holdings, paths: Iterable[Path], options: IngestOptions) -> Iterator[Event]:
    """Store what the files hold. The indexes are current when the last event has been taken."""
    yield from _store(holdings, paths, options, None)
    yield Progress("indexing")
    holdings.update_indexes()


def rehearse(
    held: Records | None, settings: Settings, paths: Iterable[Path], options: IngestOptions
) -> Iterator[Event]:
    """What `ingest` would do to `held`, played on a scratch store that borrows what it needs."""
    with (
        TemporaryDirectory(prefix="ecli-ld-") as folder,
        Holdings(Path(folder), settings, create=True) as scratch,
    ):

        def borrow(prepared: Prepared) -> None:
            prepared.packed.clear()
            if held is None:
                return
            submission, real = prepared.submission, held.decisions
            holder = real.get(submission.ecli) if submission.ecli else None
            last = real.last_in_case(submission.case)
            for entry in (*real.of_case_number(submission.case), last, holder):
                if entry and not scratch.records.decisions.get(entry.decision.ecli):
                    scratch.records.decisions.put(entry.decision, {})

        yield from _store(scratch, paths, options, borrow)


def _store(
    holdings: Holdings,
    paths: Iterable[Path],
    options: IngestOptions,
    beforehand: Callable[[Prepared], None] | None,
) -> Iterator[Event]:
    with scratch_space() as scratch:
        spool = Spool[Submission](scratch)
        for item in read_inputs(paths, options):
            if not isinstance(item, Submission):
                yield item
                continue
            spool.add(_day_of(item), item)
            if spool.count % 1000 == 0:
                yield Progress("reading", spool.count)

        admission = Admission(holdings.records, holdings.site, options, spool)
        done = 0
        for batch in _batches(map(prepare, spool)):
            events: list[Event] = [item for item in batch if isinstance(item, Problem)]
            ready = [item for item in batch if isinstance(item, Prepared)]
            with holdings.records.transaction(write=True):
                for prepared in ready if beforehand else ():
                    assert beforehand
                    beforehand(prepared)
                for _, acts in groupby(ready, lambda prepared: _day_of(prepared.submission)):
                    events += admission.admit_day(list(acts))
            # Only now, after the commit, is anything reported as stored.
            yield from events
            done += len(batch)
            yield Progress("storing", done, spool.count)


def _day_of(submission: Submission) -> str:
    order = "1" if submission.ecli is None else "0"
    return f"{order} {case_key(submission.case)} {submission.date}"


def _batches(items: Iterable[Prepared | Problem]) -> Iterator[Sequence[Prepared | Problem]]:
    """Runs of items that never part the acts of one case and day."""
    batch: list[Prepared | Problem] = []
    size, last = 0, None
    for item in items:
        day = _day_of(item.submission) if isinstance(item, Prepared) else last
        boundary = day != last or last is None
        if boundary and (len(batch) >= _BATCH_ROWS or size >= _BATCH_BYTES):
            yield batch
            batch, size = [], 0
        batch.append(item)
        size, last = size + (item.size if isinstance(item, Prepared) else 0), day
    if batch:
        yield batch
