"""What stands in a PDF's margins: page numbers, running heads and feet, and line numbers.

Nothing is taken for its place alone. It must count the pages or the lines, be repeated, or name
the case in the midst of a sentence.
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise, takewhile

from ecli_ld.bulgaria.layout import GAZETTE_HEAD
from ecli_ld.readers.documents.pdf.lines import Line, Word, from_top, is_smaller, line_of, pitch
from ecli_ld.readers.structure.formulas import ACT, OPINION

Pages = list[list[Line]]

_PAGE_WORD = r"(?:страница|стр\.?|с\.|лист|page|p\.|pagina)"
_PAGE_NUMBER = re.compile(
    rf"(?i)[-–—~\[(|\s]*(?:{_PAGE_WORD}[\s:|№]*)?(\d{{1,4}})"
    r"(?: ?(?:от(?: общо)?|of|van|/|из) ?\d{1,3})?"
    rf"[-–—~\])|\s]*(?:{_PAGE_WORD}|P a g e|С т р а н и ц а)?"
)
_COUNTS_PAGES = re.compile(r"(?i)\b(?:страница|стр\.|page) ?(\d+)")
_NAMES_CASE = re.compile(r"(?i)(?:дело|д\.|[а-я]{1,3}[нх]д)\s*(?:№|N[oо]?)?\s*(\d+)")
_TITLE = re.compile(
    rf"(?:{ACT}|{OPINION}|(?i:мотиви|особено мнение|приложение))(?!.{{0,40}} по )|.*:$"
)
_NEW_PART = re.compile(rf"(?i:мотиви|особено мнение|приложение)|{OPINION}|М О Т")
_HEAD_START = re.compile(r"(?i)решение|определение|присъда|протокол|продълж|.{0,20}№")
_DEEPEST = 4  # lines in a head or a foot
_APART = 1.35  # of the usual distance between lines
_SAME_PLACE = 4  # points
_FOOT = 150  # points from the lower edge


def furniture(pages: Pages, *, whole_first_page: bool) -> set[Line]:
    found = set(_page_numbers(pages))
    rest = [[line for line in page if line not in found] for page in pages]
    step = pitch(rest)
    ordered = [from_top(page) for page in rest]
    heads = [_head(page, step) for page in ordered]
    feet = [[line for line in _edge(page[::-1], step) if line.y < _FOOT] for page in ordered]
    for line, number in _repeated(heads):
        # On the first page it is the court's letterhead, unless it plainly is not.
        is_running = _COUNTS_PAGES.search(line.text) or re.search(" по .*№", line.text)
        if number or (is_running and not whole_first_page):
            found.add(line)
    for line, number in _repeated(feet):
        if not ("___" in line.text and number == len(pages) - 1):  # there the judge does sign
            found.add(line)
    aslant = [[line for line in page if not line.is_level] for page in rest]
    found.update(line for line, number in _repeated(aslant) if number or not whole_first_page)
    for number in range(1, len(pages)):
        before = [line for line in ordered[number - 1] if line not in found]
        found.update(_lone_head(heads[number], ordered[number], before, ordered[0], number))
    for number, foot in enumerate(feet):
        found.update(line for line in foot[:1] if _is_own_page(line, number))
    # The reader of the Gazette's pages needs their heads, and takes them out itself.
    return {line for line in found if not re.search(GAZETTE_HEAD, line.text)}


def _page_numbers(pages: Pages) -> Iterator[Line]:
    by_offset = defaultdict(list)
    for number, page in enumerate(pages, 1):
        lines = from_top(page)
        outer = {line for line in lines if min(lines[0].y - line.y, line.y - lines[-1].y) < 3}
        for line in dict.fromkeys((*lines[:-3:-1], *lines[:2])):
            match = _PAGE_NUMBER.fullmatch(line.text)
            if match and (line in outer or not line.text.isdecimal()):
                by_offset[int(match[1]) - number].append((number, line))
    for offset, found in by_offset.items():
        # An extract from a longer file does not start at 1.
        in_step = len({number for number, _ in found}) > max(1, len(pages) / 2)
        for number, line in dict(reversed(found)).items():
            says_so = re.search(r"(?i)^[-–—].*[-–—]$|стр|page", line.text)
            if not offset or in_step or (says_so and number):
                yield line


def _head(lines: list[Line], step: float) -> list[Line]:
    """The text starts soon after a head, so a few lines over an empty page are the text."""
    edge = _edge(lines, step)
    below = lines[len(edge) : len(edge) + 1]
    return edge if len(edge) < 2 or (below and edge[-1].y - below[0].y < 8 * step) else []


def _edge(lines: list[Line], step: float) -> list[Line]:
    """The outermost lines, as far as a wide gap or the end of small print."""
    usual = lines[len(lines) // 2].size if lines else 0
    for depth, (outer, inner) in enumerate(pairwise(lines[: _DEEPEST + 1]), 1):
        if is_smaller(outer.size, inner.size):
            return lines[:depth]
        if abs(outer.y - inner.y) > step * _APART:
            # Small print may have gaps of its own.
            small = takewhile(lambda line: is_smaller(line.size, usual), lines[depth:_DEEPEST])
            return [*lines[:depth], *small]
    return lines if len(lines) == 1 else []


def _repeated(edges: Pages) -> Iterator[tuple[Line, int]]:
    """Lines that many pages have in the same place, each with its page's index."""
    by_words = defaultdict(list)
    for number, edge in enumerate(edges):
        for line in edge:
            by_words[re.sub(r"\d+", "0", line.text)].append((number, line))
    least = max(2, (len(edges) - 1) // 2)  # left and right pages may differ
    for number, edge in enumerate(edges):
        for line in edge:
            alike = by_words[re.sub(r"\d+", "0", line.text)]
            pages = {n for n, other in alike if _is_same(line, other, n - number)}
            is_title = len(pages) < max(3, len(edges) - 1) and _TITLE.match(line.text)
            if len(pages) < least or is_title or line.words[0].is_raised:
                break
            yield line, number


def _is_same(line: Line, other: Line, pages_on: int) -> bool:
    if abs(line.y - other.y) > _SAME_PLACE:
        return False
    ours, theirs = (re.findall(r"\d{1,9}", one.text) for one in (line, other))
    steps = [int(b) - int(a) for a, b in zip(ours, theirs, strict=False)]
    # "1 Пак там" (ibid.) and "2 Пак там" are notes, and "1." and "2." items.
    may_count = not re.match(r"\d+[.)]? ?[^\W\d]|\d+[.)]$", line.text)
    return all(step == 0 or (step == pages_on and may_count) for step in steps)


def _lone_head(
    edge: list[Line], page: list[Line], before: list[Line], first: list[Line], number: int
) -> list[Line]:
    """A head that no other page has, as where there are two and the first has none."""
    if not (edge and before and first) or len(page) < 2:
        return []
    head, below = page[:2]
    if _is_own_page(head, number):
        return [head]
    if len(edge) > 1 and head.y - below.y < 1.5 * head.size:
        return []
    is_small = is_smaller(head.size, below.size)
    cuts_in = before[-1].text[-1] not in ".:;!?" and not head.text[0].islower()
    cuts_in &= below.text[0].islower() or bool(re.search(r"\d$", before[-1].text))
    is_high = head.y > first[0].y + head.size
    if _NEW_PART.match(head.text) and not (cuts_in and below.text[0].islower()):
        return []
    case = _NAMES_CASE.search(head.text)
    opening = " ".join(line.text for line in first[:25])
    is_own_case = case and re.search(rf"(?<![\d.]){case[1]}(?: ?/| по | от )", opening)
    if is_own_case and _HEAD_START.match(head.text) and head.text[-1] not in ",:;":
        return [head] if is_small or cuts_in or is_high or _COUNTS_PAGES.search(head.text) else []
    is_far = head.y - below.y > 2 * below.size
    return (
        [head] if cuts_in and is_far and below.text[0].islower() and (is_small or is_high) else []
    )


def _is_own_page(line: Line, index: int) -> bool:
    """ "…, стр. 2 от 5" on the second page. Without the total it may be a page of the file."""
    match = re.search(rf"{_COUNTS_PAGES.pattern} (?:от|of) \d{{1,3}}(?![\d./]| ?г)", line.text)
    return bool(match and match[1] == str(index + 1))


def without_line_numbers(pages: Pages) -> Pages:
    """Numbers left of all the text, that count its lines and not its paragraphs or rows."""
    texts = [[line for line in from_top(page) if _first_of_text(line)] for page in pages]
    numbers = [_in_margin(page) for page in pages]
    if not _count_lines(numbers, texts):
        return pages
    gone = {id(word) for found in numbers for word in found}
    return [
        [
            line_of(words, line.is_level)
            for line in page
            if (words := [word for word in line.words if id(word) not in gone])
        ]
        for page in pages
    ]


def _in_margin(page: list[Line]) -> list[Word]:
    level = from_top(page)
    starts = sorted(word.left for line in level if (word := _first_of_text(line)))
    margin = starts[len(starts) // 10] - 3 if starts else -math.inf
    words = (word for line in level for word in line.words if word.right < margin)
    return sorted((w for w in words if re.fullmatch(r"\d{1,5}", w.text)), key=lambda w: -w.y)


def _first_of_text(line: Line) -> Word | None:
    first, *rest = line.words
    if not first.text.isdecimal():
        return first
    return None if not rest else rest[0] if rest[0].left - first.right > first.size / 2 else first


def _count_lines(numbers: list[list[Word]], texts: Pages) -> bool:
    """Every line may have a number, or every fifth. Notes are counted apart."""
    pairs = [
        (int(b.text) - int(a.text), [line for line in lines if b.y - 2 < line.y < a.y + 2])
        for found, lines in zip(numbers, texts, strict=True)
        for a, b in pairwise(found)
    ]
    steps = Counter(step for step, lines in pairs if step / 2 < len(lines) <= step + 1 <= 11)
    if not steps:
        return False
    step, times = steps.most_common(1)[0]
    if times < max(2, len(pairs) / 2):
        return False
    # In a table or a list, no sentence runs on from a full line into the next number's.
    right = max(line.right for lines in texts for line in lines)
    run_on = sum(len(lines) == 2 and _runs_on(*lines, right=right) for _, lines in pairs)
    return step > 1 or run_on > times / 6


def _runs_on(line: Line, following: Line, *, right: float) -> bool:
    word = _first_of_text(following)
    is_full = line.right > right - (right - line.left) / 6
    return is_full and line.text[-1] not in ".;:" and bool(word and word.text.islower())
