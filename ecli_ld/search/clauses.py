"""What was typed in the search box, as clauses.

Each step takes out what it understands and leaves the rest to the next: quoted phrases, ECLIs,
citations, case numbers, and last of all words.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache

from ecli_ld.bulgaria.laws import Law, Register
from ecli_ld.bulgaria.words import SMALL_WORDS, WORD, stems
from ecli_ld.citations import find_citations
from ecli_ld.citations.grammar.numbering import LONGEST_RANGE
from ecli_ld.errors import InputError
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.identifiers.eu import eu_source
from ecli_ld.identifiers.levels import cited_as, levels_of
from ecli_ld.linking.register import EliScheme
from ecli_ld.linking.resolution import Resolver
from ecli_ld.model.citation import Citation
from ecli_ld.model.search import Clause
from ecli_ld.readers.structure.hyphens import unbroken
from ecli_ld.storage.records.store import Records

LONGEST = 500  # characters
MOST_CLAUSES = 32

_MINUS = r"(?P<minus>(?<!\S)-)?"
_PHRASE = re.compile(rf'{_MINUS}["„“”«](?P<words>[^"„“”«»]*)["“”»]?')
_ECLI = re.compile(
    rf"{_MINUS}[\"„“«]?(?:https?://\S*?)?\b(?P<ecli>(?:ECLI|EU(?=:[CTF]:)):[^\s/]*)\S*", re.I
)
# "гр. д. № 48/2014 г." is "civil case no. 48 of the year 2014".
_CASE = re.compile(
    rf"{_MINUS}(?:\b(?:[а-я]{{1,5}}\.\s*){{0,4}}(?:дело|д\.)\s*)?(?:№\s*)?(?<![\w/])(?<!\w[.-])"
    r"(?:(?P<long>[0-9]{14})|(?P<number>[0-9]{1,5})\s*/\s*(?P<year>(?:18|19|20)[0-9]{2}))"
    r"(?:\s*г(?:од)?\b\.?)?(?![\w/])",
    re.I,
)
# A number belongs with the word before it: "чл. 45" (article), "Наредба № 4" (ordinance no.).
_NUMBERED = re.compile(
    rf"{_MINUS}(?P<words>(?:\b(?:(?:чл|ал|т)\.?|\w+\s*№)\s*[0-9]+[а-я]?\b,?\s*)+)", re.I
)
_TITLE = re.compile(r"\b(?:закон|кодекс)(?:а|ът)?(?= (?:за|на) )")  # "Act on", "Code of"
# Which of successive laws is meant: "(отм.)" is "repealed", and "от 1952 г." is "of 1952".
_EDITION = re.compile(r"\s*(?:[(/]?отм\b\.?[)/]?|от [12][0-9]{3}\s*г\b\.?)")
# What stands between a provision and its law: "45 ззд", "45 от ззд" ("от" is "of").
_AFTER_NUMBER = re.compile(r"([0-9][а-я]?,?\s+(?:от\s+|на\s+)?)([а-я]{2,12})\b", re.I)
_LOWER_CASE = re.compile(r"\b[а-я]{2,12}\b(?!\.\s*\S)")
_VOWEL = re.compile("[аеиоуъюя]")
# The finder would read this minus as a hyphen, so it is shown a semicolon.
_MINUS_BEFORE_NAME = re.compile(r"(?<!\S)-(?=[^\W0-9]|§)")
_RANGE_GOES_ON = re.compile(r"(?:.[0-9]|[0-9][а-я])\s*(?:[-–—]|до)\s*")  # "до" is "to"
_LIST_GOES_ON = re.compile(r"(?:.[0-9]|[0-9][а-я])(?:\s*,\s*|\s+и\s+)")  # "и" is "and"
_BETWEEN_WORDS = re.compile(r"\s+|(?<=[^\W0-9])[,;]+|[,;]+(?=[^\W0-9])")
# Keeps a cited decision from being taken for the heading of a text: "The court relies on".
_LEAD_IN = "Съдът се позовава на "
_GAP = " | "  # left where something was taken out, so that its neighbours are not read as one
# Left between the provisions of one citation: "във връзка с" is "in connection with".
_IDLE_WORDS = SMALL_WORDS | {"вр", "връзка", "чл", "ал"}


class ClauseReader:
    """`is_found` tells whether a clause alone has any result."""

    def __init__(
        self, scheme: EliScheme, records: Records, is_found: Callable[[Clause], bool]
    ) -> None:
        self._register = scheme.register
        self._records = records
        self._resolver = Resolver(scheme, records)
        self._is_found = is_found

    def read(self, typed: str) -> tuple[Clause, ...]:
        if len(typed) > LONGEST:
            raise InputError(
                f"the search has {len(typed)} characters, and {LONGEST} is the most; shorten it",
                "q",
            )
        # Stress marks and soft hyphens come along when words are copied from a page.
        text = re.sub("[\u0300\u0301\u00ad\u200b]", "", unicodedata.normalize("NFC", typed))
        text = "".join(c if c.isprintable() else " " for c in text)
        clauses: list[Clause] = []

        def take(pattern: re.Pattern[str], read: Callable[[re.Match[str]], Clause]) -> str:
            for match in pattern.finditer(text):
                clauses.append(replace(read(match), excluded=bool(match["minus"])))
            return pattern.sub(_GAP, text)

        text = take(_ECLI, self._ecli)
        text = take(_PHRASE, lambda match: _words(match["words"]))
        cited, text = self.citations(text)
        clauses += cited
        text = take(_CASE, self._case)
        text = take(_NUMBERED, lambda match: _words(match["words"].strip(", ")))
        pieces = [piece for piece in _BETWEEN_WORDS.split(text) if WORD.search(piece)]
        idle = _IDLE_WORDS if cited else SMALL_WORDS
        telling = [piece for piece in pieces if piece.lower().strip(".,;") not in idle]
        for piece in telling if telling or clauses else pieces:
            clauses.append(replace(_words(piece.strip("-,;")), excluded=piece[0] == "-"))
        clauses = [c for c in dict.fromkeys(clauses) if c.stems or c.names or c.targets]
        if typed.strip() and not clauses:
            raise InputError("the search has no letter or digit; type a word or a number", "q")
        if len(clauses) > MOST_CLAUSES:
            raise InputError(
                f"the search has {len(clauses)} words and citations, and {MOST_CLAUSES} is the "
                "most; put a passage in quotation marks, or shorten it",
                "q",
            )
        return tuple(clauses)

    def citations(self, text: str) -> tuple[list[Clause], str]:
        """The citations that lead somewhere, and the text without them."""
        text = _TITLE.sub(lambda match: match[0].capitalize(), text)
        text = _LOWER_CASE.sub(self._alone_in_capitals, text)
        whole = _LEAD_IN + _AFTER_NUMBER.sub(self._in_capitals, text)
        clauses: list[Clause] = []
        rest, first, last = list(whole), 0, 0
        for citation in find_citations(_MINUS_BEFORE_NAME.sub(";", whole), None, self._register):
            start, end = max(citation.start, len(_LEAD_IN)), citation.end
            clause = self._citation(citation, whole[start:end])
            if clause is None:
                continue
            minus = whole[start - 2 : start] == " -" and not whole[start].isdigit()
            only_ends = clauses and not minus and _RANGE_GOES_ON.fullmatch(whole, last - 2, start)
            if only_ends and citation.article:
                _refuse_long_range(whole[first:last], whole[start:end])
            if clauses and (start < last or only_ends):
                # A range, as in чл. 45-54: any of its provisions will do.
                targets = tuple(dict.fromkeys(clauses[-1].targets + clause.targets))
                clauses[-1] = replace(clauses[-1], label=whole[first:end], targets=targets)
            else:
                if clauses and _LIST_GOES_ON.fullmatch(whole, last - 2, start):
                    minus = clauses[-1].excluded
                clauses.append(replace(clause, excluded=minus))
                first = start
            last = max(last, end)
            if version := _EDITION.match(whole, end):
                end = version.end()
            rest[start:end] = " " * (end - start)
        return clauses, "".join(rest[len(_LEAD_IN) :])

    def _in_capitals(self, match: re.Match[str]) -> str:
        """People type "чл. 45 ззд", and courts write ЗЗД."""
        word = match[2]
        if word.lower() in SMALL_WORDS or self._register.by_abbreviation(word):
            return match[0]
        return match[1] + _abbreviations(self._register).get(word.lower(), word)

    def _alone_in_capitals(self, match: re.Match[str]) -> str:
        """Without a provision before it, an abbreviation must be told from an ordinary word."""
        word = match[0]
        capitals = _abbreviations(self._register).get(word)
        if not capitals or word in SMALL_WORDS:
            return word
        return word if _VOWEL.search(word) and self._is_found(_words(word)) else capitals

    def _citation(self, citation: Citation, typed: str) -> Clause | None:
        if citation.kind == "law" and (laws := self._laws(citation)):
            found = (self._resolver.found(replace(citation, law=law.key), None) for law in laws)
            targets = tuple(filter(None, (resolution.target for resolution in found)))
            provision = cited_as(levels_of(citation.article, citation.paragraph, citation.point))
            label = ", ".join(filter(None, (provision, " / ".join(_titles(laws)))))
        elif target := self._resolver.found(citation, None).target:
            if target.startswith("/ECLI:"):
                return Clause("ecli", target[1:], names=(target[1:].upper(),))
            source = eu_source(target)
            targets, label = (target,), source.label if source else typed
        else:
            return None
        # The name of a law may also be meant as plain words.
        words = () if citation.article else tuple(stems(typed))
        return Clause("citation", label, words, targets=targets)

    def _laws(self, citation: Citation) -> list[Law]:
        """A search has no date, so it means every law of that name, unless it says which."""
        titled = self._register.by_title(citation.title or "")
        if citation.law and len(titled) != 1:
            return list(filter(None, [self._register.get(citation.law)]))
        return sorted(titled, key=lambda law: law.year)

    def _ecli(self, match: re.Match[str]) -> Clause:
        try:
            ecli = Ecli.parse(match["ecli"].rstrip(".,;)\"“”»'"))
        except InputError as error:
            raise InputError(str(error), "q") from None
        if entry := self._records.decisions.get(ecli):
            return Clause("ecli", str(entry.decision.ecli), names=(ecli.key,))
        # Not held here, so those that cite it are the next best thing.
        return Clause("citation", str(ecli), targets=(ecli.key,))

    def _case(self, match: re.Match[str]) -> Clause:
        name = match["long"] or f"{int(match['number'])}/{match['year']}"
        clause = Clause("case", name, names=(name,))
        return clause if self._is_found(clause) else _words(name)


def _words(text: str) -> Clause:
    found = tuple(stems(unbroken(text)))
    return Clause("phrase" if len(found) > 1 else "word", " ".join(text.split()), found)


def _refuse_long_range(start: str, end: str) -> None:
    """Such a range is read as its two ends, which is not what was asked for."""
    low, high = re.search(r"([0-9]+)[а-я]?$", start), re.search("[0-9]+", end)
    if low and high and int(high[0]) - int(low[1]) - 1 > LONGEST_RANGE:
        raise InputError(
            f"the range from {low[1]} to {high[0]} has more than {LONGEST_RANGE} provisions "
            "inside it; search a shorter range, or the whole act",
            "q",
        )


def _titles(laws: list[Law]) -> Iterator[str]:
    for title in dict.fromkeys(law.title for law in laws):
        yield f"{title} ({', '.join(str(law.year) for law in laws if law.title == title)})"


@lru_cache(maxsize=4)
def _abbreviations(register: Register) -> dict[str, str]:
    return {name.lower(): name for law in reversed(list(register)) for name in law.abbreviations}
