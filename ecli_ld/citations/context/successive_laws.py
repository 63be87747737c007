"""Which of the successive laws of one title a mention means."""

import datetime

from ecli_ld.bulgaria.laws import Law
from ecli_ld.citations.grammar.mentions import Instrument


def law_meant(
    instrument: Instrument,
    date: datetime.date | None,
    repealed: bool = False,
    year: int | None = None,
) -> Law | None:
    """The law meant in a text of `date`, given "(отм.)" (repealed) or a year beside the name."""
    laws = [law for law in instrument.laws if date is None or law.year <= date.year]
    if year is not None:
        # A law is often dated by the year in which it came into force.
        for law in laws:
            if year in (law.year, law.in_force_from and law.in_force_from.year):
                return law
    if repealed:
        former = [law for law in laws if _is_repealed(law, date)]
        return former[-1] if former and (date or len(former) == 1) else None
    if len(laws) == 1:
        return laws[0]
    if date is None or not laws:
        return None
    current = [law for law in laws if law.in_force_on(date)]
    if current:
        return current[-1]
    return laws[-1] if all(_is_repealed(law, date) for law in laws) else None


def _is_repealed(law: Law, date: datetime.date | None) -> bool:
    return law.repealed and not (date and law.in_force_until and date < law.in_force_until)
