import pytest

from ecli_ld.readers.documents.numbers import numbers_in
from ecli_ld.readers.documents.reading import read_file

NUMBER = "7501020018"
NAME = '<span class="a" id="b">Тайнов</span>'


def page(body, sheet=""):
    source = f"<html><head><style><!-- {sheet} --></style></head>\n<body><p>Иск.</p>{body}</html>"
    return read_file(source.encode(), "a.html")


@pytest.mark.parametrize(
    "style",
    [
        "display:none",
        "DISPLAY : /* x */ NONE",
        "visibility:hidden",
        "opacity:0",
        "color:transparent",
        "color:#fefefe",
        "color:rgba(0,0,0,.01)",
        "background:black",
        "color:hsl(0 100% 50%);background-color:red",
        "--ink:white;color:var(--ink)",
        "font-size:0",
        "font:1px/2 serif",
        "font-size:5%",
        "position:absolute;left:-9999px",
        "text-indent:-999em",
        "position:absolute;clip:rect(0,0,0,0)",
        "height:0;overflow:hidden",
        "transform:scale(0)",
        "mso-hide:all",
    ],
)
def test_hidden_by_a_style(style):
    for document in (page(NAME, f"body .a{{{style}}}"), page(f'<p style="{style}">{NAME}</p>')):
        assert (document.text, [h.where for h in document.hidden]) == ("Иск.\n", ["line 2"])


@pytest.mark.parametrize(
    ("body", "sheet"),
    [
        (f"<p hidden>{NAME}</p>", ""),
        (f"<del>{NAME}</del>", ""),
        (f"<p class='x msoDel'>{NAME}</p>", ""),
        (f"<div style='mso-element:comment'>{NAME}</div>", ""),
        (f"<template>{NAME}</template>", ""),
        (f"<font color=FFFFFF>{NAME}</font>", ""),
        (f"<table><tr><td bgcolor=black>{NAME}</table>", ""),
        ("<!-- Тайнов -->", ""),
        (f"<!--[if gte mso 9]>{NAME}<![endif]-->", ""),
        (NAME, "#b{display:none} .a{display:inline}"),
        (NAME, ".a{display:none!important} #b{display:inline}"),
        (NAME, "@media screen{p + span{display:none}}"),
    ],
)
def test_hidden_in_other_ways(body, sheet):
    document = page(body, sheet)
    assert (document.text, len(document.hidden)) == ("Иск.\n", 1)


@pytest.mark.parametrize(
    ("body", "sheet"),
    [
        (NAME, ".a{display:none} #b{display:inline}"),
        (NAME, "@media print{.a{display:none}} .a:hover,.a::after{display:none} v\\:*{color:#fff}"),
        (f"<p style='background:navy'>{NAME}</p>", ".a{color:white}"),
        (f"<p style='background:url(a.png)'>{NAME}</p>", ".a{color:white}"),
        (f"<p style='font-size:0'>{NAME}</p>", ".a{font-size:12pt}"),
        (f"<p style='margin-left:-70pt;color:windowtext;background:white'>{NAME}</p>", ""),
        (f"{NAME}<span style='display:none;mso-hide:all'>&nbsp;<o:p></o:p></span>", ""),
        (f"{NAME}<span style='display:none;mso-hide:screen'>12</span>", ""),
        (f"{NAME}<!--StartFragment--><!-- Google Analytics -->", ""),
        (f"{NAME}<!--[if gte mso 9]><xml><o:Author>Деловодство</o:Author></xml><![endif]-->", ""),
        (f"{NAME}<!--[if supportFields]><span>REF точка</span><![endif]-->", ""),
        (f"{NAME}<script>var built = {NUMBER}</script><img src='{NUMBER}.png'>", ""),
    ],
)
def test_no_false_alarm(body, sheet):
    document = page(body, sheet)
    assert (document.text, document.hidden) == ("Иск.\nТайнов\n", ())
    assert numbers_in(document) == ([], [])


@pytest.mark.parametrize(
    "shape",
    [
        "<div style='position:absolute;width:90px;height:1em;background:#000'></div>",
        "<!--[if gte vml 1]><v:rect style='position:absolute;width:70pt;height:14pt' "
        "fillcolor='black [3213]'/><![endif]-->",
    ],
)
def test_a_box_over_the_text(shape):
    assert [found.separable for found in page(shape + NAME).hidden] == [False]


@pytest.mark.parametrize(
    "body",
    [
        f"<title>{NUMBER}</title>",
        f"<meta name=party content={NUMBER}>",
        f"<img alt='{NUMBER}'>",
        f"<a href='/find?q=%20{NUMBER}'></a>",
        f"<input type=hidden value={NUMBER}>",
        f"<!--[if gte mso 9]><xml><o:Title>{NUMBER}</o:Title></xml><![endif]-->",
        f"<p data-egn='{NUMBER}'>",
    ],
)
def test_personal_numbers_outside_the_text(body):
    (place,) = numbers_in(page(body)).elsewhere
    assert place.startswith("line 2, in ")


def test_akoma_ntoso():
    source = f"""<akomaNtoso><judgment><meta><note><p>{NUMBER}</p></note></meta>
    <p>Иск <del>Тайнов</del></p>
    <p style="display:none">Тайнов</p>
    <!-- Тайнов --></judgment></akomaNtoso>"""
    document = read_file(source.encode(), "a.xml")
    assert document.text == "Иск\n"
    assert set(map(str, document.hidden)) == {
        "deleted text (line 2)",
        "hidden text (line 3)",
        "a comment (line 4)",
    }
    assert numbers_in(document).elsewhere == ["line 1, in the metadata"]
