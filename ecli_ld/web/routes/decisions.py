"""Decisions, their language versions and their files."""

from functools import partial
from typing import Any

from flask import Blueprint, Response
from werkzeug.exceptions import NotFound

from ecli_ld.bulgaria.minting import parse_ecli
from ecli_ld.collection.view import View
from ecli_ld.errors import InputError
from ecli_ld.formats import akoma_ntoso
from ecli_ld.formats.ecli_xml import ecli_xml
from ecli_ld.formats.record import as_json
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.linking.history import Ruling
from ecli_ld.model.decision import Decision, Manifestation
from ecli_ld.model.entry import Entry
from ecli_ld.web.context import collection
from ecli_ld.web.http.answers import Format, Resource, answer, redirect, to_canonical
from ecli_ld.web.http.downloads import Download, send, wants_the_file
from ecli_ld.web.http.paths import asked
from ecli_ld.web.http.refusals import Refusal, in_bulgarian
from ecli_ld.web.pages.effects import case_history, did, notices
from ecli_ld.web.pages.neighbours import graph_around
from ecli_ld.web.pages.references import cited, citers
from ecli_ld.web.pages.typesetting import sections
from ecli_ld.web.pages.wording import dated_links

blueprint = Blueprint("decisions", __name__)

_EXTENSIONS = {"akn": "xml", "original-txt": "txt"}


def requested_ecli(text: str) -> Ecli:
    try:
        return parse_ecli(text)
    except InputError as error:
        raise Refusal(400, f"{error}.", in_bulgarian(error), ecli=text[:200]) from None


def find(text: str) -> Entry:
    """The live decision that has or had this ECLI."""
    ecli = requested_ecli(text)
    entry = collection().records.decisions.current(ecli)
    if entry is None:
        raise Refusal(
            404,
            f"{ecli} is well formed, but no decision is published under it here.",
            f"{ecli} е правилно съставен, но тук няма акт с такъв идентификатор.",
            ecli=ecli,
        )
    if entry.withdrawn:
        raise Refusal(
            410,
            f"{ecli} has been withdrawn by its publisher.",
            f"{ecli} е оттеглен от публикуващия.",
        )
    return entry


@blueprint.get("/<ecli:text>")
def decision(text: str) -> Response:
    entry = find(text)
    view = View(collection(), entry)
    formats = {
        "xml": Format("ECLI-XML", "application/xml", partial(ecli_xml, collection().site, entry)),
        "json": Format("JSON", "application/json", lambda: as_json(view.record())),
    }
    if view.has_text:
        formats["akn"] = Format("Akoma Ntoso", akoma_ntoso.MEDIA_TYPE, view.akoma_ntoso)
    page = partial(_page, entry, view.rulings, entry.decision.expressions[0].language)
    path = f"/{entry.decision.ecli}"
    return answer(Resource(path, view.graph(), "decision.html", page, view.modified, formats))


@blueprint.get("/<ecli:text>/<path:part>")
def part_of_decision(text: str, part: str) -> Response:
    entry = find(text)
    held, part = entry.decision, part.lower()
    path = f"/{held.ecli}/{part}"
    language, _, below = part.partition("/")
    if below and not held.is_public:
        raise Refusal(
            403,
            f"{held.ecli} is private: its metadata is published, and its text is not.",
            f"За {held.ecli} са публикувани само данните, но не и текстът.",
        )
    files = held.files()
    name = part.removesuffix("/content")
    if name != part and name in files and asked().suffix is None:
        return to_canonical(path) or _content(entry, name, files[name])
    view = View(collection(), entry)
    triples = view.graph()
    if part in files:
        file = files[part]
        if wants_the_file(file.media_type):
            return to_canonical(path) or _content(entry, part, file)
        shown = {"decision": held, "file": file}
        return answer(Resource(path, triples, "file.html", shown.copy, view.modified))
    has_motives = any(name.startswith(f"{language}/motives/") for name in files)
    if held.expression(language) and (not below or (below == "motives" and has_motives)):
        page = partial(_page, entry, view.rulings, part)
        return answer(Resource(path, triples, "decision.html", page, view.modified))
    there = ", ".join([e.language for e in held.expressions] + list(files) * held.is_public)
    raise NotFound(f"{held.ecli} has no such language version or file. It has: {there}.")


@blueprint.get("/GetActContent/<text>")
def portal_decision(text: str) -> Response:
    """The national portal's route to a decision's file."""
    return _to_file(find(text).decision, motives=False)


@blueprint.get("/GetMotiveContent/<text>")
def portal_motives(text: str) -> Response:
    return _to_file(find(text).decision, motives=True)


def _to_file(held: Decision, *, motives: bool) -> Response:
    paths = [path for path, file in held.files().items() if file.motives == motives]
    if not paths:
        raise NotFound(f"No {'motives are' if motives else 'file is'} held for {held.ecli}.")
    return redirect(f"/{held.ecli}/{paths[0]}/content", 302)


def _page(entry: Entry, rulings: list[Ruling], part: str) -> dict[str, Any]:
    held, records = entry.decision, collection().records
    language = part.partition("/")[0]
    parts = [part] if "/" in part else [part, f"{part}/motives"]
    documents = {name: found for name in parts if (found := collection().document(held, name))}
    spans = records.links.spans(held.ecli) if documents else []
    dated = dated_links(entry.links.targets, held.date)
    texts = {
        name: sections(document, (span for span in spans if span.part == name), dated)
        for name, document in documents.items()
        if document.paragraphs
    }
    citing = citers(f"/{held.ecli}")
    in_case = records.decisions.of_case(held.case) if held.case else []
    return {
        "cited": cited(entry.links),
        "dated": dated,
        "citers": citing,
        "graph": graph_around(entry.links, spans, citing),
        "others": [other.decision for other in in_case if other.decision.ecli != held.ecli],
        "links": entry.links,
        "decision": held,
        "work": collection().site.decision(held.ecli).value,
        "version": held.expression(language),
        "texts": texts,
        "first": {s.part: s for text in reversed(texts.values()) for s in reversed(text)},
        "is_divided": any(p.continues for d in documents.values() for p in d.paragraphs),
        "defects": dict.fromkeys(name for d in documents.values() for name in d.defects),
        "notices": notices(f"/{held.ecli}", rulings),
        "history": case_history(entry, bool(rulings)),
        "on_legislation": [d for d in did(entry) if d.effect not in entry.links.reviews],
    }


def _content(entry: Entry, path: str, file: Manifestation) -> Response:
    ecli = entry.decision.ecli
    name = str(ecli).replace(":", "_") + ("-motives" if file.motives else "")
    return send(
        Download(
            f"/{ecli}/{path}",
            f"{name}.{_EXTENSIONS.get(file.format, file.format)}",
            *(file.media_type, file.encoding, file.sha256, entry.modified),
            partial(collection().records.files.get, ecli.key, path),
        )
    )
