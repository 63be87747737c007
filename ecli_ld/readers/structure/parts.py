"""Where a decision's heading, reasons, ruling, signatures, opinions and footnotes begin."""

import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Literal, NamedTuple

from ecli_ld.model.document import Part
from ecli_ld.readers.structure.formulas import ACT, GAP, MOTIVES, ORDER
from ecli_ld.readers.structure.heading import heading_end, is_minutes
from ecli_ld.readers.structure.opinions import FURTHER_OPINION, opinion_titles
from ecli_ld.readers.structure.rulings import own_titles, ruling_titles
from ecli_ld.readers.structure.signatures import signature_blocks

# "Judge N. signed the decision with a dissenting opinion."
_DISSENT_NOTED = re.compile(
    r"(?:\n|\. )((?:Съди(?:я|ята|ите)|Решението|Определението) (?:[^.\n]|\. ?(?=\d)){0,200}?"
    r"подписа(?:[^.\n]|\. ?(?=\d)){0,200}\.)(?<!\sг\.)\s*\Z"
)
_MOTIVES = re.compile(
    rf"\n{GAP}{{0,80}}((?:{MOTIVES}|Мотиви)(?!.{{0,9}}(?i:особено))"
    rf"(?:{GAP}*:|\s+(?i:към|по)\s[^\n]{{0,200}})?){GAP}*(?=\n)"
)
# An order, an item of a list, or the notice of appeal. "СЪДЪТ" (the court) opens the record.
_GOES_ON = re.compile(
    rf"{ORDER}|[\dIVІ]{{1,3}}[.)]|[-–а-я]|(?:ДА|Да) |[А-Я]{{2,}}[АЯ] (?![А-Я][а-я. ]+:)"
    r"|(?i:определението|разпореждането|препис|на основание)"
)
_RULING_GOES_ON = re.compile(
    rf"\s+(?:{ORDER}|(?i:решението|определението) (?:подлежи|не под|може))"
)
_TITLE_FOLLOWS = re.compile(rf"\s+{ACT}")
_FIRST_NOTE = re.compile(r"\n[^\S\n]{0,9}(?=(\[1\]|¹|1(?= [А-ЯA-Z])))")


class Stretch(NamedTuple):
    part: Part
    start: int
    end: int
    is_title: bool = False


class _Mark(NamedTuple):
    start: int
    end: int
    kind: Literal["ruling", "signatures", "opinion", "motives"]


def stretches(text: str) -> list[Stretch]:
    """They cover the whole text, in order."""
    rulings = [_Mark(*span, "ruling") for span in ruling_titles(text)]
    opinions = [_Mark(*span, "opinion") for span in opinion_titles(text)]
    first = min((mark.start for mark in (*rulings[:1], *opinions[:1])), default=len(text))
    body = heading_end(text, first)
    marks = [
        *rulings,
        *opinions,
        *(_Mark(*span, "signatures") for span in signature_blocks(text, body)),
        *(_Mark(*match.span(1), "motives") for match in _MOTIVES.finditer(text, body)),
    ]
    minutes = is_minutes(text[:body])
    marks = _without_retold(text, sorted(marks), minutes)
    found = [Stretch("heading", 0, body), *_walk(text, body, marks, minutes)]
    found = [stretch for stretch in found if text[stretch.start : stretch.end].strip()]
    return _with_footnotes(text, _without_empty_rulings(found))


def _without_retold(text: str, marks: list[_Mark], minutes: bool) -> list[_Mark]:
    """Reasons may retell another act's ruling and signatures, and a ruling may list a board."""
    kept: list[_Mark] = []
    for mark, following in zip_longest(marks, marks[1:]):
        if mark.kind == "signatures" and not _TITLE_FOLLOWS.match(text, mark.end):
            ruling_follows = following is not None and following.kind == "ruling"
            ruled = bool(kept) and kept[-1].kind == "ruling"
            if _RULING_GOES_ON.match(text, mark.end) if ruled else ruling_follows:
                continue
        if mark.kind == "ruling" and kept and kept[-1].kind == "ruling" and not minutes:
            own = own_titles(text, kept.pop()[:2], mark[:2])
            kept += (_Mark(*span, "ruling") for span in own)
        else:
            kept.append(mark)
    return kept


def _walk(text: str, at: int, marks: list[_Mark], minutes: bool) -> Iterator[Stretch]:
    part: Part = "reasons"
    closed = False  # an opinion stands alone, or follows a ruling or signatures
    for start, end, kind in [*marks, _Mark(len(text), len(text), "signatures")]:
        if start < at or (kind == "ruling" and part == "opinion"):
            continue
        if kind == "opinion" and not closed and start > 300 and not _names_judge(text, start, end):
            continue
        if minutes and part == "ruling":
            resumed = _hearing_resumes(text, at, start)
            yield Stretch("ruling", at, resumed)
            part, at = "reasons", resumed
        if kind == "signatures" and part == "ruling" and start < len(text):
            start = _dissent_noted(text, at, start)
        yield Stretch(part, at, start)
        if kind == "signatures":
            yield Stretch(kind, start, end)
            part = "opinion" if part == "opinion" else "reasons"
            if part == "opinion" and (further := FURTHER_OPINION.match(text, end)):
                yield Stretch(part, *further.span(), is_title=True)
                end = further.end()
        else:
            part = "reasons" if kind == "motives" else kind
            yield Stretch(part, start, end, is_title=True)
        at, closed = end, True


def _dissent_noted(text: str, start: int, end: int) -> int:
    """Where the ruling's last sentences begin to say only who signed with a separate opinion."""
    while noted := _DISSENT_NOTED.search(text, max(start, end - 400), end):
        if not re.search("особен[ои] мнени|становищ", noted[1]):
            break
        end = noted.start(1)
    return end


def _without_empty_rulings(found: list[Stretch]) -> list[Stretch]:
    """A title whose ruling is lost is only the last word of the reasons."""
    return [
        one._replace(part="reasons")
        if one.part == "ruling" and one.is_title and (after is None or after.part != "ruling")
        else one
        for one, after in zip_longest(found, found[1:])
    ]


def _names_judge(text: str, start: int, end: int) -> bool:
    return "съди" in text[start:end] and not text[start - 1 : start].strip("\n")


def _hearing_resumes(text: str, start: int, end: int) -> int:
    """In minutes a ruling is the lines that give orders, and then the record goes on."""
    lines = re.compile(r"\S.*").finditer(text, start, end)
    previous = next(lines, None)
    for line in lines:
        ended = previous is not None and previous[0].rstrip().endswith((".", "!"))
        if ended and not _GOES_ON.match(line[0]):
            return line.start()
        previous = line
    return end


def _with_footnotes(text: str, found: list[Stretch]) -> list[Stretch]:
    """Numbered lines that end the text, after its signatures or with their marks in the text."""
    if not found or found[-1].part == "signatures":
        return found
    last = found[-1]
    signed = len(found) > 1 and found[-2].part == "signatures"
    for note in _FIRST_NOTE.finditer(text, last.start):
        if signed and not text[last.start : note.start()].strip(" \t\r\n_-–"):
            return [*found[:-1], last._replace(part="note")]
        if note[1] != "1":
            lines = text[note.end() :].splitlines()
            numbered = all(line.lstrip()[:1] in "[¹²³⁴⁵⁶⁷⁸⁹" for line in lines)
            if numbered and note[1] in text[: note.start()]:
                rest = Stretch("note", note.end(), last.end)
                return [*found[:-1], last._replace(end=note.end()), rest]
        break
    return found
