"""The provisions in the file that a row of a table of legislation names."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from ecli_ld.errors import InputError
from ecli_ld.model.legislation import LegislationRow
from ecli_ld.readers.legislation.law_file import version_day, with_text
from ecli_ld.readers.legislation.stored_text import law_text

_OF_EVERY_VERSION = ("title", "language", "format")


def with_provisions(row: LegislationRow, name: str) -> Iterator[LegislationRow]:
    """The row; and, if it has no day and its file is an amended text, the version of that day."""
    if row.file is None:
        yield row
        return
    try:
        text = law_text(row.file, name)
    except InputError as error:
        yield _warned(row, f"its file is kept, but no provisions are read from it: {error}")
        return
    read = with_text(row, text.file, text.lines)
    unread = replace(read, articles=(), warnings=row.warnings)
    if not any(article.level for article in read.articles):
        yield unread
        return
    try:
        day = text.day or version_day(text.promulgation, text.lines)
    except InputError as error:
        yield read if row.eli.point_in_time else _warned(unread, f"no provisions are read: {error}")
        return
    given = row.eli.point_in_time
    if given and day and given < day:
        yield _warned(read, f"its file has an amendment of {day}, later than its point_in_time")
    elif given or not day or _is_dated(row.identifier):
        yield read
    else:
        yield unread
        yield _version(read, day)


def _version(row: LegislationRow, day: date) -> LegislationRow:
    eli = replace(row.eli, point_in_time=day, version="consolidated")
    values = {statement.term: statement.value for statement in row.statements}
    if dated := values.get("date_publication") or values.get("date_document"):
        first = date.fromisoformat(dated)
        if eli.year in (None, first.year) and "/" not in (row.identifier or ""):
            eli = replace(eli, year=first.year, month=first.month, day=first.day)
    statements = tuple(s for s in row.statements if s.term in _OF_EVERY_VERSION)
    return replace(row, eli=eli, statements=statements, cleared=frozenset())


def _is_dated(identifier: str | None) -> bool:
    return any(len(step) == 8 and step.isdigit() for step in (identifier or "").split("/"))


def _warned(row: LegislationRow, warning: str) -> LegislationRow:
    return replace(row, warnings=(*row.warnings, warning))
