"""The query page in Chromium, with the editor and without."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

COUNT = "SELECT (COUNT(*) AS ?n) { ?d a eld:Decision }"


def retype(page, query):
    page.locator(".yasqe .CodeMirror").click()
    page.keyboard.press("Control+A")
    page.keyboard.insert_text(query)


@pytest.mark.usefixtures("with_editor")
def test_queries_in_the_editor(visit, demo):
    page = visit(demo)
    page.goto("/sparql")
    expect(page.locator("#plain-form")).to_be_hidden()
    retype(page, COUNT)
    page.keyboard.press("Control+Enter")
    expect(page.locator(".yasr tbody td")).to_have_text(["30"])

    retype(page, "DESCRIBE <court/RC125>")
    page.locator(".yasqe_queryButton").click()
    expect(page.locator(".yasr")).to_contain_text("Районен съд – Сандански")

    page.get_by_role("link", name="Who applies article 422").click()
    expect(page.locator(".yasr tbody")).to_contain_text("№ 9004")
    assert page.locator(".parseErrorIcon").count() == 0
    found = Axe().run(page).response["violations"]
    assert [(v["id"], v["nodes"]) for v in found if v["impact"] in ("serious", "critical")] == []
    with page.expect_popup() as opened:
        page.locator(".yasr tbody a").first.click()
    expect(opened.value.locator(".text")).to_contain_text("чл. 422")
    assert "Решение" not in page.evaluate("JSON.stringify(localStorage)")


@pytest.mark.usefixtures("with_editor")
def test_the_editor_completes_our_terms_and_lets_the_keyboard_go(visit, demo):
    page = visit(demo)
    page.goto("/sparql")
    retype(page, "SELECT * { ?d ")
    page.keyboard.type("eld:actN", delay=20)
    expect(page.locator(".yasqe")).to_contain_text("PREFIX eld: <https://w3id.org/ecli-ld/")
    page.keyboard.press("Control+Space")
    expect(page.locator(".CodeMirror-hints")).to_contain_text("eld:actNumber")
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    expect(page.locator(".yasqe textarea")).not_to_be_focused()


@pytest.mark.usefixtures("with_editor")
def test_the_editor_shows_refusals_and_markup_as_text(visit, marked_up, markup):
    """The policy is off: it would hide a fault, and it reports the sanitiser's inert parsing."""
    page = visit(marked_up, expected="status of 400", bypass_csp=True)
    page.goto("/sparql")
    retype(page, "CLEAR ALL")
    page.keyboard.press("Control+Enter")
    expect(page.locator(".yasr")).to_contain_text("This endpoint is read-only")
    retype(page, "SELECT ?judge { ?d dcterms:contributor ?judge }")
    page.keyboard.press("Control+Enter")
    expect(page.locator(".yasr tbody td")).to_have_text([markup])
    assert page.evaluate("window.ran") is None


def test_the_plain_form_needs_no_script(visit, demo):
    page = visit(demo, java_script_enabled=False)
    page.goto("/sparql")
    page.get_by_label("Query").fill(COUNT)
    page.get_by_role("button", name="Run").click()
    expect(page.locator("td")).to_have_text(["30"])
    page.get_by_role("link", name="Which provisions are cited most?").click()
    expect(page.locator("table")).to_contain_text("ГПК")
