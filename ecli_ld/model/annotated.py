"""One text of a law with its notes read: each provision's words, history and former numbers."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from ecli_ld.bulgaria.amendments import Amendment, Levels, notes_in
from ecli_ld.bulgaria.tables import fold
from ecli_ld.model.legislation import Provision

_DEPTH = {"art": 0, "sec": 0, "par": 1, "pnt": 2, "let": 3}
_ONE_I = str.maketrans("ѝй", "ии")  # publishers print the pronoun ѝ (her) as any of the three


class Change(NamedTuple):
    """An amendment, and where it is noted."""

    amendment: Amendment
    levels: Levels  # of the provision that has the note
    place: int  # among that provision's own, from 1
    is_of_whole: bool  # and not of a heading, or of a part that has no level

    def did(self, kind: str) -> bool:
        return self.is_of_whole and self.amendment.kind == kind


class Recorded(NamedTuple):
    """A change, with the keys of what it is tied to."""

    change: Change
    provision: str  # that has the note
    former: Levels  # that provision's number before it, if this renumbered it
    former_key: str | None
    source: str | None  # the amending act or the ruling, if it is held


class Worded(NamedTuple):
    words: str | None
    language: str
    history: tuple[Recorded, ...]


class AnnotatedText:
    def __init__(self, articles: Iterable[Provision]) -> None:
        self.provisions: dict[Levels, Provision] = {}
        self._own: dict[Levels, list[Change]] = defaultdict(list)
        for article in articles:
            self._enter(article, ())
        for levels, provision in self.provisions.items():
            self._read(provision, levels)
        self._own = dict(self._own)
        self.has_notes = bool(self._own)
        self._letters: dict[Levels, str] = {}
        self._histories: dict[Levels, list[Change]] = {}
        # By article, the provisions that once had a number in it other than their own.
        self._moved: dict[str, list[Levels]] = defaultdict(list)
        for levels in self.provisions:
            for name in {former[0] for former in self.former_numbers(levels)}:
                self._moved[name].append(levels)

    def own(self, levels: Levels) -> list[Change]:
        return self._own.get(levels, [])

    def history(self, levels: Levels) -> list[Change]:
        """Oldest first. A note bears on a provision's parts, and a part's on the whole."""
        if levels in self._histories:
            return self._histories[levels]
        provision = self.provisions.get(levels)
        inside = (
            [c for path in provision.paths(levels[:-1]) for c in self.own(path)]
            if provision
            else []
        )
        born = self._added(levels)
        above = [c for c in self._from_above(levels) if c.amendment.latest >= born]
        found = sorted((*above, *inside), key=lambda c: (c.amendment.earliest, c.amendment.latest))
        if provision:
            self._histories[levels] = found
        return found

    def number_on(self, levels: Levels, day: date) -> Levels | None:
        """What this provision was cited as on a day. None if it had yet to be added."""
        if day < self._added(levels):
            return None
        return self._before(levels, [c for c in self._moves(levels) if c.amendment.earliest > day])

    def is_filled_anew(self, levels: Levels, day: date) -> bool:
        """Whether what stands under this number was enacted after a day, in place of anything."""
        own = (c for depth in range(1, len(levels) + 1) for c in self.own(levels[:depth]))
        return any(change.did("new") and change.amendment.earliest > day for change in own)

    def former_numbers(self, levels: Levels) -> list[Levels]:
        moves = self._moves(levels)
        numbers = (self._before(levels, moves[: n + 1]) for n in range(len(moves)))
        return [number for number in dict.fromkeys(numbers) if number != levels]

    def before(self, change: Change) -> Levels:
        """The number that a renumbering took from its provision."""
        moves = self._moves(change.levels)
        return self._before(change.levels, moves[: moves.index(change) + 1])

    def successor(self, levels: Levels, day: date) -> Levels | None:
        """The provision of this text that had this number on a day, if one had."""
        candidates = [levels] * (levels in self.provisions) + self._moved.get(levels[0], [])
        claims = [path for path in candidates if self.number_on(path, day) == levels]
        # An article whose text became its paragraph 1 is outdone by that paragraph. Of two that
        # claim one number, the one whose note says so is believed.
        return claims[-1] if claims else None

    def heirs(self, levels: Levels) -> list[Levels]:
        """The other provisions that once had this number."""
        return [p for p in self._moved.get(levels[0], ()) if levels in self.former_numbers(p)]

    def left(self, levels: Levels, number: Levels) -> Change:
        """The renumbering by which a provision gave up one of its former numbers."""
        moves = self._moves(levels)
        return next(
            m for n, m in enumerate(moves) if self._before(levels, moves[: n + 1]) == number
        )

    def nearest(self, levels: Levels) -> Levels:
        """The provision itself, or else the smallest that it would be part of, or nothing."""
        while levels and levels not in self.provisions:
            levels = levels[:-1]
        return levels

    def words(self, levels: Levels) -> str | None:
        """As printed, with its parts, a line to each; without its own number and heading."""
        provision = self.provisions.get(levels)
        return "\n".join(_lines(provision)) if provision else None

    def letters(self, levels: Levels) -> str:
        """Its words without notes, spacing or punctuation, in which publishers differ."""
        if levels not in self._letters:
            lines = (self.words(levels) or "").splitlines()
            self._letters[levels] = fold("".join(map(_without_notes, lines))).translate(_ONE_I)
        return self._letters[levels]

    def _enter(self, provision: Provision, above: Levels) -> None:
        if provision.level:
            self.provisions[levels := (*above, provision.level)] = provision
            for part in provision.content:
                if isinstance(part, Provision):
                    self._enter(part, levels)

    def _read(self, provision: Provision, levels: Levels) -> None:
        for note in notes_in(provision.heading):
            for amendment in note.amendments:
                self._note(amendment, levels, is_leading=True)
        is_leading = True
        for item in provision.content:
            if isinstance(item, Provision) and item.level:
                is_leading = False
                continue
            line, at = item if isinstance(item, str) else " ".join(_numbered(item)), 0
            for note in notes_in(line):
                is_leading = is_leading and not re.search(r"\w", line[at : note.start])
                at = note.end
                for amendment in note.amendments:
                    self._note(amendment, levels, is_leading)
            is_leading = is_leading and not re.search(r"\w", line[at:])
        # The articles of a new chapter need not say that they are new.
        if not any(change.did("new") for change in self.own(levels)):
            for note in notes_in(provision.division):
                first = min((c.amendment.earliest for c in self.own(levels)), default=date.max)
                for amendment in note.amendments:
                    if amendment.kind == "new" and amendment.earliest < first:
                        self._note(amendment, levels, is_leading=True)

    def _note(self, amendment: Amendment, levels: Levels, is_leading: bool) -> None:
        """A note that names a paragraph, "(Ал. 2 отм. …)", is not about where it stands."""
        named = [(levels[0], paragraph) for paragraph in amendment.paragraphs]
        places = {levels: is_leading and amendment.kind != "retitled"}
        if named and amendment.kind != "renumbered" and not (is_leading and len(levels) > 1):
            if all(place in self.provisions for place in named):
                places = dict.fromkeys(named, True)
            else:
                # The paragraphs that follow one that has gone may now be counted otherwise.
                amendment, places = replace(amendment, kind="amended"), {levels[:1]: True}
        for place, is_of_whole in places.items():
            own = self._own[place]
            if all(change.amendment != amendment for change in own):
                own.append(Change(amendment, place, len(own) + 1, is_of_whole))

    def _from_above(self, levels: Levels) -> Iterator[Change]:
        for depth in range(1, len(levels)):
            # A part that we cannot find may be the very one that an inner note is about.
            is_lost = levels[: depth + 1] not in self.provisions
            for change in self.own(levels[:depth]):
                if change.is_of_whole or (is_lost and change.amendment.kind != "retitled"):
                    yield change

    def _added(self, levels: Levels) -> date:
        """Before this day it did not exist. One that was repealed and then filled again did."""
        firsts = (
            next((c for c in self.own(levels[:depth]) if c.is_of_whole), None)
            for depth in range(1, len(levels) + 1)
        )
        days = [first.amendment.earliest for first in firsts if first and first.did("new")]
        return max(days, default=date.min)

    def _moves(self, levels: Levels) -> list[Change]:
        """The renumberings of a provision and of what it is part of, the latest first."""
        own = (c for depth in range(1, len(levels) + 1) for c in self.own(levels[:depth]))
        moves = [c for c in own if c.did("renumbered") and c.amendment.former]
        return sorted(moves, key=lambda c: (c.amendment.earliest, len(c.levels), c.place))[::-1]

    @staticmethod
    def _before(levels: Levels, moves: list[Change]) -> Levels:
        slots = {_DEPTH[name[:3]]: name for name in levels}
        if not moves or len(slots) < len(levels):
            return levels
        for move in moves:
            former = {_DEPTH[name[:3]]: name for name in move.amendment.former}
            # "предишен текст на чл. 5": all between the level named and its own was not there.
            own = _DEPTH[move.levels[-1][:3]]
            if min(former) <= own:
                slots = {
                    d: name for d, name in slots.items() if not min(former) <= d <= own
                } | former
        return tuple(slots[depth] for depth in sorted(slots))


def _lines(provision: Provision) -> Iterator[str]:
    for item in provision.content:
        yield from (item,) if isinstance(item, str) else _numbered(item)


def _numbered(part: Provision) -> Iterator[str]:
    lines = _lines(part)
    yield " ".join(filter(None, (part.number, part.heading, next(lines, ""))))
    yield from lines


def _without_notes(line: str) -> str:
    for note in reversed(list(notes_in(line))):
        line = line[: note.start] + line[note.end :]
    return line
