"""The acts that the register of laws lacks: secondary legislation, and whatever was ingested."""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from ecli_ld.bulgaria.laws import Law
from ecli_ld.bulgaria.legislation import eli_of, legislation_types
from ecli_ld.bulgaria.secondary import secondary_acts, secondary_acts_with_id
from ecli_ld.bulgaria.tables import fold
from ecli_ld.citations.grammar.designations import CUT, designation_of, read_issue
from ecli_ld.citations.grammar.titles import initials
from ecli_ld.citations.grammar.tokens import Tokens
from ecli_ld.identifiers.eli import Eli, EliTemplate
from ecli_ld.linking.namesakes import NATURAL_ID, Act, act_meant, are_one, shelf
from ecli_ld.model.designation import Designation, Issue
from ecli_ld.model.legislation import LegalResource, Statement
from ecli_ld.storage.records.legislation import Laws

# The Gazette issue in an identifier: ours, or that of a collection of the Gazette (dv-28-17-4).
_ISSUE_IN_ID = re.compile(r"(?:^|-)dv-?(\d{1,3})(?:-|$)")
_SHORTEST_ABBREVIATION = 4


class Promulgation(NamedTuple):
    day: datetime.date | None
    issue: Issue | None


class Catalogue:
    """Without `laws`, only the register is consulted."""

    def __init__(self, template: EliTemplate, laws: Laws | None) -> None:
        self._template = template
        self._laws = laws

    def cited(
        self, said: Designation, day: datetime.date | None, *, by_day: bool = True
    ) -> tuple[Eli | None, str]:
        """The act that a citation means, and the name under which it waits for a change."""
        said = _spelt_out(said) if said.initials else said
        act = (
            act_meant(said, self._acts(said), day, by_day=by_day)
            if said.number or said.words
            else None
        )
        return act.eli if act else None, shelf(said)

    def same_as(self, act: Act) -> Eli | None:
        """The ELI that this act already has."""
        same = [other for other in self._acts(act.designation) if are_one(act, other)]
        return same[0].eli if len(same) == 1 else None

    def _acts(self, said: Designation) -> tuple[Act, ...]:
        """An act that the store holds keeps its ELI, whatever the register would give it."""
        acts = list(_registered(said.type, said.number, shelf(said)))
        for held in self._held(said):
            twins = [act for act in acts if act.eli == held.eli] or [
                act for act in acts if registered_act(act.eli) and are_one(held, act)
            ]
            if len(twins) == 1:
                acts.remove(twins[0])
                held = _joined(held, twins[0])
            acts.append(held)
        return tuple(acts)

    def _held(self, said: Designation) -> list[Act]:
        if self._laws is None or said.type not in legislation_types():
            return []
        start = fold(legislation_types()[said.type].name_bg)
        if said.number and said.number.isdigit():
            found = self._laws.titled_like(start + said.number, "")
        elif said.number:
            found = self._laws.titled_like(start, "".join(re.findall(r"\d+", said.number)[-1:]))
        elif said.words and said.words[0].startswith("устройств"):
            found = self._laws.titled_like(start, "устройств") + self._laws.titled_like(
                "устр", start
            )
        else:
            found = self._laws.titled_like(start, fold(max(said.words[:1], default=""))[:4])
        acts = (_as_act(held.law, self._template) for held in found)
        return [act for act in acts if act and shelf(act.designation) == shelf(said)]


def described(eli: Eli, title: str, promulgated: Promulgation) -> Act | None:
    """An act as a record or a table's row describes it, if its title says what it is."""
    own = designation_of(title)
    return Act(eli.work, own._replace(issue=promulgated.issue), promulgated.day) if own else None


def promulgation(
    eli: Eli, statements: Iterable[Statement], issue_number: int | None = None
) -> Promulgation:
    """An act's first. What a consolidated version states may be that of its last amendment."""
    values = {} if eli.point_in_time else {s.term: s.value for s in statements}
    published = values.get("date_publication")
    issue = read_issue(Tokens(values.get("published_in", "")), 0, 12)
    if in_id := _ISSUE_IN_ID.search(eli.natural_identifier or ""):
        issue_number = issue_number or int(in_id[1])
    if issue is None and issue_number and eli.year:
        issue = Issue(issue_number, eli.year)
    return Promulgation(datetime.date.fromisoformat(published) if published else None, issue)


def registered_act(eli: Eli) -> Law | None:
    """The act of the register of secondary legislation that has this ELI."""
    if not NATURAL_ID.fullmatch(eli.natural_identifier or ""):
        return None
    acts = secondary_acts_with_id(eli.natural_identifier or "")
    return next((act for act in acts if (act.type, act.year) == (eli.type, eli.year)), None)


def as_registered(law: Law) -> Act:
    own = designation_of(law.title)
    assert own and law.gazette_issue
    return Act(
        eli_of(law), own._replace(issue=Issue(law.gazette_issue, law.year)), law.gazette_date
    )


@lru_cache(maxsize=2048)
def _as_act(law: LegalResource, template: EliTemplate) -> Act | None:
    said = [statement for part in (law, *law.parts()) for statement in part.statements]
    eli = template.parse(law.key)
    return described(eli, law.name(), promulgation(eli, said))


def _joined(held: Act, registered: Act) -> Act:
    ours, theirs = held.designation, registered.designation
    fuller = ours if len(ours.words) > len(theirs.words) else theirs
    own = fuller._replace(issue=theirs.issue, year=theirs.year, adopted=theirs.adopted)
    return Act(held.eli, own, registered.promulgated)


@cache
def _by_number() -> dict[tuple[str, str | None], list[Law]]:
    acts = defaultdict(list)
    for law in secondary_acts():
        acts[law.type, "-".join(law.natural_id.split("-")[:-2]) or None].append(law)
    return acts


@lru_cache(maxsize=4096)
def _registered(kind: str, number: str | None, name: str) -> tuple[Act, ...]:
    if kind == "zakon":
        return ()
    return tuple(act for act in _numbered(kind, number) if shelf(act.designation) == name)


@lru_cache(maxsize=4096)
def _numbered(kind: str, number: str | None) -> tuple[Act, ...]:
    return tuple(map(as_registered, _by_number().get((kind, number), ())))


@cache
def _titles_by_initials() -> dict[str, set[str]]:
    titles = defaultdict(set)
    for (_, number), laws in _by_number().items():
        for law in () if number else laws:
            if not law.title.endswith(CUT):
                titles[initials(law.title)].add(law.title)
    return titles


def _spelt_out(said: Designation) -> Designation:
    """ПОДНС, if the register has one title with those initials."""
    short = said.initials or ""
    titles = _titles_by_initials().get(short, ()) if len(short) >= _SHORTEST_ABBREVIATION else ()
    subjects = {own.words for own in map(designation_of, titles) if own}
    if len(subjects) != 1:
        return said
    (words,) = subjects
    return said._replace(words=words, sure=len(words))
