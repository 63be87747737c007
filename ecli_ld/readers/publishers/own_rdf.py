"""Decisions in the RDF that ecli-ld writes: one decision's document, or a whole dump."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from pyoxigraph import Literal, NamedNode, Triple

from ecli_ld.bulgaria.kinds import act_kinds, case_kinds
from ecli_ld.bulgaria.minting import Case, parse_ecli
from ecli_ld.errors import InputError, Place, Problem
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.model.decision import Decision
from ecli_ld.model.effect import PROPERTIES, REVIEWS, EffectLink
from ecli_ld.model.imported import Copy, Imported, Relation, Words
from ecli_ld.model.submission import Published
from ecli_ld.readers.publishers.description import (
    Fields,
    decision_of,
    is_web_address,
    language_code,
    type_of,
)
from ecli_ld.text.decoding import clean_text

ONTOLOGY = "https://w3id.org/ecli-ld/ontology#"
_RELATIONS = {"precededBy": "precededBy", "followedBy": "followedBy", "isReferencedBy": "citedBy"}


class _Graph:
    """Values by subject and by the last part of the property, which tells ours apart."""

    def __init__(self, triples: Sequence[Triple]) -> None:
        self._values: dict[tuple[str, str], list[NamedNode | Literal]] = defaultdict(list)
        self.decisions: dict[str, None] = {}
        self.replaced: dict[str, list[str]] = defaultdict(list)
        for subject, predicate, value in ((t.subject, t.predicate, t.object) for t in triples):
            if isinstance(subject, NamedNode) and isinstance(value, NamedNode | Literal):
                name = _last(predicate.value)
                if value.value == f"{ONTOLOGY}Decision" and predicate.value.endswith("#type"):
                    self.decisions[subject.value] = None
                elif name == "isReplacedBy":
                    self.replaced[value.value].append(subject.value)
                elif not predicate.value.endswith("#type"):
                    self._values[subject.value, name].append(value)

    def texts(self, subject: str, name: str) -> list[str]:
        return [clean_text(value.value) for value in self._values.get((subject, name), ())]

    def text(self, subject: str, name: str) -> str:
        return next(iter(self.texts(subject, name)), "")

    def words(self, subject: str, name: str, default: str) -> list[Words]:
        return [
            Words(clean_text(value.value), language_code(getattr(value, "language", None), default))
            for value in self._values.get((subject, name), ())
            if value.value.strip()
        ]


def read_own_rdf(triples: Sequence[Triple], name: str) -> Iterator[Published | Problem]:
    graph = _Graph(triples)
    for work in graph.decisions:
        place = Place(f"{name}, {_last(work)}" if len(graph.decisions) > 1 else name)
        try:
            yield Published(place, _decision(graph, work), work.rpartition("/")[0])
        except InputError as error:
            yield Problem.of(place, error)


def _last(iri: str) -> str:
    return iri.rpartition("#" if "#" in iri else "/")[2]


def _decision(graph: _Graph, work: str) -> Decision:
    languages = sorted(map(language_code, graph.texts(work, "language")), key=lambda c: c != "bul")
    first, court = next(iter(languages), "bul"), graph.text(work, "creator")
    found = graph.texts(work, "foundReference")
    stated = [iri for iri in graph.texts(work, "references") if iri not in found]
    imported = Imported(
        court_names=(
            *graph.words(court, "prefLabel", first),
            *graph.words(court, "altLabel", first),
        ),
        country_names=tuple(graph.words(work, "countryName", first)),
        publishers=tuple(graph.words(work, "publisher", first)),
        type_name=next(iter(graph.words(work, "typeName", first)), None),
        decision_type=type_of(_last(graph.text(work, "type"))),
        case_label=graph.text(work, "caseLabel") or None,
        copies=tuple(
            Copy(url, first, "text/html")
            for url in filter(is_web_address, (work, *graph.texts(work, "source")))
        ),
        relations=tuple(
            Relation(kind, iri)
            for name, kind in _RELATIONS.items()
            for iri in graph.texts(work, name)
        ),
        found=(*found, *graph.texts(work, "unresolvedReference")),
        in_opinion=tuple(graph.texts(work, "opinionReference")),
        effects=tuple(_effects(graph, work)),
    )
    names = ("title", "subject", "abstract", "description", "contributor")
    fields = Fields(
        *(graph.text(work, "isVersionOf"), graph.text(work, "date"), languages),
        *(graph.text(work, "accessRights"), graph.text(work, "issued")),
        words={name: graph.words(work, name, first) for name in names},
        references=[*graph.texts(work, "statedReference"), *stated],
        imported=imported,
    )
    decision = replace(decision_of(fields), renumberings=tuple(_renumberings(graph, work)))
    if decision.case is None:
        return decision
    act_kind, case_kind = (_last(graph.text(work, name)) for name in ("actKind", "caseKind"))
    case, digits = decision.case, _last(graph.text(work, "isPartOf"))
    with suppress(ValueError):
        case = Case(case.court, int(digits[:4]), case.type, int(digits[6:]))
    return (
        replace(
            decision,
            ecli_origin="minted" if graph.text(work, "ecliOrigin") == "minted" else "given",
            case=case,
            act_kind=act_kind if act_kind in act_kinds() else None,
            act_number=graph.text(work, "actNumber") or None,
            case_kind=case_kind if case_kind in case_kinds() else None,
        )
    ).without_made_title()


def _effects(graph: _Graph, work: str) -> Iterator[EffectLink]:
    kinds = {name: kind for kind, name in PROPERTIES.items()}
    reviewed = dict.fromkeys(graph.texts(work, "reviews"))
    for node in sorted(graph.texts(work, "hasEffect"), key=lambda iri: (len(iri), iri)):
        if kind := kinds.get(_last(graph.text(node, "effectKind"))):
            target, words = (graph.text(node, name) or None for name in ("target", "targetLabel"))
            paragraph = re.fullmatch("p[0-9]+", _last(graph.text(node, "statedIn")))
            partly = graph.text(node, "inPart") == "true"
            reviewed.pop(target or "", None)
            yield EffectLink(kind, target, words, partly, paragraph and paragraph[0])
    yield from (EffectLink(REVIEWS, target) for target in reviewed)


def _renumberings(graph: _Graph, work: str) -> list[tuple[Ecli, Ecli]]:
    chain, pairs = [work], []
    for new in chain:
        for old in graph.replaced.get(new, ()):
            if old not in chain:
                chain.append(old)
                pairs.append((parse_ecli(_last(old)), parse_ecli(_last(new))))
    return pairs[::-1]
