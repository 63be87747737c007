"""The paragraphs (алинеи), points and letters in the lines of one article."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from ecli_ld.identifiers.levels import level, number_of
from ecli_ld.model.legislation import Provision
from ecli_ld.readers.legislation.lines import ENDS_SENTENCE, NOTE, Line
from ecli_ld.readers.legislation.numbering import count_of, follows, quotations

_NUMBER = re.compile(
    r"(?<!\S)(?:\((?P<par>\d{1,2}[а-я]?)\)\.?"
    r"|(?P<pnt>\d{1,3}[а-я]?\d?(?:\.\d{1,2}(?=\.))*)[.)](?![\d.,;)])"
    r"|(?P<let>(?P<letter>[а-яaeo])(?P=letter){0,2}\d?)\)(?![.,;)]))"
)
_LOOKALIKES = str.maketrans("aeo", "аео")
_NOTES = re.compile(rf"(?:{NOTE}\.? ?)*")
# After these a number is cited, or is part of a date: "по ал. 2. Съдът…".
_CITING = re.compile(r"(?i)(?:\b(?:чл|ал|т|бр|б|стр|изр)\.|[№§]) ?$")
_ENDS_CLAUSE = re.compile(r'(?:[.:;,)"“”]| и| или) $')
# An old law's note says which paragraphs it is about: "(Ал. 3 и 4 отм. - ДВ…)".
_NAMED = re.compile(r"\((?:Ал\.|Алине[яи]) ?(\d\d?(?:(?:, ?| и | ?[-–] ?)\d\d?)*)")
_REPEALED = re.compile(r"(?i)\b(?:отм|зал)")
_RANKS = {"par": 1, "pnt": 2, "let": 3}
_LONGEST_GAP = 10  # a greater leap is a sum or a year that happens to start a line


@dataclass(slots=True)
class _Part:
    rank: int
    level: str | None = None
    number: str = ""
    heading: str = ""
    content: "list[str | _Part]" = field(default_factory=list)

    def frozen(self) -> tuple[str | Provision, ...]:
        return tuple(
            part
            if isinstance(part, str)
            else Provision(part.level, part.number, part.heading, part.frozen())
            for part in self.content
        )


class _Article:
    """An article as far as it has been read."""

    def __init__(self) -> None:
        self.open = [_Part(0)]

    def last(self, rank: int) -> str | None:
        """The number that a part of this rank would follow."""
        return next((number_of(p.level) for p in self.open if p.rank == rank and p.level), None)

    def start(self, name: str | None, number: str, rank: int, heading: str = "") -> None:
        while self.open[-1].rank >= rank:
            self.open.pop()
        self.open.append(_Part(rank, name, number, heading))
        self.open[-2].content.append(self.open[-1])

    def add(self, words: str) -> None:
        if words := words.strip():
            self.open[-1].content.append(words)

    def read(self, text: str, quoted: "_Quoted", offset: int, *, is_opened: bool) -> None:
        done = 0
        for match in _NUMBER.finditer(text):
            kind = next(kind for kind in _RANKS if match[kind])
            number, at = match[kind].translate(_LOOKALIKES), match.start()
            rank = _rank(kind, number)
            if quoted.has(offset + at):
                continue
            if at == 0 and not (is_opened and len(self.open) > 1):
                is_own = self._may_start_line(number, rank)
            else:
                is_own = self._may_run_on(number, rank, text[done:at], text[match.end() :][:2])
            if is_own:
                self.add(text[done:at])
                self.start(level(kind, number), match[0], rank)
                done = match.end()
        if not (done or is_opened) and self._closes_list(text):
            while self.open[-1].rank > _RANKS["par"]:
                self.open.pop()
        self.add(text[done:])

    def _may_start_line(self, number: str, rank: int) -> bool:
        last = self.last(rank)
        if rank >= _RANKS["let"]:
            return number > (last or "")
        gap = count_of(number)[0] - count_of(last or "0")[0]
        return 0 < gap <= _LONGEST_GAP or (gap == 0 and number != last and count_of(number)[0] > 0)

    def _may_run_on(self, number: str, rank: int, before: str, after: str) -> bool:
        """Within a line only the very next number counts, and only after a pause."""
        last = self.last(rank)
        if not follows(number, last) or "." in number or not after.strip():
            return False
        if _NOTES.fullmatch(before.strip()):
            return True
        end = before[-8:]
        if _CITING.search(end) or before.count("(") > before.count(")"):
            return False
        if rank == _RANKS["par"]:
            return end.rstrip().endswith((*ENDS_SENTENCE, ";")) or after.strip().isupper()
        if last is None:
            return end.endswith(": ")
        # "по т. 1 и 2. Съдът…" cites the next point, and does not start it.
        return bool(_ENDS_CLAUSE.search(end)) and not re.search(r"\d\w?(?:,| и| или) $", end)

    def _closes_list(self, text: str) -> bool:
        """As the penalty does after the cases: "…, / се наказва с…"."""
        last = self.open[-1].content[-1:]
        ends_in_comma = any(isinstance(line, str) and line.endswith(",") for line in last)
        return ends_in_comma and text[:1].islower()


class _Quoted:
    def __init__(self, text: str) -> None:
        self._edges: list[int] = []
        for start, end in quotations(text):
            if end or text.startswith(("Чл.", "§"), start + 1):  # its closing mark may be missing
                self._edges += start, end or len(text)
                if end is None:
                    break

    def has(self, offset: int) -> bool:
        return bisect_right(self._edges, offset) % 2 == 1


def subdivided(lines: Sequence[Line], *, is_old: bool) -> tuple[str | Provision, ...]:
    """`is_old` says that the law, as was usual until 1973, does not number its paragraphs."""
    article, quoted = _Article(), _Quoted("\n".join(line.text for line in lines))
    offsets = [0, *accumulate(len(line.text) + 1 for line in lines)]
    starts = [n for n in unnumbered_starts(lines, is_old=is_old) if not quoted.has(offsets[n])]
    paragraphs = dict(_counted(lines, starts)) if len(starts) > 1 and can_count(lines) else {}
    for n, line in enumerate(lines):
        text, is_opened = line.text, n in paragraphs
        for count in paragraphs.get(n, [])[:-1]:
            article.start(f"par_{count}", "", 1)
            article.add(text)
        if is_opened:
            article.start(f"par_{paragraphs[n][-1]}", "", 1)
        if line.opens and line.level and not quoted.has(offsets[n] - 1):
            rank = _rank(line.level[:3], number_of(line.level))
            article.start(line.level, line.number, rank, line.heading)
            is_opened = True
        elif line.opens:
            article.add(" ".join(filter(None, (line.number, line.heading, text))))
            continue
        article.read(text, quoted, offsets[n], is_opened=is_opened)
    return article.open[0].frozen()


def has_numbered_paragraphs(lines: Sequence[Line]) -> bool:
    return any((line.level or "").startswith("par_") or "(1) " in line.text for line in lines) or (
        any(line.text.startswith("(2)") for line in lines)
    )


def can_count(lines: Sequence[Line]) -> bool:
    """One break that is missed would give each later paragraph the words of another."""
    return has_numbered_paragraphs(lines) or not any(line.is_uncertain for line in lines)


def unnumbered_starts(lines: Sequence[Line], *, is_old: bool) -> list[int]:
    """The lines that start a paragraph, in an article that numbers none."""
    listed = [n for n, line in enumerate(lines) if line.opens or _NUMBER.match(line.text)]
    if has_numbered_paragraphs(lines) or (listed and (not is_old or listed[0] == 0)):
        return []
    starts = [0]
    for n in range(1, len(lines)):
        before, text = lines[n - 1].text, lines[n].text
        is_sentence = text[:1].isupper() or re.match(NOTE, text)
        # A note on a line of its own is about the whole article, unless it repeals a paragraph.
        is_mere_note = _NOTES.fullmatch(before) and not _REPEALED.search(before)
        if n in listed or not is_sentence or not before.endswith(ENDS_SENTENCE) or is_mere_note:
            continue
        following = next((lines[m] for m in listed if m > n), None)
        if following is None or (following.number or following.text).startswith(("1.", "1)", "а)")):
            starts.append(n)
    return starts


def _counted(lines: Sequence[Line], starts: list[int]) -> Iterator[tuple[int, list[int]]]:
    """For each such line, the paragraphs that it stands for."""
    last = 0
    for n in starts:
        named = _NAMED.match(lines[n].text)
        counts = [int(count) for count in re.findall(r"\d+", named[1])] if named else []
        if not counts or counts[0] <= last or counts[-1] < counts[0]:
            counts = [last + 1]
        elif not _NOTES.fullmatch(lines[n].text):
            counts = counts[:1] if last else [1]
        yield n, list(range(counts[0], counts[-1] + 1))
        last = counts[-1]


def _rank(kind: str, number: str) -> int:
    """Doubled letters, "аа)", stand under a letter."""
    return _RANKS[kind] + (sum(map(str.isalpha, number)) - 1 if kind == "let" else 0)
