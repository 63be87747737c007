import gzip

import pytest
from rdflib import DCTERMS, URIRef

from ecli_ld.storage.records.files import pack
from tests.kit import BASE, ECLI, act, serving

NEW, NEWER = ECLI[:-3] + "007", "ECLI:BG:RC124:2015:20140100050.001"
CITING = "ECLI:BG:DC120:2015:20150100007.001"
SECRET = "Съдът намери, че Тайнов дължи по чл. 45 ЗЗД."
VALID_NUMBER = "7523169263"  # born on 16 March 1875, so nobody's


def citing(text=f"Съдът намери следното.\nСпоред {ECLI}."):
    return act(court="DC120", date="2015-03-02", case_number="7/2015", case_year="", text=text)


@pytest.mark.both_stores
def test_renumbering(office):
    office.add(act(text="Текст", judges="А"), citing())
    assert office.run("renumber", ECLI, NEW, "--reason", "грешен номер").exit_code == 0
    assert "in the future" in office.run("renumber", NEW, NEWER, "--date", "2999-01-01").stderr
    assert "give the right one with --date" in office.run("renumber", NEW, NEWER).stderr
    assert office.run("renumber", NEW, NEWER, "--date", "2015-01-05").exit_code == 0

    assert office.eclis() == [CITING, NEWER]
    record = office.record(NEWER)
    assert (record["text"], record["judges"], record["court"]) == ("Текст", ["А"], "RC124")
    assert office.references(CITING) == {f"/{NEWER}"}
    chain = [(f"{BASE}/{NEW}",), (f"{BASE}/{NEWER}",)]
    assert sorted(office.select(f"SELECT ?n {{ </{ECLI}> dcterms:isReplacedBy+ ?n }}")) == sorted(
        chain
    )
    assert f"replaced\tby {NEW}: грешен номер" in office.run("log", ECLI.lower()).stdout
    with serving(office.folder, "--data", office.data) as server:
        for tail in ("", "/bul/txt", "/metadata.xml"):
            response = server.get(f"/{ECLI}{tail}")
            assert response.status_code == 301
            assert response.headers["Location"] == f"{server.url}/{NEWER}{tail}"
        old, new = (URIRef(f"{server.url}/{ecli}") for ecli in (ECLI, NEW))
        assert (old, DCTERMS.isReplacedBy, new) in server.graph(f"/{NEWER}", "text/html")

    # The old table is still the same act, and the old ECLIs are never minted again.
    assert "1 unchanged" in office.add(act(text="Текст", judges="А")).stdout
    assert "1 unchanged" in office.add(act(text="Текст", ecli=ECLI)).stdout
    office.add(act(act_number="1"))
    assert office.eclis() == [CITING, NEWER, ECLI[:-3] + "008"]
    assert office.run("check").exit_code == 0


def test_renumberings_that_are_refused(office):
    office.add(act(), citing())
    office.run("renumber", ECLI, NEW)
    for old, new, says in (
        (NEW, ECLI, "cycle"),
        (NEW, NEW, "the same"),
        (ECLI, NEWER, f"has been renumbered as {NEW}"),
        (NEW, CITING, "belongs to"),
        (CITING, ECLI, "never used again"),
        (NEWER, ECLI, "not in this repository"),
        (NEW, "ECLI:NL:HR:2014:1", "Bulgarian"),
    ):
        result = office.run("renumber", old, new)
        assert (result.exit_code, says in result.stderr) == (1, True), result.stderr
    assert office.eclis() == [CITING, NEW]


@pytest.mark.both_stores
def test_an_act_published_twice(office):
    office.add(act(), act(case_number="84"))
    twin = ECLI.replace("00048", "00084")
    assert f"already {ECLI}" in office.run("renumber", twin, NEW).stderr
    assert office.run("renumber", twin, ECLI, "--duplicate").exit_code == 0
    assert (office.eclis(), office.record()["former_eclis"]) == ([ECLI], [twin])


def test_withdrawing(office):
    row = act(text=SECRET, judges="Тайнов", title="Тайнов срещу всички")
    office.add(row, citing())
    office.run("renumber", ECLI, NEW)
    with serving(office.folder, "--data", office.data) as server:
        assert "Тайнов" in server.get(f"/{NEW}").text
        assert pack(SECRET.encode()) in b"".join(p.read_bytes() for p in office.data.glob("rec*"))
        assert (
            office.run("withdraw", ECLI, "--reason", "по искане").stdout == f"{NEW} is withdrawn\n"
        )

        for ecli in (ECLI, NEW):
            for path in ("/{}", "/{}/metadata.ttl", "/{}/bul", "/{}/bul/txt", "/GetActContent/{}"):
                assert server.get(path.format(ecli)).status_code == 410
        assert server.get("/case/RC125/20140100048").status_code == 404
        for path in ("/", "/court/RC125", "/eli/bg/zakon/1950/zzd/art_45", "/decisions.atom"):
            assert "RC125:2014" not in server.get(path).text, path
        everything = gzip.decompress(server.get("/dump.nt.gz").content).decode()
        everything += str(server.select("SELECT * { ?s ?p ?o }"))
        assert "Тайнов" not in everything
        assert "/ECLI:BG:RC125" not in everything
        stored = b"".join(path.read_bytes() for path in office.data.glob("records.sqlite*"))
        assert "Тайнов".encode() not in stored
        assert pack(SECRET.encode()) not in stored

    assert (office.eclis(), office.references(CITING)) == ([CITING], set())
    again = office.add(row)
    assert ("is withdrawn" in again.stderr, office.eclis()) == (True, [CITING])
    assert "withdrawn\tпо искане" in office.run("log").stdout

    assert office.run("restore", NEW).exit_code == 0
    assert (office.record(NEW)["text"], office.references(CITING)) == (None, {f"/{NEW}"})
    assert "1 updated" in office.add(row).stdout
    assert office.record(NEW)["text"] == SECRET
    assert "not withdrawn" in office.run("restore", NEW).stderr
    assert office.run("check").exit_code == 0


def test_a_withdrawn_act_with_no_number_stays_down(office):
    row = act(act_number="", file=office.file("a.txt", SECRET))
    office.add(row)
    office.run("withdraw", ECLI)
    office.add(row)
    assert office.eclis() == []


@pytest.mark.parametrize(
    ("column", "value"),
    [
        ("text", f"Първи ред\nищецът, ЕГН {VALID_NUMBER}, от"),
        ("text", f"с ЕГН{VALID_NUMBER[:6]} {VALID_NUMBER[6:]}"),
        ("text", f"ищецът ({VALID_NUMBER})"),
        ("text", f"ЕГН/ЛНЧ {VALID_NUMBER[:6]}\xa0{VALID_NUMBER[6:]}"),
        ("text", f"ищецът {VALID_NUMBER[:7]}\xad{VALID_NUMBER[7:]}"),
        ("text", f"л.к. 123456789/{VALID_NUMBER}"),
        ("text", f"EGN{VALID_NUMBER}"),
        ("abstract", f"ЕГН: {VALID_NUMBER}"),
        ("file", f"<p>ЕГН **********</p><!-- ЕГН {VALID_NUMBER} -->"),
    ],
)
def test_a_personal_number_is_held_back(office, column, value):
    row = act(**{column: office.file("a.html", value) if column == "file" else value})
    result = office.ingest(row)
    assert (result.exit_code, office.eclis()) == (1, [])
    line = value.count("\n") + 1
    assert f"row 2, {column}: an unmasked personal number (ЕГН) is at line {line}" in result.stderr
    assert VALID_NUMBER[:6] not in result.stderr

    office.add(row, flags=["--personal-numbers", "mask"])
    record = office.record()
    assert VALID_NUMBER[:6] not in str(record)
    assert "**********" in str(record)
    assert "/html" not in str(record["file"])
    assert "1 updated" in office.add(row, flags=["--personal-numbers", "allow"]).stdout


def test_other_numbers_are_not_personal(office):
    wrong_check, no_such_day = VALID_NUMBER[:-1] + "4", "7502309260"
    text = f"{wrong_check}, {no_such_day}, BG12ABCD{VALID_NUMBER}, 0{VALID_NUMBER}, ЕГН **********"
    office.add(act(text=text))
    assert office.record()["text"] == text


def test_a_retired_duplicate_changes_nothing(office):
    rows = [act(text="Верен текст"), act(act_number="2564", text="Грешно копие")]
    office.add(*rows)
    office.run("renumber", ECLI[:-1] + "2", ECLI, "--duplicate")
    assert "is left out" in office.add(rows[1]).stderr
    assert "2 unchanged" in office.add(*rows).stdout
    assert (office.numbers(), office.record()["text"]) == ({"001": "2563"}, "Верен текст")


@pytest.mark.parametrize(
    ("row", "correction"),
    [
        ({}, {"act_number": "6"}),
        ({}, {"case_number": "49"}),
        ({"act_number": ""}, {"act_number": "", "date": "2014-10-24"}),
    ],
)
@pytest.mark.both_stores
def test_the_old_table_undoes_neither_a_correction_nor_a_withdrawal(office, row, correction):
    office.add(act(text=SECRET, **row))
    office.add(act(ecli=ECLI, **correction), flags=["--correct"])
    corrected = office.record()
    assert "from before" in office.add(act(text=SECRET, **row)).stderr
    if not row:  # with no number, another text is another act
        assert "was known before" in office.ingest(act(text="Друг акт")).stderr
    assert (office.eclis(), office.record()) == ([ECLI], corrected)
    office.run("withdraw", ECLI)
    assert "is withdrawn" in office.add(act(text=SECRET, **row)).stderr
    assert office.eclis() == []


def test_a_broken_register_does_not_hold_up_a_withdrawal(office):
    office.add(act())
    office.file("data/laws.csv", "title\nЗакон")
    assert (office.run("withdraw", ECLI).exit_code, office.eclis()) == (0, [])


def test_a_private_text_gives_away_no_words(office):
    text = "Съдът намери следното.\nПо чл. 4 от Закона за осиновяването Иван Тайнов е осиновен."
    office.add(act(text=text, access_rights="private"))
    assert "Тайнов" not in office.run("export").stdout + str(office.record())


@pytest.mark.parametrize(
    ("old", "correction"),
    [({"ecli": ECLI}, {"date": "2014-10-24"}), ({}, {"act_number": ""})],
)
def test_an_old_row_is_left_out_though_it_fits_the_corrected_act(office, old, correction):
    office.add(act(text=SECRET, **old))
    office.add(act(ecli=ECLI, **correction), flags=["--correct"])
    corrected = office.record()
    assert "from before" in office.add(act(text=SECRET, **old)).stderr
    assert office.record() == corrected


def test_an_old_row_does_not_overwrite_the_act_that_has_its_number_now(office):
    office.add(act(text=SECRET))
    office.add(act(ecli=ECLI, act_number="6"), flags=["--correct"])
    office.add(act(ecli=NEW, text="Истинският"))
    assert "from before" in office.add(act(text=SECRET)).stderr
    assert office.record(NEW)["text"] == "Истинският"
    assert "1 updated" in office.add(act(text="Поправен")).stdout
