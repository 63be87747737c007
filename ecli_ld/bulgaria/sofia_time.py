"""Which day it is in Sofia, now or at a time with a zone. An ECLI has the year of that day."""

import re
from datetime import date, datetime, time, timedelta, timezone
from zoneinfo import ZoneInfo

from ecli_ld.errors import InputError
from ecli_ld.system import clock

_SOFIA = "Europe/Sofia"
# Only the names that mean one thing here: CST and IST are each three zones.
_HOURS_AHEAD = {"z": 0, "utc": 0, "gmt": 0, "cet": 1, "cest": 2, "eet": 2, "eest": 3}
_OFFSET = re.compile(r"(?:utc|gmt)? ?([+-])(\d\d?)(?::?([0-5]\d))?", re.A)
# "ч." stands for "часа", o'clock. The lookaheads keep a time from being cut short to leave a zone.
_TIME = r"(?P<minute>\d\d)(?::?(?P<second>\d\d)(?:[.,]\d+)?)?(?![\d:.,])"
_ZONED = re.compile(
    rf"(?P<day>.*?)(?:t(?=\d{{4}})|[t ](?=\d\d?:))(?P<hour>\d\d?):?{_TIME}"
    r" ?+(?:(?P<half>[ap]m)\b|ч\.?)?+ ?+(?P<zone>.+)",
    re.A,
)
_ZONE_ALONE = re.compile(r"(?<=[\d.г]) ?(?:z|utc|[+-](?:0\d|1[0-4]):?(?:00|30|45))$", re.A)
# What a spreadsheet or a database writes for "no date".
_PLACEHOLDERS = (date(1753, 1, 1), date(1899, 12, 30), date(1899, 12, 31), date(1900, 1, 1))


def today() -> date:
    return clock.now().astimezone(ZoneInfo(_SOFIA)).date()


def check_past(day: date, field: str | None = None) -> date:
    """`day`, if a decision or a law can have been given or published on it."""
    if day > today():
        raise InputError(f"{day} is in the future; correct the date", field)
    if day in _PLACEHOLDERS or day.year < 1200:
        raise InputError(f"{day} is a slip, or a program's way to write no date; correct it", field)
    return day


def split_zone(text: str) -> tuple[str, time | None]:
    """The part of a lower-case date that names the day, and its time if that has a zone."""
    match = _ZONED.fullmatch(text)
    if match is None:
        # XML Schema lets a day have a zone and no time. It is still that day.
        return _ZONE_ALONE.sub("", text), None
    hour, half = int(match["hour"]), match["half"]
    if half and hour <= 12:
        hour = hour % 12 + 12 * (half == "pm")
    if hour > 23 or int(match["minute"]) > 59:
        raise InputError("has a time that no clock shows")
    return match["day"], time(hour, int(match["minute"]), tzinfo=_zone(match["zone"]))


def day_in_sofia(day: date, at: time) -> date:
    return datetime.combine(day, at).astimezone(ZoneInfo(_SOFIA)).date()


def _zone(text: str) -> timezone:
    if text in _HOURS_AHEAD:
        return timezone(timedelta(hours=_HOURS_AHEAD[text]))
    match = _OFFSET.fullmatch(text.replace("−", "-"))
    if match is None or int(match[2]) > 14:
        raise InputError("has a time zone that is not understood")
    offset = timedelta(hours=int(match[2]), minutes=int(match[3] or 0))
    return timezone(offset if match[1] == "+" else -offset)
