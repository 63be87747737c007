from io import BytesIO

import pikepdf
import pypdfium2
import pytest

from ecli_ld.readers.documents.numbers import numbers_in
from ecli_ld.readers.documents.reading import read_file, read_opening

NUMBER = "7501020018"
BOX = "48 695 70 16 re f "
RECT = "/Rect[48 695 118 711]"
QUAD = "/QuadPoints[48 711 118 711 48 695 118 695]"
SCAN = "q 300 0 0 200 0 600 cm /Scan Do Q "


def say(words="Secretov", state="", x=50, y=700, size=12):
    return f"q {state} BT /F {size} Tf {x} {y} Td ({words}) Tj ET Q "


SHOWN, NAME = say("The claim is upheld.", y=750), say()


def stream(content, entries=""):
    return f"<<{entries}/Length {len(content)}>>\nstream\n{content}\nendstream"


def form(content, entries=""):
    return stream(content, f"/Subtype/Form/BBox[0 0 600 900]{entries}")


def build(content, page="", root="", extra="null", trailer="", scan=None):
    """`extra` is object 5, which is also the form /X."""
    picture = "/Subtype/Image/ColorSpace/DeviceGray/BitsPerComponent 8/Filter/ASCIIHexDecode"
    objects = [
        f"<</Type/Catalog/Pages 2 0 R/OCProperties<</OCGs[7 0 R]/D<</OFF[7 0 R]>>>>{root}>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        f"<</Type/Page/Parent 2 0 R/MediaBox[0 600 300 800]/Contents 4 0 R{page}/Resources<<"
        "/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>/Properties<</Off 7 0 R>>"
        "/ExtGState<</Clear<</ca 0>>/Pale<</ca 0.15>>/Mark<</BM/Multiply>>>>"
        "/XObject<</X 5 0 R/Noise 6 0 R/Scan 8 0 R>>>>>>",
        stream(content),
        extra,
        stream("00ff20e0" * 8 + ">", f"{picture}/Width 16/Height 2"),
        "<</Type/OCG/Name(Layer)>>",
        stream(f"{scan.hex()}>", f"{picture}/Width 600/Height 400") if scan else "null",
    ]
    body, table = "%PDF-1.6\n", "xref\n0 9\n0000000000 65535 f \n"
    for number, source in enumerate(objects, 1):
        table += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{source}\nendobj\n"
    end = f"trailer\n<</Size 9/Root 1 0 R{trailer}>>\nstartxref\n{len(body)}\n%%EOF\n"
    return (body + table + end).encode()


def saved_again(data, number, source):
    """An incremental save that replaces one object."""
    added = f"{number} 0 obj\n{source}\nendobj\n"
    before = int(data.split()[-2])
    table = f"xref\n{number} 1\n{len(data):010} 00000 n \n"
    end = f"trailer\n<</Size 9/Root 1 0 R/Prev {before}>>\nstartxref\n{len(data) + len(added)}"
    return data + f"{added}{table}{end}\n%%EOF\n".encode()


def annotated(entries, content=NAME, **more):
    return build(SHOWN + content, f"/Annots[<</Type/Annot{entries}>>]", **more)


def scanned(printed, content, **more):
    page = pypdfium2.PdfDocument(build(printed))[0]
    return build(content, scan=bytes(page.render(2, grayscale=True).buffer), **more)


OCR = say("The claim is upheld.", "3 Tr", y=750) + say(state="3 Tr")
APPEARANCE = stream("0 0 70 16 re f", "/Subtype/Form/BBox[0 0 70 16]")
HIDING = {
    "black box": (build(SHOWN + NAME + BOX), "under a box"),
    "white box": (build(SHOWN + NAME + "1 g " + BOX), "under a box"),
    "tight box": (build(SHOWN + NAME + "49 701 52 6.5 re f"), "under a box"),
    "thick line": (build(SHOWN + NAME + "14 w 48 704 m 118 704 l S"), "under a box"),
    "picture": (build(SHOWN + NAME + "70 0 0 16 48 695 cm /Noise Do"), "under a box"),
    "box in a form": (
        build(SHOWN + NAME + "1 0 0 1 40 600 cm /X Do", extra=form("8 95 70 16 re f")),
        "under a box",
    ),
    "picture in a moved form": (
        build(
            SHOWN + NAME + "1 0 0 1 40 0 cm /X Do",
            extra=form("70 0 0 16 8 95 cm /Noise Do", "/Matrix[1 0 0 1 0 600]"),
        ),
        "under a box",
    ),
    "text in a form": (build(SHOWN + "/X Do " + BOX, extra=form(NAME)), "under a box"),
    "rotated": (build(SHOWN + NAME + BOX, "/Rotate 90"), "under a box"),
    "square": (annotated(f"/Subtype/Square{RECT}/IC[0 0 0]/C[0 0 0]"), "under a box"),
    "highlight": (annotated(f"/Subtype/Highlight{RECT}{QUAD}/C[0 0 0]"), "under a box"),
    "ink": (
        annotated(f"/Subtype/Ink{RECT}/InkList[[48 704 118 704]]/BS<</W 14>>/C[0 0 0]"),
        "under a box",
    ),
    "stamp": (annotated(f"/Subtype/Stamp{RECT}/AP<</N 5 0 R>>", extra=APPEARANCE), "under a box"),
    "redaction": (annotated(f"/Subtype/Redact{RECT}{QUAD}"), "not applied"),
    "white": (build(SHOWN + say(state="1 g")), "colour of its background"),
    "nearly white": (build(SHOWN + say(state="0.98 g")), "colour of its background"),
    "white over print": (build(SHOWN + say(state="1 g", y=751)), "colour of its background"),
    "black on black": (build(SHOWN + BOX + NAME), "colour of its background"),
    "red on red": (build(SHOWN + "1 0 0 rg " + BOX + NAME), "colour of its background"),
    "transparent": (build(SHOWN + say(state="/Clear gs")), "hidden text"),
    "unpainted": (build(SHOWN + say(state="3 Tr")), "hidden text"),
    "off the page": (build(SHOWN + say(x=-200)), "outside the page"),
    "cropped": (build(SHOWN + NAME, "/CropBox[0 730 300 800]"), "outside the page"),
    "clipped": (build(SHOWN + say(state="0 0 1 1 re W n")), "hidden text"),
    "tiny": (build(SHOWN + say(size=1)), "too small"),
    "scaled down": (build(SHOWN + say(state="0.05 0 0 0.05 50 650 cm")), "too small"),
    "layer": (build(SHOWN + f"/OC/Off BDC {NAME}EMC"), "hidden text"),
    "note": (annotated(f"/Subtype/Text{RECT}/Contents(Secretov)", ""), "a comment"),
    "hidden field": (annotated(f"/Subtype/Widget/FT/Tx{RECT}/F 2/V(Secretov)", ""), "hidden text"),
    "blacked-out scan": (scanned(SHOWN + NAME + BOX, SCAN + OCR), "under a box"),
    "whited-out scan": (scanned(SHOWN, SCAN + OCR), "hidden text"),
    "box on a scan": (scanned(SHOWN + NAME, SCAN + OCR + BOX), "under a box"),
    "earlier version": (saved_again(build(SHOWN + NAME), 4, stream(SHOWN)), "earlier version"),
}
SIGNATURE = f"<</Subtype/Widget/FT/Sig{RECT}/V<</ByteRange[0 1 2 3]/Contents({NUMBER})>>>>"
ORDINARY = {
    "white on a band": build(SHOWN + BOX + say(state="1 g")),
    "shaded cell": build(SHOWN + f"q 0.8 g {BOX}Q 48 695 70 16 re S " + NAME),
    "underline": build(SHOWN + NAME + "50 698 50 0.7 re f 50 703 50 0.7 re f"),
    "yellow marker": build(SHOWN + NAME + "/Mark gs 1 1 0 rg " + BOX),
    "highlight": annotated(f"/Subtype/Highlight{RECT}{QUAD}/C[1 1 0]"),
    "frame": annotated(f"/Subtype/Square{RECT}/C[1 0 0]"),
    "link": annotated(f"/Subtype/Link{RECT}/Contents(The law)/A<</S/URI/URI(https://a.example)>>"),
    "watermark under": build(say("COPY", "0.9 g", size=80, y=690) + SHOWN + NAME),
    "watermark over": build(SHOWN + NAME + say("COPY", "/Pale gs", size=80, y=690)),
    "small print": build(SHOWN + say(size=4)),
    "outlined": build(SHOWN + say(state="1 g 1 Tr")),
    "hidden spaces": build(SHOWN + NAME + say("  . . _ ", "1 g", y=650)),
    "rotated": build(SHOWN + BOX + say(state="1 g"), "/Rotate 270"),
    "OCR over a scan": scanned(SHOWN + NAME, SCAN + OCR),
    "OCR under a scan": scanned(SHOWN + NAME, SHOWN + NAME + SCAN),
    "OCR a little off": scanned(SHOWN + NAME, SCAN + "1 0 0 1 2 -2 cm " + OCR),
    "signed": saved_again(build(SHOWN + NAME, "/Annots[5 0 R]"), 5, SIGNATURE),
}


@pytest.mark.parametrize("way", HIDING)
def test_hidden_words_are_found_and_left_out(way):
    data, says = HIDING[way]
    document = read_file(data, "a.pdf")
    assert document.text == read_opening(data, "a.pdf").text == "The claim is upheld.\n"
    assert any(says in found.what and "page 1" in found.where for found in document.hidden)
    assert "Secretov" not in str(document.hidden)


@pytest.mark.parametrize("way", ORDINARY)
def test_no_false_alarm(way):
    document = read_file(ORDINARY[way], "a.pdf")
    assert (document.hidden, numbers_in(document)) == ((), ([], []))
    assert "Secretov" in document.text and "The claim is upheld." in document.text


@pytest.mark.parametrize(("box", "ink"), [("1 g", "0 g"), ("0 g", "1 g")])
def test_initials_typed_over_a_covered_name_stay(box, ink):
    document = read_file(build(f"{NAME}{box} {BOX}{say('X. Y. Z. W.', ink)}"), "a.pdf")
    assert (document.text, len(document.hidden)) == ("X. Y. Z. W.\n", 1)


def test_only_the_covered_word_of_a_line_goes():
    document = read_file(build(say("Mr Secretov sues.") + "66 695 51 16 re f"), "a.pdf")
    assert document.text == "Mr sues.\n"


def test_a_box_on_a_scan_with_no_text_layer():
    (found,) = read_file(scanned(SHOWN + NAME, SCAN + BOX), "a.pdf").hidden
    assert str(found) == "a part of a scan under a box (page 1)"
    assert not read_file(scanned(SHOWN, SCAN + BOX), "a.pdf").hidden


def test_an_attachment():
    root = "/Names<</EmbeddedFiles<</Names[(a)<</Type/Filespec/F(a)/EF<</F 5 0 R>>>>]>>>>"
    (found,) = read_file(build(SHOWN, root=root, extra=stream("x")), "a.pdf").hidden
    assert found.what == "an attached file"


def test_a_line_clipped_at_a_break_between_pages_is_on_the_next():
    line = "and this line is printed on both pages"
    first = pikepdf.open(BytesIO(build(SHOWN + say(line, y=585))))
    assert read_file(build(SHOWN + say(line, y=585)), "a.pdf").hidden
    second, both = pikepdf.open(BytesIO(build(say(line, y=780)))), BytesIO()
    first.pages.extend(second.pages)
    first.save(both)
    document = read_file(both.getvalue(), "a.pdf")
    assert (document.hidden, document.text.count(line)) == ((), 1)


@pytest.mark.parametrize(
    "options",
    [
        {"linearize": True},
        {"object_stream_mode": pikepdf.ObjectStreamMode.generate},
        {"encryption": pikepdf.Encryption(owner="a", user="")},
    ],
)
def test_however_the_file_is_packed(options):
    packed = BytesIO()
    source = build(SHOWN, extra=f"<</Title({NUMBER})>>", trailer="/Info 5 0 R")
    pikepdf.open(BytesIO(source)).save(packed, **options)
    document = read_file(packed.getvalue(), "a.pdf")
    assert (document.hidden, numbers_in(document).elsewhere) == ((), ["the properties"])


XMP = stream(f"<x><dc:title>{NUMBER}</dc:title></x>", "/Type/Metadata/Subtype/XML")
NUMBERED = {
    "the properties": build(SHOWN, extra=f"<</Party({NUMBER})>>", trailer="/Info 5 0 R"),
    "the XMP metadata": build(SHOWN, root="/Metadata 5 0 R", extra=XMP),
    "a bookmark": build(SHOWN, root="/Outlines<</First 5 0 R>>", extra=f"<</Title({NUMBER})>>"),
    "a link's target": annotated(f"/Subtype/Link{RECT}/A<</URI(https://a.example/{NUMBER})>>"),
    "a form field": build(SHOWN, root=f"/AcroForm<</Fields[<</FT/Tx/T(a)/V({NUMBER})>>]>>"),
    "an alternative text": build(SHOWN, root=f"/StructTreeRoot<</K[<</Alt({NUMBER})>>]>>"),
    "the XMP metadata of an earlier version": saved_again(
        build(SHOWN, root="/Metadata 5 0 R", extra=XMP), 5, stream("<x/>", "/Type/Metadata")
    ),
}


@pytest.mark.parametrize("part", NUMBERED)
def test_a_personal_number_in_any_part(part):
    assert numbers_in(read_file(NUMBERED[part], "a.pdf")) == ([], [part])
