"""A crawler that comes once a day ends with exactly what the store has."""

import re
import sys
from datetime import UTC, datetime
from urllib.robotparser import RobotFileParser

import pytest
from lxml import etree

from ecli_ld.storage.records import feed
from ecli_ld.system import clock
from tests.kit import ECLI, act, serving

# The real server, on a clock that the test sets through a file.
SERVER = """
import datetime, pathlib, sys
from ecli_ld.system import clock
clock.now = lambda: datetime.datetime.fromisoformat(pathlib.Path("now").read_text())
from ecli_ld.cli import main
main(["serve", *sys.argv[1:]])
"""
ATOM = "{http://www.w3.org/2005/Atom}"


@pytest.fixture
def at(office, monkeypatch):
    def set_clock(day, hour=9):
        moment = datetime(2026, 3, day, hour, tzinfo=UTC)
        office.file("now", moment.isoformat())
        monkeypatch.setattr(clock, "now", lambda: moment)

    set_clock(1)
    return set_clock


@pytest.fixture
def server(office, at):
    with serving(office.folder, "--data", office.data, command=[sys.executable, "-c", SERVER]) as s:
        yield s


class Crawler:
    """The least forgiving kind: it never asks again for a day that it has seen."""

    def __init__(self, server, schemas):
        self.server, self.schemas = server, schemas
        self.last_day, self.known, self.replaced, self.files = "", {}, {}, []

    def fetch(self, url):
        root = etree.fromstring(self.server.get(url).content)
        self.schemas[etree.QName(root).localname].assertValid(root)
        return root

    def visit(self):
        lines = re.findall(
            r"Sitemap: (\S+/(\d{4}/\d\d/\d\d)/\S+)", self.server.get("/robots.txt").text
        )
        for url in [url for url, day in lines if day > self.last_day]:
            for location in self.fetch(url).iter("{*}loc"):
                assert location.text.rpartition("/")[0] == url.rpartition("/")[0]
                documents = list(self.fetch(location.text).iter("{*}document"))
                self.files.append(len(documents))
                for document in documents:
                    self.take(document)
        self.last_day = max([self.last_day, *(day for _, day in lines)])

    def take(self, document):
        ecli = document.find(".//{*}isVersionOf").get("value")
        self.known.pop(ecli, None)
        if (new := document.find(".//{*}isReplacedBy")) is not None:
            self.replaced[ecli] = new.get("value")
        elif document.findtext("{*}status") == "deleted":
            assert etree.QName(document.find("{*}metadata")[-1]).localname == "type"
        else:
            self.known[ecli] = content(document)


def content(document):
    return [(e.tag, (e.text or "").strip(), dict(e.attrib)) for e in document.iter()]


def state(office, server):
    documents = {
        e: etree.fromstring(server.get(f"/{e}/metadata.xml").content) for e in office.eclis()
    }
    return {
        e: content(d) for e, d in documents.items() if d.findtext(".//{*}type") != "Съдебен акт"
    }


@pytest.mark.both_stores
def test_days_of_changes(office, server, at, sitemap_schemas, monkeypatch):
    monkeypatch.setattr(feed, "MOST_ENTRIES", 4)
    crawler = Crawler(server, sitemap_schemas)
    serial = f"{ECLI[:-3]}{{:03}}".format
    office.add(*(act(act_number=str(n)) for n in range(1, 11)), act(act_kind="Протокол"))
    crawler.visit()
    assert (len(crawler.known), crawler.files) == (10, [4, 4, 2])
    at(1, 17)  # after the day's visit
    office.add(act(act_number="1", judges="Следобед"), act(act_number="11", date="2014-11-01"))

    at(2)
    office.run("renumber", serial(2), serial(50))
    crawler.visit()
    assert crawler.known == state(office, server)
    assert crawler.replaced == {serial(2): serial(50)}
    at(2, 23)
    office.run("withdraw", serial(3))
    office.run("withdraw", serial(50))

    at(3)
    crawler.visit()
    assert crawler.known == state(office, server)
    at(3, 12)
    office.add(act(act_number="4", text="Съдът намери следното.\nСпоред чл. 45 ЗЗД."))
    at(4)
    office.run("restore", serial(3))

    at(9)
    newcomer = Crawler(server, sitemap_schemas)
    for each in (crawler, newcomer):
        each.visit()
        assert each.known == state(office, server)
    assert len(crawler.known) == 10


def test_an_unchanged_decision_is_not_in_todays_feed(office, server, at):
    office.add(act())
    at(2)
    office.add(act())
    assert server.get("/2026/03/02/sitemap_index_1.xml").status_code == 404
    assert ECLI in server.get("/2026/03/01/sitemap_1.xml").text
    for path in (
        "/2026/03/01/sitemap_2.xml",
        "/2026/02/30/sitemap_1.xml",
        "/0001/01/01/sitemap_eve_1.xml",
    ):
        assert server.get(path).status_code == 404


def test_a_sitemap_keeps_to_its_size(office, server, sitemap_schemas, monkeypatch):
    monkeypatch.setattr(feed, "MOST_BYTES", 60_000)
    text = "Съдът намери следното.\n" + " ".join(f"Според чл. {n} ЗЗД." for n in range(1, 60))
    office.add(*(act(act_number=str(n), abstract="<я&" * 800, text=text) for n in range(1, 9)))
    crawler = Crawler(server, sitemap_schemas)
    crawler.visit()
    assert (len(crawler.known), len(crawler.files) > 2) == (8, True)
    for number in range(1, len(crawler.files) + 1):
        assert len(server.get(f"/2026/03/01/sitemap_{number}.xml").content) <= 60_000


@pytest.mark.parametrize("is_open", [False, True])
def test_who_may_crawl_and_what_is_sent(office, is_open):
    office.add(act(act_kind="Протокол"))
    flags = ["--allow-indexing", "true", "--feed-kinds", "Решение,protokol"] * is_open
    with serving(office.folder, "--data", office.data, *flags) as server:
        rules = RobotFileParser()
        rules.parse(server.get("/robots.txt").text.splitlines())
        assert rules.can_fetch("DG_JUSTICE_CRAWLER", f"/{ECLI}")
        assert rules.can_fetch("ldspider", f"/{ECLI}")
        assert rules.can_fetch("Googlebot", "/eli/bg/zakon/1950/zzd")
        assert rules.can_fetch("Googlebot", f"/{ECLI}") == is_open
        assert ("X-Robots-Tag" not in server.get(f"/{ECLI}").headers) == is_open
        assert bool(rules.site_maps()) == is_open


@pytest.mark.both_stores
def test_elis_sitemap_and_the_atom_feeds(office, server, at, sitemap_schemas):
    at(5)
    version = {"id_document": "/eli/bg/zakon/1950/zzd", "point_in_time": "2021-04-27"}
    office.add(version)
    office.add(act(title="<b>&"))
    root = etree.fromstring(server.get("/eli/sitemap.xml").content)
    sitemap_schemas["urlset"].assertValid(root)
    listed = {url[0].text: url[1].text for url in root}
    iri = f"{server.url}/eli/bg/zakon/1950/zzd/20210427/consolidated"
    assert len(listed) == len(office.run("list", "--legislation").stdout.split())
    assert listed[iri].startswith("2026-03-05")

    updates = etree.fromstring(server.get("/eli/eli-update-feed.atom").content)
    assert all(
        updates.find(ATOM + name) is not None for name in ("id", "title", "author", "updated")
    )
    newest = updates.find(f"{ATOM}entry")
    assert newest.findtext(f"{ATOM}id") == newest.find(f"{ATOM}link").get("href") == iri
    decisions = etree.fromstring(server.get("/decisions.atom").content)
    assert [e.findtext(f"{ATOM}title") for e in decisions.iter(f"{ATOM}entry")] == ["<b>&"]


def test_elis_sitemap_is_split(office, monkeypatch, sitemap_schemas):
    from ecli_ld.collection.data_folder import Collection
    from ecli_ld.settings import Settings
    from ecli_ld.web.app import create_app
    from ecli_ld.web.routes import feeds

    office.add(act())
    monkeypatch.setattr(feeds, "ELI_ENTRIES", 200)
    with Collection(office.data, Settings()) as collection:
        client = create_app(collection, office.folder).test_client()
        index = etree.fromstring(client.get("/eli/sitemap.xml").data)
        sitemap_schemas["sitemapindex"].assertValid(index)
        sizes = [len(etree.fromstring(client.get(e.text).data)) for e in index.iter("{*}loc")]
    assert (max(sizes), sum(sizes)) == (
        200,
        len(office.run("list", "--legislation").stdout.split()),
    )
