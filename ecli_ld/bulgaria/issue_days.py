"""The day on which each issue of the State Gazette (Държавен вестник, ДВ) came out."""

from datetime import date
from functools import cache
from typing import NamedTuple

from ecli_ld.bulgaria.tables import read_table


class Issue(NamedTuple):
    year: int
    number: int

    def __str__(self) -> str:
        return f"ДВ, бр. {self.number} от {self.year} г."


@cache
def _years() -> dict[int, tuple[int, list[str]]]:
    """A row has the days, as MMDD, of a run of one year's issues."""
    rows = read_table("issue-days.csv")
    return {int(row["year"]): (int(row["first_issue"]), row["days"].split()) for row in rows}


def came_out(issue: Issue) -> tuple[date, date]:
    """The first and last day that it can have been. They are one where the table has the issue."""
    start, end = date(issue.year, 1, 1), date(issue.year, 12, 31)
    if issue.year not in _years():
        return start, end
    first, days = _years()[issue.year]
    place = issue.number - first
    nearest = date.fromisoformat(f"{issue.year}{days[max(0, min(place, len(days) - 1))]}")
    return (start if place < 0 else nearest), (end if place >= len(days) else nearest)


def issues_on(day: date) -> list[Issue]:
    first, days = _years().get(day.year, (1, []))
    return [Issue(day.year, n) for n, its in enumerate(days, first) if its == f"{day:%m%d}"]
