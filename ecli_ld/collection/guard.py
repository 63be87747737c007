"""The one way to ask an index: it answers only if it has reached the last take-down.

The record store notes that revision in the transaction that takes something down. So the rule
holds whatever becomes of the command that did it, and for every kind of index.
"""

import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from typing import NamedTuple, TypeVar

from ecli_ld.collection.catching_up import CatchUp
from ecli_ld.errors import StoreError
from ecli_ld.storage.generations import UnreadableIndexError
from ecli_ld.storage.records.store import Records
from ecli_ld.system import clock

_T = TypeVar("_T")

PATIENCE = 3.0  # seconds for which requests wait for an index, before they are refused
_GLANCE = 0.05  # seconds between looks at it
_ATTEMPTS = 3
# An ingest updates the indexes when it ends. After this long with no change, it may have died.
_QUIET = timedelta(seconds=5)


class IndexBehindError(StoreError):
    """An index may not answer just now. The message is fit for the public."""

    def __init__(self) -> None:
        super().__init__("The index is catching up, or cannot be reached. Try again shortly.")


@dataclass(frozen=True, slots=True)
class Index:
    """What a guard asks of its index."""

    reached: Callable[[], int | None]  # the revision; None if the index is missing or damaged
    update: Callable[[], object]
    verify: Callable[[], None]  # a thorough look for damage, which `reached` then knows of


class Standing(NamedTuple):
    behind: int | None  # changes; None if the index is missing, damaged or out of reach
    answers: bool


class Guard:
    """Safe to share between threads, and across a fork if it has not been asked yet."""

    def __init__(self, records: Records, index: Index, catch_up: CatchUp) -> None:
        self.index = index
        self._records = records
        self._catch_up = catch_up
        self._waiting: tuple[int, float] | None = None  # for which take-down, and until when

    def ask(self, work: Callable[[], _T]) -> _T:
        """For a command: bring the index up to date, however long that takes, and do `work`."""

        def updated() -> int | None:
            self.index.update()
            return self.index.reached()

        return self._answer(work, updated, lambda _: self.index.verify())

    def serve(self, work: Callable[[], _T]) -> _T:
        """For a server: wait only a moment, and leave the updating to another process.

        Call it outside any transaction, whose view would hide a take-down.
        """
        try:
            return self._answer(work, self._awaited, self._catch_up.suspect)
        except UnreadableIndexError:
            raise IndexBehindError from None

    def standing(self) -> Standing:
        """It sets a catch-up going if one is needed, and does not wait."""
        try:
            reached, answers = self._look()
        except IndexBehindError:
            return Standing(None, answers=False)
        latest = self._records.revisions.latest()
        return Standing(None if reached is None else latest - reached, answers)

    def close(self) -> None:
        self._catch_up.close()

    def _answer(
        self,
        work: Callable[[], _T],
        ready: Callable[[], int | None],
        suspect: Callable[[StoreError], None],
    ) -> _T:
        failure: StoreError = IndexBehindError()
        for _ in range(_ATTEMPTS):
            reached = ready()
            try:
                answer = work()
            except UnreadableIndexError as error:
                suspect(failure := error)
                continue
            # Only now, since something may have been taken down while the work was running.
            if self._suffices(reached):
                return answer
        raise failure

    def _awaited(self) -> int | None:
        """Requests share one deadline, or a long catch-up would tie up all the server's threads."""
        while True:
            reached, answers = self._look()
            if answers:
                return reached
            takedown, waiting = self._records.revisions.takedown(), self._waiting
            if waiting is None or waiting[0] != takedown:
                waiting = self._waiting = takedown, time.monotonic() + PATIENCE
            if time.monotonic() >= waiting[1]:
                raise IndexBehindError
            time.sleep(_GLANCE)

    def _look(self) -> tuple[int | None, bool]:
        """The revision that the index has reached, and whether that lets it answer."""
        try:
            reached = self.index.reached()
        except (StoreError, OSError) as error:
            self._catch_up.report(str(error))
            raise IndexBehindError from error
        if answers := self._suffices(reached):
            self._waiting = None
        if not answers or self._is_left_behind(reached):
            self._catch_up.start()
        return reached, answers

    def _suffices(self, reached: int | None) -> bool:
        return reached is not None and reached >= self._records.revisions.takedown()

    def _is_left_behind(self, reached: int | None) -> bool:
        if reached == self._records.revisions.latest():
            return False
        changed = self._records.log.last_change()
        return changed is None or clock.now() - changed > _QUIET
