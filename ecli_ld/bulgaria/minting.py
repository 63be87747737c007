"""The Bulgarian ECLI (Ordinance No. 4 of 2017, article 31), and the case numbers it is made of."""

import re
from dataclasses import dataclass
from datetime import date

from ecli_ld.bulgaria.courts import Court, court_by_number, courts_by_code
from ecli_ld.bulgaria.kinds import CaseKind
from ecli_ld.errors import InputError, quoted
from ecli_ld.identifiers.ecli import Ecli, EcliError

COUNTRY = "BG"
LAST_CASE_NUMBER = 99_999
LAST_SERIAL = 999
FIRST_YEAR = 1878  # the first courts of the modern state

# Year of the case, case type, number of the case, and the decision's serial in the case.
_ORDINAL = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{5})\.([0-9]{3})")
# Year of the case, court number, case type, number of the case.
_LONG_NUMBER = re.compile(r"([0-9]{4})([0-9]{3})([0-9]{2})([0-9]{5})")
# "48", "48/2014" or "№ 48/2014 г." ("г." is "year"); a spreadsheet may have made it "48.0".
_SHORT_NUMBER = re.compile(
    r"(?:№|No\.?|N)?\s*([0-9]{1,30})(?:[.,]0)?(?:\s*/\s*([0-9]{4})\s*(?:г\.?|год\.?)?)?"
)


@dataclass(frozen=True, slots=True, order=True)
class Case:
    """A case of a Bulgarian court. It holds only what an ECLI can hold."""

    court: str
    year: int
    type: str
    number: int

    def __post_init__(self) -> None:
        if not FIRST_YEAR <= self.year <= 2999:
            raise InputError(f"{self.year} cannot be the year of a case", "case_year")
        if self.number < 1:
            raise InputError("cases are numbered from 1", "case_number")
        if self.number > LAST_CASE_NUMBER:
            raise InputError(
                f"{self.number} has more than the five digits that an ECLI has room for, and is "
                "never cut; give the case's own number, or its whole 14-digit number",
                "case_number",
            )

    @property
    def digits(self) -> str:
        """The part of the ordinal before the dot."""
        return f"{self.year}{self.type}{self.number:05}"

    def __str__(self) -> str:
        return f"{self.number}/{self.year}"


@dataclass(frozen=True, slots=True)
class CaseNumber:
    """What a case number says by itself. Only a 14-digit one has the court and the type."""

    number: int
    year: int | None = None
    type: str | None = None
    court: Court | None = None


def parse_case_number(text: str) -> CaseNumber:
    match = _SHORT_NUMBER.fullmatch(text.strip())
    if match is None:
        if re.fullmatch(r"[0-9][.,][0-9]+[eE]\+?[0-9]+", text.strip()):
            raise InputError(
                f"{quoted(text)} is a long number that a spreadsheet has rounded, so its last "
                "digits are lost; format the column as text and enter it again",
                "case_number",
            )
        raise InputError(
            f"{quoted(text)} is not a case number; write it as 48, as 48/2014, or in 14 digits",
            "case_number",
        )
    year = int(match[2]) if match[2] else None
    long = _LONG_NUMBER.fullmatch(match[1])
    if long is None:
        return CaseNumber(int(match[1]), year)
    court = court_by_number(long[2])
    if court is None:
        raise InputError(
            f"digits 5 to 7 of {match[1]} should be a court's number, and no court has {long[2]}",
            "case_number",
        )
    if year not in (None, int(long[1])):
        raise InputError(f"{quoted(text)} names two years, {long[1]} and {year}", "case_number")
    return CaseNumber(int(long[4]), int(long[1]), long[3], court)


def settle_case(
    court: Court,
    number: CaseNumber,
    *,
    year: int | None = None,
    case_type: str | None = None,
    kind: CaseKind | None = None,
    fallback_type: str | None = None,
) -> Case:
    """The case that the fields describe.

    Its type comes from the 14-digit number, then `case_type`, then the kind, and only where none
    of them has one from `fallback_type`. A court or year in dispute is refused: no order of
    precedence could make that identifier trustworthy.
    """
    if number.court not in (None, court):
        raise InputError(
            f"the 14-digit number belongs to {number.court}, but the court given is {court}; "
            "correct one of them",
            "case_number",
        )
    if number.year and year and number.year != year:
        raise InputError(
            f"the case number says {number.year} but the year given is {year}; correct one of them",
            "case_year",
        )
    year = number.year or year
    if year is None:
        raise InputError(
            "the year of the case is missing; give it, or write the number as 48/2014", "case_year"
        )
    case_type = number.type or case_type or (kind and kind.case_type) or fallback_type
    if not case_type:
        remedy = "give the two digits in a case_type column, or with --case-type"
        if kind:
            raise InputError(
                f"{quoted(kind.name_bg)} has no case type code of its own; {remedy}", "case_kind"
            )
        raise InputError(f"the case type is missing; fill in case_kind, or {remedy}", "case_type")
    return Case(court.code, year, case_type, number.number)


def check_order(case: Case, day: date) -> None:
    if day.year < case.year:
        raise InputError(
            f"the act is dated {day}, before its case was opened in {case.year}; "
            "correct the date or the year of the case",
            "date",
        )


def mint(case: Case, day: date, serial: int) -> Ecli:
    """The ECLI of the decision given on `day` that is number `serial` in its case."""
    check_order(case, day)
    if not 1 <= serial <= LAST_SERIAL:
        raise InputError(
            f"this would be act {serial} of case {case}, and an ECLI has serials only from 001 to "
            f"{LAST_SERIAL}; a serial is never cut or used again",
            "serial",
        )
    return Ecli(COUNTRY, case.court, day.year, f"{case.digits}.{serial:03}")


def is_bulgarian(ecli: Ecli) -> bool:
    return ecli.country.upper() == COUNTRY


def split_ecli(ecli: Ecli) -> tuple[Case, int]:
    """The case and the serial of a Bulgarian ECLI, or an `EcliError` naming the faulty part."""
    text, code = str(ecli), ecli.court.upper()
    if code not in courts_by_code():
        same_number = court_by_number(code[-3:]) if code[-3:].isdigit() else None
        hint = f"did you mean {same_number}?" if same_number else "`ecli-ld courts` lists them"
        raise EcliError(text, "court", f"the court {quoted(code)} is not a Bulgarian court; {hint}")
    match = _ORDINAL.fullmatch(ecli.ordinal)
    if match is None:
        raise EcliError(
            text,
            "ordinal",
            f"the ordinal {quoted(ecli.ordinal)} must be 11 digits (year of the case 4, case "
            "type 2, case number 5), a dot and a serial of 3 digits, as in 20160100342.002",
        )
    try:
        case = Case(code, int(match[1]), match[2], int(match[3]))
    except InputError as error:
        raise EcliError(text, "ordinal", f"in the ordinal, {error}") from None
    if match[4] == "000":
        raise EcliError(text, "ordinal", "the serial in the ordinal starts at 001")
    if ecli.year < case.year:
        raise EcliError(
            text, "year", f"the year {ecli.year} is before the year of the case, {case.year}"
        )
    return case, int(match[4])


def parse_ecli(text: str) -> Ecli:
    """Any country's ECLI. A Bulgarian one must also follow the national rules."""
    ecli = Ecli.parse(text)
    if not is_bulgarian(ecli):
        return ecli
    split_ecli(ecli)
    return Ecli.parse(ecli.key)
