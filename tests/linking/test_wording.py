"""Links know their day: verdicts, renumbering and history, in every output."""

import json
from datetime import date

import pytest
from jsonschema import validate
from lxml import html
from rdflib import Graph, Literal, Namespace, URIRef

from benchmarks import wording as benchmark
from ecli_ld import Repository
from ecli_ld.model.annotated import AnnotatedText
from ecli_ld.model.legislation import Provision
from ecli_ld.web.pages import editor, wording
from ecli_ld.web.routes.openapi_schemas import SCHEMAS
from tests.kit import BASE, Office, act, run, write_table
from tests.search.kit import site_of

ELD = Namespace("https://w3id.org/ecli-ld/ontology#")
GPK = "/eli/bg/kodeks/2007/gpk"
RULING = "ECLI:BG:CC000:2016:20150000013.001"
AMENDING = "/eli/bg/zakon/2017/zid"
# Invented words, under the numbers of the Code of Civil Procedure.
OLD = """ГРАЖДАНСКИ ПРОЦЕСУАЛЕН КОДЕКС
Обн. ДВ. бр.59 от 20 Юли 2007г., изм. ДВ. бр.100 от 21 Декември 2010г.
Чл. 1. Неизменни думи.
Чл. 2. Единствена алинея.
Чл. 3. Думи преди тиха поправка.
Чл. 4. (1) Стара първа.
(2) Стара втора.
Чл. 280. (1) Уводни думи:
1. стара точка;
2. трайна точка.
(2) (Изм. - ДВ, бр. 100 от 2010 г., в сила от 21.12.2010 г.) Прагът е пет лева.
"""
NEW = """ГРАЖДАНСКИ ПРОЦЕСУАЛЕН КОДЕКС
Обн. ДВ. бр.59 от 20 Юли 2007г., изм. ДВ. бр.100 от 20 Декември 2019г.
Чл. 1. Неизменни думи.
Чл. 2. (1) (Предишен текст на чл. 2 - ДВ, бр. 86 от 2017 г.) Единствена алинея.
(2) (Нова - ДВ, бр. 86 от 2017 г.) Втора алинея.
Чл. 3. Думи след тиха поправка.
Чл. 4. (Изм. - ДВ, бр. 86 от 2017 г.) (1) Нова първа.
(2) Нова втора.
Чл. 280. (1) Уводни думи:
1. (изм. - ДВ, бр. 50 от 2015 г., в сила от 01.01.2016 г.) нова точка;
2. трайна точка.
(2) (Нова - ДВ, бр. 86 от 2017 г.) Вмъкната алинея.
(3) (Изм. - ДВ, бр. 100 от 2010 г., в сила от 21.12.2010 г., обявена за противоконституционна в \
частта "пет" с РКС № 12 от 2016 г. - ДВ, бр. 83 от 2016 г., предишна ал. 2, изм. - ДВ, бр. 86 от \
2017 г.) Прагът е десет лева.
"""
CITING = {
    "2015-03-02": "чл. 280, ал. 2 ГПК и чл. 1 ГПК",
    "2015-04-01": "чл. 280, ал. 2 ГПК",
    "2018-05-02": "чл. 280, ал. 2 ГПК",
    "2018-06-01": "чл. 280, ал. 3 ГПК и чл. 280, ал. 9 ГПК",
}


def ecli(day):
    return f"ECLI:BG:RC125:{day[:4]}:20140100{day[3]}{day[5:7]}.001"


def add_law(office, text):
    result = office.run("ingest", office.folder / office.file("law.txt", text))
    assert result.exit_code == 0, result.output


def add_sources(office):
    text = (
        "Съдът намери следното.\nРЕШИ:\nОбявява за противоконституционна разпоредбата на чл. 280, "
        "ал. 2 от Гражданския процесуален кодекс в частта „пет“.\n"
    )
    case = {"case_kind": "", "case_type": "00", "case_number": "13/2015", "case_year": ""}
    ruling = act(court="КС", act_number="12", date="2016-10-13", text=text, **case)
    title = "Закон за изменение и допълнение на Гражданския процесуален кодекс"
    row = {"id_document": AMENDING, "title": title, "date_publication": "2017-10-27"}
    citing = [
        act(date=day, case_number=day[3] + day[5:7], text=f"Съдът прилага {words}.")
        for day, words in CITING.items()
    ]
    tables = {"acts.csv": [ruling, *citing], "laws.csv": [row]}
    result = office.run("ingest", *(write_table(office.folder / n, t) for n, t in tables.items()))
    assert result.exit_code == 0, result.output


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    """What the notes name arrives after them."""
    office = Office(tmp_path_factory.mktemp("wording"))
    add_law(office, NEW)
    add_law(office, OLD)
    add_sources(office)
    return office


@pytest.fixture(scope="module")
def get(library):
    with site_of(library) as site:
        yield lambda path, accept="text/html": site.client.get(
            BASE + path, headers={"Accept": accept, "Accept-Language": "en"}, follow_redirects=True
        )


@pytest.fixture(scope="module")
def repository(library):
    with Repository.open(library.data) as opened:
        yield opened


def words(element):
    return " ".join(element.text_content().split())


def made_by(office):
    return set(office.select("SELECT ?by { ?amendment eld:madeBy ?by }"))


@pytest.mark.parametrize(
    ("cited", "day", "verdict", "now"),
    [
        ("чл. 1", "2015-01-01", "same", None),
        ("чл. 1", "2024-01-01", "unknown", None),  # later than any text
        ("чл. 3", "2015-01-01", "unknown", None),  # the texts differ, and no note says when
        ("чл. 280, ал. 2", "2015-01-01", "changed", "art_280/par_3"),
        ("чл. 280, ал. 2", "2017-10-28", "unknown", None),  # just after promulgation
        ("чл. 280, ал. 2", "2017-10-31", "same", None),
        ("чл. 280, ал. 1", "2015-12-31", "changed", None),  # by its part
        ("чл. 280, ал. 1", "2016-01-01", "same", None),
        ("чл. 280, ал. 1, т. 2", "2015-01-01", "same", None),
        ("чл. 4, ал. 2", "2015-01-01", "changed", None),  # by its article
        ("чл. 2", "2015-01-01", "changed", "art_2/par_1"),
        ("чл. 280, ал. 9", "2018-01-01", "unknown", None),
    ],
)
def test_a_citation_knows_its_day(repository, cited, day, verdict, now):
    (found,) = repository.find_citations(f"Според {cited} ГПК.", date=date.fromisoformat(day))
    assert (found.wording, found.now) == (verdict, now and f"{BASE}{GPK}/{now}")


def test_cite_keeps_the_number_as_cited(library):
    path = library.folder / library.file("text.txt", "Според чл. 280, ал. 2 ГПК.")
    said = [
        json.loads(library.run("cite", path, "--format", "json", *flags).stdout)[0]
        for flags in (("--date", "2015-01-01"), ("--date", "2024-01-01"))
    ]
    assert {found["uri"] for found in said} == {f"{BASE}{GPK}/art_280/par_2"}
    assert [(found["wording"], found["now"]) for found in said] == [
        ("changed", f"{BASE}{GPK}/art_280/par_3"),
        ("unknown", None),
    ]


@pytest.mark.parametrize(
    ("path", "text", "verdict"),
    [
        ("art_280/par_2/20150101", "пет лева", "same"),
        ("art_280/par_2/20170101", "пет лева", "changed"),  # neither text will do
        ("art_280/par_2/20180101", "Вмъкната", "same"),
        ("art_280/par_1/pnt_1/20170101", "нова точка", "same"),  # the later text, not the earlier
        ("art_280/par_1/pnt_1/20250101", "нова точка", "unknown"),
        ("art_280/par_1/pnt_1/20090101", "стара точка", "same"),
        ("art_4/par_1/20150101", "Стара първа", "unknown"),  # its own notes may have been lost
        ("art_1/20191220/consolidated", "Неизменни", "same"),
    ],
)
def test_a_dated_eli_says_how_its_text_stands_to_the_day(get, path, text, verdict):
    record = get(f"{GPK}/{path}/metadata.json").json
    validate(record, SCHEMAS["Provision"])
    assert record["wording"] == verdict
    assert text in record["text"]
    if "consolidated" not in path:
        assert (
            verdict
            in html.fromstring(get(f"{GPK}/{path}").text).get_element_by_id("wording").classes
        )


def test_a_day_that_is_none_is_refused(get):
    assert get(f"{GPK}/art_1/20191220/consolidated?on=soon").status_code == 400


def test_a_provision_has_its_words_and_history(library, get):
    record = json.loads(library.run("show", f"{GPK}/art_280/par_3", "--format", "json").stdout)
    assert "wording" not in record
    assert [(h["kind"], h["in_force"], h["formerly"], h["made_by"]) for h in record["history"]] == [
        ("amended", "2010-12-21", None, None),
        ("unconstitutional", "2016-10-25", None, f"{BASE}/{RULING}"),
        ("renumbered", "2017-10-31", f"{BASE}{GPK}/art_280/par_2", BASE + AMENDING),
        ("amended", "2017-10-31", None, BASE + AMENDING),
    ]
    text = get(f"{GPK}/art_280/par_1/metadata.json").json["text"]
    assert text.startswith("Уводни думи:\n1. ")
    answer = get(f"{GPK}/art_280/par_1", "application/json")
    assert answer.mimetype == "application/ld+json"
    graph = Graph().parse(data=answer.text, format="json-ld")
    assert graph.value(URIRef(f"{BASE}{GPK}/art_280/par_1"), ELD.text) == Literal(text, lang="bg")
    assert len(list(graph.objects(None, ELD.inForceFrom))) == 1
    assert get("/eli/bg/kodeks/1968/nk/art_1/metadata.json").json["text"] is None


def test_the_graph_links_what_came_later_and_passes_the_shapes(library):
    assert made_by(library) == {(f"{BASE}/{RULING}",), (BASE + AMENDING,)}
    turtle = library.run("show", f"{GPK}/art_280").stdout
    for content, status in ((turtle, 0), (turtle.replace("eld:amendmentKind", "eld:other"), 1)):
        path = library.folder / library.file("article.ttl", content)
        assert run("validate", path).exit_code == status


@pytest.mark.both_stores
def test_the_graph_links_what_came_first_until_it_is_withdrawn(office):
    add_sources(office)
    add_law(office, NEW)
    assert made_by(office) == {(f"{BASE}/{RULING}",), (BASE + AMENDING,)}
    with site_of(office) as site:
        page = site.client.get(f"{BASE}{GPK}/art_280/par_3/metadata.html").text
    assert ecli("2015-03-02") in page
    assert office.run("withdraw", RULING, "--reason", "a test").exit_code == 0
    assert made_by(office) == {(BASE + AMENDING,)}


def listed(get, path):
    section = html.fromstring(get(path).text).get_element_by_id("cited-by")
    lists = [[words(span) for span in ul.find_class("id")] for ul in section.findall("ul")]
    return [words(heading) for heading in section.findall("h3")], lists, section


def test_decisions_and_effects_follow_a_renumbering(get, repository):
    headings, lists, _ = listed(get, f"{GPK}/art_280/par_3")
    assert headings == [
        "Since the last known change, of 31.10.2017 1",
        "The wording from 21.12.2010 until 25.10.2016 3",
    ]
    assert lists == [[ecli("2018-06-01")], [RULING, ecli("2015-04-01"), ecli("2015-03-02")]]
    _, lists, section = listed(get, f"{GPK}/art_280/par_2")
    assert lists == [[ecli("2018-05-02")]]
    assert "was the number of today's чл. 280, ал. 3" in words(section)
    for levels, struck in (("/par_2", []), ("/par_3", [RULING]), ("", [RULING])):
        path = f"{GPK}/art_280{levels}"
        assert [effect.ecli for effect in repository.effects_on(BASE + path)] == struck
        assert ('id="fate"' in get(path).text) == bool(struck)


def test_every_wording_is_on_the_first_page_and_the_rest_follow(get, monkeypatch):
    monkeypatch.setattr(wording, "PAGE", 1)
    monkeypatch.setattr(wording, "_FEWEST", 1)
    pages, query = [], [""]
    while query:
        _, lists, section = listed(get, f"{GPK}/art_280/par_3{query[0].partition('#')[0]}")
        pages.append(lists)
        query = section.xpath(".//a[@class='button']/@href")
    assert pages == [
        [[ecli("2018-06-01")], [RULING]],
        [[ecli("2015-04-01")]],
        [[ecli("2015-03-02")]],
    ]


def test_a_decision_leads_to_the_words_of_its_day(get):
    page = html.fromstring(get(f"/{ecli('2015-03-02')}").text)
    changed, unchanged = page.find_class("text")[0].iter("a")
    assert changed.get("title") == "changed since: 25.10.2016; now чл. 280, ал. 3"
    assert changed.get("title") in words(page.get_element_by_id("cites"))
    reached = html.fromstring(get(changed.get("href").removeprefix(BASE)).text)
    assert "пет лева" in words(reached.find_class("meant")[0])
    assert (unchanged.get("href").removeprefix(BASE), unchanged.get("title")) == (
        f"{GPK}/art_1",
        None,
    )


def test_a_ruling_leads_to_what_it_struck_down(get):
    (link,) = html.fromstring(get(f"/{RULING}").text).get_element_by_id("effects").iter("a")
    assert link.get("href").endswith("/art_280/par_2/20161013")


def test_a_provision_that_we_cannot_find_shows_its_parent(get):
    for path in ("art_280/par_9", "art_1/par_2"):  # one is cited; the other's article is undivided
        record = get(f"{GPK}/{path}/metadata.json").json
        assert (record["text"], record["within"]["uri"]) == (None, f"{BASE}{GPK}/{path[:-6]}")
        page = get(f"{GPK}/{path}").text
        assert "We cannot find" in page
        assert record["within"]["text"][:12] in words(html.fromstring(page).find_class("text")[0])
    assert get(f"{GPK}/art_280/par_8").status_code == 404


def test_the_example_tells_before_from_after(library):
    (example,) = (one for one in editor.examples() if "before-and-after" in one.name)
    assert [
        (when, iri.rpartition("/")[2]) for _, _, when, _, iri in library.select(example.query)
    ] == [
        ("before", ecli("2015-03-02")),
        ("before", ecli("2015-04-01")),
        ("before", RULING),
        ("after", ecli("2018-06-01")),
    ]


def test_few_changed_provisions_of_the_criminal_code_are_called_the_same(shared):
    older = benchmark.read(shared / "legislation/documents/nk-2012.html")
    newer = benchmark.read(shared / "legislation/bg/nk.xml")
    for held, asked in ((newer, older), (older, newer)):
        verdicts = [trial.verdict for trial in benchmark.trials(held, asked) if trial.differs]
        assert len(verdicts) > 400
        assert verdicts.count("same") <= 0.02 * len(verdicts)
    alike = [trial.verdict for trial in benchmark.trials(newer, older) if not trial.differs]
    assert alike.count("same") > 0.9 * len(alike)


def test_a_note_that_names_a_paragraph_and_a_number_that_was_filled_anew():
    def paragraph(number, words):
        return Provision(f"par_{number}", "", "", (words,))

    parts = (
        paragraph(1, "Първа. (Ал. 2 изм. - ДВ, бр. 12 от 1993 г.)"),
        paragraph(2, "Втора."),
        paragraph(3, "(Отм. - ДВ, бр. 8 от 2017 г., нова - ДВ, бр. 86 от 2017 г.) Трета."),
    )
    text = AnnotatedText([Provision("art_1", "Чл. 1.", "", parts)])
    assert [len(text.history(("art_1", part.level))) for part in parts] == [0, 1, 2]
    assert [text.is_filled_anew(("art_1", part.level), date(2016, 1, 1)) for part in parts] == [
        False,
        False,
        True,
    ]
