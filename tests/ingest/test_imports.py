"""Decisions that others have published, and our own exports coming back."""

import pytest
from lxml import etree
from rdflib import DCTERMS, Graph, Literal

from tests.kit import BASE, ECLI, HOSTILE, Office, act, run, serving

GERMAN = "ECLI:DE:BVerfG:2024:rk20240407.2bvr105722"
LEAD = "Съдът намери следното.\nСпоред "
DOCUMENT = """<ecli:document><ecli:status>{status}</ecli:status><ecli:metadata>
<ecli:identifier lang="de" format="application/pdf">https://court.example/{court}.pdf</ecli:identifier>
<ecli:isVersionOf value="{ecli}"><ecli:country>DE</ecli:country><ecli:court>XX</ecli:court>
</ecli:isVersionOf><ecli:creator lang="de">Gericht {court}</ecli:creator>
<ecli:coverage lang="de">Deutschland</ecli:coverage><ecli:date>{date}</ecli:date>
<ecli:language languageType="authoritative">de</ecli:language>
<ecli:publisher lang="de">Bundesamt</ecli:publisher><ecli:accessRights>Public</ecli:accessRights>
<ecli:type lang="de">Beschluss</ecli:type><ecli:abstract lang="de">A &lt;b&gt;</ecli:abstract>
<ecli:reference type="CELEX" relation="citing">32016R0679</ecli:reference>
<ecli:reference type="ECLI" relation="precededBy">ECLI:DE:LGX:2023:1</ecli:reference>
</ecli:metadata></ecli:document>"""


def sitemap(office, *documents):
    defaults = {"status": "active", "date": "2024-04-07"}
    urls = "".join(
        f"<url><loc>https://court.example/</loc>"
        f"{DOCUMENT.format(**defaults | d, court=d['ecli'].split(':')[2])}</url>"
        for d in documents
    )
    namespaces = "http://www.sitemaps.org/schemas/sitemap/0.9", "https://e-justice.europa.eu/ecli"
    content = '<urlset xmlns="{}" xmlns:ecli="{}">{}</urlset>'.format(*namespaces, urls)
    return office.folder / office.file("sitemap_1.xml", content)


def xml(office, ecli):
    return etree.fromstring(office.run("show", ecli, "--format", "xml").stdout_bytes)


@pytest.mark.both_stores
def test_anyones_sitemap(office, ecli_schema):
    lower = "ECLI:DE:LGX:2023:1"
    path = sitemap(
        office,
        {"ecli": GERMAN},
        {"ecli": lower, "date": "2023-01-02"},
        {"ecli": "ECLI:DE:BGH:2024:2", "status": "deleted"},
        {"ecli": "ECLI:DE:BGH:2024:3", "date": "gestern"},
    )
    result = office.run("ingest", path)
    assert result.stdout == "2 added, 0 updated, 0 unchanged, 1 refused\n"
    assert 'row 4, date: "gestern" is not a date' in result.stderr
    assert "row 3: warning: ECLI:DE:BGH:2024:2 is marked deleted" in result.stderr
    assert office.eclis() == [GERMAN, lower]
    assert "2 unchanged" in office.run("ingest", path).stdout

    for ecli, court in ((GERMAN, "BVerfG"), (lower, "XX")):
        ecli_schema.assertValid(document := xml(office, ecli.lower()))
        said = [document.findtext(f".//{{*}}{name}") for name in ("court", "publisher", "type")]
        assert said == [court, "Bundesamt", "Beschluss"]
    assert office.record(GERMAN)["links"]["precededBy"] == [f"{BASE}/{lower}"]
    assert (None, DCTERMS.publisher, Literal("Bundesamt", lang="de")) in office.graph(GERMAN)
    assert office.run("check").exit_code == 0
    with serving(office.folder, "--data", office.data) as server:
        for path in (f"/{GERMAN}", f"/{GERMAN}/deu", "/court/DE-BVERFG"):
            assert set(server.graph(path, "text/html")) == set(server.graph(path))
            assert "Gericht BVerfG" in server.get(path).text
        assert "Sitemap:" not in server.get("/robots.txt").text
    assert office.run("withdraw", GERMAN).exit_code == 0
    assert "stays so" in office.run("ingest", office.folder / "sitemap_1.xml").stderr
    assert run("validate", office.folder / "sitemap_1.xml").stdout == "2 valid, 1 refused\n"


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    office = Office(tmp_path_factory.mktemp("source"))
    text = f"{LEAD}чл. 45, ал. 1 ЗЗД, чл. 6 от Регламент (ЕС) 2016/679, ТР № 4/2014 г. и {ECLI}."
    office.add(
        act(judges="А; Б", subject="Едно; Две", abstract=HOSTILE, issued="2014-11-01"),
        act(language="en", title="A judgment"),
        act(act_number="2564", act_kind="Присъда", case_kind="НОХД", text=text, references="нещо"),
        act(act_number="2565", access_rights="private", references="чл. 78 ГПК"),
    )
    office.add(
        {"id_document": "/eli/bg/zakon/2010/zli", "title": "Закон", "transposes": "31993L0013"}
    )
    office.run("renumber", ECLI[:-1] + "2", ECLI[:-1] + "9")
    office.run("ingest", sitemap(office, {"ecli": GERMAN}))
    return office


def metadata(office):
    """The whole graph but for the files, which no export of metadata carries."""
    lines = office.run("export").stdout.splitlines()
    return set(Graph().parse(data="\n".join(line for line in lines if "/bul/txt" not in line)))


@pytest.mark.parametrize("name", ["all.nt", "all.ttl.gz"])
def test_a_dump_gives_the_same_graph(source, office, name):
    source.run("export", "-o", office.folder / name)
    assert office.run("ingest", office.folder / name).exit_code == 0
    assert metadata(office) == metadata(source)
    assert "0 added, 0 updated" in office.run("ingest", office.folder / name).stdout
    assert source.run("ingest", office.folder / name).stdout.startswith("0 added")
    assert metadata(office) == metadata(source)
    assert office.run("check").exit_code == 0


def test_ecli_xml_gives_the_same_metadata(source, office):
    source.run("export", "-o", office.folder / "all.xml")
    assert office.run("ingest", office.folder / "all.xml").exit_code == 0
    assert office.eclis() == source.eclis()
    for ecli in source.eclis():
        theirs, ours = (
            sorted(
                (e.tag, (e.text or "").strip(), e.items())
                for e in xml(o, ecli).iter()
                if "/txt/" not in (e.text or "")
            )
            for o in (source, office)
        )
        assert ours == theirs
    # The table that the other site was made from is known as the same act.
    assert "1 updated" in office.add(act(text="Текст")).stdout


def test_an_import_cannot_take_an_ecli_or_give_an_act_a_second(source, office):
    office.add(act(act_number="7"), act(act_number="2563", date="2014-10-23", ecli=ECLI[:-1] + "5"))
    office.file("one.xml", source.run("show", ECLI, "--format", "xml").stdout_bytes)
    assert "already published as" in office.run("ingest", office.folder / "one.xml").stderr
    other = Office(office.folder / "other")
    other.folder.mkdir()
    other.add(act(act_number="7"))
    assert "belongs to another act" in other.run("ingest", office.folder / "one.xml").stderr


def test_dutch_open_data(office, shared, ecli_schema):
    folder = shared / "foreign/rechtspraak"
    assert office.run("ingest", folder).stdout == "60 added, 0 updated, 0 unchanged, 0 refused\n"
    assert "60 unchanged" in office.run("ingest", folder).stdout
    relations = []
    with serving(office.folder, "--data", office.data) as server:
        for ecli in office.eclis():
            document = etree.fromstring(server.get(f"/{ecli}", "application/xml").content)
            ecli_schema.assertValid(document)
            assert document.findtext(".//{*}publisher") == "Raad voor de Rechtspraak"
            relations += [element.get("relation") for element in document.iter("{*}reference")]
            assert set(server.graph(f"/{ecli}", "text/html")) == set(server.graph(f"/{ecli}"))
        text = server.get("/ECLI:NL:CBB:1997:ZG2071/nld/txt").text
    assert text.startswith("College van Beroep voor het bedrijfsleven\n")
    assert relations.count("precededBy") + relations.count("followedBy") == 33
    assert relations.count("citing") > 120
    assert office.run("check").exit_code == 0


def test_an_import_cannot_open_a_text_that_is_private_here(source, office):
    path = office.folder / office.file(
        "one.xml", source.run("show", ECLI, "--format", "xml").stdout_bytes
    )
    office.run("ingest", path)
    office.add(act(text="Тайна", access_rights="private"))
    office.run("ingest", path)
    assert (office.record()["access_rights"], office.record()["text"]) == ("private", None)


def test_a_retired_ecli_in_a_feed_is_never_minted(source, office):
    office.file("old.xml", source.run("show", ECLI[:-1] + "2", "--format", "xml").stdout_bytes)
    assert "retired ECLI" in office.run("ingest", office.folder / "old.xml").stderr
    office.add(act(date="2014-12-01"))
    assert office.eclis() == [ECLI[:-1] + "3"]
