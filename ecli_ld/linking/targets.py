"""From the target of an effect to its IRI. A tie that is in doubt is not made."""

from contextlib import suppress
from dataclasses import replace

from ecli_ld.bulgaria.minting import Case, parse_case_number
from ecli_ld.bulgaria.variants import of_one_family
from ecli_ld.errors import InputError
from ecli_ld.identifiers.levels import levels_of
from ecli_ld.linking.resolution import Resolution, Resolver, in_words, name_of_case
from ecli_ld.model.citation import Citation
from ecli_ld.model.decision import Decision
from ecli_ld.model.entry import Entry
from ecli_ld.storage.records.store import Records


def in_words_as_target(target: Citation) -> str:
    if target.kind == "decision":
        return in_words(target)
    article = target.article or ""
    named = (
        ("" if "§" in article else "чл. ", article),
        ("ал. ", target.paragraph),
        ("т. ", target.point),
    )
    provision = ", ".join(name + number for name, number in named if number)
    return " от ".join(filter(None, (provision, target.title)))


def fits(target: Citation, decision: Decision) -> bool:
    """Whether nothing that a ruling says of the decision under review tells against this one."""
    kinds = (target.act_kind, decision.act_kind)
    return (not all(kinds) or of_one_family(*map(str, kinds))) and all(
        said is None or held is None or said == held
        for said, held in (
            (target.court, decision.court),
            (target.number, decision.act_number),
            (target.date, decision.date),
            (target.year, decision.date.year),
            (target.case, str(decision.case)),
        )
    )


class TargetResolver:
    def __init__(self, records: Records | None, resolver: Resolver) -> None:
        self._records = records
        self._resolver = resolver

    def resolve(self, target: Citation, ruling: Decision | None) -> Resolution:
        """`words` name the target wherever it has no IRI."""
        said = (target.article, target.paragraph, target.point)
        if target.kind == "decision":
            found = self._decision(target, ruling)
        elif len(levels_of(*said)) != len([level for level in said if level]):
            found = Resolution()  # a part that has no IRI must not pass for what it is part of
        else:
            # An act is often struck down after its successor has come, so the day proves nothing.
            found = self._resolver.found(target, ruling, by_day=False)
        return found._replace(words=None if found.target else in_words_as_target(target))

    def _decision(self, target: Citation, ruling: Decision | None) -> Resolution:
        case = _case_of(target)
        if case is None:
            # A number and a year alone could be another division's, or an interpretative one's.
            is_enough = target.number and (target.date or target.case)
            return self._resolver.found(target, ruling) if is_enough else Resolution()
        held = self._records.decisions.of_case_number(case) if self._records else []
        live = (entry.decision for entry in held if entry.is_live)
        fitting = [
            decision
            for decision in [d for d in live if fits(target, d)] or self._moved(target, held)
            if (target.date or (target.number and decision.act_number))
            and not (ruling and (decision.date > ruling.date or decision.ecli == ruling.ecli))
        ]
        if target.number:
            fitting = [decision for decision in fitting if decision.act_number] or fitting
        found = f"/{fitting[0].ecli}" if len(fitting) == 1 else None
        return Resolution(found, awaited=name_of_case(case))

    def _moved(self, target: Citation, held: list[Entry]) -> list[Decision]:
        """Those renumbered out of the case. Without it, number and day must both agree."""
        if not (self._records and target.number and target.date):
            return []
        heirs = (self._records.decisions.current(e.decision.ecli) for e in held if e.replaced_by)
        live = {heir.decision.ecli: heir.decision for heir in heirs if heir and heir.is_live}
        return [d for d in live.values() if d.act_number and fits(replace(target, case=None), d)]


def _case_of(target: Citation) -> Case | None:
    """With a stand-in for its type, which the text does not give reliably."""
    with suppress(InputError):
        number = parse_case_number(target.case or "")
        if target.court and number.year:
            return Case(target.court, number.year, "00", number.number)
    return None
