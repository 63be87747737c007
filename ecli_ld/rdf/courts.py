"""Courts and their cases as triples."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from pyoxigraph import Literal, Triple

from ecli_ld.bulgaria.courts import Court, courts_by_code
from ecli_ld.bulgaria.kinds import case_types
from ecli_ld.bulgaria.minting import Case
from ecli_ld.bulgaria.titles import case_titles
from ecli_ld.identifiers.languages import LANGUAGES
from ecli_ld.model.decision import Decision
from ecli_ld.model.imported import Imported, Words
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import ELD, ORG, RDF, RDFS, SKOS, XSD, about, texts


def court_triples(site: Site, court: Court) -> Iterator[Triple]:
    return about(
        site.court(court.code),
        (RDF.type, (ELD.Court, ORG.Organization)),
        (SKOS.prefLabel, texts({"bg": court.name_bg, "en": court.name_en})),
        (SKOS.altLabel, [Literal(name, language="bg") for name in court.abbreviations]),
        (SKOS.notation, Literal(court.code)),
        (ORG.classification, site.concept("court-type", court.type.code)),
    )


def creator_triples(site: Site, decision: Decision) -> Iterable[Triple]:
    """The court of a decision: ours from the table, and any other as its publisher names it."""
    if decision.case:
        return _own_court(site, decision.court)
    names = (decision.imported or Imported()).court_names or (Words(decision.court, "eng"),)
    preferred = {words.language: words for words in reversed(names)}.values()
    return about(
        site.court(decision.court),
        (RDF.type, (ELD.Court, ORG.Organization)),
        (SKOS.prefLabel, map(literal_of, preferred)),
        (SKOS.altLabel, map(literal_of, sorted(set(names) - set(preferred)))),
        (SKOS.notation, Literal(decision.ecli.court.upper())),
    )


@lru_cache(maxsize=1024)
def _own_court(site: Site, code: str) -> tuple[Triple, ...]:
    return tuple(court_triples(site, courts_by_code()[code]))


def literal_of(words: Words) -> Literal:
    return Literal(words.text, language=LANGUAGES[words.language].tag)


def case_triples(site: Site, case: Case) -> Iterator[Triple]:
    known_type = case.type in case_types()
    return about(
        site.case(case),
        (RDF.type, ELD.Case),
        (RDFS.label, texts(case_titles(case))),
        (ELD.court, site.court(case.court)),
        (ELD.caseNumber, Literal(case.number)),
        (ELD.caseYear, Literal(str(case.year), datatype=XSD.gYear)),
        (ELD.caseType, site.concept("case-type", case.type) if known_type else None),
    )
