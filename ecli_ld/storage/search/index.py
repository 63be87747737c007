"""The search index: derived from the records, free of the base URL, written in generations."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ecli_ld.errors import StoreError
from ecli_ld.model.search import Criteria, Matches, Order
from ecli_ld.storage.generations import Generations, State, UnreadableIndexError
from ecli_ld.storage.records.store import Records
from ecli_ld.storage.search import documents
from ecli_ld.system.faults import remedy_for
from ecli_ld.system.locks import locked, sync

if TYPE_CHECKING:
    from ecli_ld.storage.search.engine import Engine

# Decisions that one command will index again, in order to erase the words of others.
MOST_REWRITTEN = 10_000


@dataclass(frozen=True, slots=True)
class _State(State):
    leftovers: bool


class SearchIndex:
    """Safe to share between threads, and across a fork if it has not been searched yet."""

    def __init__(self, folder: Path, records: Records) -> None:
        self.folder = folder
        self._generations = Generations(folder, _State, documents.mapping, "meta.json")
        self._records = records
        self._reading: Engine | None = None

    def __str__(self) -> str:
        return "the search index"

    def find(self, criteria: Criteria, order: Order, offset: int, limit: int) -> Matches:
        with self._reader() as engine:
            return engine.find(criteria, order, offset, limit)

    def count(self, criteria: Criteria) -> dict[str, dict[str, int]]:
        """For each facet, how many decisions each value would leave."""
        with self._reader() as engine:
            return engine.count(criteria)

    def lag(self) -> int | None:
        """How many changes the index is behind; None if it must be built anew."""
        return self._generations.lag(self._records)

    def has_leftovers(self) -> bool:
        """Whether its files may keep words that have been taken down. No search finds them."""
        state = self._generations.state()
        return bool(state and state.leftovers)

    def reached(self) -> int | None:
        """The last change that the index has; None if it must be built anew."""
        return self._generations.reached(self._records)

    def verify(self) -> None:
        self._generations.verify()

    def update(self, *, rebuild: bool = False, wait: bool = True) -> bool:
        """Bring the index up to the records. Without `wait`, gives False if another is at it."""
        try:
            # A writer that was killed may have left a generation with words since taken down.
            self._generations.tidy(self._records, _is_sound)
            if not rebuild and self.lag() == 0:
                return True
            self._generations.folder.mkdir(parents=True, exist_ok=True)
            with locked(self._generations.folder, wait=wait) as free, self._records.transaction():
                if not free:
                    return False
                self._generations.sweep()
                try:
                    state = None if rebuild else self._generations.usable(self._records)
                    if state is None or state.sequence < self._records.revisions.latest():
                        self._publish(state)
                finally:
                    self._generations.sweep()
            return True
        except (OSError, ValueError) as error:  # tantivy's errors are all ValueError
            raise StoreError(
                f"the search index in {self.folder} cannot be written: {error}. The records are "
                f"safe; {remedy_for(error)}. If that does not help, run `ecli-ld reindex`"
            ) from error

    def faults(self) -> Iterator[str]:
        """Where the index differs from the records that it has reached."""
        records = self._records
        if not self._generations.folder.is_dir():
            yield from ["it is missing"] if records.revisions.latest() else []
            return
        with locked(self._generations.folder), records.transaction():
            state = self._generations.ours(self._records)
            if state is None:
                yield "it is missing, or was built for other records or by another version"
                return
            pending = set(self._changed(state.sequence))
            try:
                engine = _open(self._generations.path(state))
                if damaged := list(engine.damaged()):
                    yield from (f"its file {name} is damaged" for name in damaged)
                    return
                live = 0
                for entry in records.decisions.all():
                    key, live = entry.decision.ecli.key, live + 1
                    expected = [documents.revision_of(entry)]
                    if key not in pending and engine.stored(key, "revision") != expected:
                        yield f"what it has of {entry.decision.ecli} differs from the record"
                if not pending and len(engine) != live:
                    yield f"it has {len(engine)} decisions, and the records have {live}"
                yield from self._generations.damage(state)
            except (OSError, ValueError) as error:
                yield f"it cannot be read ({error})"

    def close(self) -> None:
        self._reading = None

    @contextmanager
    def _reader(self) -> Iterator["Engine"]:
        try:
            yield self._current()
        except BaseException as error:
            # A damaged file can make Rust panic. That is no Exception, and its class has no import.
            panicked = type(error).__name__ == "PanicException"
            if not (panicked or isinstance(error, OSError | ValueError)):
                raise
            raise UnreadableIndexError(
                f"the search index cannot be read ({error}); rebuild it with `ecli-ld reindex`"
            ) from error

    def _current(self) -> "Engine":
        """Once it is open, a generation can be read even after it has been swept away."""
        while True:
            state, engine = self._generations.state(), self._reading
            origin = self._generations.origin(self._records)
            if state is None or (state.store, state.mapping) != origin:
                raise UnreadableIndexError(
                    "the search index is missing; build it with `ecli-ld reindex`"
                )
            if engine and engine.path.name == state.generation:
                return engine
            try:
                engine = _open(self._generations.path(state))
            except (OSError, ValueError):
                if self._generations.state() == state:
                    raise
            else:
                # If a writer has moved on meanwhile, it may have swept half of what was opened.
                if self._generations.state() == state:
                    self._reading = engine
                    return engine

    def _publish(self, state: _State | None) -> None:
        records = self._records
        latest = records.revisions.latest()
        if state and next(self._changed(state.sequence), None) is None:
            generation, leftovers = state.generation, state.leftovers
        else:
            engine = self._copy(state) if state else None
            if engine is None:
                state, engine = None, _open(self._new_folder(), create=True)
            leftovers = self._write(engine, state)
            for path in set(engine.path.iterdir()) - set(engine.files()):
                path.unlink()
            sync(engine.path)
            sync(self._generations.folder)
            generation = engine.path.name
        origin = self._generations.origin(records)
        self._generations.publish(_State(*origin, latest, generation, leftovers), state)

    def _copy(self, state: _State) -> "Engine | None":
        """None if the generation is damaged."""
        try:
            files = _open(self._generations.path(state)).files()
        except (OSError, ValueError):
            return None
        path = self._new_folder()
        for file in files:
            try:
                os.link(file, path / file.name)
            except OSError:  # a file system without hard links
                shutil.copyfile(file, path / file.name)
                sync(path / file.name)
        return _open(path)

    def _write(self, engine: "Engine", state: _State | None) -> bool:
        """Gives whether words that were taken down are left in the files."""
        taken_down: set[str] = set()

        def changes() -> Iterator[tuple[str, documents.Document | None]]:
            keys = self._changed(state.sequence if state else 0)
            for key, new in documents.documents(self._records, keys):
                old = engine.stored(key, "wording") if state else []
                if set(old) - (new.wording if new else set()):
                    taken_down.add(key)
                yield key, new

        engine.write(changes())
        erased = self._erase(engine, taken_down) if taken_down else True
        was_left = bool(state and state.leftovers and any(engine.segments_with_deletions()))
        return was_left or not erased

    def _erase(self, engine: "Engine", keys: set[str]) -> bool:
        """Deleting only marks a document, but a segment with none left is removed. So the others
        in its segment are indexed again. Gives whether that was done for every such segment."""
        neighbours: set[str] = set()
        complete = True
        for size, held in sorted(engine.segments_with_deletions(), key=lambda pair: pair[0]):
            if len(neighbours) + size > MOST_REWRITTEN:
                complete = False
            elif keys & (found := set(held)):
                neighbours |= found
        if neighbours:
            engine.write(documents.documents(self._records, sorted(neighbours)))
        # A large segment may have deletions only of other decisions.
        return complete or not any(map(engine.keeps_deleted, keys))

    def _changed(self, sequence: int) -> Iterator[str]:
        changes = self._records.revisions.since(sequence)
        return (key for _, kind, key in changes if kind == "decision")

    def _new_folder(self) -> Path:
        path = self._generations.new_path()
        path.mkdir()
        return path


def _is_sound(path: Path) -> bool:
    try:
        return not any(_open(path).damaged())
    except (OSError, ValueError):
        return False


def _open(path: Path, *, create: bool = False) -> "Engine":
    from ecli_ld.storage.search.engine import Engine  # a large library, which few commands need

    return Engine(path, create=create)
