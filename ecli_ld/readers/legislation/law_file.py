"""A law as people have it: a Word file, RTF, PDF, a web page, text, or Parliament's JSON."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from ecli_ld.bulgaria.sofia_time import today
from ecli_ld.errors import InputError, Place
from ecli_ld.identifiers.eli import Eli
from ecli_ld.identifiers.languages import AUTHORITY
from ecli_ld.model.legislation import LegislationRow, Statement
from ecli_ld.readers.documents.numbers import numbers_in
from ecli_ld.readers.documents.reading import DecisionFile, read_file, read_safely
from ecli_ld.readers.legislation.lines import Line, text_lines
from ecli_ld.readers.legislation.promulgation import (
    Issue,
    Promulgation,
    may_be_law,
    read_promulgation,
)
from ecli_ld.readers.legislation.provisions import read_provisions

MEDIA_TYPES = "http://www.iana.org/assignments/media-types/"
# "(Amended - State Gazette…", and likewise supplemented, repealed and new.
AMENDED = re.compile(r"(?i)\((?:изм|доп|отм|нов[аи]?)\.?,? *[-–—]? *(?:ДВ|Изв)")
_BY_A_ROW = "name the file in a row of a table of legislation"


def is_law(text: str) -> bool:
    """Whether the start of a document is that of legislation, and not of a court's decision."""
    return may_be_law(text) and read_promulgation(text_lines(text, plain=True)) is not None


def lines_of(file: DecisionFile) -> list[Line]:
    return text_lines(file.text, plain=file.media_type == "text/plain")


def read_law(data: bytes, name: str, place: Place) -> LegislationRow:
    file = read_safely(data, name)
    if file.media_type == "text/plain" and name.lower().endswith((".md", ".markdown")):
        return _row(replace(file, media_type="text/markdown"), lines_of(file), place)
    return _row(file, lines_of(file), place)


def is_of_parliament(record: Any) -> bool:
    return isinstance(record, dict) and "L_Act_id" in record and "L_ActL_final_body" in record


def adopted_text(record: Mapping[str, Any]) -> DecisionFile:
    body = record["L_ActL_final_body"]
    if not (isinstance(body, str) and body.strip()):
        raise InputError("it is a bill with no adopted text; ingest it once it has been passed")
    return read_file(body.encode(errors="replace"), "act.html")


def read_of_parliament(
    record: Mapping[str, Any], original: bytes | None, place: Place
) -> LegislationRow:
    """A record of the National Assembly's API, which holds the act as the Gazette printed it."""
    file = adopted_text(record)
    number, year = (str(record.get(f"L_Act_dv_{name}")) for name in ("iss", "year"))
    is_promulgated = re.fullmatch(r"[1-9]\d{0,2} [12]\d{3}", f"{number} {year}", re.A)
    row = _row(
        replace(file, original=original, media_type="application/json") if original else file,
        lines_of(file),
        place,
        Issue(int(number), int(year)) if is_promulgated else None,
    )
    return replace(row, encoding=None) if original else row


def with_text(row: LegislationRow, file: DecisionFile, lines: list[Line]) -> LegislationRow:
    """The row with the provisions in these lines, and what of its file may not be published."""
    articles, warnings = read_provisions(lines, is_pdf=file.format == "pdf")
    in_text, elsewhere = numbers_in(file)
    return replace(
        row,
        articles=articles,
        warnings=(*row.warnings, *warnings),
        personal_numbers=(*in_text, *elsewhere),
        hidden=tuple(map(str, file.hidden)),
    )


def version_day(law: Promulgation | None, lines: Sequence[Line]) -> date | None:
    """The day on which its last amendment was promulgated; None for a text as first promulgated."""
    last = law.last_amendment if law else None
    if last is None and not any(AMENDED.match(line.text, line.text.find("(")) for line in lines):
        return None
    if last is None or last.day is None:
        raise InputError(
            "it has been amended, and its promulgation note does not give the day of the last "
            f"amendment; {_BY_A_ROW}, with that day as point_in_time"
        )
    if last.day > today():
        raise InputError(f"its last amendment is dated {last.day}, in the future; correct the note")
    return last.day


def _row(
    file: DecisionFile, lines: list[Line], place: Place, issue: Issue | None = None
) -> LegislationRow:
    law = read_promulgation(lines)
    if law is None:
        raise InputError(
            f"it does not start as legislation does, with a title and articles; {_BY_A_ROW}"
        )
    if law.is_draft:
        raise InputError("it is a draft (проект); ingest the act as it was promulgated")
    first, as_at = issue or law.first, version_day(law, law.body)
    if not (first or law.signed):
        raise InputError(
            "it has no promulgation note (Обн., ДВ, бр. … от …), which tells it from other acts "
            f"of its title; add the note under the title, or {_BY_A_ROW}"
        )
    if first and (first.day or date(first.year, 1, 1)) > today():
        raise InputError("its promulgation is dated in the future; correct the note")
    day = first.day if first else None
    eli = Eli(
        type=law.type,
        year=first.year if first else (law.signed.year if law.signed else None),
        month=day.month if day else None,
        day=day.day if day else None,
        point_in_time=as_at,
        version="consolidated" if as_at else None,
        language="bul",
    )
    statements = [
        Statement("title", law.title),
        Statement("language", f"{AUTHORITY}BUL", "iri"),
        Statement("format", MEDIA_TYPES + file.media_type, "iri"),
    ]
    if first and not as_at:
        statements.append(Statement("published_in", f"ДВ, бр. {first.number} от {first.year} г."))
        statements += [Statement("date_publication", day.isoformat(), "date")] if day else []
    if (latest := law.last_amendment if as_at else first) and latest.in_force_from:
        in_force = latest.in_force_from.isoformat()
        statements.append(Statement("first_date_entry_in_force", in_force, "date"))
    warnings = []
    if law.decision_follows:
        warnings.append("a court's decision follows the act, and is left out; save it apart")
    row = LegislationRow(
        place,
        eli,
        statements=tuple(statements),
        file=file.original,
        encoding=file.encoding,
        from_text=True,
        warnings=tuple(warnings),
        gazette_issue=first.number if first else None,
    )
    return with_text(row, file, list(law.body))
