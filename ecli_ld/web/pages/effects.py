"""Effects on a page: what was done to a decision or a provision, and the history of a case."""

from collections.abc import Sequence
from typing import NamedTuple

from ecli_ld.linking.history import Ruling, instances, overturning, quote
from ecli_ld.model.decision import Decision
from ecli_ld.model.effect import ON_DECISIONS, REVIEWS, EffectLink
from ecli_ld.model.entry import Entry
from ecli_ld.web.context import collection
from ecli_ld.web.pages.references import labels, page_of
from ecli_ld.web.pages.wording import dated_links

_QUOTED = 12  # decisions whose rulings one page quotes; a much-litigated code has hundreds


class Done(NamedTuple):
    effect: EffectLink
    label: str  # of its target
    url: str | None  # of the target as it was on the ruling's day


class Notice(NamedTuple):
    """What one decision did to the page's subject, in one kind of effect."""

    decision: Decision
    kind: str
    is_whole: bool  # whether all of the subject is affected
    targets: list[Done]  # where they are not simply the subject
    quotes: list[tuple[str, str]]
    overturned: list[Ruling]  # what was later done to that decision


class Instance(NamedTuple):
    decision: Decision
    did: list[Done]


def notices(key: str, rulings: list[Ruling]) -> list[Notice]:
    """The latest first."""
    records, groups = collection().records, dict[tuple[str, str], list[Ruling]]()
    for ruling in reversed(rulings):
        groups.setdefault((ruling.entry.decision.ecli.key, ruling.effect.kind), []).append(ruling)
    names = labels({ruling.effect.target or "" for ruling in rulings} - {key})
    found = []
    for number, ((_, kind), group) in enumerate(groups.items()):
        entry, effects = group[0].entry, [ruling.effect for ruling in reversed(group)]
        wanted = {effect.paragraph for effect in effects}
        is_quoted = number < _QUOTED and kind not in ("sustains", "upholds", REVIEWS)
        found.append(
            Notice(
                entry.decision,
                kind,
                any(ruling.is_whole for ruling in group),
                _done(entry, [e for e in effects if e.target in names], names),
                quote(records, entry, wanted) if is_quoted else [],
                overturning(records, entry),
            )
        )
    return found


def did(entry: Entry) -> list[Done]:
    effects = entry.links.effects
    names = labels(effect.target for effect in effects if effect.target)
    return _done(entry, effects, names)


def _done(entry: Entry, effects: Sequence[EffectLink], names: dict[str, str]) -> list[Done]:
    dated = dated_links((e.target for e in effects if e.target), entry.decision.date)
    return [
        Done(e, names[e.target], dated[e.target].url if e.target in dated else page_of(e.target))
        if e.target
        else Done(e, e.words or "", None)
        for e in effects
    ]


def case_history(entry: Entry, is_reviewed: bool) -> list[Instance]:
    """Empty if no review is known, of this decision or by it."""
    if not (is_reviewed or entry.links.reviews):
        return []
    return [
        Instance(one.decision, [d for d in did(one) if d.effect.kind in (*ON_DECISIONS, REVIEWS)])
        for one in instances(collection().records, entry)
    ]
