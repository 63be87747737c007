"""A PDF's notes: lines at the foot of a page that start with a mark which is raised above them."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from ecli_ld.readers.documents.notes import LABEL
from ecli_ld.readers.documents.pdf.lines import Line, Word, from_top, is_smaller, line_of, pitch

_UNIT = re.compile(r"(?:кв\.?|куб\.?)?[кдсм]?м|[kdcm]?m")  # square and cubic metres


@dataclass(frozen=True, slots=True)
class Note:
    label: str
    lines: list[Line]


class _Mark(NamedTuple):
    word: Word
    line: Line
    page: int
    is_power: bool


def without_notes(pages: list[list[Line]]) -> tuple[list[list[Line]], list[Note]]:
    """The marks of the notes that are found are rewritten as "[1]"."""
    step, marks = pitch(pages), list[_Mark]()
    notes: list[Note] = []
    kept, is_open = [], False
    for number, page in enumerate(pages):
        lines = from_top(page)
        marks += [mark for line in lines for mark in _marks(line, number)]
        first = next((n for n in range(len(lines)) if _starts(lines, n, marks, number, step)), None)
        start = len(lines) if first is None else first
        if is_open:
            start = _carried_over(lines, start, notes[-1], step)
        for line in lines[start:]:
            if mark := _mark_of(line, marks, number):
                marks = [other for other in marks if other is not mark]
                notes.append(Note(mark.word.text, [line_of(_after_label(line))]))
                mark.word.text, mark.word.is_raised = f"[{mark.word.text}]", False
            else:
                notes[-1].lines.append(line)
        foot = set(lines[start:])
        marks, is_open = [mark for mark in marks if mark.line not in foot], bool(foot)
        kept.append([line for line in page if line not in foot])
    return kept, notes


def _marks(line: Line, page: int) -> list[_Mark]:
    return [
        _Mark(word, line, page, word.text in "23" and bool(_UNIT.fullmatch(before.text)))
        for before, word in zip(line.words, line.words[1:], strict=False)
        if word.is_raised and re.fullmatch(LABEL, word.text)
    ]


def _mark_of(line: Line, marks: list[_Mark], page: int) -> _Mark | None:
    label = line.words[0]
    if not _after_label(line):
        return None
    found = [
        mark
        for mark in marks
        if mark.word.text == label.text
        and (mark.page < page or mark.line.y > line.y)
        and (label.is_raised or (is_smaller(line.size, mark.line.size) and not mark.is_power))
        # A small "1." far from a raised 1 is rather an item of an annex.
        and (label.is_raised or mark.page == page or line.words[1].text[0] not in ".)")
    ]
    return min(found, key=lambda mark: (mark.is_power, -mark.page), default=None)


def _after_label(line: Line) -> list[Word]:
    words = line.words[1:]
    return words[1:] if words and words[0].text in (".", ")") else words


def _starts(lines: list[Line], at: int, marks: list[_Mark], page: int, step: float) -> bool:
    line = lines[at]
    if not (mark := _mark_of(line, marks, page)):
        return False
    is_apart = not at or lines[at - 1].y - line.y > step * 1.2
    return (is_apart or is_smaller(line.size, mark.line.size)) and not any(
        is_smaller(line.size, other.size) for other in lines[at:]
    )


def _carried_over(lines: list[Line], start: int, note: Note, step: float) -> int:
    """Where the foot starts, if it opens with the rest of the last page's note."""
    last, at = note.lines[-1], start
    while at and abs(lines[at - 1].size - last.size) < 0.2:
        at -= 1
    if at == start:
        return start
    is_unfinished = not last.text.endswith((".", "!", "?")) or lines[at].text[0].islower()
    if not at:  # endnotes fill their pages, and Word numbers them i, ii, …
        return at if note.label.isalpha() else start
    is_apart = lines[at - 1].y - lines[at].y > step and is_smaller(last.size, lines[at - 1].size)
    return at if is_apart and (is_unfinished or start < len(lines)) else start
