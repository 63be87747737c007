"""An index's folders, of which one is published.

A published generation is never written again: a writer takes a copy of hard links, changes that,
and points `state.json` at it. So the content and the change that it has reached move together, and
a crash or a full disk leaves only a folder to be swept away.
"""

import json
import shutil
import uuid
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Generic, TypeVar

from ecli_ld.errors import StoreError
from ecli_ld.storage import inventory
from ecli_ld.storage.records.store import Records
from ecli_ld.system.locks import locked, write_atomically


class UnreadableIndexError(StoreError):
    """An index failed, or went missing, while it was being asked."""


@dataclass(frozen=True, slots=True)
class State:
    store: str
    mapping: str
    sequence: int
    generation: str


_S = TypeVar("_S", bound=State)


class Generations(Generic[_S]):
    """Writers lock `folder`. A reader that must keep a generation holds a shared lock on it."""

    def __init__(self, index: Path, kind: type[_S], mapping: Callable[[], str], sign: str) -> None:
        """`sign` names a file that every whole generation has."""
        self.folder = index / "generations"
        self._file = index / "state.json"
        self._kind = kind
        self._mapping = mapping
        self._sign = sign

    def state(self) -> _S | None:
        with suppress(FileNotFoundError, NotADirectoryError, ValueError, TypeError):
            return self._kind(**json.loads(self._file.read_text()))
        return None

    def origin(self, records: Records) -> tuple[str, str]:
        """The store and the mapping of a state that is made from these records now."""
        return records.identity, self._mapping()

    def ours(self, records: Records) -> _S | None:
        """The state, if it was made from these records by this version."""
        state = self.state()
        is_ours = (
            state
            and (state.store, state.mapping) == self.origin(records)
            and state.sequence <= records.revisions.latest()
        )
        return state if is_ours else None

    def usable(self, records: Records) -> _S | None:
        """The state, unless the index must be built anew."""
        while state := self.ours(records):
            path = self.path(state)
            if not inventory.damaged(path) and (path / self._sign).is_file():
                return state
            if self.state() == state:  # or else a writer has swept it meanwhile
                break
        return None

    def reached(self, records: Records) -> int | None:
        state = self.usable(records)
        return state.sequence if state else None

    def lag(self, records: Records) -> int | None:
        state = self.usable(records)
        return max(0, records.revisions.latest() - state.sequence) if state else None

    def path(self, state: State) -> Path:
        return self.folder / state.generation

    def new_path(self) -> Path:
        return self.folder / uuid.uuid4().hex

    def publish(self, state: _S, source: _S | None) -> None:
        """`source` is the state whose generation this one is, or was copied from."""
        if source is None or source.generation != state.generation:
            inventory.take(self.path(state), self.path(source) if source else None)
        write_atomically(self._file, json.dumps(asdict(state)))

    def damage(self, state: _S) -> list[str]:
        return [f"its file {name} is damaged" for name in inventory.damaged(self.path(state))]

    def verify(self) -> None:
        """Read the published generation through, so that `usable` knows of any damage."""
        with suppress(FileNotFoundError), locked(self.folder):
            if state := self.state():
                inventory.verify(self.path(state))

    def tidy(self, records: Records, is_sound: Callable[[Path], bool]) -> None:
        """Sweep, and see that the inventory is current, unless a writer is at work.

        `is_sound` judges a generation that has no inventory to be judged by.
        """
        # An index that can only be read is served as it is.
        with suppress(OSError), locked(self.folder, wait=False) as free:
            if not free:
                return
            state = self.usable(records)
            if state and not inventory.is_current(path := self.path(state)):
                if inventory.exists(path) or is_sound(path):
                    inventory.take(path)
                else:
                    self._file.unlink()
            self.sweep()

    def sweep(self) -> None:
        """Call it under the writers' lock."""
        state = self.state()
        for path in self.folder.iterdir():
            if state is None or path.name != state.generation:
                remove_if_free(path)


def remove_if_free(path: Path) -> None:
    with suppress(FileNotFoundError), locked(path, wait=False) as free:
        if free:
            shutil.rmtree(path, ignore_errors=True)
