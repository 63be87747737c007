"""The wheel does the main job from outside the checkout."""

import subprocess
import sys
import zipfile

from tests.kit import ROOT, act, serving


def test_the_demo_runs_from_a_wheel(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "installed")
    env = {"PYTHONPATH": str(tmp_path / "installed"), "TMPDIR": str(tmp_path)}
    where = [sys.executable, "-c", "from ecli_ld.rdf.vocabulary import *; print(folder('shapes'))"]
    assert subprocess.check_output(where, cwd=tmp_path, env=env, text=True).startswith(
        str(tmp_path)
    )

    with serving(tmp_path, command=[sys.executable, "-m", "ecli_ld", "demo"], env=env) as server:
        decisions = server.select("SELECT ?d { ?d a eld:Decision }")
        assert len(decisions) == 30
        for (iri,) in decisions:
            assert "Измислен акт за демонстрация" in server.get(iri).text
        assert len(server.graph("/ontology")) > 50
    assert server.process.returncode == 0
    assert not list(tmp_path.glob("ecli-ld-*"))


def test_the_sample_is_never_mixed_with_real_decisions(office):
    office.add(act())
    result = office.run("demo", "--port", "0")
    assert (result.exit_code, len(office.eclis())) == (2, 1)
