import pytest

from ecli_ld.readers.documents.numbers import numbers_in
from ecli_ld.readers.documents.reading import read_file
from tests.readers.documents.hidden.test_hidden_in_word import W, docx, paragraph, run

AKN = '<akomaNtoso xmlns="urn:akn"><judgment><meta>{}</meta><p>{}</p></judgment></akomaNtoso>'
WORD_HTML = """<p>По чл. 45<a href="#_ftn1" name="_ftnref1"><span class=MsoFootnoteReference>
<![if !supportFootnotes]>[1]<![endif]></span></a> ЗЗД.</p><div><hr><div id=ftn1>
<p><a href="#_ftnref1" name="_ftn1"><span>[1]</span></a> Първо.</p><p>Второ.</p></div></div>"""


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("a.html", WORD_HTML),
        (
            "a.html",
            '<p>По чл. 45<sup><a href="#fn1" id="fnref1">1</a></sup> ЗЗД.</p>'
            '<ol><li id="fn1"><p>Първо. Второ.<a href="#fnref1">↩</a></p></li></ol>',
        ),
        (
            "a.rtf",
            r"{\rtf1 По чл. 45{\super\chftn{\footnote\pard\plain{\super\chftn} Първо.\par Второ.}}"
            r" ЗЗД.{\v\chftn{\footnote Скрито.}}}",
        ),
        (
            "a.xml",
            AKN.format(
                "", "По чл. 45<authorialNote><p>Първо.</p><p>Второ.</p></authorialNote> ЗЗД."
            ),
        ),
        (
            "a.xml",
            AKN.format(
                '<notes><note eId="n"><p>Първо. Второ.</p></note></notes>',
                'По чл. 45<noteRef href="#n" marker="1"/> ЗЗД.',
            ),
        ),
    ],
)
def test_notes(name, source):
    file = read_file(source.encode(), name)
    assert (file.text, file.notes) == ("По чл. 45[1] ЗЗД.\n", ("[1] Първо. Второ.",))


@pytest.mark.parametrize(
    "source",
    [
        WORD_HTML.replace("Второ", "ЕГН 7501020018"),
        "<p>ЕГН <sup>7501020018</sup>",
        "<p>Лицето 7501020018<sup>1</sup> иска",
    ],
)
def test_personal_numbers_in_notes_and_beside_marks(source):
    assert len(numbers_in(read_file(source.encode(), "a.html")).in_text) == 1


@pytest.mark.parametrize(
    ("source", "text"),
    [
        (
            "<ol><li><p>а<li>б<ol type=I start=4><li>в</ol><li value=9>г</ol>",
            "1. а|2. б|IV. в|9. г",
        ),
        ("<ol reversed><li>а<li hidden>.<li>б</ol>", "2. а|1. б"),
        ("<ol style='list-style-type: lower-alpha'><li>а<ul><li>б</ul></ol>", "a. а|б"),
        ("<ol style='list-style: none'><li>1) а</ol>", "1) а"),
        ('<p>Виж т. <a href="#p2">2</a>.<p id=p2>2 Текст', "Виж т. 2.|2 Текст"),
        ("<p>чл. 218б<sup>1</sup>, 1<sup>ви</sup> състав", "чл. 218б¹, 1ви състав"),
    ],
)
def test_html(source, text):
    assert read_file(source.encode(), "a.html").text.splitlines() == text.split("|")


def test_levels_and_restarts_in_docx():
    def level(depth, form, pattern, more=""):
        return (
            f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>{more}'
            f'<w:lvlText w:val="{pattern}"/></w:lvl>'
        )

    def item(use, depth):
        numbered = f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{use}"/></w:numPr>'
        return paragraph(run(words="x"), numbered)

    levels = level(0, "upperRoman", "%1.") + level(1, "decimal", "%1.%2.", "<w:isLgl/>")
    levels += level(2, "russianUpper", "%3)", '<w:lvlRestart w:val="0"/>')
    again = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride>'
    uses = "".join(
        f'<w:num w:numId="{n}"><w:abstractNumId w:val="0"/>{own}</w:num>'
        for n, own in enumerate(("", "", again), 1)
    )
    numbering = (
        f'<w:numbering {W}><w:abstractNum w:abstractNumId="0">{levels}</w:abstractNum>{uses}'
        "</w:numbering>"
    )
    items = [(1, 0), (1, 1), (1, 2), (1, 1), (2, 0), (2, 1), (2, 2), (0, 0), (3, 0), (3, 0)]
    text = docx("".join(item(*one) for one in items), {"word/numbering.xml": numbering}).text
    labels = [line.removesuffix("x").strip() for line in text.splitlines()[1:]]
    assert labels == ["I.", "1.1.", "А)", "1.2.", "II.", "2.1.", "Б)", "", "I.", "II."]
