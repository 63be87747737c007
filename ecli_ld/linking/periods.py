"""The times in which a provision had one wording, and the numbers under which it was cited."""

from datetime import date
from itertools import pairwise
from typing import NamedTuple

from ecli_ld.bulgaria.amendments import Amendment, Levels
from ecli_ld.linking.wording import number_today
from ecli_ld.model.annotated import AnnotatedText
from ecli_ld.storage.records.links import Stretch
from ecli_ld.storage.records.statutes import Statute


class Period(NamedTuple):
    began: Amendment | None
    ended: Amendment | None
    is_doubtful: bool  # a change may or may not have taken effect
    number: Levels | None  # None before the provision was added


def period_on(text: AnnotatedText, levels: Levels, day: date) -> Period:
    amendments = [change.amendment for change in text.history(levels)]
    begun = [amendment for amendment in amendments if amendment.earliest <= day]
    return Period(
        begun[-1] if begun else None,
        amendments[len(begun)] if len(begun) < len(amendments) else None,
        any(day < amendment.latest for amendment in begun),
        text.number_on(levels, day),
    )


def stretches_of(statute: Statute, levels: Levels) -> list[Stretch]:
    """Where to look for the decisions on a provision of the latest text.

    Those that cite its number for something that has left no trace stay with it, or no page would
    have them.
    """
    text = statute.latest
    near = (levels, *text.heirs(levels))
    days = {change.amendment.earliest for one in near for change in text.history(one)}
    found: dict[Levels, list[tuple[date, date]]] = {}
    for start, end in pairwise(sorted({date.min, *days, date.max})):
        is_own = number_today(statute, levels, start)[: len(levels)] == levels
        for number in {text.number_on(levels, start), levels}:
            if number and (is_own or number != levels):
                runs = found.setdefault(number, [])
                runs.append((runs.pop()[0] if runs and runs[-1][1] == start else start, end))
    return [Stretch(statute.key(number), *run) for number, runs in found.items() for run in runs]
