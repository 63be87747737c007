"""A decision as triples. Every RDF format, the pages and the graph index are made from these."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from pyoxigraph import Literal, NamedNode, Triple

from ecli_ld.identifiers.countries import THREE_LETTERS
from ecli_ld.identifiers.languages import AUTHORITY as LANGUAGE_TABLE
from ecli_ld.identifiers.languages import LANGUAGES
from ecli_ld.model.decision import Decision, Expression
from ecli_ld.model.entry import Entry
from ecli_ld.model.imported import Imported, Words
from ecli_ld.rdf.concepts import concept_labels
from ecli_ld.rdf.courts import case_triples, creator_triples, literal_of
from ecli_ld.rdf.effects import effect_triples
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import (
    AUTHORITY,
    DCAT,
    DCTERMS,
    ELD,
    ELI,
    FRBR,
    MEDIA_TYPES,
    RDF,
    XSD,
    about,
    day,
    text,
    texts,
)

BULGARIA = NamedNode(f"{AUTHORITY}country/BGR")
_RELATIONS = {
    "precededBy": ELD.precededBy,
    "followedBy": ELD.followedBy,
    "citedBy": DCTERMS.isReferencedBy,
}


def language_iri(code: str) -> NamedNode:
    return NamedNode(LANGUAGE_TABLE + code.upper())


def decision_graph(site: Site, entry: Entry) -> list[Triple]:
    """What a decision's IRI answers: its own triples, and enough of its court, case and concepts
    to be read and validated alone."""
    decision = entry.decision
    if not entry.is_live:
        return list(decision_triples(site, entry))
    triples = [
        *decision_triples(site, entry),
        *creator_triples(site, decision),
        *(case_triples(site, decision.case) if decision.case else ()),
        *_kinds(site, decision.decision_type, decision.act_kind, decision.case_kind),
    ]
    for old, new in decision.renumberings:
        triples.append(Triple(site.decision(old), DCTERMS.isReplacedBy, site.decision(new)))
    return triples


@lru_cache(maxsize=1024)
def _kinds(site: Site, *keys: str | None) -> tuple[Triple, ...]:
    named = zip(("decision-type", "act-kind", "case-kind"), keys, strict=True)
    return tuple(t for scheme, key in named if key for t in concept_labels(site, scheme, key))


def cited_by_triples(site: Site, entry: Entry) -> Iterator[Triple]:
    """A decision's links, from the side of our own laws and provisions."""
    work = site.decision(entry.decision.ecli)
    for target in entry.links.targets:
        if target.startswith("/eli/"):
            yield Triple(site.iri(target), ELI.cited_by_case_law, work)


def decision_triples(site: Site, entry: Entry) -> Iterator[Triple]:
    """The work, its expressions and their manifestations."""
    decision = entry.decision
    work = site.decision(decision.ecli)
    if not entry.is_live:
        if entry.replaced_by and not entry.withdrawn:
            yield Triple(work, DCTERMS.isVersionOf, Literal(str(decision.ecli)))
            yield Triple(work, DCTERMS.isReplacedBy, site.decision(entry.replaced_by))
        return
    versions = [(e, LANGUAGES[e.language].tag) for e in decision.expressions]
    said = decision.imported or Imported()
    kind, case_kind = decision.act_kind, decision.case_kind
    cited = {key: site.resolve(key) for key in entry.links.targets}
    yield from about(
        work,
        (RDF.type, (ELD.Decision, ELI.Work, FRBR.Work)),
        (DCTERMS.isVersionOf, Literal(str(decision.ecli))),
        (DCTERMS.identifier, Literal(work.value, datatype=XSD.anyURI)),
        (DCTERMS.title, texts({LANGUAGES[code].tag: t for code, t in decision.titles.items()})),
        (DCTERMS.creator, site.court(decision.court)),
        (DCTERMS.coverage, _country(work, decision)),
        (DCTERMS.date, day(decision.date)),
        (DCTERMS.language, [language_iri(e.language) for e, _ in versions]),
        (
            DCTERMS.publisher,
            [_publisher(words) for words in said.publishers] or NamedNode(site.publisher),
        ),
        (DCTERMS.accessRights, Literal(decision.access_rights)),
        (DCTERMS.type, site.concept("decision-type", decision.decision_type)),
        (DCTERMS.subject, [Literal(s, language=tag) for e, tag in versions for s in e.subject]),
        (DCTERMS.abstract, texts({tag: e.abstract for e, tag in versions if e.abstract})),
        (DCTERMS.description, texts({tag: e.description for e, tag in versions if e.description})),
        (DCTERMS.contributor, map(Literal, decision.judges)),
        (DCTERMS.issued, day(decision.issued)),
        (DCTERMS.isPartOf, site.case(decision.case) if decision.case else None),
        (DCTERMS.source, map(NamedNode, dict.fromkeys(copy.url for copy in said.copies))),
        (ELD.caseLabel, text(said.case_label)),
        (ELD.typeName, literal_of(said.type_name) if said.type_name else None),
        (ELD.countryName, map(literal_of, dict.fromkeys(said.country_names))),
        *((_RELATIONS[kind], site.resolve(target)) for kind, target in entry.links.related),
        (DCTERMS.references, cited.values()),
        (ELD.statedReference, [cited[key] for key in entry.links.stated]),
        (ELD.foundReference, [cited[key] for key in entry.links.found]),
        (ELD.opinionReference, [cited[key] for key in entry.links.in_opinion]),
        (ELD.unresolvedReference, map(Literal, entry.links.unresolved)),
        (
            DCTERMS.replaces,
            [site.decision(a) for a, b in decision.renumberings if b == decision.ecli],
        ),
        (ELD.actKind, site.concept("act-kind", kind) if kind else None),
        (ELD.actNumber, text(decision.act_number)),
        (ELD.caseKind, site.concept("case-kind", case_kind) if case_kind else None),
        (ELD.ecliOrigin, Literal(decision.ecli_origin)),
        (ELI.is_realized_by, [site.decision(decision.ecli, e.language) for e, _ in versions]),
    )
    yield from effect_triples(site, work, entry.links.effects)
    for expression in decision.expressions:
        yield from _expression_triples(site, decision, expression)


def _country(work: NamedNode, decision: Decision) -> NamedNode:
    code = THREE_LETTERS.get(decision.ecli.country.upper())
    # The EU's table of countries has no bodies such as the Council of Europe.
    return NamedNode(f"{AUTHORITY}country/{code}" if code else f"{work.value}#jurisdiction")


def _publisher(words: Words) -> NamedNode | Literal:
    with suppress(ValueError):
        if words.text.startswith(("http://", "https://")):
            return NamedNode(words.text)
    return literal_of(words)


def _expression_triples(site: Site, decision: Decision, version: Expression) -> Iterator[Triple]:
    whole = site.decision(decision.ecli, version.language)
    motives = site.decision(decision.ecli, f"{version.language}/motives")
    language = language_iri(version.language)
    yield from about(
        whole,
        (RDF.type, (ELD.Expression, ELI.Expression, FRBR.Expression)),
        (ELI.realizes, site.decision(decision.ecli)),
        (ELI.language, language),
    )
    files = version.files if decision.is_public else ()
    if any(file.motives for file in files):
        yield Triple(whole, DCTERMS.hasPart, motives)
        yield from about(
            motives,
            (RDF.type, (ELD.Motives, ELI.Expression, FRBR.Expression)),
            (DCTERMS.isPartOf, whole),
            (ELI.language, language),
        )
    for file in files:
        path = version.path_of(file)
        manifestation = site.decision(decision.ecli, path)
        owner = motives if file.motives else whole
        yield Triple(owner, ELI.is_embodied_by, manifestation)
        yield from about(
            manifestation,
            (RDF.type, (ELD.Manifestation, ELI.Manifestation, FRBR.Manifestation)),
            (ELI.embodies, owner),
            (ELI.media_type, NamedNode(MEDIA_TYPES + file.media_type)),
            (ELI.is_exemplified_by, site.decision(decision.ecli, f"{path}/content")),
            (DCAT.byteSize, Literal(file.size)),
        )
