import os
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """Third-party specifications and real decisions, kept beside the checkout."""
    if not (SHARED / "corpus").is_dir():
        pytest.skip("../shared (third-party specifications and decisions) is absent")
    return SHARED


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """With ECLI_TESTS_NO_SKIP set, a test that lacks a tool or a file fails."""
    report = yield
    if report.skipped and os.environ.get("ECLI_TESTS_NO_SKIP"):
        report.outcome = "failed"
        report.longrepr = f"Every test must run here. {report.longrepr[-1]}"
    return report
