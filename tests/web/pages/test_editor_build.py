"""The build step that brings in the query editor."""

import shutil
import subprocess
import sys
import zipfile

import pytest

from ecli_ld.web.pages import editor
from tests.kit import ROOT

EDITOR = "ecli_ld/web/static/yasgui"


@pytest.fixture
def clone(tmp_path):
    """As much of a fresh clone as a build needs."""
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, tmp_path)
    for name in ("scripts", "ontology", "shapes", "ecli_ld/web"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("yasgui"))
    (tmp_path / "bin").mkdir()
    return tmp_path


def build(clone):
    """The editor's files in the wheel, and what the build said. Only `bin` is on its PATH."""
    command = [sys.executable, "-m", "hatchling", "build", "-t", "wheel"]
    env = {"PATH": str(clone / "bin")}
    done = subprocess.run(command, cwd=clone, env=env, check=True, capture_output=True, text=True)
    names = zipfile.ZipFile(next(clone.glob("dist/*.whl"))).namelist()
    assert any(name.endswith(".rq") for name in names)
    return {name.rpartition("/")[2] for name in names if EDITOR in name}, done.stdout + done.stderr


@pytest.mark.parametrize(
    ("npm", "says"),
    [(None, "npm is not on PATH"), ("exit 1", "exit status 1"), ("echo x > a.tgz", "digest")],
)
def test_a_build_goes_on_without_the_editor(clone, npm, says):
    if npm:
        (clone / "bin/npm").write_text(f"#!/bin/sh\n{npm}\n")
        (clone / "bin/npm").chmod(0o755)
    files, said = build(clone)
    assert files == set()
    assert "The SPARQL editor is left out" in said
    assert says in said


def test_the_wheel_carries_the_editor_with_its_licence(clone):
    if not editor.is_installed():
        pytest.skip("the query editor is not installed: install the package with npm on PATH")
    shutil.copytree(ROOT / EDITOR, clone / EDITOR)
    assert build(clone)[0] == {"yasgui.min.js", "yasgui.min.css", "LICENSE.txt", "VERSION"}
    assert "MIT License" in (clone / EDITOR / "LICENSE.txt").read_text()
