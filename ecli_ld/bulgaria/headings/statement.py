"""One title in a text, and what the formal words after it say. A text may repeat its title."""

import datetime
import re
from dataclasses import dataclass, replace

from ecli_ld.bulgaria.headings.case import NamedCase, named_cases
from ecli_ld.bulgaria.headings.college import is_joint
from ecli_ld.bulgaria.headings.court import NamedCourt, listing_court, own_court, sits_at
from ecli_ld.bulgaria.headings.dateline import DATE, Dateline, day_of, read_dateline, title_pattern
from ecli_ld.bulgaria.headings.judges import FIRST_ROLE, read_judges
from ecli_ld.bulgaria.headings.spelling import mended
from ecli_ld.bulgaria.headings.tidying import PAGE_BREAK
from ecli_ld.bulgaria.kinds import ActKind, case_kind_of_words, find_act_kind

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
_TOOK_UP = re.compile(r"(?i)разгле[дж]|доклад|изслуш|сложи|запозна|произнесе|обсъди")
_HEARING = re.compile(r"(?i)\b(?:на|днес|заседание\sот)[,:]?\s?")
# A form with boxes: "На 05.03. Година 2012".
_BOXED_YEAR = re.compile(r"(?i)(?<=[\w.])[\s,]+(?:през\s)?година:?\s(?=\d{4}|две\s?хил)")


@dataclass(frozen=True, slots=True)
class Statement:
    kind: ActKind
    dateline: Dateline
    courts: tuple[NamedCourt, ...]
    cases: tuple[NamedCase, ...]
    judges: tuple[str, ...]
    hearing: datetime.date | None
    formula: str  # the words from the dateline to the reasons
    bench: str  # those that name the court and its division
    opening: str  # the first words after the case
    misspelt: frozenset[str] = frozenset()  # the heading's fields that a slip was mended to read


def read_statement(text: str, title: re.Match[str]) -> Statement:
    dateline = read_dateline(text, title.end())
    rest = text[dateline.end : dateline.end + _LENGTH]
    end = body.start() if (body := _BODY.search(rest)) else len(rest)
    if following := title_pattern().search(rest, 0, end + 60):
        end = min(end, following.start())
    kind = find_act_kind(title["kind"])
    statement = _read_formula(kind, dateline, rest[:end], rest[end:])
    has_court = any(named.court for named in statement.courts)
    has_kind = any(case_kind_of_words(case.words) for case in statement.cases)
    if (has_court and has_kind) or (formula := mended(rest[:end])) == rest[:end]:
        return statement
    second = _read_formula(kind, dateline, formula, rest[end:])
    # A slip may make one town's name of another's, so the dateline must bear the court out.
    courts = (named.court for named in second.courts if named.court)
    if not has_court and any(not court.seat or sits_at(court, dateline) for court in courts):
        statement = replace(statement, courts=second.courts, misspelt=frozenset({"court"}))
    if not has_kind and any(case_kind_of_words(case.words) for case in second.cases):
        misspelt = statement.misspelt | {"case_kind"}
        statement = replace(statement, cases=second.cases, misspelt=misspelt)
    return statement


def _read_formula(kind: ActKind, dateline: Dateline, formula: str, reasons: str) -> Statement:
    cases = _own_cases(formula)
    # In "по гр. д. № 48/2014 г. на Районен съд …", the court follows the case.
    leading = cases[0].end if cases and _starts_with(formula, cases[0]) else 0
    taken_up = cases[-1] if cases and cases[-1].end > leading else None
    last = taken_up.end if taken_up else len(formula)
    if not dateline.dates and not dateline.garbled:
        dateline = _lower_dateline(formula[:last], dateline)
    court = own_court(formula[leading:], dateline)
    listing = (listing_court(formula[c.start :], c.end - c.start, dateline) for c in cases)
    if court and is_joint(formula):
        doubt = "both supreme courts sit, and the heading does not say on whose list the case is"
        court = NamedCourt(court.start, court.end, None, doubt)
    role = FIRST_ROLE.search(formula, leading, last)
    bench = formula[: role.start() if role else last]
    return Statement(
        kind,
        dateline,
        tuple(named for named in (court, *listing) if named),
        cases,
        read_judges(formula[leading : taken_up.start if taken_up else None]),
        _hearing(formula[:last]),
        formula,
        f"{bench}\n{formula[taken_up.start : last + 100]}" if taken_up else bench,
        (formula[last:] + reasons)[:_OPENING],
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
            line.town = line.town or upper.town
            return line
    return upper


def _hearing(formula: str) -> datetime.date | None:
    formula = _BOXED_YEAR.sub(" ", formula)
    dates = (DATE.match(formula, word.end()) for word in _HEARING.finditer(formula))
    return next((day_of(match) for match in dates if match), None)
