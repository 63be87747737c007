"""What tells one act of legislation from its namesakes."""

import datetime
from typing import NamedTuple


class Issue(NamedTuple):
    """An issue of the State Gazette."""

    number: int
    year: int


class Designation(NamedTuple):
    """What a title or a citation says of an act: "Наредба № 4 от 16 март 2017 г. за воденето…"."""

    type: str  # as in an ELI: naredba
    number: str | None = None  # in Latin letters and digits: 8121z-592
    year: int | None = None
    adopted: datetime.date | None = None
    # The stems of the subject. Running text does not show where a title ends, so only the first
    # `sure` of them are known to be the title's.
    words: tuple[str, ...] = ()
    sure: int = 0
    cut: bool = False  # the title went on, and its end is lost
    issue: Issue | None = None
    issue_elsewhere: Issue | None = None  # given with another mention of the same title
    repealed: bool = False
    initials: str | None = None  # of an abbreviation that the text does not explain

    @property
    def subject(self) -> tuple[str, ...]:
        return self.words[: self.sure]

    @property
    def amends(self) -> bool:
        return self.words[:1] in (("изменн",), ("допълнн",))
