"""One ingest, from paths to events.

Rows are first spooled to disk and sorted by case and date, so that serials do not depend on the
order of rows and memory does not depend on their number. Given ECLIs go first: nothing minted may
take one. Files are read outside the write lock, and each batch is one transaction.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory

from ecli_ld.bulgaria.courts import courts_by_code
from ecli_ld.collection.data_folder import Collection
from ecli_ld.errors import Notice, Place, Problem
from ecli_ld.ingest.admission import Admission
from ecli_ld.ingest.events import Event, Progress
from ecli_ld.ingest.imports import Imports
from ecli_ld.ingest.legislation import LegislationAdmission
from ecli_ld.ingest.options import IngestOptions
from ecli_ld.ingest.preparation import Prepared, Preparer
from ecli_ld.ingest.recognition import in_other_cases
from ecli_ld.ingest.screening import Screen
from ecli_ld.ingest.workers import in_parallel
from ecli_ld.linking.register import EliScheme
from ecli_ld.model.decision import TEXT, Decision
from ecli_ld.model.legislation import ForeignLegislation, LegislationRow
from ecli_ld.model.submission import Published, Submission
from ecli_ld.readers.inputs import read_inputs
from ecli_ld.settings import Settings
from ecli_ld.storage.records.decisions import case_key
from ecli_ld.storage.records.files import pack
from ecli_ld.storage.records.spool import Spool, scratch_space
from ecli_ld.storage.records.store import FILE_NAME, Records

_BATCH_ROWS = 200
# A commit writes index pages all over a large store, so the batches of a long ingest grow.
_MOST_BATCH_ROWS = 1000
_BATCH_BYTES = 32 * 2**20
_WORTH_WORKERS = 40  # texts; fewer are read before a worker would have started


def ingest(
    collection: Collection, paths: Iterable[Path], options: IngestOptions
) -> Iterator[Event]:
    """Store what the files hold. The indexes are current when the last event has been taken."""
    scheme = collection.scheme()
    database = collection.records.database
    if not collection.records.decisions.count():
        database.set_fact("linked_with", scheme.linking)
    elif database.fact("linked_with") != scheme.linking:
        advice = (
            "the register of laws, or the reading of decisions, has changed; run `ecli-ld relink`"
        )
        yield Notice(Place(str(collection.folder)), advice)
    yield from _store(collection, scheme, paths, options, None)
    yield Progress("indexing")
    collection.update_indexes()


def dry_run(
    held: Collection | None, settings: Settings, paths: Iterable[Path], options: IngestOptions
) -> Iterator[Event]:
    """What `ingest` would do to `held`, played on a scratch store that copies what it needs."""
    with (
        TemporaryDirectory(prefix="ecli-ld-") as folder,
        Collection(Path(folder), settings.embedded(), create=True) as scratch,
    ):
        scheme = (held or scratch).scheme()
        yield from _store(scratch, scheme, paths, options, held.records if held else None)


def _store(
    collection: Collection,
    scheme: EliScheme,
    paths: Iterable[Path],
    options: IngestOptions,
    real: Records | None,
) -> Iterator[Event]:
    records, writer = collection.records, collection.writer(scheme)
    if real:
        with records.transaction(write=True):
            for law in real.laws.all():
                if law.ingested:
                    records.laws.put(law.registered, law.ingested)
    with scratch_space() as scratch, TemporaryDirectory(prefix="ecli-ld-") as unpacked:
        spool = Spool[Submission](scratch)
        legislation = LegislationAdmission(records, collection.site, scheme, writer, options, real)
        imports = Imports(records, collection.site, writer, options, spool)
        texts = 0
        for item in read_inputs(paths, options, Path(unpacked), _is_repository):
            if isinstance(item, LegislationRow | ForeignLegislation):
                yield from legislation.take(item)
            elif isinstance(item, Published):
                _copy_relevant(real, records, [item.decision])
                yield from imports.take(item)
            elif isinstance(item, Submission):
                spool.add(_day_of(item), item)
                texts += bool(item.file or item.text)
                if spool.count % 1000 == 0:
                    yield Progress("reading", spool.count)
            else:
                yield item
        yield from legislation.finish()
        yield from imports.finish()

        screen = Screen(options.personal_numbers, collection.site.base)
        preparer = Preparer(scheme.register, screen, options.trust_table)
        admission = Admission(records, writer, options, spool)
        prepared = in_parallel(preparer, spool) if texts >= _WORTH_WORKERS else map(preparer, spool)
        done = 0
        for batch in _batches(prepared):
            events: list[Event] = [item for item in batch if isinstance(item, Problem)]
            ready = [item for item in batch if isinstance(item, Prepared)]
            with records.transaction(write=True):
                _copy_relevant(real, records, ready)
                for _, laws in groupby(ready, lambda item: _day_of(item.submission)):
                    events += admission.admit_day(list(laws))
            # Only now, after the commit, is anything reported as stored.
            yield from events
            done += len(batch)
            yield Progress("storing", done, spool.count)


def _is_repository(folder: Path) -> bool:
    """`ecli-ld ingest .` must not read the repository that it writes."""
    return (folder / FILE_NAME).exists()


def _copy_relevant(
    real: Records | None, scratch: Records, items: Sequence[Prepared | Decision]
) -> None:
    """In a dry run, copy the decisions that these could be, or follow, with their texts."""
    if real is None:
        return
    held = real.decisions
    for item in items:
        new = item.submission if isinstance(item, Prepared) else item
        wanted = [*held.of_case_number(new.case), held.last_in_case(new.case)] if new.case else []
        wanted += in_other_cases(real, item) if isinstance(item, Prepared) else []
        wanted.append(held.get(new.ecli) if new.ecli else None)
        wanted += [held.get(e) for e, _ in item.renumberings] if isinstance(item, Decision) else []
        for entry in wanted:
            if entry and not scratch.decisions.get(entry.decision.ecli):
                key = entry.decision.ecli.key
                paths = [path for path in entry.decision.files() if path.endswith(f"/{TEXT}")]
                texts = {path: pack(real.files.get(key, path) or b"") for path in paths}
                scratch.decisions.put(entry, None, texts)
                wanted.append(held.get(entry.replaced_by) if entry.replaced_by else None)


def _day_of(submission: Submission) -> str:
    order = "1" if submission.ecli is None else "0"
    # The courts of the whole country are cited most. If they come first, few citers have to wait.
    order += "1" if courts_by_code()[submission.case.court].seat else "0"
    # Without the type, on which a row and its document's heading may differ.
    return f"{order} {case_key(submission.case).rpartition('/')[0]} {submission.date}"


def _batches(items: Iterable[Prepared | Problem]) -> Iterator[Sequence[Prepared | Problem]]:
    """Runs of items that never part the decisions of one case and day."""
    batch: list[Prepared | Problem] = []
    size, last, rows = 0, None, _BATCH_ROWS
    for item in items:
        day = _day_of(item.submission) if isinstance(item, Prepared) else last
        boundary = day != last or last is None
        if boundary and (len(batch) >= rows or size >= _BATCH_BYTES):
            yield batch
            batch, size, rows = [], 0, min(rows + rows // 8, _MOST_BATCH_ROWS)
        batch.append(item)
        size, last = size + (item.size if isinstance(item, Prepared) else 0), day
    if batch:
        yield batch
