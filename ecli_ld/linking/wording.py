"""Whether a held text of a provision is the one that was in force on a day.

A text vouches for the days up to its own, by its notes, and for no later day. So the verdict on a
later day is `unknown`, unless a newer text tells what came between.
"""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import Literal, NamedTuple

from ecli_ld.bulgaria.amendments import Levels
from ecli_ld.bulgaria.issue_days import came_out
from ecli_ld.model.annotated import AnnotatedText, Change
from ecli_ld.storage.records.statutes import HeldText, Statute

Verdict = Literal["same", "changed", "unknown"]
_PREFERRED: tuple[Verdict, ...] = ("same", "unknown", "changed")
_PUBLISHED = ("date_publication", "date_document")
_SOON = timedelta(days=4)


class Standing(NamedTuple):
    """How one text of a provision stands to a day."""

    wording: Verdict
    text: HeldText
    levels: Levels  # the provision's number in that text
    since: tuple[Change, ...] = ()  # what that text has, and the day had not
    lacks: tuple[Change, ...] = ()  # what the day had, and that text has not


def cited_on(statute: Statute, levels: Levels, day: date, text: HeldText | None = None) -> Standing:
    """Of what had this number on that day: in this text, or else in the latest."""
    text = text or statute.texts[-1]
    return standing(statute, text, _number_in(statute, text, levels, day), day)


def best_text(statute: Statute, levels: Levels, day: date, among: Sequence[HeldText]) -> Standing:
    """The text in force on a day; failing that, the one that the fewest changes part from it."""
    before = [text for text in reversed(among) if (text.day or date.min) <= day]
    after = [text for text in among if text not in before]
    standings = [cited_on(statute, levels, day, text) for text in (*before, *after)]

    def distance(found: Standing) -> tuple[bool, int, int]:
        issues = {change.amendment.issue for change in (*found.since, *found.lacks)}
        is_lost = found.levels not in found.text.read().provisions
        return is_lost, _PREFERRED.index(found.wording), len(issues)

    return min(standings, key=distance)


def number_today(statute: Statute, levels: Levels, day: date) -> Levels:
    """The number in the latest text of what had this number on a day."""
    return _number_in(statute, statute.texts[-1], levels, day)


def day_of_text(statute: Statute, text: HeldText) -> date:
    """The last day that a text can vouch for."""
    return text.day or _start(statute)


def is_in_force(statute: Statute, day: date) -> bool:
    return _start(statute) <= day < (statute.day_of("date_no_longer_in_force") or date.max)


def standing(statute: Statute, text: HeldText, levels: Levels, day: date) -> Standing:
    history = text.read().history(levels)
    since = tuple(change for change in history if change.amendment.earliest > day)
    newer = [_Newer.of(statute, text, levels, other) for other in _after(statute, text)]
    lacks = next(filter(None, (n.before(day) for n in newer)), ())
    if since or lacks or _is_out_of_force(statute, history, day):
        return Standing("changed", text, levels, since, lacks)
    is_same = (
        levels in text.read().provisions
        and all(change.amendment.latest <= day for change in history)
        and not any(n.casts_doubt_on(day) for n in newer)
        and (_vouches(statute, text, levels, day) or any(n.vouches(day) for n in newer))
    )
    return Standing("same" if is_same else "unknown", text, levels)


class _Newer(NamedTuple):
    """What a newer text tells of a provision of an older one."""

    day: date
    changes: list[Change]  # made since the older text
    is_alike: bool
    is_complete: bool  # whether those can be taken for all the changes

    @classmethod
    def of(cls, statute: Statute, older: HeldText, levels: Levels, newer: HeldText) -> "_Newer":
        old, new = older.read(), newer.read()
        there = new.successor(levels, _numbered_on(statute, older, levels)) or levels
        changes = list(_unseen(statute, older, levels, new.history(there)))
        is_alike = there in new.provisions and old.letters(levels) == new.letters(there)
        depth = (
            max(map(len, old.provisions[levels].paths(levels[:-1])))
            if levels in old.provisions
            else 0
        )
        # What is enacted anew, or repealed, loses the notes of its parts.
        is_wiped = any(
            len(change.levels) < depth and any(map(change.did, ("amended", "repealed", "new")))
            for change in changes
        )
        is_complete = bool(changes) and there in new.provisions and not is_wiped
        return cls(day_of_text(statute, newer), changes, is_alike, is_complete)

    def before(self, day: date) -> tuple[Change, ...]:
        return tuple(change for change in self.changes if change.amendment.latest <= day)

    def casts_doubt_on(self, day: date) -> bool:
        return any(change.amendment.earliest <= day for change in self.changes)

    def vouches(self, day: date) -> bool:
        return day <= self.day and (self.is_alike or self.is_complete)


def _vouches(statute: Statute, text: HeldText, levels: Levels, day: date) -> bool:
    own, read = day_of_text(statute, text), text.read()
    if day >= own:
        # A text dated by its last amendment holds at least until that takes effect.
        days = (change.amendment.latest for change in read.history(levels))
        return day == own or any(day <= latest <= own + _SOON for latest in days)
    if text.day and not read.has_notes:
        return False  # a translation, or a text whose publisher leaves the notes out
    for older in statute.texts[: statute.texts.index(text)]:
        number = read.number_on(levels, _printed(statute, older)) or levels
        is_explained = any(_unseen(statute, older, number, read.history(levels)))
        old = older.read()
        if (
            not is_explained
            and number in old.provisions
            and old.letters(number) != read.letters(levels)
        ):
            return False
    return True


def _number_in(statute: Statute, text: HeldText, levels: Levels, day: date) -> Levels:
    latest = statute.latest
    if text is not statute.texts[-1] and day > (printed := _printed(statute, text)):
        today = latest.successor(levels, day)
        then = latest.number_on(today, printed) if today else None
        if then in text.read().provisions and then:
            return then
    return _followed(text.read(), levels, day)


def _followed(text: AnnotatedText, levels: Levels, day: date) -> Levels:
    """A part that we cannot find goes where its parent went."""
    for depth in range(len(levels), 0, -1):
        if found := text.successor(levels[:depth], day):
            rest = levels[depth:]
            return levels if rest and rest[0][:3] == found[-1][:3] else found + rest
        if levels[:depth] in text.provisions:
            break
    return levels


def _is_out_of_force(statute: Statute, history: list[Change], day: date) -> bool:
    """A provision may enter into force before the rest of its law."""
    is_early = day < _start(statute) and any(change.did("commenced") for change in history)
    return not (is_early or is_in_force(statute, day))


def _start(statute: Statute) -> date:
    start = statute.day_of("first_date_entry_in_force", *_PUBLISHED)
    return start or date(statute.eli.year or 1, 1, 1)


def _after(statute: Statute, text: HeldText) -> tuple[HeldText, ...]:
    return statute.texts[statute.texts.index(text) + 1 :]


def _printed(statute: Statute, text: HeldText) -> date:
    """The text has what was promulgated until this day."""
    return text.day or statute.day_of(*_PUBLISHED) or day_of_text(statute, text)


def _numbered_on(statute: Statute, text: HeldText, levels: Levels) -> date:
    """A text has the numbers given by changes that are yet to take effect."""
    days = (change.amendment.earliest for change in text.read().history(levels))
    return max((_printed(statute, text), *days))


def _unseen(
    statute: Statute, text: HeldText, levels: Levels, changes: list[Change]
) -> Iterator[Change]:
    seen = {change.amendment.issue for change in text.read().history(levels)}
    printed = _printed(statute, text)
    for change in changes:
        issue = change.amendment.issue
        if issue and issue not in seen and came_out(issue)[1] > printed:
            yield change
