import os
from pathlib import Path

import pytest
from lxml import etree

from tests import engines
from tests.kit import COMMAND, Office, run, serving

SHARED = Path(__file__).resolve().parents[2] / "shared"
LONGEST = ("test_corpus.py", "test_crashes.py", "test_cluster.py", "test_notebooks.py")


@pytest.fixture(scope="session")
def shared():
    """Third-party specifications and real decisions, kept beside the checkout."""
    if not (SHARED / "corpus").is_dir():
        pytest.skip("../shared (third-party specifications and decisions) is absent")
    return SHARED


@pytest.fixture(scope="session")
def ecli_schema(shared):
    return etree.XMLSchema(etree.parse(shared / "spec/xsd/ecli.xsd"))


@pytest.fixture(scope="session")
def corpus(shared, tmp_path_factory):
    """The 400 real decisions and five pieces of legislation, ingested. Tests do not change it."""
    office = Office(tmp_path_factory.mktemp("corpus"))
    result = run("ingest", shared / "corpus/decisions.csv", "--data", office.data)
    assert (result.exit_code, result.stdout) == (
        0,
        "400 added, 0 updated, 0 unchanged, 0 refused\n",
    )
    names = ("gpk", "naredba-4-2017-ecli", "nk", "npk", "zzd")
    laws = [shared / f"legislation/bg/{name}.xml" for name in names]
    assert office.run("ingest", *laws).exit_code == 0
    return office


@pytest.fixture(scope="session")
def sitemap_schemas(shared):
    names = {"urlset": "sitemap-with-ecli.xsd", "sitemapindex": "siteindex.xsd"}
    return {
        root: etree.XMLSchema(etree.parse(shared / "spec/xsd" / n)) for root, n in names.items()
    }


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """`ecli-ld demo`, running."""
    with serving(tmp_path_factory.mktemp("demo"), command=(*COMMAND, "demo")) as server:
        yield server


@pytest.fixture(scope="session")
def postgresql():
    with engines.postgresql() as engine:
        yield engine


@pytest.fixture
def office(tmp_path, request):
    return engines.office_for(request, tmp_path)


def pytest_collection_modifyitems(items):
    """The longest files go first, so that no process is left with one of them at the end."""
    items.sort(key=lambda item: item.path.name not in LONGEST)


def pytest_generate_tests(metafunc):
    if metafunc.definition.get_closest_marker("both_stores") and "office" in metafunc.fixturenames:
        metafunc.parametrize("office", engines.STORES, indirect=True)


@pytest.fixture(scope="session", autouse=True)
def _no_settings_from_outside():
    for name in [name for name in os.environ if name.startswith("ECLI_LD_")]:
        del os.environ[name]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """With ECLI_TESTS_NO_SKIP set, a test that lacks a tool or a file fails."""
    report = yield
    if report.skipped and os.environ.get("ECLI_TESTS_NO_SKIP"):
        report.outcome = "failed"
        report.longrepr = f"Every test must run here. {report.longrepr[-1]}"
    return report
