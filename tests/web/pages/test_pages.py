"""What the pages say, without a browser."""

from collections import Counter

import pytest
from lxml import html

from ecli_ld.collection.data_folder import Collection
from ecli_ld.settings import Settings
from ecli_ld.web.app import create_app
from ecli_ld.web.pages import editor, neighbours
from tests.kit import ECLI, HOSTILE, act

APPEAL = "/ECLI:BG:AP500:2017:20170599003.001"
ZZD = "/eli/bg/zakon/1950/zzd"
MINT = {"court": "RC125", "case_number": "48/2014", "case_type": "01", "date": "23.10.2014"}


def read(server, path, language="en", **parameters):
    response = server.get(path, "text/html", params={"lang": language, **parameters})
    return html.fromstring(response.content)


def read_in_process(office, path):
    with Collection(office.data, Settings(language="en")) as collection:
        return html.fromstring(create_app(collection, office.folder).test_client().get(path).data)


def words(element):
    return " ".join(element.text_content().split())


def charted(page):
    return dict(title.text.split(": ") for title in page.xpath("//figure//rect/title"))


def test_the_home_page_counts_truly(demo):
    rows = demo.select("SELECT ?c (YEAR(?t) AS ?y) { ?d dcterms:creator ?c ; dcterms:date ?t }")
    page = read(demo, "/")
    totals = page.xpath("//*[@class='totals']//strong/text()")
    assert totals[:2] == [str(len(rows)), str(len({court for court, _ in rows}))]
    assert charted(page) == {year: str(n) for year, n in Counter(y for _, y in rows).items()}


def test_an_empty_site_says_so(office):
    Collection(office.data, Settings(), create=True).close()
    assert "No decision is published here yet" in words(read_in_process(office, "/"))
    assert "District Court – Varna" in words(read_in_process(office, "/court"))


def test_a_court_by_year(demo):
    assert charted(read(demo, "/court/RC212")) == {"2019": "1", "2023": "1"}
    listed = read(demo, "/court/RC212", year=2019).xpath("//*[@class='items']//a/text()")
    assert [title[:14] for title in listed] == ["Решение № 9007"]
    assert demo.get("/court/RC212?year=19").status_code == 400


def test_another_countrys_court_keeps_its_language(office, shared):
    source = next(
        p
        for p in (shared / "foreign/rechtspraak").iterdir()
        if "NL:HR:1996:AA1933</dcterms:identifier>" in p.read_text()
    )
    assert office.run("ingest", source).exit_code == 0
    (court,) = read_in_process(office, "/court").xpath("//a[@href='/court/NL-HR']")
    assert (court.text, court.get("lang")) == ("Hoge Raad", "nl")
    (link,) = read_in_process(office, "/court/NL-HR").xpath("//*[@class='items']//a")
    assert link.get("lang") == "nl"
    assert read_in_process(office, link.get("href")).find_class("text")[0].get("lang") == "nl"


def test_headings_and_a_run_on_text_are_set_without_loss(office):
    reasons = "Искът по чл. 45 ЗЗД на И. Петров от 2014 г. Съдът намира за доказан. " * 80
    text = f"Р Е Ш Е Н И Е\nРЕШЕНИЕТО е окончателно.\n{reasons}Затова Р Е Ш И : Осъжда ответника."
    office.add(act(text=text))
    body = read_in_process(office, f"/{ECLI}").find_class("text")[0]
    assert " ".join(map(words, body)) == " ".join(text.split())
    assert [words(p) for p in body.find_class("heading")] == ["Р Е Ш Е Н И Е"]
    assert words(body.get_element_by_id("ruling").find("h2")) == "Р Е Ш И :"
    continued = [words(p) for p in body.find_class("continued")]
    assert len(continued) > 4
    assert all(p.startswith(("Искът", "Затова")) for p in continued)
    assert len(body.xpath(".//a")) == 80


def test_the_graph_links_both_ways(demo):
    cited = "/ECLI:BG:SC001:2016:20150599001.001"
    graph = read(demo, APPEAL).get_element_by_id("graph")
    assert graph.xpath(".//g[@class='case-law']//a/@href") == [cited]
    assert f"{ZZD}/art_51" in graph.xpath(".//g[@class='legislation']//a/@href")
    assert APPEAL in read(demo, cited).xpath("//g[@class='citing']//a/@href")


def test_what_is_cited_with_a_provision(office, monkeypatch):
    texts = ["чл. 45 ЗЗД и чл. 86 ЗЗД", "чл. 45, ал. 1 ЗЗД, чл. 51, ал. 1 и ал. 2 ЗЗД"]
    texts += ["чл. 45, ал. 2 ЗЗД и чл. 51 ЗЗД", "чл. 52 ЗЗД"]
    office.add(
        *(act(act_number=str(n), date=f"{n}-01-10", text=t) for n, t in enumerate(texts, 2015))
    )
    page = read_in_process(office, f"{ZZD}/art_45")
    assert charted(page) == {"2015": "1", "2016": "1", "2017": "1"}
    assert list(map(words, page.xpath("//*[@id='cited-with']//li"))) == [
        "чл. 51 ЗЗД 2",
        "чл. 86 ЗЗД 1",
    ]
    monkeypatch.setattr(neighbours, "SAMPLE", 2)
    section = read_in_process(office, f"{ZZD}/art_45").get_element_by_id("cited-with")
    assert words(section).endswith("among the latest 2 of 3. чл. 51 ЗЗД 2")


@pytest.mark.parametrize(
    ("given", "language", "says"),
    [
        ({"ecli": ECLI.lower()}, "en", "District Court – Sandanski"),
        ({"ecli": ECLI}, "en", "It belongs to"),
        ({"ecli": "ECLI:NL:HR:2020:1"}, "en", "Nothing is published under it"),
        ({"ecli": "ECLI:BG:RC125:14:1"}, "bg", "Годината на акта трябва"),
        ({"ecli": HOSTILE}, "en", "</script><script>"),
        (MINT | {"serial": "9"}, "en", f"{ECLI[:-1]}9"),
        (MINT | {"case_number": "20141250100048", "case_type": ""}, "en", ECLI),
        (MINT | {"date": "31.02.2014"}, "bg", "Датата трябва"),
        (MINT | {"case_number": "48"}, "bg", "Годината на делото липсва"),
        (MINT | {"case_type": ""}, "bg", "Изберете характера"),
        (MINT | {"court": ""}, "bg", "Съдът не е разпознат"),
        (MINT | {"serial": "1000"}, "en", "only from 001 to 999"),
        (MINT | {"serial": "²"}, "en", "is not a serial"),
    ],
)
def test_the_form_checks_and_mints(site, given, language, says):
    assert says in words(read(site, "/ecli/check", language, **given).get_element_by_id("outcome"))


def test_an_unknown_ecli_offers_its_case(site):
    page = read(site, f"/{ECLI[:-1]}9", "bg")
    assert "е правилно съставен" in words(page)
    assert page.xpath("//*[@class='items']//a/@href") == [f"/{ECLI[:-1]}{n}" for n in "1234"]
    assert page.xpath("//main//input[@name='q']/@value") == ["48/2014"]


@pytest.mark.parametrize(
    "path",
    [
        *("/", "/court", "/court/RC212?year=2019", "/case/RC533/20170199004", APPEAL, ZZD),
        *(f"{ZZD}/art_45", "/resource?uri=http://data.europa.eu/eli/reg/2016/679/oj", "/sparql"),
    ],
)
def test_figures_and_forms_add_nothing_to_the_rdfa(demo, path):
    graph = set(demo.graph(path))
    for language in ("bg", "en"):
        assert set(demo.graph(path, "text/html", params={"lang": language})) == graph


@pytest.mark.parametrize("example", editor.examples(), ids=lambda example: example.name)
def test_an_example_gives_rows_on_the_demo(demo, example):
    rows = demo.select(example.query)
    assert rows
    assert all(all(row) for row in rows)
    assert example.titles.keys() == {"en", "bg"}
    assert demo.select((editor.EXAMPLES / f"{example.name}.rq").read_text()) == rows


def test_without_the_editor_the_page_says_so(published, monkeypatch):
    monkeypatch.setattr(editor, "is_installed", lambda: False)
    page = read_in_process(published, "/sparql")
    assert "editor is not installed" in words(page)
    assert len(page.xpath("//*[contains(@class, 'examples')]//a")) == len(editor.examples()) >= 10
    assert not page.xpath("//*[contains(@src, 'yasgui') or contains(@href, 'yasgui')]")


def test_only_the_query_page_has_a_wider_policy(site):
    strict = site.get("/").headers["Content-Security-Policy"]
    wider = site.get("/sparql", "text/html").headers["Content-Security-Policy"]
    assert "unsafe" not in strict + wider
    assert wider.removeprefix(strict) in ("", f"; style-src 'self' '{editor.INLINE_STYLE}'")


def test_what_pages_remember_follows_the_store_and_the_language(office):
    law = {"id_document": "/eli/bg/zakon/2010/zli", "title_expression": "Закон за луната"}
    law |= {"date_document": "2010-01-05", "language_expression": "bg"}
    office.add(law)
    office.add(act(references="/eli/bg/zakon/2010/zli/art_5", text="По чл. 45 ЗЗД."))
    with Collection(office.data, Settings()) as collection:
        client = create_app(collection, office.folder).test_client()

        def said(language, place):
            page = html.fromstring(client.get(f"/{ECLI}?lang={language}").data)
            return words(page.xpath(place)[0])

        for place in ("//*[@id='cites']", "//*[@id='graph']"):
            assert "Закон за луната" in said("bg", place)
        assert "Отворени данни" in said("bg", "//footer")
        assert "Open data" in said("en", "//footer")
        office.add(law | {"title_expression": "Закон за Марс"})
        for place in ("//*[@id='cites']", "//*[@id='graph']"):
            assert "Закон за Марс" in said("bg", place)
            assert "луната" not in said("bg", place)
