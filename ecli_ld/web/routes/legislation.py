"""Laws and their provisions, under ELIs; and what we know of other publishers' laws."""

from dataclasses import replace
from datetime import date
from functools import partial
from itertools import groupby
from typing import Any
from urllib.parse import urlencode

from flask import Blueprint, Response, request
from pyoxigraph import Literal, Triple
from werkzeug.exceptions import NotFound

from ecli_ld.errors import quoted
from ecli_ld.formats.record import as_json, legislation_record
from ecli_ld.identifiers.eli import Eli, EliTemplate
from ecli_ld.identifiers.languages import LANGUAGES
from ecli_ld.identifiers.levels import cited_as, to_latin
from ecli_ld.linking.history import incoming_triples, rulings_on
from ecli_ld.linking.register import held_elsewhere
from ecli_ld.linking.versions import Version, article_with, version_meant, versions, wording
from ecli_ld.linking.wording import best_text, is_in_force
from ecli_ld.model.eli_fields import FIELDS
from ecli_ld.model.entry import Legislation
from ecli_ld.model.legislation import LegalFormat
from ecli_ld.rdf.decisions import language_iri
from ecli_ld.rdf.legislation import label_of, legislation_triples
from ecli_ld.rdf.terms import ELI, MEDIA_TYPES, RDF, RDFS, about
from ecli_ld.storage.records.legislation import HeldLaw
from ecli_ld.storage.records.provisions import rows_down_to
from ecli_ld.storage.records.statutes import Statute
from ecli_ld.web.context import collection, eli_template
from ecli_ld.web.http import downloads
from ecli_ld.web.http.answers import Format, Resource, answer, page, redirect, to_canonical
from ecli_ld.web.http.paths import asked
from ecli_ld.web.http.refusals import Refusal
from ecli_ld.web.pages.cross_references import referrers, with_links
from ecli_ld.web.pages.effects import notices
from ecli_ld.web.pages.neighbours import cited_with
from ecli_ld.web.pages.provision import ProvisionView
from ecli_ld.web.pages.references import citers, labels, most_cited_laws, ranked
from ecli_ld.web.pages.wording import counts_of_parts

blueprint = Blueprint("legislation", __name__)

_LISTED = 200
_DAY = "on"  # the parameter that keeps the day of a dated ELI


@blueprint.get("/eli/<path:below>")
def under_eli(below: str) -> Response:
    laws, template = collection().records.laws, eli_template()
    path = f"/eli/{to_latin(below)}"
    owner = laws.get(laws.owner_of(path.removesuffix("/content")) or "")
    if owner and (response := _format(owner, path)):
        return response
    for eli in template.readings(path):
        if work := laws.get(template.expand(eli.work)):
            return _at(work, eli, template)
    if moved := held_elsewhere(collection().records, path):
        return redirect(moved, 301)
    if (listing := _listing(path))["laws"]:
        site = collection().site
        triples = [Triple(site.iri(path), RDFS.seeAlso, site.iri(a.key)) for a in listing["laws"]]
        return answer(
            Resource(path, triples, "legislation.html", listing.copy, next=listing["after"])
        )
    if known := laws.known(path):  # named by another law, and not held
        return _answer(path, known, {})
    raise Refusal(
        404,
        f"No act is held at or under {quoted(path, 200)}. ELIs here follow {template.text}.",
        f"На адрес {quoted(path, 200)} няма нормативен акт.",
    )


@blueprint.get("/legislation")
def all_legislation() -> Response:
    """Every law of ours, the most cited first."""
    return page("legislation.html", **_listing("/eli"), top=ranked(most_cited_laws()[:20]))


def _listing(path: str) -> dict[str, Any]:
    records = collection().records
    listed = records.laws.under(path, request.args.get("after", ""), _LISTED + 1)
    return {
        "path": path,
        "laws": listed[:_LISTED],
        "after": listed[_LISTED - 1].key if len(listed) > _LISTED else None,
        "counts": records.tallies.of("target", (law.key for law in listed)),
    }


@blueprint.get("/resource")
def foreign() -> Response:
    """What we hold on an IRI that is not ours: its metadata, and the decisions that cite it."""
    records, uri = collection().records, request.args.get("uri", "")
    if uri.startswith(f"{collection().site.base}/"):
        return redirect(uri.removeprefix(collection().site.base), 303, query=False)
    known = None if uri.startswith("/") else records.laws.known(records.laws.owner_of(uri) or uri)
    if known is None and (uri.startswith("/") or not records.tallies.by_year("target", uri)):
        raise Refusal(
            404,
            f"Nothing here describes or cites {quoted(uri, 200)}.",
            f"Нищо тук не описва и не цитира {quoted(uri, 200)}.",
        )
    return _answer("/resource", known or Legislation(uri), {}, query=urlencode({"uri": uri}))


def _format(held: HeldLaw, path: str) -> Response | None:
    key = path.removesuffix("/content")
    part = next(part for part in held.law.parts() if part.key == key)
    if not isinstance(part, LegalFormat):
        return None
    media_type = (part.value("format") or "").removeprefix(MEDIA_TYPES)
    is_content = key != path and asked().suffix is None
    if part.sha256 and (is_content or downloads.wants_the_file(media_type)):
        name = key.removeprefix("/eli/").replace("/akn", "/xml").rpartition("/")
        content = partial(collection().records.files.get, held.law.key, key)
        file = downloads.Download(
            *(key, f"{name[0].replace('/', '-')}.{name[2]}", media_type, part.encoding),
            *(part.sha256, held.modified, content),
        )
        return to_canonical(path) or downloads.send(file)
    known = collection().records.laws.known(held.law.key)
    return _answer(key, known, {}) if known and key == path else None


def _at(work: HeldLaw, eli: Eli, template: EliTemplate) -> Response:
    """A law or a provision, in the version and language that the ELI names, if it names one."""
    laws = collection().records.laws
    held = versions(laws, work)
    statute = collection().records.statutes.get(work.law.key) if eli.levels else None
    if statute and (meant := _in_force_then(statute, eli, held)):
        return _to_version(meant, eli, template)
    version = None
    if eli.point_in_time or eli.version:
        version = version_meant(held, work.law, eli)
        if version is None:
            days = ", ".join(str(e.day or "the original") for e in held) or "none"
            raise NotFound(f"No such version of {work.law.name()} is held. Those held: {days}.")
        meant = replace(
            eli, point_in_time=version.day, version="consolidated" if version.day else "original"
        )
        if meant != eli:
            return _to_version(meant, eli, template)
    text = wording(laws, [version] if version else held, eli.language)
    record = version.law if version else work.law
    if eli.language and not text and all(e.language != eli.language for e in record.expressions):
        raise NotFound(f"{work.law.name()} is not held in {LANGUAGES[eli.language].name_en}.")

    plain = template.expand(eli.work.at(eli.levels))
    known = laws.known(plain if eli.levels else record.key)
    context: dict[str, Any] = {"work": work.law, "versions": held, "text": text, "eli": eli}
    context["url_at"] = lambda **changes: template.expand(replace(eli, **changes))
    view = None
    if eli.levels:
        article = context["article"] = article_with(laws, text, eli.levels) if text else None
        if text and statute:
            shown = next(one for one in statute.texts if one.key == text.version.law.key)
            day = _day_asked() if version else None
            view = ProvisionView(
                statute, shown, text.language, article, eli.levels, bool(version), day
            )
        is_cited = known and (not version or (view and view.asked))
        # Without the text we cannot say that a provision does not exist.
        if view and not (view.may_exist or is_cited):
            # A link that has since been corrected gave this ELI, so it must still answer.
            if not version and collection().records.provisions.was_published(plain):
                return redirect(work.law.key, 302)
            raise Refusal(
                404,
                f"The text of {work.law.name()} held here has no {cited_as(eli.levels)}.",
                f"В публикувания тук текст на „{work.law.name()}“ няма {cited_as(eli.levels)}.",
            )
        parent = rows_down_to(template, eli.work.at(eli.levels))[-1].parent
        known = known or Legislation(plain, None, work.law, eli.levels, parent)
    assert known
    path = template.expand(eli)
    more = _view_triples(eli, known, version, template)
    if view:
        more += view.triples(collection().site.iri(template.expand(replace(eli, language=None))))
    query = f"{_DAY}={view.asked}" if view and view.asked else ""
    return _answer(path, known, context, more, cited=plain, query=query, view=view)


def _in_force_then(statute: Statute, eli: Eli, held: list[Version]) -> Eli | None:
    """The best text of what had this number on the day. It may be a text of a later day."""
    day = eli.point_in_time
    if not day or any(version.day == day for version in held) or not is_in_force(statute, day):
        return None
    among = [
        text
        for text in statute.texts
        if eli.language in (None, text.language)
        and eli.version in (None, "consolidated" if text.day else "original")
    ]
    if not among:
        return None
    _, text, levels, *_ = best_text(statute, eli.levels, day, among)
    kind = "consolidated" if text.day else "original"
    return replace(eli, levels=levels, point_in_time=text.day, version=kind)


def _to_version(meant: Eli, eli: Eli, template: EliTemplate) -> Response:
    """The day goes along, so that a provision's page can say whether its text was then in force."""
    is_lost = eli.levels and eli.point_in_time not in (None, meant.point_in_time)
    day = f"{_DAY}={eli.point_in_time}" if is_lost else ""
    return redirect(template.expand(meant), 302, also=day)


def _day_asked() -> date | None:
    try:
        return date.fromisoformat(request.args[_DAY]) if _DAY in request.args else None
    except ValueError:
        raise Refusal(
            400,
            f"The parameter `{_DAY}` must be a day, such as 2020-01-31.",
            f"Параметърът „{_DAY}“ трябва да е дата, например 2020-01-31.",
        ) from None


def _view_triples(
    eli: Eli, known: Legislation, version: Version | None, template: EliTemplate
) -> list[Triple]:
    """Of a version or language of a provision, which is described only when it is asked for."""
    site, triples = collection().site, list[Triple]()
    node = site.iri(template.expand(replace(eli, language=None)))
    if version and node != site.iri(known.key):
        triples += about(
            node,
            (RDF.type, ELI.LegalResource),
            (ELI.type_document, map(site.resolve, version.law.values("type_document"))),
            (ELI.is_member_of, site.iri(known.key)),
            (ELI.version, site.concept("version", eli.version or "")),
        )
    path = template.expand(eli)
    if eli.language and not (known.law and any(p.key == path for p in known.law.parts())):
        triples += about(
            site.iri(path),
            (RDF.type, ELI.LegalExpression),
            (ELI.realizes, node),
            (ELI.language, language_iri(eli.language)),
            (ELI.title, Literal(label_of(known) or path, language="bg")),
        )
    return triples


def _answer(
    path: str,
    known: Legislation,
    context: dict[str, Any],
    more: list[Triple] | None = None,
    *,
    cited: str | None = None,
    query: str = "",
    view: ProvisionView | None = None,
) -> Response:
    site, records = collection().site, collection().records
    cited = cited or known.key
    citing = citers(cited)
    triples = [*legislation_triples(site, known), *(more or [])]
    if cited == known.key and cited.startswith("/"):
        direct = (e.decision.ecli for e in citing.entries if cited in e.links.targets)
        triples += about(site.iri(cited), (ELI.cited_by_case_law, map(site.decision, direct)))

    rulings = rulings_on(records, cited)
    triples += incoming_triples(site, cited, rulings)

    def shown_on_page() -> dict[str, Any]:
        today = view.statute.key(view.today) if view else cited
        said = [*(known.law.statements if known.law else ()), *known.incoming]
        related = [s.value for s in said if s.term in FIELDS and FIELDS[s.term].kind == "relation"]
        related += filter(None, (known.parent, *(() if known.key[0] == "/" else known.parts)))
        shown = {
            "known": known,
            "subject": site.resolve(known.key).value,
            "label": label_of(known) or known.key,
            "citers": citing,
            "cited": cited,
            "notices": notices(today, rulings if today == cited else rulings_on(records, today)),
            "names": {site.resolve(k).value: name for k, name in labels(related).items()},
        }
        if citing.total and (known.levels or known.parent):
            shown["companions"] = cited_with(cited)
        parts = records.provisions.parts(cited)
        counts = records.tallies.of("target", (row.key for row in parts))
        shown["referrers"] = referrers(today) if known.levels else {}
        if view:
            shown |= view.on_page()
            shown["linked_article"] = with_links(view, context["url_at"])
            numbers = {row.key: tuple(row.levels.split("/")) for row in parts}
            counts = counts_of_parts(view.statute, numbers, counts)
        shown["counts"] = counts
        shown["part_names"] = {
            row.key: cited_as(tuple(row.levels.split("/")))
            if row.levels
            else labels([row.key])[row.key].partition(" от ")[0]
            for row in parts
            if row.key in counts
        }
        if (text := context.get("text")) and not known.levels:
            by_level = {row.levels: counts.get(row.key, 0) for row in parts}
            lines = (
                h for h in records.laws.contents(text.version.law.key, text.language) if h.level
            )
            shown["contents"] = [
                (
                    name,
                    [
                        (h, context["url_at"](levels=(h.level,)), by_level.get(h.level or ""))
                        for h in group
                    ],
                )
                for name, group in groupby(lines, lambda heading: heading.division)
            ]
        return shown | context

    record = partial(legislation_record, site, known.law) if known.law else None
    formats = (
        {"json": Format("JSON", "application/json", lambda: as_json(record()))} if record else {}
    )
    if known.levels:
        formats["json"] = Format(
            "JSON", "application/json", lambda: _provision_json(known, view, context), False
        )
    following = str(citing.entries[-1].decision.ecli) if citing.more else None
    template = "provision.html" if known.levels else "legal_resource.html"
    return answer(Resource(path, triples, template, shown_on_page, None, formats, query, following))


def _provision_json(
    known: Legislation, view: ProvisionView | None, context: dict[str, Any]
) -> bytes:
    named = {"uri": collection().site.iri(known.key).value, "label": label_of(known)}
    unheld: dict[str, object] = dict.fromkeys(("heading", "text", "text_date", "within", "now"))
    is_dated = "eli" in context and context["eli"].version
    unheld |= {"history": []} | ({"wording": "unknown"} if is_dated else {})
    return as_json(named | (view.record() if view else unheld))
