"""The SKOS schemes, made from the national tables."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

from pyoxigraph import Literal, NamedNode, Triple

from ecli_ld.bulgaria.amendments import AMENDMENT_KINDS
from ecli_ld.bulgaria.courts import court_types
from ecli_ld.bulgaria.kinds import act_kinds, case_kinds, case_types, decision_types
from ecli_ld.bulgaria.legislation import legislation_types
from ecli_ld.identifiers.levels import LEVEL_KINDS
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import RDF, SKOS, about, text, texts

_STATUS_NOTES = {
    "official": {},
    "proposed": {
        "bg": "Предложен за върховните съдилища; не е приет официално.",
        "en": "Proposed for the supreme courts; not adopted.",
    },
    "stand-in": {
        "bg": "Неофициален код за дела, за които няма код, например конституционните.",
        "en": "An unofficial stand-in for cases that have no code, such as constitutional ones.",
    },
}


@dataclass(frozen=True, slots=True)
class Concept:
    bg: str
    en: str
    abbreviation: str | None = None
    broader: tuple[str, str] | None = None  # a scheme, and a concept in it
    notes: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Scheme:
    labels: dict[str, str]
    definitions: dict[str, str]
    concepts: dict[str, Concept]


@cache
def schemes() -> dict[str, Scheme]:
    return {
        "court-type": Scheme(
            {"bg": "Видове съдилища", "en": "Types of court"},
            {"bg": "Двете букви в кода на съда.", "en": "The two letters in a court's code."},
            {key: Concept(t.name_bg, t.name_en) for key, t in court_types().items()},
        ),
        "case-type": Scheme(
            {"bg": "Характер на делото", "en": "Case types"},
            {
                "bg": "Двете цифри след годината на делото в ECLI.",
                "en": "The two digits after the year of the case in an ECLI.",
            },
            {
                key: Concept(t.name_bg, t.name_en, notes=_STATUS_NOTES[t.status])
                for key, t in case_types().items()
            },
        ),
        "case-kind": Scheme(
            {"bg": "Видове дела", "en": "Kinds of case"},
            {"bg": "Как съдилищата назовават делата си.", "en": "What courts call their cases."},
            {
                key: Concept(
                    k.name_bg,
                    k.name_en,
                    k.abbreviation,
                    ("case-type", k.case_type) if k.case_type else None,
                )
                for key, k in case_kinds().items()
            },
        ),
        "act-kind": Scheme(
            {"bg": "Видове съдебни актове", "en": "Kinds of judicial act"},
            {"bg": "Как съдилищата назовават актовете си.", "en": "What courts call their acts."},
            {
                key: Concept(k.name_bg, k.name_en, broader=("decision-type", k.decision_type))
                for key, k in act_kinds().items()
            },
        ),
        "decision-type": Scheme(
            {"bg": "Видове актове по ECLI", "en": "ECLI decision types"},
            {
                "bg": "Стойностите на dcterms:type, общи за всички държави.",
                "en": "The values of dcterms:type, which all countries share.",
            },
            {key: Concept(t.name_bg, t.name_en) for key, t in decision_types().items()},
        ),
        "legislation-type": Scheme(
            {"bg": "Видове нормативни актове", "en": "Types of legislation"},
            {"bg": "Стойностите на eli:type_document.", "en": "The values of eli:type_document."},
            {key: Concept(t.name_bg, t.name_en) for key, t in legislation_types().items()},
        ),
        "subdivision-type": Scheme(
            {"bg": "Видове разпоредби", "en": "Types of provision"},
            {"bg": "Нивата в ELI под самия акт.", "en": "The levels of an ELI below the act."},
            {key: Concept(k.name_bg, k.name_en, k.abbreviation) for key, k in LEVEL_KINDS.items()},
        ),
        "amendment-kind": Scheme(
            {"bg": "Видове промени", "en": "Kinds of amendment"},
            {"bg": "Стойностите на eld:amendmentKind.", "en": "The values of eld:amendmentKind."},
            {key: Concept(k.name_bg, k.name_en) for key, k in AMENDMENT_KINDS.items()},
        ),
        "version": Scheme(
            {"bg": "Версии", "en": "Versions"},
            {"bg": "Стойностите на eli:version.", "en": "The values of eli:version."},
            {
                "original": Concept("Първоначален текст", "Original"),
                "consolidated": Concept("Консолидиран текст", "Consolidated"),
            },
        ),
    }


def concept_labels(site: Site, scheme: str, key: str) -> Iterator[Triple]:
    """What another resource's description says of a concept that it points to."""
    concept = schemes()[scheme].concepts[key]
    return about(
        site.concept(scheme, key),
        (RDF.type, SKOS.Concept),
        (SKOS.prefLabel, texts({"bg": concept.bg, "en": concept.en})),
        (SKOS.inScheme, site.scheme(scheme)),
    )


def concept_triples(site: Site, scheme: str, key: str) -> Iterator[Triple]:
    concept = schemes()[scheme].concepts[key]
    yield from concept_labels(site, scheme, key)
    yield from about(
        site.concept(scheme, key),
        (SKOS.notation, Literal(key)),
        (SKOS.altLabel, text(concept.abbreviation, "bg")),
        (SKOS.broadMatch, site.concept(*concept.broader) if concept.broader else None),
        (SKOS.scopeNote, texts(concept.notes)),
    )


def scheme_triples(site: Site, name: str) -> Iterator[Triple]:
    """A scheme with all its concepts."""
    scheme = schemes()[name]
    members: list[NamedNode] = [site.concept(name, key) for key in scheme.concepts]
    yield from about(
        site.scheme(name),
        (RDF.type, SKOS.ConceptScheme),
        (SKOS.prefLabel, texts(scheme.labels)),
        (SKOS.definition, texts(scheme.definitions)),
        (SKOS.hasTopConcept, members),
    )
    for key in scheme.concepts:
        yield from concept_triples(site, name, key)
