"""The model-labelled rulings, by the measures of the script that comes with them."""

import json
import os
import runpy
from collections import defaultdict
from pathlib import Path
from statistics import mean

from ecli_ld.readers.documents.reading import read_file
from ecli_ld.readers.structure import read_structure

FLOORS = {"whole text": 0.98, "ruling": 0.98, "opinions": 0.98, "no foreign text": 0.95}


def read(path):
    return read_structure(read_file(path.read_bytes(), path.name).text)


def test_labelled_rulings(shared):
    judge = runpy.run_path(str(shared / "rulings/score.py"))["judge"]
    labels = Path(os.environ.get("RULING_LABELS") or shared / "rulings/labels.jsonl")
    verdicts = defaultdict(list)
    for label in map(json.loads, labels.read_text("utf-8").splitlines()):
        document = read(shared / "corpus" / label["file"])
        found = [{"part": p.part, "text": document.words(p)} for p in document.paragraphs]
        for measure, holds, _ in judge(label, {"paragraphs": found}):
            verdicts[measure].append(holds)
    scores = {measure: mean(verdicts[measure]) for measure in FLOORS}
    assert all(scores[measure] >= floor for measure, floor in FLOORS.items()), scores


def test_a_dissent_in_the_gazette_has_its_own_title(shared):
    document = read(shared / "corpus/gazette/CC000-dv-83-16-4.xml")
    title, first, *_ = document.of_part("opinion")
    assert (title.is_title, first.is_title) == (True, False)
    assert document.words(title).startswith("ОСОБЕНО МНЕНИЕ")


def test_the_ministers_order_after_a_decision_is_not_its_text(shared):
    document = read(shared / "corpus/gazette/SA002-dv-6-19-5.xml")
    assert "биоциди" not in document.text.lower()
    assert document.paragraphs[-1].part == "signatures"
