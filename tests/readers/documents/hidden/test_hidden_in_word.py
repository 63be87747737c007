import zipfile
from io import BytesIO

import pytest

from ecli_ld.readers.documents.numbers import numbers_in
from ecli_ld.readers.documents.reading import read_file
from tests.kit import SAMPLES

FORMS = ["doc", "docx", "rtf"]
NUMBER = "7501020018"
W = 'xmlns="{0}" xmlns:w="{0}" xmlns:v="urn:schemas-microsoft-com:vml"'.format(
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
)
STYLES = """<w:style w:styleId="Gone"><w:rPr><w:vanish/></w:rPr></w:style>
<w:style w:styleId="Heir"><w:basedOn w:val="Gone"/></w:style>
<w:style w:styleId="Loop"><w:basedOn w:val="Loop"/></w:style>
<w:style w:styleId="Grid"><w:tblStylePr><w:tcPr><w:shd w:fill="000080"/></w:tcPr></w:tblStylePr>
</w:style>"""
WHITE = '<w:color w:val="FFFFFF"/>'
RTF = (
    r"{\rtf1{\colortbl;\red0\green0\blue0;\red255\green255\blue255;}"
    r"{\stylesheet{Normal;}{\*\cs5\v Gone;}{\*\ts9\tscfirstrow\cf2 Grid;}}Shown.\par %s}"
)


def sample(name):
    return read_file((SAMPLES / name).read_bytes(), name)


def run(properties="", tag="t", words="Secretov"):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:{tag}>{words}</w:{tag}></w:r>"


def paragraph(content, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr>{content}</w:p>"


def table(content, own="", row=""):
    cell = f"<w:tc>{paragraph(content)}</w:tc>"
    return f"<w:tbl><w:tblPr>{own}</w:tblPr><w:tr><w:trPr>{row}</w:trPr>{cell}</w:tr></w:tbl>"


def docx(body, more=()):
    body = body if body.startswith(("<w:p>", "<w:tbl>")) else paragraph(body)
    shown = paragraph(run(words="Shown."))
    parts = {
        "word/document.xml": f"<w:document {W}><w:body>{shown}{body}</w:body></w:document>",
        "word/styles.xml": f"<w:styles {W}>{STYLES}</w:styles>",
        **dict(more),
    }
    result = BytesIO()
    with zipfile.ZipFile(SAMPLES / "hiding.docx") as model, zipfile.ZipFile(result, "w") as file:
        for name in dict.fromkeys([*model.namelist(), *parts]):
            file.writestr(name, parts.get(name) or model.read(name))
    return read_file(result.getvalue(), "a.docx")


def rtf(body):
    return read_file((RTF % body).encode(), "a.rtf")


@pytest.mark.parametrize("form", FORMS)
def test_each_way_that_a_word_processor_offers(form):
    document = sample(f"hiding.{form}")
    assert document.text == "Решение\n" + "Ищецът иска.\n" * 6 + "Бяло Сиво\nКрай.\n"
    places = [f"paragraph {number}" for number in (2, 3, 4, 5, 6, 7, 8, 12)]
    assert [found.where for found in document.hidden] == places


def test_the_same_saved_as_pdf():
    document = sample("hiding.pdf")
    assert document.hidden and "СКРИТО" not in document.text
    assert document.text.count("Ищецът иска.") == 6


@pytest.mark.parametrize("form", FORMS)
def test_deletions_and_comments(form):
    found = [hidden.what for hidden in sample(f"act.{form}").hidden]
    assert found == ["hidden text", "deleted text", "a comment"]


@pytest.mark.parametrize("form", [*FORMS, "pdf"])
def test_ordinary_formatting(form):
    document = sample(f"ordinary.{form}")
    assert (document.hidden, numbers_in(document)) == ((), ([], []))
    for words in ("Решение", "Жълто обратно дребно ", "Сиво Бяло", "Върху фон.", "Под черта."):
        assert words in document.text


@pytest.mark.parametrize("form", FORMS)
def test_a_shape_over_the_text(form):
    (found,) = sample(f"covered.{form}").hidden
    assert (found.where, found.separable) == ("paragraph 2", False)


@pytest.mark.parametrize("form", FORMS)
def test_personal_numbers_outside_the_text(form):
    in_text, elsewhere = numbers_in(sample(f"numbered.{form}"))
    assert (in_text, len(elsewhere)) == ([], 4)
    assert all(part in str(elsewhere) for part in ("properties", "header", "bookmark"))


@pytest.mark.parametrize(
    ("read", "body", "what"),
    [
        (docx, run('<w:rStyle w:val="Heir"/>'), "hidden text"),
        (docx, paragraph(run(), '<w:pStyle w:val="Heir"/>'), "hidden text"),
        (docx, "".join(run("<w:vanish/>", words=letter) for letter in "Secretov"), "hidden text"),
        (docx, run('<w:highlight w:val="black"/>'), "colour"),
        (docx, run('<w:shd w:val="solid" w:color="auto" w:fill="auto"/>'), "colour"),
        (docx, run('<w:color w:val="FFFF00"/><w:highlight w:val="yellow"/>'), "colour"),
        (docx, paragraph(run('<w:color w:val="000000"/>'), '<w:shd w:fill="000000"/>'), "colour"),
        (docx, run('<w:w w:val="1"/>'), "small"),
        (docx, f"<w:moveFrom>{run()}</w:moveFrom>", "deleted"),
        (docx, f"<w:hyperlink><w:del>{run(tag='delText')}</w:del></w:hyperlink>", "deleted"),
        (docx, table(run(), row="<w:del/>"), "deleted"),
        (rtf, r"{\cs5 Secretov}", "hidden text"),
        (rtf, r"{\highlight1 Secretov}", "colour"),
        (rtf, r"{\chshdng10000 Secretov}", "colour"),
        (rtf, r"\pard\cbpat1\cf1 Secretov\par", "colour"),
        (rtf, r"{\mvf Secretov}", "deleted"),
        (rtf, r"{\header{\cf2 Secretov}}", "colour"),
    ],
)
def test_other_ways(read, body, what):
    document = read(body)
    (found,) = document.hidden
    assert (document.text, what in found.what) == ("Shown.\n", True)


@pytest.mark.parametrize(
    ("read", "body"),
    [
        (docx, run('<w:rStyle w:val="Gone"/><w:vanish w:val="0"/>')),
        (docx, run('<w:rStyle w:val="Loop"/><w:webHidden/>')),
        (docx, paragraph(run(), "<w:rPr><w:vanish/></w:rPr>")),
        (docx, paragraph(run(), '<w:shd w:val="clear" w:fill="000000"/>')),
        (docx, run(f"<w:rPrChange><w:rPr>{WHITE}</w:rPr></w:rPrChange>")),
        (docx, f"<w:ins>{run()}</w:ins>"),
        (docx, table(run(WHITE), '<w:tblStyle w:val="Grid"/>')),
        (docx, run() + run("<w:vanish/>", "instrText", 'XE "index"')),
        (docx, run() + run("<w:vanish/>", words="Top of Form")),
        (rtf, r"{\v\cf2}{\cs5\v0 Secretov}{\xe\v index}"),
        (rtf, r"\cf2\plain\highlight0 Secretov"),
        (rtf, r"\pard\cbpat1 Secretov\par"),
        (rtf, r"\trowd\ts9\cellx900\intbl Secretov\cell\row"),
        (rtf, rf"Secretov{{\pict{{\*\picprop{{\sp{{\sn dhgt}}{{\sv {NUMBER}}}}}}} {NUMBER}}}"),
    ],
)
def test_no_false_alarm(read, body):
    document = read(body)
    assert (document.text, document.hidden) == ("Shown.\nSecretov\n", ())
    assert numbers_in(document) == ([], [])


@pytest.mark.parametrize(
    ("read", "body", "part"),
    [
        (docx, f'<w:r><w:pict><v:shape alt="{NUMBER}"/></w:pict></w:r>', "an alternative text"),
        (docx, f'<w:sdt><w:sdtPr><w:tag w:val="{NUMBER}"/></w:sdtPr></w:sdt>', "a form field"),
        (
            docx,
            run(tag="instrText", words="REF 75010") + run(tag="instrText", words="20018"),
            "paragraph 2, in a field's code",
        ),
        (rtf, r"{\footer {75010}{\b 20018}}", "a footer"),
        (rtf, rf"{{\*\formfield{{\*\ffname a1}}{{\*\ffdeftext {NUMBER}}}}}", "a form field"),
        (
            rtf,
            rf"{{\pict{{\*\picprop{{\sp{{\sn wzDescription}}{{\sv {NUMBER}}}}}}}}}",
            "an alternative text",
        ),
    ],
)
def test_personal_numbers_in_other_parts(read, body, part):
    assert numbers_in(read(body)) == ([], [part])
