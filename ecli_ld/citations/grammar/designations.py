"""The number, date, subject and Gazette issue of an act, in a citation or in its own title."""

import datetime
import re
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from ecli_ld.bulgaria.legislation import find_legislation_type
from ecli_ld.citations.grammar.dates import When, read_date
from ecli_ld.citations.grammar.nouns import LAW_NOUNS, SECONDARY_NOUNS
from ecli_ld.citations.grammar.titles import stem
from ecli_ld.citations.grammar.tokens import Tokens, words
from ecli_ld.identifiers.levels import to_latin
from ecli_ld.model.designation import Designation, Issue

CUT = "…"  # ends a title whose rest is lost
_NOUNS = LAW_NOUNS | SECONDARY_NOUNS
_PARTICLES = words("за на и в във с със от по към върху срещу при над относно или г")
# How an act was issued, adopted, approved or promulgated: no longer its title.
ADOPTION = re.compile(r"(?:издаден|приет|утвърден|одобрен|обнародван)а?|обн|дв")
_ENDS_SUBJECT = words("( ) ; : чл ал §")
_LATER_NOTES = words("изм доп отм посл изменена изменен редакция редакцията ред нова нов")
# The challenged, the appealed, the cited: adjectives that mean the act under discussion.
_AT_ISSUE = ("оспор", "обжалван", "атакуван", "процесн", "цитиран", "посочен")
_LONGEST = 60  # tokens of a subject
_ROMAN_ONE = str.maketrans("іl", "ii")
_FROM_LATIN = str.maketrans("acehkmoptx", "асенкмортх")
_BROKEN_WORD = re.compile(r"(?<=[а-я])\u00ad\s*(?=[а-я])")


class Agreement(NamedTuple):
    """How far two subjects run together."""

    said: int  # words of the first
    own: int  # words of the second
    exact: bool  # no word had to be passed over


def read_number(tokens: Tokens, i: int) -> tuple[int, int]:
    """Where an act's number starts and stops after its noun: "№ 8121з- 776", "Н-18", "РД-07/8"."""
    low = tokens.low
    first = j = tokens.after_number_sign(i)
    lettered = low[j + 1] == "-" and tokens.glued(j + 1) and tokens.is_number(j + 2)
    if not (j > i or tokens.is_number(j) or lettered) or not low[j].isalnum():
        return i, i
    j += 1
    while j < first + 12:
        if low[j] == "-" and (tokens.is_number(j + 1) or tokens.glued(j)) and low[j + 1].isalnum():
            if not (tokens.is_number(j + 1) or tokens.glued(j + 1)):
                break
            j += 2
        elif low[j] == "/" and low[j + 2] == "от" and len(low[j + 1]) < 3 and tokens.glued(j + 1):
            j += 2
        elif (low[j].isalnum() and low[j] not in ("от", "за", "на") and tokens.glued(j)) or (
            tokens.is_number(j) and not any(map(tokens.is_number, range(first, j)))
        ):
            j += 1
        else:
            break
    return first, j


def read_designation(tokens: Tokens, first: int, stop: int) -> Designation | None:
    """Of the act whose name the grammar has read from `first` to `stop`."""
    low = tokens.low
    noun = next((i for i in range(first, min(stop, first + 3)) if low[i] in _NOUNS), None)
    kind = None if noun is None else _type(_NOUNS[low[noun]])
    if noun is None or kind is None:
        return None
    start, i = read_number(tokens, noun + 1)
    number = _number(tokens.source(start, i)) if i > start else None
    i, when = _after_issuer(tokens, i), None
    if low[i] in ("от", "/") and (when := read_date(tokens, i + 1)):
        i = _after_issuer(tokens, when.stop) if number else when.stop
    has_subject = low[i] in ("за", "относно") or (i < stop and not number)
    places = _subject(tokens, i, stop) if has_subject else []
    # "Устройствен правилник" (rules of organisation) is the one title that opens with an adjective.
    if low[noun - 1].startswith("устройствен") and noun > first:
        places.insert(0, noun - 1)
    sure = sum(place < stop for place in places)
    if noun > first and not (number or places or low[first].startswith(_AT_ISSUE)):
        return None  # "изменящата наредба" (the amending one), "старият правилник" (the old one)
    if when is None and not number and low[stop] == "от":
        when = read_date(tokens, stop + 1)
    return Designation(
        kind,
        number,
        *_year_and_day(when),
        words=tuple(stem(low[place]) for place in places),
        sure=sure or min(len(places), 2),
    )


@lru_cache(maxsize=1 << 13)
def designation_of(title: str) -> Designation | None:
    """Of a title that stands alone."""
    title = _BROKEN_WORD.sub("", title).strip()
    tokens = Tokens(title.replace("\u00ad", "-"))
    found = read_designation(tokens, 0, tokens.count) if title else None
    if found is None:
        return None
    last = tokens.low[tokens.count - 1]
    return found._replace(cut=last in (CUT, "-", ",") or last in _PARTICLES)


def read_issue(tokens: Tokens, i: int, reach: int) -> Issue | None:
    """The issue in "(обн., ДВ, бр. 28 от 2017 г.)", if "ДВ" is within `reach` tokens of `i`."""
    low = tokens.low
    for j in range(i, min(i + reach, tokens.count)):
        if low[j] in ("бр", "брой"):
            at = tokens.skip(j + 1, ".")
            day = at + 1 + (low[at + 1 : at + 3] == ["на", "дв"]) * 2
            when = read_date(tokens, day + 1) if low[day] in ("от", "/", ",") else None
            return Issue(int(low[at]), when.year) if when and tokens.is_number(at) else None
        another = low[j] in _NOUNS and low[j] not in ("пмс", "постановление")
        if another or low[j] in _LATER_NOTES or low[j] == "чл" or tokens.ends_sentence(j):
            break
    return None


@lru_cache(maxsize=1 << 14)
def agreement(said: tuple[str, ...], own: tuple[str, ...], own_is_cut: bool = False) -> Agreement:
    """A word may be misspelt, split or left out, but not exchanged for another."""
    i = j = passed = 0
    while i < len(said) and j < len(own):
        broken = own_is_cut and j == len(own) - 1 and said[i].startswith(own[j][:-1] or own[j])
        if broken or _alike(said[i], own[j]):
            i, j = i + 1, j + 1
        elif i + 1 < len(said) and _is_split(own[j], said[i], said[i + 1]):
            i, j = i + 2, j + 1
        elif j + 1 < len(own) and _is_split(said[i], own[j], own[j + 1]):
            i, j = i + 1, j + 2
        elif passed < 2 and said[i + 1 : i + 3] == own[j : j + 2] and j + 1 < len(own):
            i, passed = i + 1, passed + 1
        elif passed < 2 and said[i : i + 2] == own[j + 1 : j + 3] and i + 1 < len(said):
            j, passed = j + 1, passed + 1
        else:
            break
    return Agreement(i, j, not passed)


def _alike(first: str, second: str) -> bool:
    if first == second or first[:3] != second[:3] or min(len(first), len(second)) < 6:
        return first == second
    return SequenceMatcher(None, first, second).ratio() > 0.86


def _is_split(whole: str, head: str, tail: str) -> bool:
    """Stemming may have taken a vowel or two from the end of either half."""
    rest = whole.removeprefix(head)
    return rest != whole and bool(rest) and any(rest[n:] == tail for n in range(4))


@lru_cache
def _type(noun: str) -> str | None:
    return find_legislation_type(noun)


def _number(written: str) -> str | None:
    """One spelling for Н-32, H-32 and "н - 32", and for Iз-1201 with either alphabet's I."""
    plain = to_latin(written.lower().translate(_ROMAN_ONE).translate(_FROM_LATIN))
    pieces = re.findall(r"[0-9]+[a-z]*|[a-z]+", re.sub(r"(?<=[a-z])\W+(?=[a-z])", "", plain))
    return "-".join(piece.lstrip("0") or "0" for piece in pieces) or None


def _year_and_day(when: When | None) -> tuple[int | None, datetime.date | None]:
    return (when.year, when.date) if when else (None, None)


def _after_issuer(tokens: Tokens, i: int) -> int:
    """Pass "на МВР" or "на министъра на правосъдието" before a date or a subject."""
    low = tokens.low
    after_number = tokens.is_number(i - 1) or low[i - 1] in (".", "г", "година")
    if after_number and low[i] == "на":
        for j in range(i + 2, i + 9):
            if low[j] == "за" or (low[j] == "от" and tokens.is_number(j + 1)):
                return j
            if not low[j].isalpha():
                break
    return i


def _subject(tokens: Tokens, i: int, stop: int) -> list[int]:
    """The places of the words that may belong to the subject."""
    low, places = tokens.low, []
    for j in range(i, min(i + _LONGEST, tokens.count)):
        word = low[j]
        if j >= stop and (word in _ENDS_SUBJECT or tokens.ends_sentence(j)):
            break
        if low[j - 1] in (",", "(") and ADOPTION.fullmatch(word):
            break
        if word.isalnum() and word not in _PARTICLES:
            places.append(j)
    return places
