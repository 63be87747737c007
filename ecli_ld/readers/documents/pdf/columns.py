"""The lines of a page in reading order. PDFium gives them in the order in which they were drawn."""

from collections import Counter
from dataclasses import replace
from itertools import groupby, pairwise

from ecli_ld.readers.documents.pdf.lines import Line, line_of

_LEAST = 6  # full lines in a column


def columns(page: list[Line]) -> list[list[Line]]:
    """Most pages are one. Lines of two get the edges that they would have in one."""
    page = _foot_last(page)
    level = [line for line in page if line.is_level]
    if len(level) < _LEAST:
        return [page]
    left, right = min(line.left for line in level), max(line.right for line in level)
    second = _second_column(level, left, right)
    if second is None:
        return [page]
    cut = [piece for line in page for piece in _cut(line, second)]
    firsts = [line for line in cut if line.right < second]
    seconds = [line for line in cut if line.left > second - 2]
    edge = max((line.right for line in firsts), default=left)
    # The cells of a table are not filled to their edges as prose is.
    for column, width in ((firsts, edge - left), (seconds, right - second)):
        full = sum(line.right - line.left > width * 0.8 and len(line.text) > 25 for line in column)
        if full < max(_LEAST - 2, len(column) * 0.4) or width < (right - left) * 0.4:
            return [page]

    def widened(line: Line, start: float, end: float) -> Line:
        return replace(line, left=line.left - start + left, right=right - 2 * (end - line.right))

    found = []
    ordered = sorted(cut, key=lambda line: -line.y)
    for is_wide, group in groupby(ordered, lambda line: line.left <= second - 2 < line.right):
        band = list(group)
        if is_wide:
            found.append(band)
        else:
            found.append([widened(one, left, edge) for one in band if one.left <= second - 2])
            found.append([widened(one, second, right) for one in band if one.left > second - 2])
    return found


def _foot_last(page: list[Line]) -> list[Line]:
    """The courts' system (ЕИСС) draws the lines for signatures before the text above them."""
    for at, (line, following) in enumerate(pairwise(page[:12]), 1):
        if following.y > line.y + line.size:
            rest = [other.y for other in page[at:] if other.is_level]
            if rest and max(other.y for other in page[:at]) < min(rest):
                return page[at:] + page[:at]
    return page


def _second_column(lines: list[Line], left: float, right: float) -> float | None:
    starts = Counter(
        round(word.left)
        for line in lines
        for before, word in zip([None, *line.words], line.words, strict=False)
        if 0.48 < (word.left - left) / max(1, right - left) < 0.58
        and (before is None or word.left - before.right > word.size * 0.7)
    )
    return next((x - 0.5 for x, times in starts.most_common(1) if times >= _LEAST), None)


def _cut(line: Line, second: float) -> list[Line]:
    for at, (before, word) in enumerate(pairwise(line.words), 1):
        if before.right < second - word.size * 0.6 and word.left > second - 2:
            return [line_of(line.words[:at]), line_of(line.words[at:])]
    return [line]
