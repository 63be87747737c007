"""From a citation to the IRI that it means. What is in doubt stays unresolved."""

import datetime
import re
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from pyoxigraph import NamedNode

from ecli_ld.bulgaria.courts import courts_by_code
from ecli_ld.bulgaria.kinds import act_kinds
from ecli_ld.bulgaria.legislation import eli_of
from ecli_ld.bulgaria.minting import FIRST_YEAR, Case, is_bulgarian, parse_ecli, split_ecli
from ecli_ld.bulgaria.tables import fold
from ecli_ld.citations import find_citations
from ecli_ld.citations.grammar.designations import designation_of
from ecli_ld.errors import InputError
from ecli_ld.formats.ecli_xml import RESOLVER
from ecli_ld.identifiers.celex import Celex, cjeu_case_uri
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.identifiers.eli import Eli
from ecli_ld.identifiers.eu import eu_source
from ecli_ld.identifiers.levels import levels_of
from ecli_ld.linking.catalogue import Catalogue
from ecli_ld.linking.namesakes import shelf
from ecli_ld.linking.register import EliScheme
from ecli_ld.model.citation import Citation
from ecli_ld.model.decision import Decision
from ecli_ld.storage.records.provisions import ProvisionRow, rows_down_to
from ecli_ld.storage.records.store import Records

_LONGEST_IRI = 2000  # bytes; PostgreSQL cannot index much more


class Resolution(NamedTuple):
    target: str | None = None
    law: str | None = None  # that the target is a provision of
    rows: tuple[ProvisionRow, ...] = ()
    words: str | None = None  # for what is unresolved
    awaited: str | None = None  # a name whose arrival, change or going may change this


def names_of(decision: Decision) -> set[str]:
    """Every name under which a citation may be waiting for this decision."""
    names = {decision.ecli.key, *(old.key for old, _ in decision.renumberings)}
    names |= {name_of_case(decision.case)} if decision.case else set()
    names |= {name_of_case(split_ecli(e)[0]) for e, _ in decision.renumberings if is_bulgarian(e)}
    if number := decision.act_number:
        names |= {
            f"{decision.court} {number} {decision.date.year}",
            f"{decision.court} {number} {decision.case}",
            f"{number} {decision.date}",
        }
    return names


def name_of_case(case: Case) -> str:
    return f"{case.court} case {case}"


def name_of_title(title: str) -> str:
    return f"title {fold(title)[:200]}"


def names_of_title(title: str) -> set[str]:
    """Every name under which a citation may be waiting for an act of this title."""
    own = designation_of(title)
    return {name_of_title(title), *([shelf(own)] if own else [])}


class Resolver:
    """Without `records`, only what needs no repository is resolved."""

    def __init__(self, scheme: EliScheme, records: Records | None) -> None:
        self._scheme = scheme
        self._records = records
        self._law = lru_cache(maxsize=50_000)(self._registered)
        self._provision = lru_cache(maxsize=50_000)(lambda eli, levels: self.ours(eli.at(levels)))
        self._catalogue = Catalogue(scheme.template, records.laws if records else None)

    def found(
        self, citation: Citation, citing: Decision | None, *, by_day: bool = True
    ) -> Resolution:
        """`by_day` lets the citing day alone choose among successive acts of one title."""
        c = citation
        if c.kind in ("law", "secondary"):
            levels = levels_of(c.article, c.paragraph, c.point)
            if c.law:
                return self._law(c.law, levels)
            return self._unregistered(c, levels, citing.date if citing else c.cited_on, by_day)
        if c.kind == "eu" and c.celex:
            celex = Celex.parse(c.celex)
            return _outside(
                celex.provision_uri(c.article, c.paragraph, c.point or c.letter) or celex.uri
            )
        if c.kind == "cjeu" and c.case:
            uri = cjeu_case_uri(c.case)
            return _outside(uri) if uri else Resolution(words=f"Дело {c.case}")
        if c.ecli:
            return self._by_ecli(Ecli.parse(c.ecli), citing)
        return self._by_number(c, citing) if c.kind == "decision" and c.number else Resolution()

    def stated(self, reference: str, citing: Decision, *, vouched: bool = True) -> list[Resolution]:
        """What a publisher wrote: an IRI, an ECLI, a CELEX number, or a citation in words."""
        with suppress(InputError):
            ecli = parse_ecli(reference.removeprefix("/").removeprefix(RESOLVER))
            held = self._by_ecli(ecli, citing)
            # The publisher vouches for it, so it is linked even though we do not hold it.
            return [
                held._replace(target=f"{RESOLVER}{ecli}", words=None)
                if held.words and vouched
                else held
            ]
        with suppress(InputError):
            return [_outside(Celex.parse(reference).uri)]
        if reference.startswith("/eli/"):
            return [self._by_path(reference)]
        with suppress(ValueError):
            if re.match("https?://", reference) and len(reference.encode()) <= _LONGEST_IRI:
                return [_outside(NamedNode(reference).value)]
        if not vouched:
            return [Resolution(words=reference)]
        # The lead-in keeps a cited decision from being taken for the heading of a text.
        citations = find_citations(
            f"Съдът се позовава на {reference}", citing.date, self._scheme.register
        )
        resolutions = [self.found(citation, citing) for citation in citations]
        if any(resolution.target for resolution in resolutions):
            return resolutions
        waiting = [resolution._replace(words=None) for resolution in resolutions]
        return [*waiting, Resolution(words=reference)]

    def _registered(self, key: str, levels: tuple[str, ...]) -> Resolution:
        law = self._scheme.register.get(key)
        return self.ours(eli_of(law).at(levels)) if law else Resolution()

    def ours(self, eli: Eli) -> Resolution:
        if rows := rows_down_to(self._scheme.template, eli):
            return Resolution(rows[-1].key, rows[-1].law, rows)
        return Resolution(self._scheme.template.expand(eli))

    def _unregistered(
        self, c: Citation, levels: tuple[str, ...], day: datetime.date | None, by_day: bool
    ) -> Resolution:
        said = c.designation or (None if c.implicit else designation_of(c.title or ""))
        own = designation_of(c.title or "") if c.kind == "law" else None
        if c.kind == "law" and not (own and own.amends):
            return self._by_title(c.title, levels, day)
        if said is None:
            return Resolution(words=c.title if c.kind == "law" else None)
        eli, awaited = self._catalogue.cited(said, day, by_day=by_day)
        if eli:
            return self._provision(eli, levels)._replace(awaited=awaited)
        return Resolution(words=c.title if c.kind == "law" else None, awaited=awaited)

    def _by_title(
        self, title: str | None, levels: tuple[str, ...], day: datetime.date | None
    ) -> Resolution:
        """A law that the register lacks links once it has been ingested."""
        if not title:
            return Resolution()
        held = self._records.laws.titled(title) if self._records else []
        awaited = name_of_title(title)
        if len(held) == 1 and not held[0].registered:
            eli = self._scheme.template.parse(held[0].law.key)
            published = held[0].law.value("date_publication") or f"{eli.year or 0:04}"
            if day is None or published <= day.isoformat():
                return self.ours(eli.at(levels))._replace(awaited=awaited)
        return Resolution(words=title, awaited=awaited)

    def _by_path(self, path: str) -> Resolution:
        template = self._scheme.template
        readings = list(template.readings(path.lower()))
        for eli in readings:
            if self._records and self._records.laws.get(template.expand(eli.work)):
                return self.ours(eli.work.at(eli.levels))
        return Resolution(
            words=path, awaited=template.expand(readings[0].work) if readings else None
        )

    def _by_ecli(self, ecli: Ecli, citing: Decision | None) -> Resolution:
        entry = self._records.decisions.current(ecli) if self._records else None
        if citing and citing.ecli in (ecli, entry and entry.decision.ecli):
            return Resolution()
        if citing and any(old == ecli for old, _ in citing.renumberings):
            return Resolution()
        if entry and entry.is_live:
            return Resolution(f"/{entry.decision.ecli}", awaited=ecli.key)
        return Resolution(words=str(ecli), awaited=ecli.key)

    def _by_number(self, c: Citation, citing: Decision | None) -> Resolution:
        if citing and c.court in (None, citing.court) and c.year and _fits(c, citing):
            return Resolution()
        # Numbers run by court and year. With no court, only the day and the case will do.
        if c.court and (c.year or c.case):
            name = f"{c.court} {c.number} {c.year or c.case}"
        elif c.date and c.case:
            name = f"{c.number} {c.date}"
        else:
            return Resolution(words=in_words(c))
        first = datetime.date(c.year or FIRST_YEAR, 1, 1)
        last = datetime.date(c.year or 9999, 12, 31)
        held = (
            self._records.decisions.numbered(c.number or "", c.court, first, last)
            if self._records
            else []
        )
        fitting = [
            entry.decision
            for entry in held
            if _fits(c, entry.decision)
            and _is_enough(c, entry.decision)
            and not (
                citing and (entry.decision.date > citing.date or entry.decision.ecli == citing.ecli)
            )
        ]
        if len(fitting) == 1:
            return Resolution(f"/{fitting[0].ecli}", awaited=name)
        return Resolution(words=in_words(c), awaited=name)


@lru_cache(maxsize=10_000)
def _outside(iri: str) -> Resolution:
    source = eu_source(iri)
    if source is None:
        return Resolution(iri)
    keys = (iri, *source.ancestors)
    parents = (*source.ancestors, None)
    rows = tuple(ProvisionRow(k, keys[-1], p, "") for k, p in zip(keys, parents, strict=True))
    return Resolution(iri, keys[-1] if source.ancestors else None, rows)


def _family(kind: str | None) -> str | None:
    """A ruling in the minutes is cited as a ruling; an interpretative judgment, as a judgment."""
    return kind.rpartition("-")[2] if kind else None


def _fits(c: Citation, decision: Decision) -> bool:
    """Whether nothing that the citation says tells against this decision."""
    interpretative = (
        "talk" in f"{decision.act_kind} {decision.case_kind}"
        or getattr(decision.case, "type", "") == "16"
    )
    # The supreme courts number their interpretative decisions apart from the rest.
    in_other_series = (
        decision.court != "CC000" and not c.case and c.interpretative != interpretative
    )
    return not in_other_series and all(
        said is None or held is None or said == held
        for said, held in (
            (c.number, decision.act_number or ""),
            (c.year, decision.date.year),
            (c.date, decision.date),
            (c.case, str(decision.case)),
            (_family(c.act_kind), _family(decision.act_kind)),
        )
    )


def _is_enough(c: Citation, decision: Decision) -> bool:
    """Number and year name one decision only in the two courts that keep a single series.
    Elsewhere each division counts for itself, and the one meant may not be held here."""
    return bool(c.case or c.date or c.interpretative or decision.court in ("CC000", "SA002"))


def in_words(c: Citation) -> str:
    kind = act_kinds()[c.act_kind].name_bg if c.act_kind in act_kinds() else "Съдебен акт"
    if c.interpretative and not kind.startswith("Тълк"):
        kind = f"Тълкувателно {kind.lower()}"
    when = f" от {c.date:%d.%m.%Y} г." if c.date else f" от {c.year} г." if c.year else ""
    court = f" на {courts_by_code()[c.court].name_bg}" if c.court in courts_by_code() else ""
    number = f" № {c.number}" if c.number else ""
    return f"{kind}{number}{when}{court}" + (f" по дело № {c.case} г." if c.case else "")
