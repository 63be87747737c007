"""A statute's text as the grammar reads it: line by line, with its notes and quotations marked."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate

from ecli_ld.bulgaria.layout import clean
from ecli_ld.citations.grammar.mentions import Chain, InstrumentName
from ecli_ld.citations.grammar.numbering import KEYWORDS, Level
from ecli_ld.citations.grammar.provisions import read_domestic_provisions
from ecli_ld.citations.grammar.scan import scan
from ecli_ld.citations.grammar.titles import TitleIndex
from ecli_ld.citations.grammar.tokens import Tokens, words
from ecli_ld.model.cross_reference import ActText, Line, lines_of

Named = Chain | InstrumentName

_BARRIER = " ;¶; "  # no rule of the grammar reads across it
_BRACKETS = re.compile(r"\((?:[^()¶]|\([^()¶]{0,200}\))*\)")
# Notes name the State Gazette (ДВ, once Изв.) or the EU's journal (ОВ), or a day in force.
_NOTE = re.compile(r"\b(?:ДВ|Изв|ОВ)\b|^\((?i:в сила|обявен|предиш|нов[аои]?\b|изм\.|доп\.|отм\. )")
_PROMULGATION = re.compile(r"(?i)\((?:обн|ДВ|Изв)\b[^;]{0,60}?\b((?:18|19|20)\d\d)\b")
# Converters leave these at the end of the last provision: an annex (приложение), the closing
# provisions of an amending act, the list of related EU acts.
_APPENDED = re.compile(
    r"(?<![а-я,] )(?:Приложение|ПРИЛОЖЕНИЕ)(?: № ?\d+\w?)?(?: към (?:чл\.|§)|$)"
    r"|(?i:разпоредб[аи]) КЪМ |Релевантни актове от"
)
# "Закон за изменение и допълнение на …" (law amending and supplementing), "… за отмяна на …"
_AMENDING_TITLE = re.compile(
    r"(?is)\w+(?:(?!\sза\s).)*\sза\s+(?:изменени[ея]|допълнени[ея]|(отмяна|отменяне))"
    r"(?:\s+и\s+допълнени[ея])?\s+на\s+"
)
_BEFORE_A_POINT = words("по в на съгласно от и или ¶ ; .")


@dataclass(slots=True)
class Passage:
    """A line, as the tokens from `first` up to `stop`."""

    line: Line
    offset: int  # of the line in the whole text
    first: int
    stop: int
    mentions: list[Named] = field(default_factory=list)


@dataclass(slots=True)
class Reading:
    tokens: Tokens
    title: Passage  # the words of an amending act's title that name what it amends; else empty
    title_repeals: bool
    articles: list[list[Passage]]
    notes: dict[int, int]  # from the first token of each note to the one after it

    def after_notes(self, i: int) -> int:
        while i in self.notes or self.tokens.low[i : i + 3] == ["(", "*", ")"]:
            i = self.notes.get(i, i + 3)
        return i

    def opening(self, passage: Passage) -> int:
        """The first word of a line, after its notes and any number that was left in it."""
        i, low = self.after_notes(passage.first), self.tokens.low
        numbered = (self.tokens.is_number(i) and low[i + 1] == ".") or low[i + 1] == ")"
        return self.after_notes(i + 2) if numbered else i

    def year_promulgated(self, name: InstrumentName) -> int | None:
        """From the note in "Закона за … (обн., ДВ, бр. 59 от 1994 г.; …)"."""
        if name.stop not in self.notes:
            return None
        match = _PROMULGATION.match(self.tokens.source(name.stop, self.notes[name.stop]))
        return int(match[1]) if match else None


def read_statute(statute: ActText, index: TitleIndex) -> Reading:
    amending = _AMENDING_TITLE.match(statute.title)
    amended = statute.title[amending.end() :] if amending else ""
    # In capitals every word would pass for an abbreviation.
    title = Line((), 0, amended.capitalize() if amended.isupper() else amended)
    # A § with no IRI is another act's, printed at the end of a consolidated text.
    articles = [list(_own_lines(lines_of(a))) for a in statute.articles if a.level]
    lines = [title, *(line for article in articles for line in article)]
    offsets = [0, *accumulate(len(line.text) + len(_BARRIER) for line in lines)]
    cleaned = clean("".join(line.text.replace("¶", " ") + _BARRIER for line in lines))
    tokens = Tokens(cleaned.text, cleaned.original_span)
    ends = [i for i, word in enumerate(tokens.low) if word == "¶"]
    passages = [
        Passage(line, offset, before + 2, end - 1)
        for line, offset, before, end in zip(lines, offsets, [-2, *ends], ends, strict=False)
    ]
    notes = _notes(tokens)
    in_notes = {i for first, stop in notes.items() for i in range(first, stop)}
    for mention in _mentions(tokens, index):
        passage = passages[min(bisect_right(ends, mention.first), len(ends) - 1)]
        if mention.first not in in_notes and passage.first <= mention.first < passage.stop:
            mention.stop = min(mention.stop, passage.stop)
            passage.mentions.append(mention)
    rest = iter(passages[1:])
    grouped = [[next(rest) for _ in article] for article in articles if article]
    return Reading(tokens, passages[0], bool(amending and amending[1]), grouped, notes)


def _own_lines(lines: list[Line]) -> Iterator[Line]:
    for line in lines:
        if appended := _APPENDED.search(line.text):
            yield line._replace(text=line.text[: appended.start()])
            return
        yield line


def _notes(tokens: Tokens) -> dict[int, int]:
    def token_at(offset: int) -> int:
        return bisect_right(range(tokens.count), offset, key=tokens.start) - 1

    return {
        token_at(match.start()): token_at(match.end() - 1) + 1
        for match in _BRACKETS.finditer(tokens.text)
        if _NOTE.search(match[0])
    }


def _mentions(tokens: Tokens, index: TitleIndex) -> list[Named]:
    """What the grammar finds in any text, and the points and letters that stand alone."""
    found: list[Named] = []
    for mention in scan(tokens, index):
        if isinstance(mention, Chain):
            found += _parted(tokens, mention)
        elif isinstance(mention, InstrumentName):
            found.append(mention)
    taken = {i for mention in found for i in range(mention.first, mention.stop)}
    for i, word in enumerate(tokens.low):
        is_low = KEYWORDS.get(word) in (Level.POINT, Level.LETTER)
        if is_low and i not in taken and tokens.low[i - 1] in _BEFORE_A_POINT:
            read = read_domestic_provisions(tokens, i, index)
            if alone := [p for p in read if not (p.article or p.paragraph or p.first in taken)]:
                stop = alone[-1].stop
                # "т. 6 на предходния член" (of the preceding article)
                is_placed = tokens.low[stop] in ("на", "от") and tokens.low[stop + 2] in KEYWORDS
                found.append(Chain(i, stop, alone, same_article=is_placed))
                taken.update(range(i, stop))
    return sorted(found, key=lambda mention: mention.first)


def _parted(tokens: Tokens, chain: Chain) -> list[Named]:
    """In "лицата по ал. 1 по Закона за …" the law is only the next thing that is said."""
    name, stop = chain.name, chain.provisions[-1].stop
    if name is None or chain.closing_part:
        return [chain]
    link = tokens.low[stop : name.first]
    has_article = any(provision.article for provision in chain.provisions)
    if "от" in link or (has_article and not {"по", "в"}.intersection(link)):
        return [chain]
    return [Chain(chain.first, stop, chain.provisions), name]
