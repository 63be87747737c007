"""Folders and zips, and the limits on them."""

import io
import json
import zipfile

import pytest

from ecli_ld.errors import Problem
from ecli_ld.readers.files import archives, limits
from ecli_ld.readers.inputs import read_inputs
from ecli_ld.readers.tables import delimited
from ecli_ld.readers.tables.decision_table import ReadOptions
from tests.kit import ECLI, ROW, act
from tests.readers.test_bare_documents import TEXT


def zipped(entries):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return file.getvalue()


def table(**changes):
    row = act(**changes)
    return f"{','.join(row)}\n{','.join(row.values())}\n"


@pytest.fixture
def read(office, tmp_path_factory):
    """The reason why each input is refused, or None, by its place in the office's folder."""

    def reasons(**options):
        items = read_inputs([office.folder], ReadOptions(**options), tmp_path_factory.mktemp("zip"))
        return {
            str(item.place).removeprefix(f"{office.folder}/"): getattr(item, "message", None)
            for item in items
        }

    return reasons


def test_a_zip_of_a_table_its_file_and_a_zip(office):
    inner = zipped({"b.txt": TEXT.replace("48/", "49/")})
    entries = {"acts/t.csv": table(file="C:\\Актове\\2014\\a.txt"), "acts/2014/a.txt": TEXT}
    name = office.file("all.zip", zipped({**entries, "more.zip": inner, "__MACOSX/._a.txt": "x"}))
    result = office.run("ingest", office.folder / name, "-v")
    assert f"all.zip/acts/t.csv row 2: {ECLI} (added)" in result.stdout
    assert "all.zip/more.zip/b.txt: " in result.stdout
    assert result.stdout.endswith("2 added, 0 updated, 0 unchanged, 0 refused\n")
    assert office.record()["text"] == TEXT


def test_names_as_a_bulgarian_windows_packs_them(office, read):
    packed = zipped({"XXX.txt": TEXT}).replace(b"XXX", "Акт".encode("cp866"))
    office.file("a.zip", packed)
    assert read() == {"a.zip/Акт.txt": None}


def test_what_a_folder_holds_besides_acts(office, read):
    office.file("a.html", f"<pre>{TEXT}</pre>")
    office.file("unicode.txt", table().replace(",", "\t").encode("utf-16"))
    office.file("rows.json", json.dumps([ROW | {"type": "x"}]))
    for name in ("~$a.docx", ".git/x.txt", "Thumbs.db", "a_files/filelist.xml", "README.txt"):
        office.file(name, "x")
    assert read() == {
        "rows.json": 'the column "type" is not known, and is left out',
        "rows.json row 1": None,
        "unicode.txt row 2": None,
        "README.txt": "it is neither a table nor a document, and is left out",
        "a.html": None,
    }


def test_a_zip_cannot_reach_outside(office, read, tmp_path_factory):
    elsewhere = tmp_path_factory.mktemp("elsewhere")
    link = zipfile.ZipInfo("link.txt")
    link.external_attr = 0o120777 << 16
    office.file("secret.txt", TEXT)
    entries = {"../up.txt": TEXT, f"{elsewhere}/root.txt": TEXT, "..\\up2.txt": TEXT, link: "/"}
    office.file("a.zip", zipped({**entries, "t.csv": table(file="../secret.txt"), "ok.txt": TEXT}))
    reasons = {place: why for place, why in read().items() if place.startswith("a.zip")}
    assert reasons.pop("a.zip/ok.txt") is None
    assert len(reasons) == 5
    assert all("outside" in reason for reason in reasons.values())
    assert not list(elsewhere.parent.rglob("up*.txt")) + list(elsewhere.iterdir())


def test_a_link_out_of_a_folder_needs_leave(office, read, tmp_path_factory):
    elsewhere = tmp_path_factory.mktemp("elsewhere")
    (elsewhere / "a.txt").write_text(TEXT, "utf-8")
    (office.folder / "link").symlink_to(elsewhere)
    (office.folder / "loop").symlink_to(office.folder)
    assert "--allow-outside" in read()["link"]
    assert read(allow_outside=True) == {"link/a.txt": None}


def test_limits_on_zips(office, read, monkeypatch):
    monkeypatch.setattr(archives, "ZIP_FREE", 2**20)
    monkeypatch.setattr(archives, "FILE_SIZE", 2**22)
    nested = zipped({"a.txt": TEXT})
    for _ in range(3):
        nested = zipped({"z.zip": nested})
    office.file("nested.zip", nested)
    office.file("bomb.zip", zipped({"a.txt": bytes(2**22)}))
    office.file("bombs.zip", zipped({f"{n}.zip": zipped({".a": bytes(2**20)}) for n in (1, 2)}))
    office.file("large.zip", zipped({"a.txt": bytes(2**22 + 1), "b.txt": TEXT}))
    office.file("cut.zip", nested[:-30])
    office.file(
        "flipped.zip", zipped({"a.txt": TEXT * 9, "b.txt": TEXT}).replace(b"a.txt", b"c.txt", 1)
    )
    says = {
        "nested.zip/z.zip/z.zip/z.zip": "nested over the limit of 3",
        "bomb.zip": "expands to 4 MB",
        "bombs.zip/2.zip": "expands to 1 MB",
        "large.zip/a.txt": "over the limit of 4 MB",
        "cut.zip": "damaged or cut short",
        "flipped.zip/a.txt": "damaged in the zip",
    }
    reasons = read()
    assert {place: words in reasons.pop(place) for place, words in says.items()} == dict.fromkeys(
        says, True
    )
    assert reasons == {"large.zip/b.txt": None, "flipped.zip/b.txt": None}


def test_limits_on_files_and_lines(office, read, monkeypatch):
    monkeypatch.setattr(delimited, "LINE_LENGTH", 1000)
    office.file("t.csv", table() + "x" * 2000)
    with (office.folder / "large.pdf").open("wb") as file:
        file.truncate(limits.FILE_SIZE + 1)
    reasons = read()
    assert "line 3 is over the limit of 1,000 characters" in reasons["t.csv"]
    assert "over the limit of 100 MB" in reasons["large.pdf"]


def test_an_empty_folder(tmp_path):
    (item,) = read_inputs([tmp_path], ReadOptions(), tmp_path)
    assert isinstance(item, Problem)
    assert item.message == "it holds no files"
