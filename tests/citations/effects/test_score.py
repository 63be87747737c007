"""The scores on model-labelled rulings, counted as the scorer beside them counts.

RULING_LABELS names another file of labels, so that some can be kept unseen.
"""

import csv
import json
import os
import runpy
from collections import defaultdict
from dataclasses import asdict
from datetime import date
from pathlib import Path
from statistics import mean

from ecli_ld.bulgaria.courts import find_court
from ecli_ld.bulgaria.laws import load_register
from ecli_ld.citations import find_citations
from ecli_ld.citations.effects import read_effects
from ecli_ld.readers.documents.reading import read_file
from ecli_ld.readers.structure import read_structure

FLOORS = {"effects precision": 0.98, "effects recall": 0.92, "in part": 0.90}


def effects_of(path, row):
    court = find_court(row["court"]).code if row else None
    day = date.fromisoformat(row["date"]) if row and row["date"] else None
    document = read_structure(read_file(path.read_bytes(), path.name).text)
    citations = find_citations(document.text, day)
    return [
        {"effect": effect.kind, "partly": effect.partly, **asdict(effect.target)}
        for effect in read_effects(document, court, day, load_register(), citations)
    ]


def test_score(shared):
    judge = runpy.run_path(str(shared / "rulings/score.py"))["judge"]
    labels = Path(os.environ.get("RULING_LABELS", shared / "rulings/labels.jsonl"))
    with (shared / "corpus/decisions.csv").open(encoding="utf-8-sig") as table:
        rows = {row["file"]: row for row in csv.DictReader(table)}
    verdicts = defaultdict(lambda: defaultdict(list))
    for label in map(json.loads, labels.read_text("utf-8").splitlines()):
        file = label["file"]
        effects = effects_of(shared / "corpus" / file, rows.get(file))
        for measure, holds, _ in judge(label, {"effects": effects}):
            verdicts[measure][file].append(holds)
    scores = {measure: mean(map(mean, verdicts[measure].values())) for measure in FLOORS}
    assert all(scores[measure] >= floor for measure, floor in FLOORS.items()), scores
