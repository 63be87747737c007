import pytest

from ecli_ld.errors import InputError
from ecli_ld.readers.documents import read_document
from tests.kit import act, pdf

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
    document = read_document(content, name)
    assert (document.format, document.text, document.original) == (form, text, content)


@pytest.mark.parametrize(
    ("name", "content", "says"),
    [
        ("a.pdf", b"%PDF-1.4 broken", "damaged"),
        ("a.pdf", b"<html>404</html>", "not a PDF"),
        ("a.txt", b" \n", "empty"),
        ("a.png", b"\x89PNG\r\n", "format cannot be read"),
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
        read_document(content, name)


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
