"""The paragraphs of each part: wrapped lines are joined, and run-on passages divided."""

import re
from collections.abc import Iterator

from ecli_ld.model.document import Paragraph
from ecli_ld.readers.structure.formulas import ACT, ORDER, is_quoted, spaced
from ecli_ld.readers.structure.parts import Stretch

_TOO_LONG = 2500  # characters; a longer line has lost its paragraphs on the way
_COMFORTABLE = 700
_FULL_LINE = 50  # a line that was wrapped is at least this long

_LINE = re.compile(r"\S(?:[^\r\n]*\S)?")
_ITEM = re.compile(r"(?:\d{1,3}(?:\.\d{1,2})*[.)]|[IVXІХ]{1,5}[.)]|[а-я]\)|[-–•*])(?:\s|(?=[А-Я]))")
_AWAITS_MORE = re.compile(
    r"(?:[№§(„]|(?<!\w)(?:чл|ал|т|бр|гр|ул|вр|адв|изр|предл|д)\.|(?<!\w)(?:на|от|по|за|с|в|и))\Z"
)
# A full stop after a whole word or a bracket, and so not after "чл.", "г." or an initial.
_SENTENCE_END = re.compile(
    r"\.(?:(?<=[а-яa-z]{5}\.)|(?<=[А-Я]{3}\.)|(?<=[)“”]\.))"
    r"(?<!предл\.)(?<!опред\.)(?<!съобр\.)(?<!постан\.)(?<!юриск\.) +(?=[А-ЯA-Z][а-яa-z ])"
)
# In a ruling: a numbered item, or a sentence that gives an order or the notice of appeal.
_NEXT_ORDER = re.compile(
    r"[.;:](?<!\bчл\.)(?<!\bал\.)(?<!\bт\.)(?<!\bбр\.)(?<!\b[А-Я]\.)[“”]? +"
    rf"(?=(?P<item>(?:\d\d?(?:\.\d\d?)?|[IVXІХ]{{1,4}})\. [А-Я][А-Яа-я ])|{ORDER}"
    r"|(?:Решението|РЕШЕНИЕТО|Определението|ОПРЕДЕЛЕНИЕТО|Препис|ПРЕПИС) )"
)
_ACT_TITLE = re.compile(
    rf"(?i)(?:{ACT}|№ ?\d+\Z)(?:\s*(?:№.{{0,60}}|\d+))?|{spaced('В ИМЕТО НА НАРОДА')}"
)
_TITLE_WITHIN = re.compile(
    rf"{ACT} № ?\d+ от \d\d? \w+ \d{{4}} г\.(?: по [^№]{{3,40}}№ ?\d+ от \d{{4}} г\.)?(?= [А-Я])"
)
# "II. По същество" (on the merits), "ОТ ФАКТИЧЕСКА СТРАНА:" (the facts), "УСТАНОВИ:" (found).
_SECTION_TITLE = re.compile(
    r"[IVXІХ]{1,5}\.?|[IVXІХ]{1,5}[.)] ?[А-Я][^.]{3,90}(?<![,;])"
    r"|(?:По|ПО|От|ОТ|Относно|ОТНОСНО) [^.,\d]{5,60}(?<![;])(?<!следното:)"
    rf"|(?:{spaced('УСТАНОВИ')}) ?:?|{ACT} ?:?"
)

_Piece = tuple[int, int, bool]  # from, to, and whether the break before it is ours


def paragraphs(text: str, stretches: list[Stretch]) -> tuple[Paragraph, ...]:
    found: list[Paragraph] = []
    for stretch in stretches:
        for start, end, continues in _pieces(text, stretch):
            is_title = stretch.is_title or _is_title(text, stretch, start, end)
            found.append(
                Paragraph(f"p{len(found) + 1}", stretch.part, start, end, is_title, continues)
            )
    return tuple(found)


def _is_title(text: str, stretch: Stretch, start: int, end: int) -> bool:
    if end - start > 120:
        return False
    if stretch.part == "heading":
        titled = _TITLE_WITHIN.match(text, start)
        return bool(_ACT_TITLE.fullmatch(text, start, end) or titled)
    # In a ruling or an opinion, only the title of the whole is marked.
    in_prose = stretch.part == "reasons" and end < stretch.end - 40
    return in_prose and bool(_SECTION_TITLE.fullmatch(text, start, end))


def _pieces(text: str, stretch: Stretch) -> Iterator[_Piece]:
    passages = list(_passages(text, stretch))
    if stretch.is_title:
        yield passages[0][0], passages[-1][1], False
        return
    # What shares a line with another part has lost its breaks, however short it is.
    run_in = len(passages) == 1 and "\n" not in text[max(0, stretch.start - 1) : passages[0][0]]
    for start, end in passages:
        title = _TITLE_WITHIN.match(text, start, end) if stretch.part == "heading" else None
        if title:
            yield start, title.end(), False
            yield title.end() + 1, end, False
        elif stretch.part == "ruling" and (run_in or end - start > _TOO_LONG):
            for first, last, continues in _orders(text, start, end):
                yield from _sentences(text, first, last, continues)
        else:
            yield from _sentences(text, start, end, False)


def _passages(text: str, stretch: Stretch) -> Iterator[tuple[int, int]]:
    start = end = -1
    previous = ""
    for line in _LINE.finditer(text, stretch.start, stretch.end):
        adjacent = previous and text.count("\n", end, line.start()) < 2
        if not (adjacent and _is_wrapped(previous, line[0], stretch)):
            if previous:
                yield start, end
            start = line.start()
        previous, end = line[0], line.end()
    if previous:
        yield start, end


def _is_wrapped(line: str, following: str, stretch: Stretch) -> bool:
    """Whether a sentence runs on from one line to the next."""
    if stretch.part in ("signatures", "note"):
        return stretch.part == "note" and following[0].islower()
    if following[0] in ",;" or (following[0] == "." and following[1:2] != "."):
        return True
    if _AWAITS_MORE.search(line, max(0, len(line) - 8)):
        return True
    if line[-1] in ":;" or _ITEM.match(following):
        return False
    if stretch.part == "heading":
        return len(line) >= _FULL_LINE and (following[0].islower() or following[0].isdigit())
    if following[0].islower():
        # Dutch publishers, too, give a paragraph a line, and start many with a small letter.
        return len(line) >= _FULL_LINE or following[0] >= "а"
    unfinished = line[-1].isalnum() or line[-1] in ",-–"
    return unfinished and _FULL_LINE <= len(line) <= 130 and not _SECTION_TITLE.fullmatch(line)


def _orders(text: str, start: int, end: int) -> Iterator[_Piece]:
    continues = False
    for stop in _NEXT_ORDER.finditer(text, start, end):
        # The stop of an item's own number is no sentence's end.
        if stop.start() - start > 8 and not is_quoted(text, stop.end(), 1000):
            yield start, stop.start() + len(stop[0].rstrip()), continues
            start, continues = stop.end(), not stop["item"]
    yield start, end, continues


def _sentences(text: str, start: int, end: int, continues: bool) -> Iterator[_Piece]:
    at = start + _COMFORTABLE if end - start > _TOO_LONG else end
    while stop := _SENTENCE_END.search(text, at, end):
        at = stop.end()
        if not is_quoted(text, at, 300):
            yield start, stop.start() + 1, continues
            start, continues, at = at, True, at + _COMFORTABLE
    yield start, end, continues
