"""A citation found in the text of a decision."""

import datetime
from dataclasses import dataclass
from operator import attrgetter
from typing import Literal, Self

from ecli_ld.model.designation import Designation

CitationKind = Literal["law", "eu", "secondary", "decision", "cjeu", "ecli"]


@dataclass(frozen=True, slots=True)
class Citation:
    """One mention of one cited item. `start` and `end` are character offsets in the text."""

    kind: CitationKind
    start: int
    end: int

    # Legislation
    title: str | None = None
    law: str | None = None  # the register's key, when the text shows which law is meant
    celex: str | None = None
    article: str | None = None  # "78а", or "§1" in the additional and final provisions
    paragraph: str | None = None
    point: str | None = None
    letter: str | None = None

    # Case law
    court: str | None = None  # the ECLI court code
    act_kind: str | None = None
    interpretative: bool = False
    number: str | None = None
    year: int | None = None
    date: datetime.date | None = None
    case: str | None = None  # "4/2013", or "C-618/10"
    ecli: str | None = None  # only as the text gives it

    implicit: bool = False  # the law is taken from the context, not named with the provision

    # Of an act outside the register of laws: all that the text says of it, and the text's own day.
    designation: Designation | None = None
    cited_on: datetime.date | None = None

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        """An ingest's workers send millions, and a frozen dataclass is slow to pickle itself."""
        return type(self), field_values(self)


FIELD_NAMES = tuple(Citation.__dataclass_fields__)
field_values = attrgetter(*FIELD_NAMES)
