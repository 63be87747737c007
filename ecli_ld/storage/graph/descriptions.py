"""What the graph should hold for each thing in the record store."""

import hashlib
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from pyoxigraph import NamedNode, Triple

from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.rdf.amendments import wording_triples
from ecli_ld.rdf.courts import case_triples, creator_triples
from ecli_ld.rdf.decisions import cited_by_triples, decision_triples
from ecli_ld.rdf.legislation import legislation_triples
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.syntaxes import n_triples
from ecli_ld.rdf.terms import DCTERMS, ELI
from ecli_ld.rdf.vocabulary import standing_triples
from ecli_ld.storage.records.decisions import case_of
from ecli_ld.storage.records.store import Records

# Raise it when the same records give other triples: every index is then rebuilt.
MAPPING_VERSION = 2
# A description owns the triples of its root, of its fragments, and of all that it reaches by these.
DESCENT = (ELI.is_realized_by, ELI.is_embodied_by, DCTERMS.hasPart)
# A triple with one of these properties belongs to its object's description instead.
OWNED_BY_OBJECT = (ELI.cited_by_case_law,)


class Description(NamedTuple):
    """No two descriptions share a triple, so each can be replaced alone."""

    root: NamedNode
    triples: list[Triple]  # none for a thing that is gone


@cache
def mapping() -> str:
    """Changes with the code's mapping, and with the ontology and the national tables."""
    standing = n_triples(standing_triples(Site("http://site", "http://site/")))
    return f"{MAPPING_VERSION}-{hashlib.sha256(standing).hexdigest()[:12]}"


def descriptions_since(
    records: Records, site: Site, sequence: int, until: float = float("inf")
) -> Iterator[Description]:
    for at, kind, key in records.revisions.since(sequence):
        if at > until:
            return
        yield from _DESCRIBERS[kind](records, site, key)


def all_triples(records: Records, site: Site) -> Iterator[Triple]:
    yield from standing_triples(site)
    for description in descriptions_since(records, site, 0):
        yield from description.triples


def _decision(records: Records, site: Site, key: str) -> Iterator[Description]:
    if entry := records.decisions.get(Ecli.parse(key)):
        triples = [*decision_triples(site, entry), *cited_by_triples(site, entry)]
        yield Description(site.decision(entry.decision.ecli), triples)


def _case(records: Records, site: Site, key: str) -> Iterator[Description]:
    case = case_of(key)
    held = records.decisions.of_case(case)
    yield Description(site.case(case), list(case_triples(site, case)) if held else [])


def _legislation(records: Records, site: Site, key: str) -> Iterator[Description]:
    known = records.laws.known(key)
    triples = legislation_triples(site, known) if known else []
    if known and known.whole and (statute := records.statutes.get(known.whole.key)):
        triples += wording_triples(site, key, records.statutes.worded(statute, known.levels))
    yield Description(site.resolve(key), triples)


def _court(records: Records, site: Site, code: str) -> Iterator[Description]:
    """Another country's court, as its latest decision names it."""
    latest = records.decisions.of_court(code, None, None, 1)
    triples = [triple for entry in latest for triple in creator_triples(site, entry.decision)]
    yield Description(site.court(code), triples)


_DESCRIBERS = {"court": _court, "decision": _decision, "case": _case, "legislation": _legislation}
