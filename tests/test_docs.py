"""The manual names every route and column, and its first example is true."""

import re

from ecli_ld.collection.data_folder import Collection
from ecli_ld.readers.tables.decision_table import COLUMNS
from ecli_ld.settings import Settings
from ecli_ld.web.app import create_app
from tests.kit import ROOT, pdf

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_every_route_is_documented(tmp_path):
    with Collection(tmp_path, Settings(), create=True) as collection:
        rules = [rule.rule for rule in create_app(collection, tmp_path).url_map.iter_rules()]
    manual = (ROOT / "docs/http.md").read_text()
    starts = {rule.partition("<")[0] for rule in rules} - {"/static/"}
    assert len(starts) > 20
    assert [start for start in starts if f"`{start}" not in manual] == []


def test_every_column_is_documented():
    manual = (ROOT / "docs/input.md").read_text()
    assert [column for column in COLUMNS if f"| `{column}` |" not in manual] == []


def test_links_between_pages_lead_somewhere():
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), (page.name, path)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_readmes_row(office):
    readme = PAGES[0].read_text()
    office.file("2563.pdf", pdf("Text"))
    office.file("acts.csv", re.search(r"```csv\n(.*?)```", readme, re.S)[1])
    office.run("ingest", office.folder / "acts.csv")
    assert office.eclis() == re.findall(r"becomes `(.*?)`", readme)
