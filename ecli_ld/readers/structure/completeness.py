"""Whether a decision's text has lost its start or its end. A doubt raises no alarm."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ecli_ld.model.document import Defect
from ecli_ld.readers.structure.formulas import ORDER, RULING_ACT
from ecli_ld.readers.structure.parts import Stretch

_RULING_ACT = re.compile(rf"(?im)^\s{{0,80}}(?:{RULING_ACT})(?![^\W\d])")
# No sentence ends with a comma, a preposition, a conjunction, or "article".
_DANGLING = re.compile(
    r"(?:[,№§(„]|[а-я]-|(?<!\w)(?:чл|ал)\.|\s(?:на|от|по|за|с|със|в|във|и|или|че|да|към|като))\Z"
)
# An order, or the notice of appeal: a ruling is there, although no title marks it.
_RULES = re.compile(rf"{ORDER}|(?i:подлежи на|обжалва|окончателн)")
_SHORT = 300  # characters of reasons; less is a note about a decision
_LONG = 3000


def missing_ends(text: str, stretches: list[Stretch]) -> Iterator[Defect]:
    if not stretches:
        return
    parts = {stretch.part for stretch in stretches}
    first, last = stretches[0], stretches[-1]
    headed = first.part == "heading"
    opening, close = text[:200].lstrip(), text[-1000:].rstrip()
    in_mid_sentence = re.match(r"[а-я]{2}|[а-я] [а-я]{2}|[,;)]", opening)
    if not headed and "ruling" in parts and first.end > _SHORT and in_mid_sentence:
        yield "no-start"
    if any(one.is_title and after.part == "signatures" for one, after in pairwise(stretches)):
        yield "cut-short"
    if last.part in ("signatures", "note", "heading") or not (headed or "ruling" in parts):
        return
    length = last.end - last.start
    if last.is_title or (_DANGLING.search(close[-10:]) and ("ruling" in parts or length > _SHORT)):
        yield "cut-short"
    elif parts == {"heading", "reasons"} and _RULING_ACT.search(text, 0, first.end):
        unfinished = close[-1:].isalnum() and length > _SHORT
        if (unfinished or length > _LONG) and not _RULES.search(close[-400:]):
            yield "cut-short"
