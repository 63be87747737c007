"""Every kind of page passes axe-core, and fits a phone."""

import pytest
from axe_playwright_python.sync_playwright import Axe

APPEAL = "/ECLI:BG:AP500:2017:20170599003.001"
PAGES = [
    *("/", "/search?q=обезщетение", "/search?q=жираф", "/court", "/court/RC533?year=2018"),
    *("/case/RC533/20170199004", APPEAL),
    *(f"{APPEAL}/bul/txt/metadata.html", "/legislation"),
    *("/eli/bg/zakon/1950/zzd", "/eli/bg/zakon/1950/zzd/art_45"),
    "/resource?uri=http://data.europa.eu/eli/reg/2016/679/oj",
    *("/sparql?query=SELECT * { ?s ?p ?o } LIMIT 3", "/dataset", "/ecli", "/eli", "/ontology"),
    *("/shapes", "/concept/case-type", "/concept/court-type/RC"),
    *(f"/ecli/check?ecli={APPEAL[1:]}", "/ecli/check?court=RC125&case_number=x"),
]
ERRORS = [f"{APPEAL[:-1]}9"]


@pytest.mark.parametrize("path", PAGES + ERRORS)
def test_a_page_is_accessible(visit, demo, path):
    page = visit(demo, expected="status of 404", viewport={"width": 360, "height": 740})
    page.context.add_cookies([{"name": "lang", "value": "bg", "url": demo.url}])
    assert page.goto(path).status == (404 if path in ERRORS else 200)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    found = Axe().run(page).response["violations"]
    serious = [v for v in found if v["impact"] in ("serious", "critical")]
    assert [(v["id"], v["nodes"][0]["html"]) for v in serious] == []
