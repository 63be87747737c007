"""The scores on model-labelled decisions, counted as the scorer beside them counts."""

import json
import runpy
from dataclasses import asdict
from datetime import date

import pytest

from ecli_ld.citations import find_citations


@pytest.mark.parametrize(
    ("level", "least_f1", "least_precision"),
    [
        ("act", 0.97, 0.97),
        ("article", 0.97, 0.98),
        ("provision", 0.95, 0.95),
        ("case law", 0.9, 0.9),
    ],
)
def test_score(shared, level, least_f1, least_precision):
    at_level = runpy.run_path(str(shared / "citations/score.py"))["at_level"]
    right = missed = false = 0
    for path in sorted((shared / "citations").glob("*.json")):
        label = json.loads(path.read_text("utf-8"))
        text = path.with_suffix(".txt").read_text("utf-8")
        citations = find_citations(text, date.fromisoformat(label["date"]))
        found = at_level([asdict(citation) for citation in citations], level)
        wanted = at_level([c for c in label["citations"] if not c.get("optional")], level)
        right += len(wanted & found)
        missed += len(wanted - found)
        false += len(found - at_level(label["citations"], level))
    assert 2 * right / (2 * right + missed + false) >= least_f1
    assert right / (right + false) >= least_precision
