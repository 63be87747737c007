"""From internal records to the public values."""

import datetime
from collections.abc import Iterable

from ecli_ld import errors
from ecli_ld.api.values import Citation, Decision, Effect, Outcome, Problem, Report
from ecli_ld.bulgaria.kinds import act_kinds, case_kinds
from ecli_ld.citations import find_citations
from ecli_ld.ingest import events
from ecli_ld.linking.citing import wording_of
from ecli_ld.linking.register import EliScheme
from ecli_ld.linking.resolution import Resolver
from ecli_ld.model.effect import EffectLink
from ecli_ld.model.entry import Entry
from ecli_ld.rdf.site import Site
from ecli_ld.storage.records.store import Records


def decision_of(site: Site, entry: Entry) -> Decision:
    held = entry.decision
    label = held.imported.case_label if held.imported else None
    return Decision(
        ecli=str(held.ecli),
        uri=site.decision(held.ecli).value,
        title=held.title,
        court=held.court,
        date=held.date,
        act_kind=act_kinds()[held.act_kind].name_bg if held.act_kind else None,
        act_number=held.act_number,
        case_kind=case_kinds()[held.case_kind].name_bg if held.case_kind else None,
        case_number=str(held.case) if held.case else label,
        judges=held.judges,
        subjects=held.expressions[0].subject,
        abstract=held.expressions[0].abstract,
        languages=tuple(expression.language for expression in held.expressions),
        is_public=held.is_public,
        cites=tuple(site.resolve(target).value for target in entry.links.targets),
        former_eclis=tuple(str(old) for old, _ in held.renumberings),
        effects=tuple(effect_of(site, entry, effect) for effect in entry.links.effects),
    )


def effect_of(site: Site, entry: Entry, effect: EffectLink) -> Effect:
    return Effect(
        ecli=str(entry.decision.ecli),
        kind=effect.kind,
        partly=effect.partly,
        target=site.resolve(effect.target).value if effect.target else None,
        target_label=effect.words,
        stated_in=effect.paragraph,
    )


def citations_in(
    text: str, day: datetime.date | None, scheme: EliScheme, site: Site, records: Records | None
) -> list[Citation]:
    # A datetime, as pandas gives, is a date that cannot be compared with one.
    day = day.date() if isinstance(day, datetime.datetime) else day
    resolver, citations = Resolver(scheme, records), []
    for found in find_citations(text, day, scheme.register):
        resolution = resolver.found(found, None)
        target = resolution.target
        wording, now = wording_of(resolution, day, site, records)
        citations.append(
            Citation(
                kind=found.kind,
                start=found.start,
                end=found.end,
                quote=text[found.start : found.end],
                uri=site.resolve(target).value if target else None,
                title=found.title,
                celex=found.celex,
                article=found.article,
                paragraph=found.paragraph,
                point=found.point,
                court=found.court,
                number=found.number,
                case_number=found.case,
                date=found.date,
                ecli=found.ecli,
                wording=wording,
                now=now,
            )
        )
    return citations


def report_of(happened: Iterable[events.Event]) -> Report:
    seen = events.Report()
    for event in happened:
        seen.count(event)

    def outcome(taken: events.Outcome) -> Outcome:
        name, place = taken.identifier, taken.place
        return Outcome(file=place.file, row=place.row, identifier=name, action=taken.action)

    def problem(said: errors.Problem | errors.Notice) -> Problem:
        column = said.field if isinstance(said, errors.Problem) else None
        return Problem(
            file=said.place.file, row=said.place.row, column=column, message=said.message
        )

    return Report(
        added=seen.added,
        updated=seen.updated,
        unchanged=seen.unchanged,
        refused=seen.refused,
        outcomes=tuple(map(outcome, seen.outcomes)),
        problems=tuple(map(problem, seen.problems)),
        warnings=tuple(map(problem, seen.warnings)),
    )
