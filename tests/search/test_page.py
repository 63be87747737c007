"""/search over HTTP."""

import csv

import pytest
from lxml import html

from tests.kit import HOSTILE
from tests.search.kit import site_of


def page(site, status=200, **parameters):
    response = site.get("text/html", **parameters)
    assert response.status_code == status
    return html.fromstring(response.text)


def follow(site, link):
    return html.fromstring(site.client.get(link.get("href")).text)


def found(document):
    return [href[-9:-4].lstrip("0") for href in document.xpath("//ol[@class='results']//a/@href")]


def test_narrowing_sorting_and_paging_by_links_alone(site):
    document = page(site, q="намери", size="2")
    (court,) = document.xpath("//aside//a[contains(@href, 'court=RC125')]")
    assert court.xpath("string(*[@class='count'])") == "6"
    document = follow(site, court)
    document = follow(site, document.xpath("//a[contains(@href, 'sort=oldest')]")[0])
    assert found(document) == ["1", "2"]
    document = follow(site, document.xpath("//a[@rel='next']")[0])
    assert found(document) == ["4", "6"]
    assert found(follow(site, document.xpath("//aside//a[@aria-current]")[0])) == ["1", "2"]


def test_both_languages(site):
    totals = [page(site, q="кражба", lang=lang).get_element_by_id("total") for lang in ("bg", "en")]
    assert [total.text for total in totals] == ["2 съдебни акта", "2 decisions"]


def test_markup_stays_text(site):
    document = page(site, q=f"опасно {HOSTILE}")
    assert not document.xpath("//main//script | //main//b")
    assert document.get_element_by_id("asked").value == f"опасно {HOSTILE}"
    document = page(site, q="alert")
    assert not document.xpath("//main//script | //main//b")
    assert document.xpath("//mark/text()") == ["alert"]
    assert "<script>alert(1)</script>" in document.xpath("string(//p[@class='snippet'])")


def test_csv_has_every_result_and_no_formula(site):
    response = site.get("*/*", format="csv", size="1", sort="oldest")
    rows = list(csv.DictReader(response.data.decode("utf-8-sig").splitlines()))
    assert [row["act_number"] for row in rows] == [*"12345678", ""]
    assert response.headers["X-Total-Count"] == "9"
    assert not rows[5]["title"].startswith("=")


def test_negotiation_and_validators(site):
    types = {"*/*": "text/html", "application/json;q=.9, text/csv": "text/csv"}
    assert {accept: site.get(accept).mimetype for accept in types} == types
    assert site.get("text/turtle").status_code == 406
    response = site.get("text/html", q="кражба", format="json", size="1")
    assert (response.mimetype, response.headers["X-Robots-Tag"]) == ("application/json", "noindex")
    assert f'<{response.json["next"]}>; rel="next"' in response.headers["Link"]
    again = site.client.get(
        response.request.url, headers={"If-None-Match": response.headers["ETag"]}
    )
    assert again.status_code == 304


def test_the_index_is_free_of_the_base_url(library):
    with site_of(library, base_url="https://example.org/law") as moved:
        answer = moved.search(cites="https://example.org/law/eli/bg/zakon/1950/zzd", size=1)
        assert answer["total"] == 4
        assert answer["next"].startswith("https://example.org/law/search?")
        assert all(
            href.startswith("/law/")
            for href in page(moved).xpath("//main//a/@href[1]")
            if href[0] != "#"
        )


@pytest.mark.parametrize(
    ("parameters", "said"),
    [
        ({"q": "я" * 501}, "500 is the most"),
        ({"q": " ".join(f"w{n}" for n in range(33))}, "32 is the most"),
        ({"q": "*?!"}, "no letter or digit"),
        ({"q": "ECLI:BG:RC125:14:1"}, "a year of four digits"),
        ({"court": "РС Пловдиф"}, "did you mean RC533"),
        ({"year": "2020-2010"}, "a span such as"),
        ({"year": "٢٠٢٠"}, "is not a year"),
        ({"act_kind": "нещо"}, "act_kind"),
        ({"cites": "нещо"}, "cite it as in"),
        ({"cites": "/eli/\0"}, "one line"),
        ({"sort": "best"}, "use relevance"),
        ({"page": "0"}, "from 1 to"),
        ({"page": "9" * 5000}, "from 1 to"),
        ({"page": "501"}, "narrow the search"),
        ({"size": "101"}, "from 1 to 100"),
        ({"format": "pdf"}, "html, json or csv"),
    ],
)
def test_odd_input_is_explained(site, parameters, said):
    response = site.get(**parameters)
    assert (response.status_code, said in response.json["detail"]) == (400, True), response.text
    assert said in page(site, 400, **parameters).text_content()
