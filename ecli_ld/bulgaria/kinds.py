"""Kinds of act and of case, and the codes that the ECLI specification gives them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import TypeVar

from ecli_ld.bulgaria.tables import fold, read_table, split_names
from ecli_ld.errors import InputError, quoted


@dataclass(frozen=True, slots=True)
class DecisionType:
    """A value of `dcterms:type` in the ECLI metadata scheme."""

    code: str
    name_bg: str
    name_en: str


@dataclass(frozen=True, slots=True)
class ActKind:
    key: str
    name_bg: str
    name_en: str
    decision_type: str
    portal_id: str
    other_names: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class CaseType:
    """The two digits in an ECLI. `status` is official, proposed or stand-in."""

    code: str
    name_bg: str
    name_en: str
    status: str


@dataclass(frozen=True, slots=True)
class CaseKind:
    key: str
    name_bg: str
    name_en: str
    abbreviation: str
    case_type: str | None  # None where no code is official, or the name does not settle it
    portal_id: str
    other_names: tuple[str, ...]


_Kind = TypeVar("_Kind", ActKind, CaseKind)

# The words of which kinds of case are named, and the ways in which courts shorten them.
_WORDS = {
    "д": "д|дело|делото|дло",  # case
    "в": "в|въз{1,2}|въз{1,2}ив(?:но)?|второинстанционно",  # appeal
    "к": "к|кас|касац|касационно",  # cassation
    "ч": "ч|част|частно|частен",  # ancillary; private
    "г": "г|гр|граж|гражд|граждан|гражданско",  # civil
    "т": "т|тър|търг|търгов|търговско",  # commercial
    "н": "н|нак|наказ|наказат|наказател(?:но|ен)|несъст(?:оятелност)?",  # criminal; insolvency
    "а": "а|адм|админ(?:истр?)?|административно|административен",  # administrative
    "о": "о|общ",  # public
    "х": "х|хар|характер",  # nature (of the prosecution)
    "ф": "ф|фирм|фирмено",  # company
    "б": "б|бр|брачно",  # matrimonial
    "C": "конст|конституционно",  # constitutional
    "I": "тълк|тълкувателно",  # interpretative
    "R": "възобн|възобновяване",  # reopening
    "Rдн": "ндв",  # whose "в" is not that of an appeal
}
_ACRONYM = re.compile("(?:гр|[вкчгтнаох]){2,5}д")
_NO_ACRONYMS = ("год", "ход", "вход", "оод", "код", "град")  # year, course, entry, Ltd, code, town


@cache
def decision_types() -> dict[str, DecisionType]:
    return {row["code"]: DecisionType(**row) for row in read_table("decision-types.csv")}


@cache
def act_kinds() -> dict[str, ActKind]:
    return {
        row["key"]: ActKind(
            row["key"],
            row["name_bg"],
            row["name_en"],
            row["decision_type"],
            row["portal_id"],
            split_names(row["other_names"]),
        )
        for row in read_table("act-kinds.csv")
    }


@cache
def case_types() -> dict[str, CaseType]:
    return {row["code"]: CaseType(**row) for row in read_table("case-types.csv")}


@cache
def case_kinds() -> dict[str, CaseKind]:
    return {
        row["key"]: CaseKind(
            row["key"],
            row["name_bg"],
            row["name_en"],
            row["abbreviation"],
            row["case_type"] or None,
            row["portal_id"],
            split_names(row["other_names"]),
        )
        for row in read_table("case-kinds.csv")
    }


def decision_type_of(act_kind: str | None) -> DecisionType:
    code = act_kinds()[act_kind].decision_type if act_kind else "judicial-decision"
    return decision_types()[code]


def find_act_kind(name: str) -> ActKind:
    return _find(name, _act_kinds_by_name(), "act")


def find_case_kind(name: str) -> CaseKind:
    names = _case_kinds_by_name()
    return names.get(fold(name)) or case_kind_of_words(name) or _find(name, names, "case")


def case_kind_of_words(name: str) -> CaseKind | None:
    """The kind whose words these are, in any order and however each is cut short."""
    return _case_kinds_by_initials().get(initials(name) or "")


def initials(name: str) -> str | None:
    """The sorted initials of a kind of case, or None if a word belongs to no such name."""
    letters = "".join(map(_letters, re.findall(r"[^\W_]+", name)))
    if "а" in letters:  # "of an administrative nature" says no more than "administrative"
        letters = letters.replace("х", "")
    return None if "?" in letters else "".join(sorted(letters))


@lru_cache(maxsize=4096)
def _letters(written: str) -> str:
    word = fold(written)
    if word in ("от", "по", "за"):  # "of", "on", "for"
        return ""
    if known := _letter(word) or _acronyms().get(word):
        return known
    # Courts make acronyms of their own: "КАХД", "ВЧГрД". A short one is a word unless in capitals.
    if (
        _ACRONYM.fullmatch(word)
        and (written.isupper() or len(word) > 3)
        and word not in _NO_ACRONYMS
    ):
        return word.replace("гр", "г")
    # Two words that have lost their hyphen or space: "административнонаказателно".
    for cut in range(2, min(len(word) - 2, 16)):
        if (first := _letter(word[:cut])) and (second := _letter(word[cut:])):
            return first + second
    return "?"


def _letter(word: str) -> str | None:
    return next((letter for letter, words in _WORDS.items() if re.fullmatch(words, word)), None)


def parse_case_type(text: str) -> str:
    """The two-digit code. A spreadsheet drops its leading zero, so one digit will do."""
    match = re.fullmatch(r"([0-9]{1,2})(?:[.,]0+)?", text.strip())
    if match is None:
        raise InputError(
            f"{quoted(text)} is not a case type; give two digits (01 to 11 are official)",
            "case_type",
        )
    return match[1].zfill(2)


def _find(name: str, index: Mapping[str, _Kind], what: str) -> _Kind:
    if kind := index.get(fold(name)):
        return kind
    if near := get_close_matches(fold(name), index, n=1, cutoff=0.75):
        remedy = f"did you mean {index[near[0]].name_bg}?"
    else:
        names = list(dict.fromkeys(kind.name_bg for kind in index.values()))
        remedy = f"give one such as {names[0]} (the site lists them at /concept/{what}-kind)"
    raise InputError(f"{quoted(name)} is not a kind of {what}; {remedy}", f"{what}_kind")


@cache
def _act_kinds_by_name() -> dict[str, ActKind]:
    return {
        fold(name): kind
        for kind in act_kinds().values()
        for name in (kind.key, kind.name_bg, kind.name_en, kind.portal_id, *kind.other_names)
        if name
    }


@cache
def _acronyms() -> dict[str, str]:
    """The letters of "НОХД" and of "НОХ", as in "НОХ дело"."""
    names = (name for kind in case_kinds().values() for name in _short_names(kind))
    whole = {fold(name): fold(name).replace("гр", "г") for name in names}
    cut = {name[:-1]: letters[:-1] for name, letters in whole.items() if name.endswith("д")}
    return {name: letters for name, letters in cut.items() if len(name) > 1} | whole


def _short_names(kind: CaseKind) -> list[str]:
    names = (kind.abbreviation, *kind.other_names)
    return [name for name in names if re.fullmatch(r"(?:(?:гр|\w)\. ?)+|[А-Я]+", name)]


@cache
def _case_kinds_by_initials() -> dict[str, CaseKind]:
    return {
        letters: kind
        for kind in case_kinds().values()
        for name in (kind.name_bg, kind.abbreviation, *kind.other_names)
        if (letters := initials(name))
    }


@cache
def _case_kinds_by_name() -> dict[str, CaseKind]:
    return {
        fold(name): kind
        for kind in case_kinds().values()
        for name in (
            *(kind.key, kind.name_bg, kind.name_en, kind.abbreviation, kind.portal_id),
            *kind.other_names,
        )
        if name
    }
