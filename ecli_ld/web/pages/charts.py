"""Counts by year, laid out as bars. Widths are percentages, so the text never shrinks."""

from collections.abc import Mapping
from math import ceil
from typing import NamedTuple

HEIGHT = 96  # of the tallest bar, in pixels
_FEWEST_YEARS = 7
_MOST_LABELS = 7  # as many years as a phone has room for
_MOST_DIGITS = 90  # of counts, side by side


class Bar(NamedTuple):
    year: int
    decisions: int
    left: float
    width: float
    height: int
    has_year: bool  # written under it
    has_count: bool  # written over it


def bars(by_year: Mapping[int, int]) -> list[Bar]:
    """One for every year of the period, so that a gap shows as a gap."""
    if not by_year:
        return []
    last, tallest = max(by_year), max(by_year.values())
    years = range(min(*by_year, last - _FEWEST_YEARS + 1), last + 1)
    width, step = 100 / len(years), ceil(len(years) / _MOST_LABELS)
    all_counts_fit = len(years) * len(f"{tallest:,}") <= _MOST_DIGITS
    peak = max(by_year, key=by_year.__getitem__)
    return [
        Bar(
            *(year, by_year.get(year, 0), round(place * width, 3), round(width, 3)),
            height=max(2, round(HEIGHT * by_year[year] / tallest)) if year in by_year else 0,
            has_year=(last - year) % step == 0,
            has_count=all_counts_fit or year == peak,
        )
        for place, year in enumerate(years)
    ]
