"""Secondary legislation and amending laws: their ELIs, and the links to them."""

import re
from datetime import date

import pytest
from lxml import etree

from ecli_ld import Repository
from ecli_ld.bulgaria.laws import load_register
from ecli_ld.bulgaria.legislation import eli_of
from ecli_ld.bulgaria.secondary import secondary_acts
from ecli_ld.citations import find_citations
from ecli_ld.errors import Place
from ecli_ld.identifiers.eli import EliTemplate
from ecli_ld.ingest.eli_minting import name_row
from ecli_ld.linking import catalogue
from ecli_ld.linking.namesakes import natural_id
from ecli_ld.linking.register import EliScheme
from ecli_ld.linking.resolution import Resolver
from ecli_ld.readers.legislation.akoma_ntoso import read_legislation
from tests.kit import BASE, ECLI, Office, act, write_table
from tests.search.kit import site_of

HOURS = "naredba/2015/8121z-592-20150525-dv40"
FEES = "naredba/2004/1-20040709-dv64"
ECLIS = "naredba/2017/4-20170316-dv28"
HOUSE = "Правилника за организацията и дейността на Народното събрание"
AMENDING = "Закон за изменение и допълнение на Наказателния кодекс"
COMETS = "Наредба № 4 от 16 март 2017 г. за наблюдението на примерни комети"


def last_link(text, day="2022-06-01", records=None):
    resolver = Resolver(EliScheme(EliTemplate(), load_register()), records)
    cited = find_citations(f"Съдът намери: {text}", day and date.fromisoformat(day))[-1]
    return (resolver.found(cited, None).target or "").removeprefix("/eli/bg/") or None


def test_every_identifier_follows_from_its_acts_facts():
    acts = secondary_acts()
    assert len({law.key for law in acts}) == len(acts) > 3000
    for law in acts:
        assert natural_id(catalogue.as_registered(law).designation) == law.natural_id
        assert law.title.isprintable(), law.key


@pytest.mark.parametrize(
    ("text", "link"),
    [
        ("чл. 31, ал. 2 от Наредба № 8121з-592 от 25.05.2015 г.", f"{HOURS}/art_31/par_2"),
        ("Наредба № 8121з- 592/2015г.", HOURS),
        ("Наредба № 1/09.07.2004 г.", FEES),
        ("Наредба № 1 за минималните размери на адвокатските възнаграждения", FEES),
        ("Наредба № 1/2004 г. за МРАВ", FEES),
        ("Наредба № 1 от 9.07.2004 г. Важи чл. 7 от Наредба № 1.", f"{FEES}/art_7"),
        ("Наредба № 1 от 9.07.2004 г. (НМРАВ). Важи чл. 7 НМРАВ.", f"{FEES}/art_7"),
        ("Наредба № 1 от 9.07.2004 г. Важи чл. 7 от наредбата.", f"{FEES}/art_7"),
        ("Наредба № H-32 от 16.12.2011 г.", "naredba/2011/n-32-20111216-dv104"),
        ("чл. 5 ППЗДДС", "pravilnik/2006/dv76-pzd/art_5"),
        ("чл. 5 от Правилника за прилагане на ЗДДС", "pravilnik/2006/dv76-pzd/art_5"),
        ("Наредба № 10 от 26.11.2003 г. за вътрешния контрол", "naredba/2003/10-20031126-dv108"),
        ("Наредба № 10 от 26.11.2003 г.", None),  # two were adopted on that day
        ("чл. 5 от Наредба № 3", None),
        ("Наредба № 4 от 2017 г.", None),
        (COMETS, None),
        ("Наредбата за безопасната експлоатация и техническия надзор на примерни уреди", None),
        ("Наредба № 1 от 9.07.2004 г. Изменящата наредба е нова.", None),
        ("Наредба № 1 от 9.07.2004 г. и Наредба № 1 от 18.03.2013 г. Важи Наредба № 1.", None),
        ("Правилника за устройството и дейността на Националния примерен съвет", None),
        (f"{HOUSE} (обн., ДВ, бр. 69 от 2005 г.)", "pravilnik/2005/dv69-odn"),
        (f"{HOUSE} (обн., ДВ, бр. 13 от 1995 г.)", None),
        (f"{HOUSE} (отм.)", None),
        (
            "Действат Наредба № 8121з-407 от 11.08.2014 г. и Наредба № 8121з-592 от 25.05.2015 г. "
            "Важи чл. 31 от Наредбата от 2014 г.",
            "naredba/2014/8121z-407-20140811-dv69/art_31",
        ),
    ],
)
def test_what_identifies_an_act(text, link):
    assert last_link(text) == link


@pytest.mark.parametrize(
    ("day", "link"),
    [
        ("1999-01-01", None),
        ("2017-05-01", "pravilnik/2014/dv97-odn/art_5"),
        ("2017-06-01", "pravilnik/2017/dv35-odn/art_5"),
        (None, None),
    ],
)
def test_the_day_tells_successive_acts_apart(day, link):
    assert last_link(f"чл. 5 от {HOUSE}", day) == last_link("чл. 5 ПОДНС", day) == link


def test_an_abbreviation_shows_where_a_title_ends():
    text = "Наредбата за работното време, почивките и отпуските (НРВПО) и чл. 9а НРВПО"
    titles = {c.title for c in find_citations(text)}
    assert titles == {"Наредба за работното време, почивките и отпуските"}


def test_a_corrected_gazette_date_changes_no_eli():
    law = load_register().get("zakon/2012/zbdoo-2013")
    assert (law.gazette_date.day, eli_of(law).day) == (14, 18)


def add_rows(office, *rows):
    columns = dict.fromkeys(name for row in rows for name in row)
    rows = [dict.fromkeys(columns, "") | row for row in rows]
    result = office.run("ingest", write_table(office.folder / "rows.csv", rows))
    assert result.exit_code == 0, result.output


def promulgated(kind, title, issue, day, **more):
    said = {"published_in": f"ДВ, бр. {issue} от {day[:4]} г.", "date_publication": day}
    return {"type": kind, "year": day[:4], "title": title, **said, **more}


@pytest.fixture(scope="module")
def held(tmp_path_factory):
    office = Office(tmp_path_factory.mktemp("secondary"))
    text = (
        "Съдът намери: важат чл. 7 от Наредба № 1 от 9.07.2004 г., чл. 2 от Наредбата за "
        f"примерните планети и § 3 от {AMENDING} (ДВ, бр. 19 от 2008 г.)."
    )
    office.add(act(text=text))
    add_rows(
        office,
        promulgated("naredba", "Наредба за примерните планети", 5, "2010-01-19"),
        promulgated("naredba", COMETS, 29, "2017-04-07"),
        promulgated("naredba", "Наредба № 4 от 16.03.2017 г. за воде-", 28, "2017-04-04"),
        promulgated("zakon", AMENDING, 19, "2008-02-22", natural_identifier="a"),
        promulgated("zakon", AMENDING, 102, "2009-12-22", natural_identifier="b"),
        promulgated("zakon", "Закон за развитието на академичния със-", 38, "2010-05-21"),
    )
    with Repository.open(office.data) as repository:
        yield office, repository._collection.records


def test_acts_link_when_they_come(held):
    assert {key for key in held[0].references(ECLI) if re.search("art_|sec_", key)} == {
        f"/eli/bg/{FEES}/art_7",
        "/eli/bg/naredba/2010/dv5-pp/art_2",
        "/eli/bg/zakon/2008/a/sec_3",
    }


def test_a_row_gets_the_eli_that_its_facts_give(held):
    assert {law.law.key.removeprefix("/eli/bg/") for law in held[1].laws.all() if law.ingested} == {
        *(ECLIS, "naredba/2017/4-20170316-dv29", "naredba/2010/dv5-pp"),
        *("zakon/2008/a", "zakon/2009/b", "zakon/2010/zrasrb"),
    }


@pytest.mark.parametrize(
    ("note", "day", "link"),
    [
        ("(ДВ, бр. 102 от 2009 г.)", "2010-01-05", "zakon/2009/b/sec_3"),
        ("от 2008 г.", "2010-01-05", "zakon/2008/a/sec_3"),
        ("от 2009 г.", "2009-06-01", None),
        ("(ДВ, бр. 27 от 2009 г.)", "2010-01-05", None),
        ("", "2008-06-01", None),
    ],
)
def test_an_amending_law_is_known_by_its_issue_or_year(held, note, day, link):
    assert last_link(f"§ 3 от ЗИДНК {note}", day, held[1]) == link


def test_an_act_answers_before_it_is_entered(held):
    office, records = held
    entered = {law.law.key.removeprefix("/eli/bg/") for law in records.laws.all()}
    assert (FEES in entered, HOURS in entered) == (True, False)
    with site_of(office) as site:
        for below in ("", "/art_31", "/bul", "/bul/print"):
            answer = site.client.get(f"/eli/bg/{HOURS}{below}", follow_redirects=True)
            assert (answer.status_code, "8121з-592" in answer.text) == (200, True), below
        assert site.client.get(f"/eli/bg/{HOURS}1").status_code == 404


def test_an_act_that_a_store_held_first_keeps_its_eli(office, shared, monkeypatch):
    file, old = shared / "legislation/bg/naredba-4-2017-ecli.xml", "naredba/2017/dv-28-17-4"
    with monkeypatch.context() as before_the_register:
        before_the_register.setattr(catalogue, "_registered", lambda *_: ())
        assert office.run("ingest", file).exit_code == 0
    assert office.run("ingest", file).exit_code == 0
    office.add(act(date="2014-10-23", text="Съдът намери: чл. 1 от Наредба № 4 от 16.03.2017 г."))
    assert office.references(ECLI) == set()
    with site_of(office) as site, Repository.open(office.data) as repository:
        records = repository._collection.records
        assert [law.law.key for law in records.laws.all() if law.ingested] == [f"/eli/bg/{old}"]
        assert last_link("чл. 1 от Наредба № 4/16.03.2017 г.", records=records) == f"{old}/art_1"
        assert site.client.get(f"/eli/bg/{ECLIS}/art_1").location.endswith(f"{old}/art_1")


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("secondary/dv-1-09-16", "naredba/2009/41-20081210-dv1"),
        ("secondary/dv-104-11-21", "naredba/2011/n-32-20111216-dv104"),
        ("secondary/dv-60-24-1", "pravilnik/2024/dv60-odn"),
        ("secondary/dv-85-12-15", "naredba/2012/dv85-ooo"),
        ("hard/dv-38-10-2", "zakon/2010/zrasrb"),
        ("hard/dv-7-18-2", "zakon/2018/"),
    ],
)
def test_a_text_gets_the_registers_eli(held, shared, name, key):
    path = shared / f"legislation/{name}.xml"
    row = read_legislation(etree.parse(path).getroot(), b"", "utf-8", Place(str(path)))
    named = name_row(row, EliScheme(EliTemplate(), load_register()), BASE, held[1].laws)
    assert named.law.key.startswith(key)
    assert named.key == f"/eli/bg/{named.law.key}"
