"""One title in a text, and what the formal words after it say. A text may repeat its title."""

import datetime
import re
from dataclasses import dataclass

from ecli_ld.bulgaria.headings.case import NamedCase, named_cases
from ecli_ld.bulgaria.headings.court import NamedCourt, listing_court, own_court
from ecli_ld.bulgaria.headings.dateline import DATE, Dateline, day_of, read_dateline, title_pattern
from ecli_ld.bulgaria.headings.judges import read_judges
from ecli_ld.bulgaria.headings.tidying import PAGE_BREAK
from ecli_ld.bulgaria.kinds import ActKind, find_act_kind

_LENGTH = 4000  # the general assembly of a supreme court lists some eighty judges
_OPENING = 500
# Where the reasons start, or another decision is first spoken of. The heading ends there.
_BODY = re.compile(
    r"""
    \bпроизводство | образуван | за\sда\sсе\sпроизнесе(?!\sпо\s) | \bвзе\s(?:в\s)?пред
    | \bустанови | \bнамери\b | \bнамира\b | на\sименното | \b(?:реши|определи|присъди|разпореди)\b
    | \bсрещу | \bпротив\b | обжалв | постановен | присъедин | изпратен | приложен | връзка\sс
    | (?:решение|определение|присъда|разпореждане|постановление|заповед)(?:то|та)?\s?(?:№|от\s|по\s)
    | жалба | протест | \bмолба | §
    """,
    re.I | re.X,
)
# The bench "examined", "heard" or was "reported" its own case.
_TOOK_UP = re.compile(r"(?i)разгле[дж]|доклад|изслуш|сложи|запозна|произнесе")
_HEARING = re.compile(r"(?i)\b(?:на|днес),?\s")


@dataclass(frozen=True, slots=True)
class Statement:
    kind: ActKind
    dateline: Dateline
    courts: tuple[NamedCourt, ...]
    cases: tuple[NamedCase, ...]
    judges: tuple[str, ...]
    hearing: datetime.date | None
    formula: str  # the words from the dateline to the reasons
    opening: str  # the first words after the case


def read_statement(text: str, title: re.Match[str]) -> Statement:
    dateline = read_dateline(text, title.end())
    rest = text[dateline.end : dateline.end + _LENGTH]
    ends = (_BODY.search(rest), title_pattern().search(rest))
    formula = rest[: min((end.start() for end in ends if end), default=None)]
    cases = _own_cases(formula)
    # In "по гр. д. № 48/2014 г. на Районен съд …", the court follows the case.
    leading = cases[0].end if cases and _starts_with(formula, cases[0]) else 0
    court = own_court(formula[leading:], dateline.town)
    listing = (listing_court(formula[case.start :], case.end - case.start) for case in cases)
    last = cases[-1].end if cases and cases[-1].end > leading else len(formula)
    if not dateline.dates and not dateline.garbled:
        dateline = _lower_dateline(formula[:last], dateline)
    return Statement(
        find_act_kind(title["kind"]),
        dateline,
        tuple(named for named in (court, *listing) if named),
        cases,
        read_judges(formula[leading:last]),
        _hearing(formula[:last]),
        formula,
        rest[last : last + _OPENING],
    )


def _own_cases(formula: str) -> tuple[NamedCase, ...]:
    """The case in the title, and the one that the bench took up. They should be the same."""
    own: list[NamedCase] = []
    for case in named_cases(formula):
        before = formula[own[-1].end if own else 0 : case.start]
        if PAGE_BREAK in before and (own or not _starts_with(formula, case)):
            break
        if _TOOK_UP.search(before[-250:]):
            return (*own, case)
        # On a line of its own, or in "… на Районен съд – Сандански по гр. д. № 48/2014 г.".
        listed = re.search(
            r"(?i)(?:^|\n|(?:съд\b|\b[А-Я]{2,4}\b).{0,60}\s(?=по))(?:по\s)?$", before
        )
        if not own and listed and len(before) < 600:
            own.append(case)
    return tuple(own)


def _starts_with(formula: str, case: NamedCase) -> bool:
    return formula[: case.start].strip().casefold() in ("", "по")


def _lower_dateline(formula: str, upper: Dateline) -> Dateline:
    """A line with only a town and a date, where the court's name or the case comes above it."""
    for start in re.finditer(r"\n", formula[:300]):
        if re.search(r"(?i)заседание|\bна$", formula[: start.start()]):
            break
        line = read_dateline(formula[start.end() :].partition("\n")[0], 0)
        whole = formula[start.end() + line.end :][:1] in ("", "\n")
        if whole and line.dates and (line.town or line.number):
            line.number = upper.number or line.number
            return line
    return upper


def _hearing(formula: str) -> datetime.date | None:
    dates = (DATE.match(formula, word.end()) for word in _HEARING.finditer(formula))
    return next((day_of(match) for match in dates if match), None)
