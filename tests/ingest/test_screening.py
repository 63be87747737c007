import re
import sqlite3
import zlib
from contextlib import closing

import pytest

from ecli_ld.ingest.screening import Screen
from ecli_ld.readers.documents.reading import read_file
from tests.kit import ECLI, SAMPLES, act, pdf

MASK, ALLOW = (("--personal-numbers", mode) for mode in ("mask", "allow"))
NUMBER = "7501020018"
HIDING = "<p>Искът на А. <span style='color:white'>Тайнов по чл. 45 ЗЗД</span> е уважен.</p>"
CASES = {
    "black-box.pdf": "text under a box or a picture (page 1)",
    "white-text.pdf": "text in the colour of its background (page 1)",
    "hidden-class.html": "hidden text (line 1); text in the colour of its background (line 1); del",
    "egn-in-title.pdf": "(ЕГН) is at the properties",
    "egn-in-header.docx": "(ЕГН) is at a header",
    "egn-in-properties.docx": "(ЕГН) is at the properties",
    "egn-in-comment.docx": "(ЕГН) is at comment 1",
    "egn-in-deletion.docx": "deleted text (paragraph 6)",
    "egn-as-vat.txt": "(ЕГН) is at line 6",
    "lnch.txt": "(ЕГН) is at line 6",
}


def stored(office):
    """Each of the decision's files in the store, by its path."""
    with closing(sqlite3.connect(office.data / "records.sqlite")) as database:
        rows = database.execute(
            "SELECT path, content FROM files WHERE path LIKE 'bul/%' AND path NOT LIKE '%/outline'"
        ).fetchall()
    return {path: zlib.decompress(content) for path, content in rows}


def add_unscreened(office, monkeypatch, name, content, **cells):
    """As the first release did, which looked for nothing hidden."""
    with monkeypatch.context() as patch:
        patch.setattr(Screen, "screened_file", lambda _, file, *__: (file, True))
        patch.setattr("ecli_ld.ingest.run.in_parallel", map)
        office.add(act(file=office.file(name, content), **cells))


@pytest.mark.parametrize("name", CASES)
def test_the_reported_cases(office, shared, name):
    path = shared / "cases/hidden" / name
    asides = read_file(path.read_bytes(), name).asides
    refused = office.run("ingest", path)
    assert (refused.exit_code, CASES[name] in refused.stderr) == (1, True), refused.stderr
    assert "--personal-numbers mask" in refused.stderr
    masked = office.run("ingest", path, *MASK)
    assert masked.stdout.startswith("1 added") and "original file is not kept" in masked.stderr
    ((kept, text),) = stored(office).items()
    told = (text.decode() + refused.stderr + masked.stderr).replace(str(path), "")
    assert kept == "bul/txt" and "Примерова" in text.decode()
    assert not re.search(r"\d{10}", told)
    if not name.startswith(("egn", "lnch")):
        secret = " ".join(a.text for a in asides if a.where in ("page 1", "line 1"))
        names = re.findall(r"[А-Я][а-я]{4,}", secret)
        assert names and not any(word in told for word in names)


def test_a_ticket_is_no_personal_number(office):
    office.add(act(text="Отменя електронен фиш № 8001010008."))
    assert b"8001010008" in stored(office)["bul/txt"]


@pytest.mark.parametrize("flags", [MASK, ALLOW])
def test_an_original_that_was_held_goes_and_check_says_so(office, monkeypatch, flags):
    add_unscreened(office, monkeypatch, "a.html", HIDING)
    result = office.run("check")
    assert result.exit_code == 1
    assert f"{ECLI}/bul/html holds what a reader does not see: text in the colour" in result.stderr
    assert "(line 1); ingest a mended file" in result.stderr and "Тайнов" not in result.output

    assert "original file is not kept" in office.add(act(file="a.html"), flags=flags).stderr
    assert stored(office) == {"bul/txt": "Искът на А. е уважен.\n".encode()}
    assert office.references() == set()
    assert ECLI in office.run("search", "уважен").stdout
    assert ECLI not in office.run("search", "Тайнов").stdout
    result = office.run("check")
    assert (result.exit_code, result.stderr) == (0, "")


def test_check_only_warns_of_a_private_original(office, monkeypatch):
    content = (SAMPLES / "hiding.docx").read_bytes()
    add_unscreened(office, monkeypatch, "a.docx", content, access_rights="private")
    result = office.run("check")
    assert result.exit_code == 0
    assert f"warning: {ECLI}/bul/docx is private, but holds" in result.stderr


def test_allow_keeps_an_original_with_a_number_and_check_only_warns(office):
    office.add(act(file=office.file("a.pdf", pdf(f"Number {NUMBER}"))), flags=ALLOW)
    assert set(stored(office)) == {"bul/pdf", "bul/txt"}
    result = office.run("check")
    assert (result.exit_code, NUMBER in result.output) == (0, False)
    for form in ("pdf", "txt"):
        assert f"warning: {ECLI}/bul/{form} has an unmasked personal number" in result.stderr


@pytest.mark.parametrize("flags", [(), MASK, ALLOW])
@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        ("a.rtf", (SAMPLES / "covered.rtf").read_bytes(), "a filled shape over the text"),
        ("a.html", "<p hidden>Тайнов</p>", "no text that could be published"),
    ],
    ids=["covered", "all hidden"],
)
def test_with_no_clean_text_no_flag_helps(office, flags, name, content, says):
    result = office.ingest(act(file=office.file(name, content)), flags=flags)
    assert (result.exit_code, says in result.stderr, office.eclis()) == (1, True, [])
