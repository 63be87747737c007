import contextlib
import html
import re
from array import array

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ecli_ld.errors import InputError
from ecli_ld.readers.documents.reading import read_file
from ecli_ld.text.decoding import clean_text
from tests.kit import SAMPLES, act, pdf

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=200)
AKN = """<?xml version="1.0" encoding="UTF-8"?>
<akomaNtoso xmlns="http://docs.oasis-open.org/legaldocml/ns/akn/3.0"><judgment>
  <meta><FRBRname value="x"/><note><p>Бележка</p></note></meta>
  <header><p>Решение
     <b>№</b> 1</p></header>
  <judgmentBody><point><num>1.</num><content><p>Първо.</p><p>Второ.</p></content></point>
</judgmentBody></judgment></akomaNtoso>"""
HTML = """<html><head><meta charset="windows-1251"><title>Заглавие</title><style>p{}</style></head>
<body><!-- бележка --><p>Р<span>еше</span>ние
&#8470;&nbsp;1<o:p></o:p></p><script>alert(1)</script><div hidden>скрито</div>
<table><tr><td>А</td><td>Б</td></tr></table>ред<br>ред<span style="display: none">име</span>
<pre>едно
две</pre></body></html>край"""


@pytest.mark.parametrize(
    ("name", "content", "form", "text"),
    [
        ("a.xml", AKN.encode(), "akn", "Решение № 1\n1. Първо.\nВторо.\n"),
        ("a.doc", HTML.encode("cp1251"), "html", "Решение № 1\nА Б\nред\nред\nедно\nдве\nкрай\n"),
        ("a.htm", HTML.encode(), "html", "Решение № 1\nА Б\nред\nред\nедно\nдве\nкрай\n"),
        ("a.txt", "Решение\r\nна <съда>".encode("cp1251"), "original-txt", "Решение\nна <съда>"),
        ("a.txt", "Решение".encode("utf-16"), "original-txt", "Решение"),
        (
            "a.bin",
            pdf("TITLE", "A line that runs to the margin", "and goes on.", "Next.", "1"),
            "pdf",
            "TITLE\nA line that runs to the margin and goes on.\nNext.\n",
        ),
    ],
)
def test_text(name, content, form, text):
    document = read_file(content, name)
    assert (document.format, document.text, document.original) == (form, text, content)


@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        ("a.pdf", b"%PDF-1.4 broken", "damaged"),
        ("a.pdf", b"<html>404</html>", "not a PDF"),
        ("a.txt", b" \n", "empty"),
        ("a.png", b"\x89PNG\r\n", "a scan with no text"),
        ("a.xml", b"<invoice/>", "not Akoma Ntoso"),
        ("a.xml", AKN.encode()[:-20], "not well formed"),
        (
            "a.xml",
            b'<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]><akomaNtoso>&x;</akomaNtoso>',
            "never expanded",
        ),
    ],
)
def test_refusals(name, content, says):
    with pytest.raises(InputError, match=says):
        read_file(content, name)


def test_a_bad_file_costs_one_row_and_a_scan_says_so(office):
    result = office.ingest(
        act(act_number="1", file="missing.pdf"),
        act(act_number="2", motives_file=office.file("broken.pdf", b"%PDF-1.4")),
        act(act_number="3", file=office.file("scan.pdf", pdf())),
    )
    assert 'row 2, file: "missing.pdf": there is no such file' in result.stderr
    assert 'row 3, motives_file: "broken.pdf": the PDF is damaged' in result.stderr
    assert 'row 4: warning: "scan.pdf" has no text' in result.stderr
    assert office.numbers() == {"001": "3"}


@pytest.mark.parametrize("form", ["doc", "docx", "rtf"])
def test_word_files_without_what_is_hidden_deleted_or_a_comment(form):
    document = read_file((SAMPLES / f"act.{form}").read_bytes(), "misnamed.doc")
    assert document.format == form
    assert document.text.startswith("Р Е Ш Е Н И Е\n№ 2563 гр. Сандански, 23.10.2014 г.\nРайонен")
    for shown in ("Искът на А. е основателен.", "Виж закона."):
        assert shown in document.text
    assert document.notes == ("[1] Бележка под линия.",)
    assert not re.search("СКРИТО|ИЗТРИТО|КОМЕНТАР|КОЛОНТИТУЛ|example", document.text)


@pytest.mark.parametrize(
    "source",
    [
        rb"{\rtf1\ansi\ansicpg1251 \'d1\'fa\'e4 \'b9 1\par}",
        rb"{\rtf1\ansicpg1252{\fonttbl{\f1\fcharset204 A;}}\f1\'d1\'fa\'e4 \'b9 1}",
        rb"{\rtf1\ansi\ansicpg1252 \'d1\'fa\'e4 \'b9 1}",
        rb"{\rtf1\uc1\u1057?\u1098\'3f\u1076 ? {\uc0\u8470}\~1{\v x}{\pict\bin2 }}}}",
        "{\\rtf1 Съд № 1}".encode("cp1251"),
    ],
)
def test_rtf_encodings(source):
    assert read_file(source, "a.rtf").text == "Съд № 1\n"


@pytest.mark.parametrize("form", ["doc", "docx", "rtf", "pdf"])
def test_a_file_cut_short_is_refused(form):
    whole = (SAMPLES / f"act.{form}").read_bytes()
    with pytest.raises(InputError, match="damaged"):
        read_file(whole[: len(whole) // 3], f"a.{form}")


@SEEDED
@given(st.sampled_from(["doc", "docx", "rtf", "pdf", "html", "xml"]), st.data())
def test_a_damaged_document_is_read_or_refused(form, data):
    texts = {"html": HTML.encode("cp1251"), "xml": AKN.encode()}
    whole = texts.get(form) or (SAMPLES / f"act.{form}").read_bytes()
    at, patch = data.draw(st.integers(0, len(whole))), data.draw(st.binary(max_size=8))
    with contextlib.suppress(InputError):
        text = read_file(whole[:at] + patch + whole[at + len(patch) :], f"a.{form}").text
        assert text == clean_text(text)


@SEEDED
@given(st.lists(st.text("аЯ1№{}\\<&;'😀", min_size=1), min_size=1))
def test_words_read_back_from_html_and_rtf(words):
    line = " ".join(words)
    units = array("h", line.encode("utf-16")[2:])
    rtf = "{\\rtf1 " + "".join(f"\\u{unit}?" for unit in units) + "}"
    for name, source in (("a.rtf", rtf), ("a.html", f"<p>{html.escape(line)}")):
        assert read_file(source.encode(), name).text == f"{line}\n"
