"""A reader's ways through the site, in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from tests.kit import ECLI

APPEAL = "/ECLI:BG:AP500:2017:20170599003.001"


@pytest.mark.parametrize("script", [True, False])
def test_from_a_search_to_another_decision_on_the_same_provision(visit, demo, script):
    page = visit(demo, java_script_enabled=script)
    page.goto("/")
    page.get_by_role("searchbox").fill("необезопасен изкоп")
    page.keyboard.press("Enter")
    page.locator("ol.results a").first.click()
    expect(page.locator("h1")).to_contain_text("Решение № 9003")

    page.locator(".text a[href$='/zzd/art_52']").click()
    expect(page.locator("h1")).to_have_text("чл. 52 ЗЗД")
    expect(page.locator("#cited-with")).to_contain_text("чл. 45 ЗЗД")

    page.locator("#cited-by a", has_text="№ 9001").click()
    expect(page.locator("h1")).to_contain_text("Решение № 9001")
    expect(page.locator(".text a[href$='/zzd/art_52']").first).to_be_visible()

    page.locator("#graph").get_by_role("link", name=re.compile("№ 9003.*cites this")).click()
    expect(page).to_have_url(demo.url + APPEAL)


def test_by_keyboard(visit, demo):
    page = visit(demo)
    page.goto(APPEAL)
    for key in ("Tab", "Enter", "Tab", "Enter"):  # skip the header, and take the first link
        page.keyboard.press(key)
    expect(page).to_have_url(f"{demo.url}{APPEAL}#graph")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).not_to_contain_text("№ 9003")


def test_copying_a_citation(visit, demo):
    page = visit(demo, permissions=["clipboard-read", "clipboard-write"])
    page.goto(APPEAL)
    page.get_by_role("button", name="Copy").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied == f"{page.locator('h1').inner_text()}, {APPEAL[1:]}"


def test_print_keeps_the_decision_and_drops_the_frame(visit, demo):
    page = visit(demo)
    page.goto(APPEAL)
    page.emulate_media(media="print")
    for kept in (".text", "#citation", "#cites"):
        expect(page.locator(kept)).to_be_visible()
    assert page.locator("nav:visible, form:visible, button:visible").count() == 0


def test_minting_in_the_form(visit, demo):
    page = visit(demo)
    page.goto("/ecli/check")
    page.get_by_label("Court", exact=True).select_option("RC125")
    page.get_by_label("Case number").fill("48/2014")
    page.get_by_label("Case type").select_option("01")
    page.get_by_label("Date of the act").fill("23.10.2014")
    page.get_by_role("button", name="Mint").click()
    expect(page.locator("#ecli-given")).to_have_text(ECLI)


def test_markup_shows_as_text(visit, marked_up, markup):
    page = visit(marked_up)

    def assert_harmless():
        assert page.locator("main img, main b, main script").count() == 0, page.url
        assert page.evaluate("window.ran") is None, page.url

    for path in ("/", "/court/RC125", "/eli/bg/zakon/1950/zzd/art_45", "/search?q=обезщетение"):
        page.goto(path)
        expect(page.locator("main")).to_contain_text(markup)
        assert_harmless()
    page.goto(f"/{ECLI}")
    expect(page.locator("h1")).to_have_text(markup)
    expect(page.locator("[property='dcterms:contributor']")).to_have_text(markup)
    assert_harmless()

    page.get_by_role("searchbox").fill(markup)
    page.keyboard.press("Enter")
    page.wait_for_url("**/search?*")
    expect(page.locator("main [name=q]").first).to_have_value(markup)
    assert_harmless()


def test_an_original_file_runs_no_script_and_is_not_on_our_origin(visit, marked_up):
    page = visit(marked_up, expected="Blocked script execution")
    page.goto(f"/{ECLI[:-1]}2/bul/html/content")
    expect(page.locator("p")).to_have_text("Присъда")
    assert page.locator("script").count() == 1
    assert (page.title(), page.evaluate("window.origin")) == ("as given", "null")
    page.goto("/")
    assert page.evaluate("localStorage.length") == 0
