"""The cases that a heading names: "гр. д. № 48 по описа за 2014 г."."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ecli_ld.bulgaria.dates import YEAR_IN_WORDS, numeral
from ecli_ld.bulgaria.headings.dateline import NUMBER_SIGN, YEAR_WORD
from ecli_ld.bulgaria.kinds import initials

# A PDF may put a space inside a number. It is closed up only where the whole is plain to see.
_NUMBER = re.compile(
    rf"(?:(?:под\s|с\s)?(?:{NUMBER_SIGN}\s*){{1,2}})?(?<!\d)"
    r"(?P<number>(?:\d\s?){13}\d|\d{1,3}\s\d{1,3}(?=\s?/)|\d\d?\s\d{3}(?=,?\s(?:по|от)\s)|\d+)(?!\d)",
    re.I,
)
_FULL_YEAR = rf"(?:1\s?9|2\s?0)\s?\d\s?\d(?!\.?\d)|{YEAR_IN_WORDS}"
# "48/2014", "48 от 2014 г.", "48/14", or with the day on which the case was opened.
_YEAR = re.compile(
    rf"[\s,]*(?:(?:[/\\–-]|от|за)\s*(?:\d\d?\.\s?\d\d?\.\s?)?(?P<year>{_FULL_YEAR})"
    rf"|/\s?['’`]?(?P<short>\d\d)(?![\s.]?\d)){YEAR_WORD}?",
    re.I,
)
# "по описа на съда за 2014 г.": on the court's list for 2014. The court may come first.
_LIST = re.compile(
    r"[\s,]*(?:на\s[^№/\d]{1,60}?)?(?:(?:по|от|в)\s?)?опис(?:а|ът)?\b"
    r"(?:,?\sна\s(?:(?!\b(?:за|от)\s|\d\s?/)[^№]){1,110}?)?[\s,]*"
    rf"(?:(?:за|от|на|през|/)\s*)?(?P<year>{_FULL_YEAR})",
    re.I,
)
_ANOTHER = re.compile(r"\s?(?:,|и)\s?(?:№\s?)?\d+\s?/|\sи\s№")
_WORD = re.compile(r"([^\W\d_]+)(?:(?<=\w{4})\s?[,:]|\s?\.{1,2})?[\s()/–-]*")
_NAME = r"[А-Я][а-я]{1,3}\b"
_NATURE = re.compile(r"(?i)(?:общ|частен|административен)\s")
_SURNAME = re.compile(r"(?i)(?:[ое]ва?|[сшчц]к[иа]|разгледа|\bпо)\W*$")


class NamedCase(NamedTuple):
    start: int
    end: int
    words: str  # the kind, as it is written
    number: str
    years: tuple[int, ...]  # of two digits, where it is written so
    unsure: int  # how much of the start of `words` could be a judge's initials
    joined: bool  # whether another number follows, of a case that is heard with it


def named_cases(text: str) -> Iterator[NamedCase]:
    for match in _NUMBER.finditer(text):
        start = _start_of_kind(text, match.start())
        words = text[start : match.start()].strip()
        number = _closed_up(match["number"])
        # A 14-digit number says what kind of case it is, whatever words come before it.
        is_long = len(number) == 14 and "дело" in text[max(0, start - 80) : start].casefold()
        if not is_long and "д" not in (initials(words) or ""):
            continue
        end, years = match.end(), []
        for pattern in (_YEAR, _LIST):
            if found := pattern.match(text, end):
                end = found.end()
                with suppress(ValueError):
                    years.append(numeral(_closed_up(found["year"] or found["short"])))
        # "съдия Иван В. гр. д. № 5" is a civil case, and "съдия Иванов В. гр. д. № 5" an appeal.
        lone = re.match(r"(?:[А-Я]\.\s?)*[А-Я]\.\s(?=[а-я]|[А-Я]\w)|в\s(?=\w\w)", words)
        after_name = start and text[start - 1] != "\n" and not _SURNAME.search(text[:start])
        yield NamedCase(
            start,
            end,
            words,
            number,
            tuple(years),
            len(lone[0]) if lone and after_name else 0,
            bool(_ANOTHER.match(text, end)),
        )


def _start_of_kind(text: str, end: int) -> int:
    """Where the run of words that name a kind of case starts, going back from its number."""
    start = at = end
    for word in reversed(list(_WORD.finditer(text, max(0, end - 120), end))):
        letters = initials(word[1])
        # After a year, "г." is "year" and not "civil".
        is_year = word[1] == "г" and re.search(r"\d\s?$", text[: word.start()])
        # A capitalised "Ан." or "Кн." is a name, though "АН" and "КН" are kinds.
        is_name = letters and len(letters) > 1 and "д" not in letters and re.match(_NAME, word[0])
        # "Гражданско дело" is a whole name: a letter before it is left from the judge's.
        is_stray = len(word[1]) == 1 and re.match(r"[А-Я][а-я]{5}", text[at:end])
        if word.end() != at or letters is None or is_year or is_name or is_stray:
            break
        at = word.start()
        if letters:
            start = at
        elif "д" in (initials(text[at:end]) or "") and not _is_joining(text, word):
            break
    return start


def _is_joining(text: str, word: re.Match[str]) -> bool:
    """The "от" (of) in "наказателно от общ характер дело" is inside the name of the kind."""
    return word[1].casefold() == "от" and bool(_NATURE.match(text, word.end()))


def _closed_up(figures: str) -> str:
    return "".join(figures.split()) if figures[0].isdigit() else figures
