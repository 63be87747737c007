"""The graph index: an Oxigraph store derived from the records, for one site's IRIs.

Oxigraph cannot be read while another process writes, so it is written in generations.
"""

import hashlib
import json
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict, dataclass
from itertools import islice
from pathlib import Path

from pyoxigraph import NamedNode, Quad, RdfFormat, Store, Triple

from ecli_ld.errors import StoreError
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.syntaxes import n_triples
from ecli_ld.rdf.vocabulary import standing_triples
from ecli_ld.storage.generations import Generations, State, UnreadableIndexError, remove_if_free
from ecli_ld.storage.graph.descriptions import DESCENT, OWNED_BY_OBJECT, descriptions_since, mapping
from ecli_ld.storage.records.store import Records
from ecli_ld.system.faults import remedy_for
from ecli_ld.system.locks import locked, write_atomically

_BATCH = 200  # descriptions
_LOAD = 200_000  # triples at a time; the bulk loader keeps them all in memory
_BULK = 20_000  # triples, above which the bulk loader is the quicker


@dataclass(frozen=True, slots=True)
class _State(State):
    triples: int


class GraphIndex:
    def __init__(self, folder: Path, site: Site) -> None:
        self.site = site
        self._all = folder
        self._described = json.dumps(asdict(site), sort_keys=True)
        self.folder = folder / hashlib.sha256(self._described.encode()).hexdigest()[:12]
        self._generations = Generations(self.folder, _State, mapping, "CURRENT")

    @classmethod
    def existing(cls, folder: Path) -> list["GraphIndex"]:
        """The indexes in `folder`, the last used first."""
        found = []
        for path in folder.glob("*/site.json"):
            with suppress(OSError, ValueError, TypeError):
                found.append(
                    (path.stat().st_mtime, cls(folder, Site(**json.loads(path.read_text()))))
                )
        return [index for _, index in sorted(found, key=lambda pair: -pair[0])]

    @contextmanager
    def in_use(self) -> Iterator[None]:
        """Make the index if it is new, and keep it from being cleared away meanwhile."""
        with ExitStack() as stack:
            with _disk_errors(self.folder):
                self._all.mkdir(exist_ok=True)
                with locked(self._all):
                    if not self.folder.exists():
                        self._clear_others()
                    self._generations.folder.mkdir(parents=True, exist_ok=True)
                    write_atomically(self.folder / "site.json", self._described)
                    stack.enter_context(locked(self.folder, shared=True))
            yield

    def update(self, records: Records, *, rebuild: bool = False, wait: bool = True) -> bool:
        """Bring the index up to the records. Without `wait`, gives False if another is at it."""
        with _disk_errors(self.folder), ExitStack() as stack:
            self._generations.tidy(records, _is_sound)
            if not rebuild and self.lag(records) == 0:
                return True
            try:
                stack.enter_context(locked(self.folder, shared=True))
                self._generations.folder.mkdir(exist_ok=True)
                if not stack.enter_context(locked(self._generations.folder, wait=wait)):
                    return False
            except FileNotFoundError:
                return True  # cleared away, since nobody was using it
            stack.callback(self._generations.sweep)
            stack.enter_context(records.transaction())
            state = None if rebuild else self._generations.usable(records)
            if state is None or state.sequence < records.revisions.latest():
                self._publish(records, state)
        return True

    def reached(self, records: Records) -> int | None:
        """The last change that the index has; None if it must be built anew."""
        return self._generations.reached(records)

    def verify(self) -> None:
        self._generations.verify()

    def lag(self, records: Records) -> int | None:
        """How many changes the index is behind; None if it must be built anew."""
        return self._generations.lag(records)

    def size(self, records: Records) -> int | None:
        """The count of triples, unless it may include some that have been taken down."""
        state = self._generations.usable(records)
        return state.triples if state and state.sequence >= records.revisions.takedown() else None

    def faults(self, records: Records) -> Iterator[str]:
        """Where the index differs from the records that it has reached."""
        with locked(self._generations.folder), records.transaction():
            state = self._generations.ours(records)
            if state is None:
                yield "it is missing, or was built for other records or by another version"
                return
            yield from self._generations.damage(state)
            try:
                store = Store.read_only(str(self._generations.path(state)))
                expected = len(set(standing_triples(self.site)))
                for root, triples in descriptions_since(records, self.site, 0, state.sequence):
                    expected += len(triples)
                    if triples and {quad.triple for quad in _owned(store, root)} != set(triples):
                        yield f"what it says of {root.value} differs from the record"
                if state.sequence == records.revisions.latest() and len(store) != expected:
                    yield f"it has {len(store)} triples, and the records give {expected}"
            except (OSError, RuntimeError) as error:
                yield f"it cannot be read ({error})"

    def __str__(self) -> str:
        return f"the graph index for {self.site.base}"

    @contextmanager
    def snapshot(self) -> Iterator[Path]:
        """The current generation, which is kept until the block ends."""
        for _ in range(20):
            state = self._generations.state()
            if state is None:
                break
            with ExitStack() as stack:
                path = self._generations.path(state)
                with suppress(FileNotFoundError):
                    stack.enter_context(locked(path, shared=True))
                    if self._generations.state() != state:
                        continue
                if path.is_dir():
                    yield path
                    return
        raise UnreadableIndexError("the graph index is missing; rebuild it with `ecli-ld reindex`")

    def _publish(self, records: Records, state: _State | None) -> None:
        generations = self._generations
        path = generations.new_path()
        if state:
            try:
                Store.read_only(str(generations.path(state))).backup(path)
            except (OSError, RuntimeError):
                state, path = None, generations.new_path()  # damaged: start anew
        latest = records.revisions.latest()
        triples = self._write(path, records, state)
        generations.publish(_State(*generations.origin(records), latest, path.name, triples), state)

    def _write(self, path: Path, records: Records, state: _State | None) -> int:
        """Gives the count of triples. The store is closed on return, so readers may open it."""
        store = Store(path)
        if state is None:
            store.load(n_triples(standing_triples(self.site)), RdfFormat.N_TRIPLES)
        count = state.triples if state else len(store)
        held, new = count, _Additions(store)
        changes = descriptions_since(records, self.site, state.sequence if state else 0)
        while batch := list(islice(changes, _BATCH)):
            triples = [triple for description in batch for triple in description.triples]
            if state:
                stale = {q.triple for description in batch for q in _owned(store, description.root)}
                gone = stale.difference(triples) if stale else ()
                for triple in gone:
                    store.remove(Quad(*triple))
                triples = list(set(triples) - stale)
                count -= len(gone)
            count += len(triples)
            new.add(triples)
        new.load()
        store.flush()
        # This writes the whole store again, so it waits until that is mostly new.
        if count - held > max(held, _LOAD):
            store.optimize()
        return count

    def _clear_others(self) -> None:
        """Every writer updates every index, so only the last one used is kept beside this."""
        for index in self.existing(self._all)[1:]:
            remove_if_free(index.folder)


class _Additions:
    """Triples on their way into a store, kept as text, which takes far less memory."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._pieces: list[bytes] = []
        self._count = 0

    def add(self, triples: list[Triple]) -> None:
        self._pieces.append(n_triples(triples))
        self._count += len(triples)
        if self._count >= _LOAD:
            self.load()

    def load(self) -> None:
        load = self._store.bulk_load if self._count > _BULK else self._store.load
        load(b"".join(self._pieces), RdfFormat.N_TRIPLES, lenient=True)
        self._pieces, self._count = [], 0


def _is_sound(path: Path) -> bool:
    try:
        return len(Store.read_only(str(path))) > 0
    except (OSError, RuntimeError):
        return False


def _owned(store: Store, root: NamedNode) -> Iterator[Quad]:
    if next(store.quads_for_pattern(root, None, None), None) is None:
        return  # most are new
    subjects = [root]
    for subject in subjects:
        for quad in store.quads_for_pattern(subject, None, None):
            if quad.predicate not in OWNED_BY_OBJECT:
                yield quad
            value = quad.object
            if isinstance(value, NamedNode) and value not in subjects:
                is_fragment = value.value.startswith(f"{subject.value}#")
                subjects += [value] if quad.predicate in DESCENT or is_fragment else []
    for predicate in OWNED_BY_OBJECT:
        yield from store.quads_for_pattern(None, predicate, root)


@contextmanager
def _disk_errors(folder: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, RuntimeError) as error:
        raise StoreError(
            f"the graph index in {folder} cannot be written: {error}. The records are safe; "
            f"{remedy_for(error)}"
        ) from error
