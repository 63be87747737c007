"""The one grammar of provisions: from a law's lines, in any format, to its articles."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ecli_ld.identifiers.levels import cited_as
from ecli_ld.model.legislation import Provision
from ecli_ld.readers.legislation.lines import NOTE, Line
from ecli_ld.readers.legislation.numbering import count_of
from ecli_ld.readers.legislation.outline import ACT_IN_CAPITALS, Block, blocks_of
from ecli_ld.readers.legislation.subdivisions import (
    can_count,
    has_numbered_paragraphs,
    subdivided,
    unnumbered_starts,
)

_NOTE = re.compile(rf" ?{NOTE}\.?")
_RETITLED = re.compile(r"\(Загл")  # "(heading amended…)"
_RUN_ON_HEADING = re.compile(r'(?<=[^А-Я][.)"“”]) [А-Я][а-я](?:[^.:;]|\. (?=[\dА-Я])){1,150}$')
_RUN_ON_CAPITALS = re.compile(r"(?<=[а-я]{3}\.) (?:\w{1,4}[.)] )[А-Я]{4}[А-Я ,-]*$")
_AFTER_CAPITALS = re.compile(r"(?<=[А-Я]{3}) (?=[А-Я][а-я])")
# Old laws divide with "II.", "2." and "А)" before a heading, each under the one before it.
_OLD_DIVISIONS = [re.compile(mark) for mark in (r"[IVXІХ]+\w?\. ", r"\d+\w?\. ", r"[А-Яа-я]\) ")]
_OLD_RANK = 6
# "Final provisions / to the Act amending…": they are printed here, but are another act's.
_OF_ANOTHER_ACT = re.compile(
    r"(?i:(?:разпоредб[аи]|правила)\.? (?:(?:към|от|на) (?!глава|раздел|част|дял)|\((?:обн|ДВ)))"
    rf"|^{ACT_IN_CAPITALS}"
)
_COMES_INTO_FORCE = re.compile(r"(?i)\b(?:закон|кодекс|наредба|правилник)(?:ът|та)? влиза в сила")
_LONGEST_HEADING = 300  # characters
_LONGEST_TITLE = 12  # lines


class Text(NamedTuple):
    articles: tuple[Provision, ...]
    warnings: tuple[str, ...]


def read_provisions(lines: Sequence[Line], *, is_pdf: bool = False) -> Text:
    """`lines` are those that follow the law's title and its promulgation note."""
    blocks = blocks_of(lines)
    _part_run_on_headings(blocks)
    repeats: list[str] = []
    is_old = _is_old(blocks)
    found = _unique(list(_provisions(blocks, repeats, is_old=is_old)), (), repeats)
    articles = tuple(part for part in found if isinstance(part, Provision))
    if not any(article.level for article in articles):
        warning = "it has no numbered articles, so only the file and its metadata are kept"
        return Text(articles, (warning,))
    warnings = []
    if repeats := list(dict.fromkeys(repeats)):
        warnings.append(
            f"these repeat an earlier number, so they get no ELI of their own: {_some(repeats)}"
        )
    counts = {count_of(a.level)[0] for a in articles if a.level and a.level.startswith("art_")}
    if missing := sorted(set(range(1, min(max(counts, default=0), 3000))) - counts):
        absent = _some([f"чл. {count}" for count in missing])
        warnings.append(f"its count of articles has gaps, where no text was found: {absent}")
    if is_old:
        warnings += _of_unnumbered(blocks, is_pdf=is_pdf)
    return Text(articles, tuple(warnings))


def _of_unnumbered(blocks: list[Block], *, is_pdf: bool) -> Iterator[str]:
    advice = "ingest the law as DOCX, RTF or HTML if you can"
    if is_pdf:
        yield (
            "its paragraphs (алинеи) have no numbers, and a PDF does not always show where one "
            f"ends, so some may be miscounted; {advice}"
        )
    elif whole := [b.number for b in blocks if b.kind == "article" and not can_count(b.lines)]:
        yield (
            "its lines do not show where each unnumbered paragraph (алинея) ends, so these are "
            f"not divided: {_some([number.rstrip('.') for number in whole])}; {advice}"
        )


def _some(names: list[str]) -> str:
    return "; ".join(names[:3]) + f"; and {len(names) - 3} more" * (len(names) > 3)


def _provisions(blocks: list[Block], repeats: list[str], *, is_old: bool) -> Iterator[Provision]:
    divisions: dict[int, str] = {}
    headings: list[str] = []  # that stood before this block
    sections = _Sections()
    for block, following in zip(blocks, [*blocks[1:], None], strict=True):
        lines, heading = block.lines, block.heading
        if block.kind in ("division", "closing"):
            title, lines = _title(block)
            _enter(divisions, block.rank, title)
            if block.kind == "closing":
                sections.enter(title)
        elif block.kind == "article":
            heading = _enter_headings(divisions, headings, heading)
        elif block.kind == "annex":
            divisions = {}
        division = ". ".join(divisions.values())
        headings = []
        if following and following.kind != "text" and block.kind != "annex":
            lines, headings = _without_headings(lines, is_article=block.kind == "article")
            if following.kind != "article" or following.heading:
                _enter_headings(divisions, headings, "-")
        if block.kind == "article":
            content = subdivided(lines, is_old=is_old)
            for name in block.levels:
                is_own = sections.is_own(name, lines, repeats)
                yield Provision(name if is_own else None, block.number, heading, content, division)
        elif lines or block.kind == "annex":
            words = tuple(" ".join(filter(None, (line.number, line.text))) for line in lines)
            yield Provision(None, block.number * (block.kind == "annex"), "", words, division)
        # The closing provisions stand outside the parts, unless they have articles.
        if block.kind == "closing" and following and following.number.startswith(("§", "Пар")):
            divisions = {block.rank: divisions[block.rank]}


class _Sections:
    """A consolidated law ends with the §§ of the acts that amended it, each counted anew."""

    def __init__(self) -> None:
        self._last: str | None = None
        self._has_come_into_force = False
        self._are_own = True
        self._are_headed = False

    def enter(self, title: str) -> None:
        if _OF_ANOTHER_ACT.search(title):
            self._are_own, self._are_headed = False, True

    def is_own(self, name: str | None, lines: list[Line], repeats: list[str]) -> bool:
        if name is None or (name.startswith("art_") and not self._are_headed):
            return True
        if self._are_own and self._last and count_of(name)[0]:
            # Where the heading is lost, the count goes back, or leaps after the law's last section.
            leaps = self._has_come_into_force and count_of(name)[0] > count_of(self._last)[0] + 1
            self._are_own = count_of(name)[0] >= count_of(self._last)[0] and not leaps
        if self._are_own:
            self._last = name
            self._has_come_into_force |= any(_COMES_INTO_FORCE.search(line.text) for line in lines)
        elif not self._are_headed:
            repeats.append(cited_as((name,)))
        return self._are_own


def _is_old(blocks: list[Block]) -> bool:
    articles = [block.lines for block in blocks if block.kind == "article"]
    numbered = sum(map(has_numbered_paragraphs, articles))
    unnumbered = sum(
        len(unnumbered_starts(_without_headings(lines, is_article=True)[0], is_old=False)) > 1
        for lines in articles
    )
    return unnumbered > numbered / 4


def _title(block: Block) -> tuple[str, list[Line]]:
    """The name of a division, which may take several lines, and the lines that remain."""
    words: list[str] = []
    has_name = bool(block.kind == "closing" and block.number) or block.number[-4:].lower() == "част"
    for line in block.lines[:_LONGEST_TITLE]:
        bare = _NOTE.sub("", line.text)
        goes_on = bare[:1].islower() or (
            bare.isupper()
            and not any(mark.match(bare) for mark in _OLD_DIVISIONS)
            and all(_NOTE.sub("", word).upper() == _NOTE.sub("", word) for word in words)
        )
        is_in_note = " ".join(words).count("(") > " ".join(words).count(")")
        is_name = not has_name and len(bare) < _LONGEST_HEADING * 2
        if line.opens or not (is_name or goes_on or is_in_note or not bare or bare[0] == "("):
            break
        words.append(line.text)
        has_name = has_name or bool(bare)
    joint = " " if block.kind == "closing" else " – "
    title = joint.join(filter(None, (block.number, " ".join(words))))
    return title, block.lines[len(words) :]


def _enter(divisions: dict[int, str], rank: int, title: str) -> None:
    for lower in [key for key in divisions if key >= rank]:
        del divisions[lower]
    divisions[rank] = title


def _enter_headings(divisions: dict[int, str], headings: list[str], own: str) -> str:
    """The heading of the next article. Those before it, and those in capitals, head divisions."""
    for n, heading in enumerate(headings, 1):
        marks = [rank for rank, mark in enumerate(_OLD_DIVISIONS) if mark.match(heading)]
        if n == len(headings) and not (own or marks or _NOTE.sub("", heading).isupper()):
            return heading
        _enter(divisions, _OLD_RANK + (marks or [len(_OLD_DIVISIONS)])[0], heading)
    return own


def _without_headings(lines: list[Line], *, is_article: bool) -> tuple[list[Line], list[str]]:
    """The lines of a block, and the headings after them, which are those of what follows."""
    end = len(lines)
    while end > is_article and not lines[end - 1].opens:
        text = lines[end - 1].text
        if _RETITLED.match(text) or _is_heading(text):
            end -= 1
        elif _NOTE.fullmatch(text) and end > is_article + 1 and _is_heading(lines[end - 2].text):
            end -= 2
        else:
            break
    # The last item of a list may simply lack its full stop.
    while 0 < end < len(lines) and lines[end - 1].text.endswith((":", ";", ",")):
        if not re.match(r"\w{1,3}[.)] ", lines[end].text) and len(lines[end].text) < 100:
            break
        end += 1
    headings: list[str] = []
    for line in lines[end:]:
        if headings and line.text.startswith("("):
            headings[-1] += f" {line.text}"
        else:
            headings.append(line.text)
    return lines[:end], headings


def _is_heading(text: str) -> bool:
    bare = _NOTE.sub("", text)
    if not bare or len(bare) > _LONGEST_HEADING or text[0] in '("„“' or "=" in bare:
        return False
    if len(bare) > _LONGEST_HEADING / 2 and re.search(r"[а-я]{3}\. ", bare):
        return False  # sentences, of which the last has lost its full stop
    name = re.sub(r"^\w{1,4}[.)] ", "", bare)
    is_open = bare[-1].isalnum() or (bare[-1] in '"“”' and bare[-2] not in ".;") or bare[-1] == ")"
    return name[:1].isupper() and (is_open or (name.isupper() and len(name) > 8))


def _part_run_on_headings(blocks: list[Block]) -> None:
    """Where articles have headings, a converter may leave each at the end of the article before."""
    for block in blocks:
        last = block.lines[-1] if block.kind == "article" and block.lines else Line("")
        if capitals := _RUN_ON_CAPITALS.search(last.text[-200:]):
            words = last.text.removesuffix(capitals[0])
            block.lines[-1:] = last._replace(text=words), Line(capitals[0].strip())
    ends = [
        (block.lines, _RUN_ON_HEADING.search(block.lines[-1].text[-200:]))
        for block, following in pairwise(blocks)
        if block.kind == following.kind == "article" and block.lines and not following.heading
    ]
    found = [(lines, end[0]) for lines, end in ends if end and end[0][-1].isalnum()]
    if len(found) > max(2, len(ends) / 4):
        for lines, heading in found:
            last = lines.pop()
            lines += last._replace(text=last.text.removesuffix(heading)), Line(heading.strip())
        for block in blocks:
            if block.kind == "division" and len(block.lines) == 1:
                names = _AFTER_CAPITALS.split(block.lines[0].text, maxsplit=1)
                block.lines = [Line(name) for name in names]


def _unique(
    parts: Sequence[Provision | str], above: tuple[str, ...], repeats: list[str]
) -> tuple[Provision | str, ...]:
    """The same parts, where only the first of one number has a level."""
    seen: set[str] = set()
    result: list[Provision | str] = []
    for part in parts:
        if isinstance(part, Provision) and (name := part.level):
            if name in seen:
                repeats.append(cited_as((*above, name)))
                part = replace(part, level=None)
            else:
                seen.add(name)
                part = replace(part, content=_unique(part.content, (*above, name), repeats))
        result.append(part)
    return tuple(result)
