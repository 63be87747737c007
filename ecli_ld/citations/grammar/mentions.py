"""What the grammar finds, before the context has said what it means.

`first` and `stop` are token indexes: the first token, and the one after the last.
"""

import datetime
from dataclasses import dataclass, field
from typing import Literal

from ecli_ld.bulgaria.laws import Law
from ecli_ld.model.designation import Designation


@dataclass(frozen=True, slots=True)
class Instrument:
    """A text that has provisions: a law, an ordinance, an EU act, a treaty, a contract.

    "other" is a treaty, a contract or anything unknown. It is never reported, but it keeps its
    provisions from being credited to a law.
    """

    kind: Literal["law", "eu", "secondary", "other"]
    genus: str  # the noun by which the text refers back to it: закон, наредба, директива
    title: str | None = None
    celex: str | None = None
    laws: tuple[Law, ...] = ()  # the register's laws of this title, oldest first
    amends: "Instrument | None" = None
    designation: Designation | None = field(default=None, compare=False)

    def __hash__(self) -> int:
        return hash((self.title, self.celex))


UNKNOWN_INSTRUMENT = Instrument("other", "")


@dataclass(slots=True)
class InstrumentName:
    """An `instrument` named outright, by `abbreviation`, or by a noun referring back (`genus`)."""

    first: int
    stop: int
    instrument: Instrument | None = None
    abbreviation: str | None = None
    genus: str | None = None  # empty for "the same" or "it", which fits any instrument
    same: bool = False  # "същия", "този": the latest instrument of the genus
    amendment: str | None = None  # the words before the name, if an amending law is meant
    repealed: bool = False
    year: int | None = None  # "ГПК от 1952 г."
    defines: tuple[str, ...] = ()  # short names that the text gives it here


@dataclass(slots=True)
class Provision:
    first: int
    stop: int
    article: str | None = None
    paragraph: str | None = None
    point: str | None = None
    letter: str | None = None


@dataclass(slots=True)
class Chain:
    """Provisions cited together, and the instrument named after them, if one is."""

    first: int
    stop: int
    provisions: list[Provision]
    name: InstrumentName | None = None
    resumes: int | None = None  # where the enumeration goes on after an aside
    closing_part: bool = False  # "от ПЗР": in the additional, transitional or final provisions
    same_article: bool = False  # "ал. 2 на същия член"


@dataclass(frozen=True, slots=True)
class CourtName:
    first: int
    stop: int
    codes: tuple[str, ...]  # every court that the words can mean


@dataclass(slots=True)
class Ruling:
    """A decision cited by its number, which may turn out not to be a court's."""

    first: int
    stop: int
    act_kind: str
    number: str
    interpretative: bool = False
    year: int | None = None
    date: datetime.date | None = None
    case: str | None = None
    case_kind: str = ""  # its letters run together: "грд", "кд", "внохд"
    courts: tuple[str, ...] = ()
    judicial: bool | None = None  # None when the words around it do not tell
    own_case: bool = False  # "по делото": given in the present case
    ecli: str | None = None


@dataclass(slots=True)
class Identifier:
    """An EU court case, an ECLI, or both."""

    first: int
    stop: int
    case: str | None = None
    ecli: str | None = None


Mention = InstrumentName | Chain | CourtName | Ruling | Identifier
