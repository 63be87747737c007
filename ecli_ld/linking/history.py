"""What the decisions that we hold did to a decision, a law or a provision."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from pyoxigraph import Triple

from ecli_ld.bulgaria.amendments import Levels
from ecli_ld.linking.wording import number_today
from ecli_ld.model.effect import OVERTURNING, EffectLink
from ecli_ld.model.entry import Entry
from ecli_ld.rdf.effects import target_triples
from ecli_ld.rdf.site import Site
from ecli_ld.storage.records.statutes import Statute
from ecli_ld.storage.records.store import Records

_MOST_INSTANCES = 30  # decisions in the history of one case


class Ruling(NamedTuple):
    """One effect, with the decision that has it."""

    entry: Entry
    effect: EffectLink
    is_whole: bool  # whether it affects all of what was asked about


def rulings_on(records: Records, key: str) -> list[Ruling]:
    """The effects on this target, on its parts, and on what it is part of. Oldest first."""
    if found := records.statutes.of_provision(key) if key.startswith("/eli/") else None:
        return _on_provision(records, *found)
    above = list(_wholes(records, key))
    entries = records.links.affecting(key, above)
    targets = {e.target for entry in entries for e in entry.links.effects if e.target}
    near = {t for t in targets if t == key or t in above or key in _wholes(records, t)}
    return [
        Ruling(entry, effect, not effect.partly and effect.target in (key, *above))
        for entry in entries
        for effect in entry.links.effects
        # To touch a part of the whole is not to touch this part.
        if effect.target in near and not (effect.partly and effect.target in above)
    ]


def _on_provision(records: Records, statute: Statute, levels: Levels) -> list[Ruling]:
    """A ruling is about what had the number on its own day, wherever that stands now."""
    text, entries = statute.latest, dict[str, Entry]()
    for number in (levels, *text.former_numbers(levels)):
        above = [statute.key(number[:depth]) for depth in range(len(number))]
        entries |= {
            e.decision.ecli.key: e for e in records.links.affecting(statute.key(number), above)
        }
    rows = records.provisions.several(
        effect.target
        for entry in entries.values()
        for effect in entry.links.effects
        if effect.target
    )
    named = {
        key: tuple(row.levels.split("/")) for key, row in rows.items() if row.law == statute.law.key
    }
    named[statute.law.key] = ()
    rulings = []
    for entry in sorted(entries.values(), key=lambda e: (e.decision.date, e.decision.ecli.key)):
        day = entry.decision.date
        then = None if text.is_filled_anew(levels, day) else text.number_on(levels, day)
        for effect in entry.links.effects:
            if then is None or (said := named.get(effect.target or "")) is None:
                continue
            today = number_today(statute, said, day) if said else ()
            # A number that nothing has taken over may have been another provision's.
            if today[: len(levels)] == levels and (today != said or said[: len(then)] == then):
                rulings.append(Ruling(entry, effect, not effect.partly and said == then))
            elif said == then[: len(said)] and not effect.partly:
                rulings.append(Ruling(entry, effect, True))
    return rulings


def incoming_triples(site: Site, key: str, rulings: Iterable[Ruling]) -> list[Triple]:
    """The effects on exactly this target, for a client that has dereferenced it."""
    triples = (
        triple
        for entry, effect, _ in rulings
        if effect.target == key
        for triple in target_triples(site, site.decision(entry.decision.ecli), effect)
    )
    return list(dict.fromkeys(triples))


def overturning(records: Records, entry: Entry) -> list[Ruling]:
    """The rulings that reversed, invalidated or changed a decision."""
    rulings = rulings_on(records, f"/{entry.decision.ecli}")
    return [ruling for ruling in rulings if ruling.effect.kind in OVERTURNING]


def instances(records: Records, entry: Entry) -> list[Entry]:
    """The decisions that review one another, up and down from this one. Oldest first."""
    found = {entry.decision.ecli.key: entry}
    waiting = [entry]
    while waiting and len(found) < _MOST_INSTANCES:
        one = waiting.pop()
        below = [e.target[1:].upper() for e in one.links.reviews if e.target]
        above = records.links.affecting(f"/{one.decision.ecli}", [])
        for other in (*records.decisions.several(below).values(), *above):
            if found.setdefault(other.decision.ecli.key, other) is other:
                waiting.append(other)
    return sorted(found.values(), key=lambda e: (e.decision.date, bool(e.links.reviews)))


def quote(records: Records, entry: Entry, paragraphs: set[str | None]) -> list[tuple[str, str]]:
    """The id and the words of these paragraphs of a ruling, if the decision is public."""
    if not (entry.decision.is_public and paragraphs - {None}):
        return []
    document = records.texts.document(entry.decision, "bul")
    return [(p.id, document.words(p)) for p in document.paragraphs if p.id in paragraphs]


def _wholes(records: Records, key: str) -> Iterator[str]:
    while (row := records.provisions.several([key]).get(key)) and row.parent:
        yield (key := row.parent)
