"""The common refusals, in both languages. Programs get the English; a page may show either."""

from werkzeug.exceptions import HTTPException

from ecli_ld.errors import InputError
from ecli_ld.identifiers.ecli import Ecli, EcliError

# What each part of an ECLI, and each field that one is minted from, must be.
_RULES = {
    "country": "Кодът на държавата трябва да е от две латински букви, например BG.",
    "court": "Съдът не е разпознат. Кодът на български съд е от две букви и три цифри: RC125.",
    "year": "Годината на акта трябва да е от четири цифри и да не е преди годината на делото.",
    "ordinal": "Последната част е погрешна. В български ECLI тя е от 11 цифри (година, характер "
    "и номер на делото), точка и пореден номер от 3 цифри: 20160100342.002.",
    "date": "Датата трябва да е действителна и да не е преди годината на делото.",
    "case_number": "Номерът на делото се пише като 48/2014 или с 14 цифри, с кода на същия съд.",
    "case_year": "Годината на делото липсва или е невъзможна. Напишете номера като 48/2014.",
    "case_type": "Изберете характера на делото или въведете 14-цифрения му номер.",
    "serial": "Поредният номер на акта по делото е от 1 до 999.",
}
_ANY_ECLI = "ECLI има пет части, разделени с двоеточие: ECLI:BG:AP500:2017:20160100342.002."


class Refusal(HTTPException):
    def __init__(
        self, status: int, english: str, bulgarian: str, *, ecli: Ecli | str | None = None
    ) -> None:
        """`ecli` is what was asked for: a string if it is malformed."""
        super().__init__(english)
        self.code, self.bulgarian, self.ecli = status, bulgarian, ecli


def in_bulgarian(error: InputError) -> str:
    part = error.part if isinstance(error, EcliError) else error.field
    return _RULES.get(part or "", _ANY_ECLI)
