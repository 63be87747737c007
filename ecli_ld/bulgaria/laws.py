"""The register of Bulgarian laws: the packaged table, and a user's additions to it."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, fields
from datetime import date
from functools import cache
from pathlib import Path

from ecli_ld.bulgaria.tables import fold, read_table
from ecli_ld.errors import InputError, Place, Problem, quoted, suggestion
from ecli_ld.text.decoding import clean_text, decode


@dataclass(frozen=True, slots=True)
class Law:
    """One law, from its promulgation to its repeal. A new law of the same title is another."""

    type: str  # konstitutsiya (constitution), kodeks (code), zakon (act), or a user's own word
    year: int  # of first promulgation in the State Gazette
    natural_id: str
    title: str
    abbreviations: tuple[str, ...] = ()  # the usual one first
    former_titles: tuple[str, ...] = ()
    gazette_issue: int | None = None
    gazette_date: date | None = None
    in_force_from: date | None = None
    in_force_until: date | None = None  # the first day on which it is no longer in force
    repealed: bool = False  # true also where the day is unknown

    @property
    def key(self) -> str:
        """The part of the law's ELI after `/eli/bg/`."""
        return f"{self.type}/{self.year}/{self.natural_id}"

    def in_force_on(self, day: date) -> bool:
        """Whether the law was in force on a day, as far as the register knows.

        An unknown start is taken to be the Gazette date, or else 1 January of the law's year.
        A repealed law with an unknown end gives False for every day: no day can be vouched for,
        and it must not be preferred to a law that is known to be in force.
        """
        if day < (self.in_force_from or self.gazette_date or date(self.year, 1, 1)):
            return False
        return day < self.in_force_until if self.in_force_until else not self.repealed


class Register:
    """Laws in the order of their rows. Equal only to itself, so it can key a cache."""

    def __init__(self, laws: Iterable[Law]) -> None:
        # A later law takes the place of an earlier one of the same key.
        self._by_key = {law.key: law for law in laws}
        self._by_abbreviation = _index(self, lambda law: law.abbreviations)
        self._by_title = _index(self, lambda law: map(fold, (law.title, *law.former_titles)))

    def __iter__(self) -> Iterator[Law]:
        return iter(self._by_key.values())

    def __len__(self) -> int:
        return len(self._by_key)

    def get(self, key: str) -> Law | None:
        return self._by_key.get(key)

    def by_abbreviation(self, abbreviation: str) -> tuple[Law, ...]:
        """Every law that an abbreviation can mean, the commonest meaning first.

        Case counts: ЗДС is the State Property Act, and ЗДСл the Civil Servants Act.
        """
        return self._by_abbreviation.get(abbreviation, ())

    def by_title(self, title: str) -> tuple[Law, ...]:
        """Every law that has or had a title, whatever its case, spacing, hyphens and quotes."""
        return self._by_title.get(fold(title), ())


def load_register(extra: Path | None = None) -> Register:
    """The packaged register, with the rows of a user's table added or put in place of its own."""
    if extra is None:
        return _packaged()
    return Register([*_packaged(), *_read_laws(extra)])


@cache
def _packaged() -> Register:
    return Register(map(_law, read_table("laws.csv")))


def _index(
    laws: Iterable[Law], names: Callable[[Law], Iterable[str]]
) -> dict[str, tuple[Law, ...]]:
    index = defaultdict(list)
    for law in laws:
        for name in set(names(law)):
            index[name].append(law)
    return {name: tuple(found) for name, found in index.items()}


COLUMNS = tuple(field.name for field in fields(Law))
_REQUIRED = ("type", "year", "natural_id", "title")
_FIRST_YEAR = 1879  # the State Gazette's first
# The second form is what a spreadsheet set to Bulgarian writes; "г." is "year".
_DATES = (
    re.compile(r"(?P<year>[0-9]{4})-(?P<month>[0-9]{2})-(?P<day>[0-9]{2})"),
    re.compile(r"(?P<day>[0-9]{1,2})\.(?P<month>[0-9]{1,2})\.(?P<year>[0-9]{4})(?: ?г\.?)?"),
)
_YES, _NO = ("yes", "true", "1", "да"), ("no", "false", "0", "не", "")


def _read_laws(path: Path) -> Iterator[Law]:
    """The laws of a user's table. The first fault raises an error that says where it is."""
    text = _read_text(path)
    delimiter = ";" if ";" in text.partition("\n")[0] else ","
    rows = csv.reader(io.StringIO(text), delimiter=delimiter, strict=True)
    rows_by_key: dict[str, int] = {}
    number = 1
    try:
        header = _header(next(rows, []))
        while True:
            number += 1
            if (cells := next(rows, None)) is None:
                return
            if not any(cell.strip() for cell in cells):
                continue
            law = _law(_named(header, cells, delimiter))
            if (first := rows_by_key.setdefault(law.key, number)) != number:
                raise InputError(
                    f"{law.key} is already in row {first}; remove one of the rows, "
                    "or give this law another natural_id",
                    "natural_id",
                )
            yield law
    except csv.Error as error:
        fault = InputError(
            f"the row is not CSV ({error}); close each quotation mark that opens a cell, "
            "and double those inside it"
        )
        raise _located(Place(str(path), number), fault) from error
    except InputError as error:
        raise _located(Place(str(path), number), error) from error


def _read_text(path: Path) -> str:
    try:
        return clean_text(decode(path.read_bytes()).text)
    except OSError as error:
        fault = InputError(f"cannot be read ({error.strerror}); check its name and permissions")
        raise _located(Place(str(path)), fault) from error
    except InputError as error:
        raise _located(Place(str(path)), error) from error


def _located(place: Place, error: InputError) -> InputError:
    return InputError(str(Problem.of(place, error)), error.field)


def _header(cells: list[str]) -> list[str]:
    header = [cell.strip().lower() for cell in cells]
    for name in filter(None, header):
        if name not in COLUMNS:
            remedy = suggestion(name, COLUMNS) or f"; the first row names {', '.join(COLUMNS)}"
            raise InputError(f"{quoted(name)} is not a column{remedy}")
        if header.count(name) > 1:
            raise InputError("the column is there twice; remove one", name)
    for name in _REQUIRED:
        if name not in header:
            raise InputError(
                f"the column is missing; the first row must name {', '.join(_REQUIRED)}", name
            )
    return header


def _named(header: list[str], cells: list[str], delimiter: str) -> dict[str, str]:
    # Even an empty cell too many means that the ones before it have slid to the wrong columns.
    if len(cells) > len(header):
        raise InputError(
            f"the row has {len(cells)} cells and the first row {len(header)}; "
            f'put quotation marks around a cell that contains "{delimiter}"'
        )
    row = {}
    for column, cell in zip(header, cells, strict=False):
        if not column and cell.strip():
            raise InputError(
                f"{quoted(cell)} is in a column with no name; name it in the first row"
            )
        row[column] = " ".join(cell.split())
    return row


def _law(row: dict[str, str]) -> Law:
    row = dict.fromkeys(COLUMNS, "") | row
    for column in _REQUIRED:
        if not row[column]:
            raise InputError("the cell is empty; every law needs one", column)
    until = _date(row, "in_force_until")
    law = Law(
        type=_word(row, "type", "[a-z]+", "lower-case Latin letters, such as zakon or naredba"),
        year=_number(row, "year", _FIRST_YEAR, 9999),
        natural_id=_word(
            row,
            "natural_id",
            "[a-z0-9]+(-[a-z0-9]+)*",
            "lower-case Latin letters and digits, with hyphens between, such as zzd or zdb-2024",
        ),
        title=row["title"],
        abbreviations=_names(row, "abbreviations"),
        former_titles=_names(row, "former_titles"),
        gazette_issue=_number(row, "gazette_issue", 1, 999) if row["gazette_issue"] else None,
        gazette_date=_date(row, "gazette_date"),
        in_force_from=_date(row, "in_force_from"),
        in_force_until=until,
        repealed=_repealed(row) or until is not None,
    )
    _check_names(law)
    _check_dates(law)
    return law


def _word(row: dict[str, str], column: str, pattern: str, form: str) -> str:
    if not re.fullmatch(pattern, row[column]):
        raise InputError(f"{quoted(row[column])} cannot be part of an ELI; use {form}", column)
    return row[column]


def _number(row: dict[str, str], column: str, least: int, most: int) -> int:
    cell = row[column]
    if not (re.fullmatch("[0-9]{1,4}", cell) and least <= int(cell) <= most):
        raise InputError(
            f"{quoted(cell)} is not a number from {least} to {most}; write it in digits alone",
            column,
        )
    return int(cell)


def _names(row: dict[str, str], column: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, map(str.strip, row[column].split(";")))))


def _date(row: dict[str, str], column: str) -> date | None:
    cell = row[column]
    if not cell:
        return None
    for pattern in _DATES:
        if match := pattern.fullmatch(cell):
            try:
                return date(int(match["year"]), int(match["month"]), int(match["day"]))
            except ValueError:
                break
    raise InputError(f"{quoted(cell)} is not a date; write it as 2007-07-20 or 20.07.2007", column)


def _repealed(row: dict[str, str]) -> bool:
    word = row["repealed"].lower()
    if word not in _YES + _NO:
        raise InputError(f"{quoted(word)} is neither yes nor no; write one of them", "repealed")
    if word and word in _NO and row["in_force_until"]:
        raise InputError(
            "the law is not repealed, yet in_force_until has a day; write yes, or remove the day",
            "repealed",
        )
    return word in _YES


def _check_names(law: Law) -> None:
    for column, names in (
        ("title", (law.title,)),
        ("former_titles", law.former_titles),
        ("abbreviations", law.abbreviations),
    ):
        for name in names:
            if sum(map(str.isalpha, name)) < 2:
                raise InputError(
                    f"{quoted(name)} has fewer than two letters; write it as courts cite it", column
                )
    for name in law.abbreviations:
        if "," in name:
            raise InputError(
                f'{quoted(name)} has a comma; put ";" between abbreviations', "abbreviations"
            )


def _check_dates(law: Law) -> None:
    if law.gazette_date and law.gazette_date.year != law.year:
        raise InputError(
            f"{law.gazette_date} is not in {law.year}; "
            "give both year and gazette_date for the law's first promulgation",
            "gazette_date",
        )
    # A start before promulgation is allowed: budget laws often apply from 1 January.
    start = law.in_force_from or law.gazette_date or date(law.year, 1, 1)
    if law.in_force_until and law.in_force_until <= start:
        raise InputError(
            f"{law.in_force_until} is not after the law's start, {start}; "
            "give the first day on which it was no longer in force",
            "in_force_until",
        )
