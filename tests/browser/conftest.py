import shutil

import pytest
from playwright.sync_api import sync_playwright

from ecli_ld.web.pages import editor
from tests.kit import Office, act, serving

MARKUP = '<img src=x onerror="window.ran=1"><b>bold</b></script><script>window.ran=1</script>'
ORIGINAL = """<html><meta charset=utf-8><title>as given</title><p>Присъда</p>
<script>document.title = 'ran'; localStorage.setItem('ran', 'yes')</script>
<img src=data:, onerror="document.title = 'ran'">"""


@pytest.fixture(scope="module")
def browser():
    """Not for the whole session: Playwright keeps an event loop running in this thread."""
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if program is None:
        pytest.skip("chromium is not on PATH")
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=program)
        yield launched
        launched.close()


@pytest.fixture
def visit(browser):
    """Opens a server in a new window. A console error or a request elsewhere fails the test."""
    contexts, faults = [], []

    def open_window(server, *, expected="", **options):
        context = browser.new_context(base_url=server.url, locale="en-GB", **options)
        contexts.append(context)

        def note(fault):
            if not (expected and expected in fault):
                faults.append(fault)

        def refuse(route):
            note(f"a request to {route.request.url}")
            route.abort()

        context.route(lambda url: not url.startswith(f"{server.url}/"), refuse)
        page = context.new_page()
        page.on("console", lambda message: message.type == "error" and note(message.text))
        page.on("pageerror", lambda error: note(str(error)))
        return page

    yield open_window
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def with_editor():
    if not editor.is_installed():
        pytest.skip("the query editor is not installed: install the package with npm on PATH")


@pytest.fixture(scope="session")
def markup():
    return MARKUP


@pytest.fixture(scope="session")
def marked_up(tmp_path_factory):
    """Decision .001 has markup in every field, and .002 an original file with script in it."""
    office = Office(tmp_path_factory.mktemp("marked-up"))
    office.add(
        act(title=MARKUP, judges=MARKUP, text=f"Обезщетение по чл. 45 и чл. 52 ЗЗД. {MARKUP}"),
        act(act_number="2564", file=office.file("2.html", ORIGINAL)),
    )
    with serving(office.folder, "--data", office.data) as server:
        yield server
