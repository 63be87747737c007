"""From a text's titles to one heading: each field is what all of them agree on."""

import datetime
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TypeVar

from ecli_ld.bulgaria.courts import Court, courts_by_code
from ecli_ld.bulgaria.headings.case import NamedCase
from ecli_ld.bulgaria.headings.college import read_college
from ecli_ld.bulgaria.headings.court import letterhead_court
from ecli_ld.bulgaria.headings.dateline import read_dateline, title_pattern
from ecli_ld.bulgaria.headings.instance import Bench, settle_kind
from ecli_ld.bulgaria.headings.judges import lists_members
from ecli_ld.bulgaria.headings.sitting import is_dated_by_sitting
from ecli_ld.bulgaria.headings.spelling import mended
from ecli_ld.bulgaria.headings.statement import Statement, read_statement
from ecli_ld.bulgaria.headings.tidying import spaced, tidy
from ecli_ld.bulgaria.kinds import ActKind, CaseKind, case_kind_of_words, initials
from ecli_ld.bulgaria.minting import parse_case_number
from ecli_ld.errors import InputError, quoted

_START = 10_000  # characters that hold any heading
_LETTERHEAD = 500
# Papers that quote a decision's title without being that decision.
_OTHER_PAPERS = (
    (
        r"особено\s?мнение|становище\sна\sсъди",
        "it is a judge's separate opinion, which is part of an act and has no ECLI of its own",
    ),
    (
        r"\bмотиви",
        "it holds the motives of a sentence, which share the sentence's ECLI; name it in the "
        "motives_file column of that sentence's row",
    ),
    (
        r"жалба|молба|протест|\bискане|\bсрещу|\bпротив\b|относно|(?:^|\n)до\b|прокуратура|\bпроект",
        "it does not start as a court's act does, but as a paper about one",
    ),
)
# Ministers, prosecutors and parties give these their titles too.
_NOT_ONLY_COURTS = ("stanovishte", "postanovlenie", "zapoved", "protokol", "sporazumenie")
# The box of keywords above an act on the site of the Supreme Court of Cassation.
_KEYWORDS = re.compile(r"(?i)ключови\sфрази")
_RULES = re.compile(rf"{spaced('РЕШИ')}\s?:|{spaced('ОПРЕДЕЛИ')}\s?:")  # "decided:", "ruled:"
_T = TypeVar("_T")


@dataclass(slots=True)
class Heading:
    act_kind: ActKind
    act_number: str | None = None
    date: datetime.date | None = None
    court: Court | None = None
    case_kind: CaseKind | None = None
    case_type: str | None = None  # only where the kind alone does not give it
    case_number: str | None = None
    case_year: int | None = None
    judges: tuple[str, ...] = ()
    doubts: dict[str, str] = field(default_factory=dict)  # why a field is empty, by its name
    warnings: list[str] = field(default_factory=list)
    inferred: set[str] = field(
        default_factory=set
    )  # fields that it does not state in so many words
    college: str | None = None  # the assembly that hears an interpretative case; see `read_college`

    def agreed(self, name: str, values: Iterable[_T | None], missing: str | None) -> _T | None:
        found = list(dict.fromkeys(value for value in values if value is not None))
        if len(found) > 1:
            self.doubts[name] = f"the heading gives both {found[0]} and {found[1]}"
        elif not found and missing:
            self.doubts[name] = missing
        return found[0] if len(found) == 1 else None


def read_heading(text: str) -> Heading:
    """The heading of a decision. A text that does not start like one is an `InputError`."""
    start = _without_keywords(tidy(text.lstrip()[:_START]))
    title = _first_title(start)
    statements = _statements(start, title, text)
    heading = Heading(statements[0].kind)
    cases = [case for statement in statements for case in statement.cases]
    heading.judges = next((s.judges for s in reversed(statements) if s.judges), ())
    _read_dateline(heading, statements)
    _read_case(heading, cases)
    _read_court(heading, statements, start[: title.start()], text)
    if cases and heading.court:
        _read_case_kind(heading, heading.court, statements)
    if heading.case_kind and heading.case_kind.key == "talkd":
        _read_college(heading, statements)
    heading.inferred = {name for name in heading.inferred if getattr(heading, name) is not None}
    return heading


def _without_keywords(text: str) -> str:
    if not _KEYWORDS.match(text):
        return text
    titles = title_pattern().finditer(text, 0, 2000)
    return next((text[title.start() :] for title in titles if title["kind"].isupper()), text)


def _first_title(text: str) -> re.Match[str]:
    title = title_pattern().search(text)
    if title and title.start() > _LETTERHEAD:
        title = None
    above = text[: title.start() if title else 100]
    if title and re.match(r"(?i)становище\sна\sсъди", text[title.start() :]):
        above = text[: title.end() + 20]
    for pattern, message in _OTHER_PAPERS:
        if re.search(pattern, above, re.I):
            raise InputError(message)
    if title is None:
        raise InputError(
            "it does not start with the title of a court's act, such as РЕШЕНИЕ or ОПРЕДЕЛЕНИЕ; "
            "if it is one, describe it in a table's row"
        )
    return title


def _statements(start: str, title: re.Match[str], text: str) -> list[Statement]:
    """The first title and its repetitions.

    A copy from the State Gazette has a line from the table of contents first. The decision's own
    heading may follow at once, or after the end of the item that was printed before it.
    """
    first = read_statement(start, title)
    statements = [first]
    if first.kind.key in _NOT_ONLY_COURTS and not re.search(
        r"(?i)съдия|състав|председател|събрание", first.formula
    ):
        raise InputError(
            f"it is titled {first.kind.name_bg}, but names no judge or bench; if it is a court's "
            "act, describe it in a table's row"
        )
    if first.judges:
        return statements
    if not first.dateline.number:
        # A running head, "Определение по т. д. № 5/2019 г.", may stand above the title proper.
        below = title_pattern().match(start, first.dateline.end + len(first.formula))
        dated = first.dateline.dates and first.formula.strip()
        near = below and below.start() < _LETTERHEAD and not dated
        return [first, read_statement(start, below)] if below and near else statements
    whole = tidy(text) if len(text) > _START and not _names_bench(start, title) else start
    for other in title_pattern().finditer(whole, title.end()):
        dateline = read_dateline(whole, other.end())
        if dateline.number == first.dateline.number and (
            other.start() < _LETTERHEAD or dateline.dates == first.dateline.dates
        ):
            statements.append(read_statement(whole, other))
            if statements[-1].judges or len(statements) > 3:
                break
    following = title_pattern().match(start, first.dateline.end + len(first.formula))
    if len(statements) == 1 and following and following["kind"].isupper():
        raise InputError(
            f"its first line names act № {first.dateline.number}, but the text under it is of "
            "another; describe it in a table's row"
        )
    return statements


def _names_bench(start: str, title: re.Match[str]) -> bool:
    """Whether the heading is near the start, which spares tidying the whole text."""
    titles = title_pattern().finditer(start, title.end(), 2000)
    number = read_dateline(start, title.end()).number
    return any(
        t["kind"].isupper() and read_dateline(start, t.end()).number == number for t in titles
    )


def _read_dateline(heading: Heading, statements: Sequence[Statement]) -> None:
    lines = [statement.dateline for statement in statements]
    heading.agreed("act_kind", (statement.kind.name_bg for statement in statements), None)
    lines = [line for line in lines if line.number or line.dates or line.garbled]
    if garbled := lines and lines[0].garbled:
        doubt = f"{quoted(garbled)}, under the title, is neither the act's number nor a date"
        heading.doubts |= {"act_number": doubt, "date": doubt}
        return
    hearing = next((statement.hearing for statement in statements if statement.hearing), None)
    missing = "the heading does not date the act"
    if hearing:
        missing += f"; {hearing} is the day of the hearing, which may be another"
    heading.act_number = next((line.number for line in lines if line.number), None)
    dates = (day for line in lines if not line.garbled for day in line.dates)
    day = heading.date = heading.agreed("date", dates, missing)
    heading.inferred.update(*(line.inferred for line in lines))
    if hearing and not any(line.dates for line in lines) and is_dated_by_sitting(statements[-1]):
        heading.date = hearing
        del heading.doubts["date"]
        heading.inferred.add("date")
        heading.warnings.append(
            f"the act has no date of its own, so it is dated by its sitting, {hearing}; if it was "
            "given on another day, describe it in a table's row"
        )
    if day and hearing and hearing > day:
        doubt = f"the act is dated {day}, before its hearing on {hearing}"
        # In January typists still write the old year, and the year is part of the ECLI.
        if hearing.year != day.year:
            heading.date, heading.doubts["date"] = None, doubt
        else:
            heading.warnings.append(doubt)


def _read_case(heading: Heading, cases: Sequence[NamedCase]) -> None:
    if not cases or any(case.joined for case in cases):
        heading.doubts["case_number"] = (
            f"the heading names {'several cases' if cases else 'no case'}"
        )
        return
    numbers = (case.number.lstrip("0") or "0" for case in cases)
    heading.case_number = heading.agreed("case_number", numbers, None)
    latest = (heading.date or datetime.date.today()).year
    # A case is never younger than its decision, so two digits can be only one year.
    years = [y if y > 99 else latest - (latest - y) % 100 for case in cases for y in case.years]
    years += [int(case.number[:4]) for case in cases if len(case.number) == 14]
    missing = "the heading does not give the year of the case"
    heading.case_year = heading.agreed("case_year", years, missing)
    if heading.case_year and heading.case_year < latest - 40:
        heading.doubts["case_year"] = f"the case would be of {heading.case_year}, which is unlikely"
        heading.case_year = None


def _read_court(heading: Heading, statements: Sequence[Statement], above: str, text: str) -> None:
    named = [court for statement in statements for court in statement.courts]
    named += filter(None, [letterhead_court(above, statements[0].dateline)])
    courts = [court.court for court in named]
    with suppress(InputError):  # a faulty number is reported with the case
        courts.append(parse_case_number(heading.case_number or "").court)
    numbered = any(courts[len(named) :])
    if not named and not numbered:
        courts.append(_implied_court(statements[0], text))
    misspelt = any("court" in statement.misspelt for statement in statements)
    if not numbered and (misspelt or all(n.inferred or not n.court for n in named)):
        heading.inferred.add("court")
    missing = next((court.doubt for court in named if court.doubt), "the heading names no court")
    heading.court = heading.agreed("court", courts, missing)
    if heading.court and misspelt and not numbered:
        heading.warnings.append(f"the court's name is misspelt, and is read as {heading.court}")


def _implied_court(statement: Statement, text: str) -> Court | None:
    """The court of a Gazette item that has lost its start, and has only its line of contents."""
    if (statement.dateline.town or "София").title() != "София":  # where both courts sit
        return None
    letters = {initials(case.words) for case in statement.cases}
    if letters == {initials("конституционно дело")}:  # only one court has constitutional cases
        return courts_by_code()["CC000"]
    if letters == {initials("административно дело")} and (ruling := _RULES.search(text)):
        reasons = tidy(text[: ruling.start()])
        titles = [title for title in title_pattern().finditer(reasons) if title["kind"].isupper()]
        if not titles and "Върховният административен съд" in reasons[-150:]:
            return courts_by_code()["SA002"]
    return None


def _read_case_kind(heading: Heading, court: Court, statements: Sequence[Statement]) -> None:
    readings, doubts = [], []
    for statement in statements:
        for case in statement.cases:
            try:
                readings.append(_kind_of(case, court, _bench(statement, heading)))
            except InputError as error:
                doubts.append(str(error))
    if len({(kind.case_type, case_type) for kind, case_type in readings}) == 1:
        heading.case_kind, heading.case_type = readings[0]
        stated = (s for s in statements if "case_kind" not in s.misspelt)
        written = {case_kind_of_words(c.words) for s in stated for c in s.cases if not c.unsure}
        if heading.case_kind not in written:
            heading.inferred.add("case_kind")
        heading.inferred.add("case_type")
    # A 14-digit number holds the type itself.
    elif len(heading.case_number or "") != 14:
        heading.agreed("case_kind", (kind.name_bg for kind, _ in readings), next(iter(doubts), ""))


def _read_college(heading: Heading, statements: Sequence[Statement]) -> None:
    code = heading.court.code if heading.court else None
    colleges = (read_college(statement.formula, code) for statement in reversed(statements))
    heading.college = next(filter(None, colleges), None)


def _bench(statement: Statement, heading: Heading) -> Bench:
    panel = len(statement.judges) > 2 or lists_members(statement.formula)
    return Bench(
        statement.kind.key,
        mended(statement.bench),
        statement.opening,
        alone=len(statement.judges) == 1 and not panel,
        panel=panel,
        year=heading.case_year or 0,
    )


def _kind_of(case: NamedCase, court: Court, bench: Bench) -> tuple[CaseKind, str | None]:
    if not case.unsure:
        return settle_kind(case.words, court, bench)
    readings = []
    for word in reversed(list(re.finditer(r"\b\w", case.words[: case.unsure + 1]))):
        with suppress(InputError):
            readings.append(settle_kind(case.words[word.start() :], court, bench))
    if len({kind.case_type for kind, _ in readings}) != 1:
        raise InputError(f"the first letter of {quoted(case.words)} could be a judge's initial")
    return readings[0]
