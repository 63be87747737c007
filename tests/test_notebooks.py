"""The notebooks run, on the sample and on a repository of the reader's."""

import nbformat
import pytest
from nbclient import NotebookClient

from tests.kit import ROOT, act

NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))


def execute(folder):
    """Each notebook's outputs. They share a kernel, which takes longer to start than they do."""
    books = [nbformat.read(path, 4) for path in NOTEBOOKS]
    cells = [c for book in books for c in (nbformat.v4.new_code_cell("%reset -f"), *book.cells)]
    for number, cell in enumerate(cells):
        cell.id = str(number)
    together = nbformat.v4.new_notebook()
    together.cells = cells
    NotebookClient(together, timeout=300, resources={"metadata": {"path": folder}}).execute()
    return [[output for cell in book.cells for output in cell.get("outputs", [])] for book in books]


def text_of(outputs):
    return "\n".join(o.get("text") or o.get("data", {}).get("text/plain", "") for o in outputs)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_it_is_kept_without_outputs(path):
    book = nbformat.read(path, 4)
    nbformat.validate(book)
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in book.cells)


def test_on_the_sample(tmp_path):
    first, tour, analysis = books = execute(tmp_path)
    plots = [sum("image/png" in output.get("data", {}) for output in book) for book in books]
    assert plots == [1, 1, 6]
    assert "3 added" in text_of(first) and text_of(first).count("200 http://127.0.0.1:") == 4
    assert "чл. 78, ал. 1 ГПК" in text_of(tour)
    assert "of 30 decisions cite EU law" in text_of(analysis)
    assert "Empty DataFrame" not in text_of([*first, *tour, *analysis])
    assert not list(tmp_path.iterdir())


def test_on_a_repository_with_nothing_to_count(office, monkeypatch):
    office.add(act())
    before = office.run("log").stdout
    monkeypatch.setenv("ECLI_LD_DATA", str(office.data))
    _, tour, analysis = execute(office.folder)
    assert "<Repository of 1 decisions>" in text_of(tour)
    assert "0 of 1 decisions cite EU law" in text_of(analysis)
    assert office.run("log").stdout == before
