"""What harvesters read: robots.txt, the e-Justice sitemaps, ELI's sitemap, and Atom feeds.

A crawler that visits at noon has not seen the rest of that day, and may never ask for the day
again. So the next day has a second index, which repeats the whole of the day before.
"""

from datetime import date, timedelta
from urllib.parse import urlsplit

from flask import Blueprint, Response
from werkzeug.exceptions import NotFound

from ecli_ld.formats import atom, sitemaps
from ecli_ld.formats.robots import robots
from ecli_ld.model.entry import Legislation
from ecli_ld.rdf.legislation import label_of
from ecli_ld.system import clock
from ecli_ld.web.context import collection
from ecli_ld.web.http.answers import conditional

blueprint = Blueprint("feeds", __name__)

ELI_ENTRIES = 50_000  # in one sitemap
_ELI_HISTORY = timedelta(days=60)
_LATEST = 100
_DAY = "/<int(fixed_digits=4):year>/<int(fixed_digits=2):month>/<int(fixed_digits=2):day>"
_ONE_DAY = timedelta(days=1)
_NOTHING = "Nothing is listed here. A decision stands under the day of its last change."


@blueprint.get("/robots.txt")
def robots_txt() -> Response:
    held = collection()
    days = {date.fromisoformat(f.day) for f in held.records.feed.files(held.settings.feed_kinds)}
    indexes = [(day, 1) for day in days]
    indexes += [(day + _ONE_DAY, 2) for day in days if day < clock.now().date()]
    urls = (f"{held.site.base}/{day:%Y/%m/%d}/sitemap_index_{n}.xml" for day, n in sorted(indexes))
    text = robots(held.site.base, urls, open_to_all=held.settings.allow_indexing)
    return conditional(Response(text, mimetype="text/plain"), None)


@blueprint.get(f"{_DAY}/sitemap_index_<any('1', '2'):which>.xml")
def daily_index(year: int, month: int, day: int, which: str) -> Response:
    held, is_repeat = collection(), which == "2"
    files = held.records.feed.files(held.settings.feed_kinds, _listed(year, month, day, is_repeat))
    if not files:
        raise NotFound(_NOTHING)
    stem = f"{held.site.base}/{year}/{month:02}/{day:02}/sitemap_{'eve_' * is_repeat}"
    return _xml(sitemaps.index((f"{stem}{file.number}.xml", file.changed) for file in files))


@blueprint.get(f"{_DAY}/sitemap_<int(max=999999):number>.xml", defaults={"is_repeat": False})
@blueprint.get(f"{_DAY}/sitemap_eve_<int(max=999999):number>.xml", defaults={"is_repeat": True})
def daily_sitemap(year: int, month: int, day: int, number: int, is_repeat: bool) -> Response:
    held, listed = collection(), _listed(year, month, day, is_repeat)
    entries = held.records.decisions.in_feed(listed, number, held.settings.feed_kinds)
    pieces = list(sitemaps.ecli_urlset(held.site, entries))
    if len(pieces) == 2:  # only the root, and an empty urlset is not valid
        raise NotFound(_NOTHING)
    return _xml(b"".join(pieces))


@blueprint.get("/eli/sitemap.xml", defaults={"number": None})
@blueprint.get("/eli/sitemap<int(min=1, max=9999):number>.xml")
def eli_sitemap(number: int | None) -> Response:
    laws, base = collection().records.laws, collection().site.base
    total = laws.count(versions=True)
    if number is None and total > ELI_ENTRIES:
        parts = range(1, -(-total // ELI_ENTRIES) + 1)
        return _xml(sitemaps.index((f"{base}/eli/sitemap{n}.xml", "") for n in parts))
    listed = laws.dated(((number or 1) - 1) * ELI_ENTRIES, ELI_ENTRIES)
    if not listed:
        raise NotFound("There is no such sitemap.")
    return _xml(sitemaps.urlset((base + key, modified) for key, modified in listed))


@blueprint.get("/eli/eli-update-feed.atom")
def eli_feed() -> Response:
    base = collection().site.base
    items = [
        atom.Item(base + h.law.key, label_of(Legislation(h.law.key, h.law)) or "", h.modified)
        for h in collection().records.laws.changed_since(clock.now() - _ELI_HISTORY)
    ]
    return _atom("/eli/eli-update-feed.atom", "eli:eli-update-feed", "legislation", items)


@blueprint.get("/decisions.atom")
def decisions_feed() -> Response:
    items = [
        atom.Item(collection().site.decision(e.decision.ecli).value, e.decision.title, e.modified)
        for e in collection().records.decisions.latest(_LATEST)
        if e.modified
    ]
    return _atom("/decisions.atom", "ecli:decisions", "decisions", items)


def _listed(year: int, month: int, day: int, is_repeat: bool) -> str:
    """The day whose changes are listed under this date."""
    try:
        asked = date(year, month, day)
        listed = asked - _ONE_DAY if is_repeat else asked
    except (ValueError, OverflowError):
        raise NotFound("There is no such day.") from None
    if is_repeat and asked > clock.now().date():
        raise NotFound(_NOTHING)
    return listed.isoformat()


def _atom(path: str, name: str, subject: str, items: list[atom.Item]) -> Response:
    base, title = collection().site.base, collection().settings.site_title
    identity = f"urn:{(urlsplit(base).hostname or '').replace('.', '-').replace(':', '-')}:{name}"
    content = atom.feed(base + path, identity, f"{title}: {subject}", title, items)
    return _xml(content, "application/atom+xml")


def _xml(content: bytes, media_type: str = "application/xml") -> Response:
    return conditional(Response(content, content_type=f"{media_type}; charset=utf-8"), None)
