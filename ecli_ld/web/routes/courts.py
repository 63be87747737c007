"""Courts, cases and concepts."""

import re
from functools import partial
from typing import Any

from flask import Blueprint, Response, request
from pyoxigraph import Triple
from werkzeug.exceptions import NotFound

from ecli_ld.bulgaria.courts import Court, all_courts, court_types, courts_by_code, find_court
from ecli_ld.bulgaria.minting import Case
from ecli_ld.errors import InputError, quoted
from ecli_ld.rdf.concepts import concept_labels, concept_triples, scheme_triples, schemes
from ecli_ld.rdf.courts import case_triples, court_triples, creator_triples
from ecli_ld.rdf.terms import DCTERMS, SKOS
from ecli_ld.web.context import collection, t
from ecli_ld.web.http.answers import Resource, answer
from ecli_ld.web.http.refusals import Refusal
from ecli_ld.web.pages.references import page_start

blueprint = Blueprint("courts", __name__)

PAGE = 50


@blueprint.get("/court")
def courts() -> Response:
    site = collection().site
    triples = [triple for court in all_courts() for triple in court_triples(site, court)]
    return answer(Resource("/court", triples, "courts.html", _all_courts))


def _all_courts() -> dict[str, Any]:
    site, records = collection().site, collection().records
    counts = records.tallies.by_key("court")
    abroad = {
        code: next(
            triple.object
            for triple in creator_triples(site, entry.decision)
            if triple.predicate == SKOS.prefLabel
        )
        for code in sorted(counts.keys() - courts_by_code().keys())
        for entry in records.decisions.of_court(code, None, None, 1)
    }
    # A type that has one court would only repeat its name as a heading.
    members = {kind: [c for c in all_courts() if c.type == kind] for kind in court_types().values()}
    national = [courts[0] for courts in members.values() if len(courts) == 1]
    groups = [(t("Of the whole country", "За цялата страна"), national)]
    groups += [(t(k.name_en, k.name_bg), courts) for k, courts in members.items() if courts[1:]]
    return {
        "groups": groups,
        "abroad": abroad,
        "counts": counts,
        "total": lambda codes: sum(counts[code] for code in codes),
        "by_year": records.tallies.courts_by_year(),
    }


@blueprint.get("/court/<code>")
def court(code: str) -> Response:
    site, decisions = collection().site, collection().records.decisions
    if "-" in code and (latest := decisions.of_court(code.upper(), None, None, 1)):
        code, triples = code.upper(), list(creator_triples(site, latest[0].decision))
    else:
        found = _court(code)
        code = found.code
        triples = [
            *court_triples(site, found),
            *concept_labels(site, "court-type", found.type.code),
        ]

    def context() -> dict[str, Any]:
        year = _year()
        entries = decisions.of_court(code, year, page_start(), PAGE + 1)
        return {
            "code": code,
            "year": year,
            "by_year": collection().records.tallies.by_year("court", code),
            "decisions": [entry.decision for entry in entries[:PAGE]],
            "more": len(entries) > PAGE,
        }

    return answer(Resource(f"/court/{code}", triples, "court.html", context))


@blueprint.get("/case/<code>/<digits>")
def case(code: str, digits: str) -> Response:
    found, site = _court(code), collection().site
    missing = Refusal(
        404,
        f"No act of case {quoted(digits)} of {found.name_en} is published here.",
        f"Тук няма публикуван акт по дело {quoted(digits)} на {found.name_bg}.",
    )
    if not re.fullmatch("[0-9]{11}", digits):
        raise missing
    try:
        wanted = Case(found.code, int(digits[:4]), digits[4:6], int(digits[6:]))
    except InputError:
        raise missing from None
    entries = [entry.decision for entry in collection().records.decisions.of_case(wanted)]
    if not entries:
        raise missing
    triples = [*case_triples(site, wanted), *court_triples(site, found)]
    triples += [Triple(site.decision(a.ecli), DCTERMS.isPartOf, site.case(wanted)) for a in entries]
    if wanted.type in schemes()["case-type"].concepts:
        triples += concept_labels(site, "case-type", wanted.type)
    path = f"/case/{found.code}/{digits}"
    return answer(
        Resource(path, triples, "case.html", partial(dict, decisions=entries, case=wanted))
    )


@blueprint.get("/concept")
def all_schemes() -> Response:
    triples = [triple for name in schemes() for triple in scheme_triples(collection().site, name)]
    return answer(Resource("/concept", triples, "schemes.html"))


@blueprint.get("/concept/<name>")
def scheme(name: str) -> Response:
    name = _known(name, schemes(), "concept scheme")
    triples = list(scheme_triples(collection().site, name))
    return answer(Resource(f"/concept/{name}", triples, "schemes.html"))


@blueprint.get("/concept/<name>/<key>")
def concept(name: str, key: str) -> Response:
    name, site = _known(name, schemes(), "concept scheme"), collection().site
    key = _known(key, schemes()[name].concepts, f"concept of {name}")
    triples = list(concept_triples(site, name, key))
    if broader := schemes()[name].concepts[key].broader:
        triples += concept_labels(site, *broader)
    context = {"scheme": schemes()[name], "concept": schemes()[name].concepts[key]}.copy
    return answer(Resource(f"/concept/{name}/{key}", triples, "concept.html", context))


def _year() -> int | None:
    given = request.args.get("year")
    if given and not re.fullmatch("[12][0-9]{3}", given):
        raise Refusal(
            400, "The year must have four digits.", "Годината трябва да е от четири цифри."
        )
    return int(given) if given else None


def _court(code: str) -> Court:
    try:
        return find_court(code)
    except InputError as error:
        raise Refusal(404, str(error), f"Няма съд с код или име {quoted(code)}.") from None


def _known(key: str, among: dict[str, Any], what: str) -> str:
    found = next((known for known in among if known.lower() == key.lower()), None)
    if found is None:
        raise NotFound(f"{quoted(key)} is not a {what}. There are: {', '.join(among)}.")
    return found
