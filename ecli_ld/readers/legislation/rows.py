"""Legislation from a table or JSON, under the 2012 field names or today's."""

import mimetypes
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path, PurePosixPath
from typing import Any

from pyoxigraph import NamedNode

from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.bulgaria.legislation import find_legislation_type
from ecli_ld.bulgaria.sofia_time import today
from ecli_ld.bulgaria.tables import fold
from ecli_ld.errors import InputError, Notice, Place, Problem, quoted, suggestion
from ecli_ld.identifiers.celex import Celex
from ecli_ld.identifiers.eli import COMPONENTS, Eli
from ecli_ld.identifiers.languages import AUTHORITY, find_language
from ecli_ld.model.eli_fields import FIELDS, PAST_DATES
from ecli_ld.model.legislation import LegislationRow, Statement
from ecli_ld.readers.files.limits import FIELD_LENGTH, read_limited
from ecli_ld.readers.legislation.row_files import with_provisions
from ecli_ld.readers.tables import typed_values as typed
from ecli_ld.readers.tables.cells import check_readable, is_blank, trimmed, without_zero_fraction
from ecli_ld.readers.tables.decision_table import column_of
from ecli_ld.readers.tables.table import Table

Cells = dict[str, list[str]]

_NAMES = {
    **{name: name for name in (*COMPONENTS, *FIELDS) if name != "level"},
    **{field.old_name: name for name, field in FIELDS.items() if field.old_name},
    **dict.fromkeys(("id_document", "eli", "uri", "id", "belongs_to", "realizes"), "id_document"),
    "natural_id": "natural_identifier",
    "version_date": "point_in_time",
    "media_type": "format",
    "file": "is_exemplified_by",
    # A row is one expression, so what its file embodies needs no saying.
    **dict.fromkeys(("manifests", "embodies"), "embodies"),
}
_BY_HEADING = {fold(heading): name for heading, name in _NAMES.items()}
_IDENTIFYING = {"id_document", "natural_identifier", "type_document", "date_document", "type"}
_NESTED = (
    "expressions",
    "formats",
    "manifestations",
    "is_realized_by",
    "is_embodied_by",
    "versions",
)
_LISTS = {name for name, field in FIELDS.items() if field.kind != "words"}
_IN_FORCE = "http://data.europa.eu/eli/ontology#InForce-"
_STATUS = {
    "inForce": "in force|inForce|в сила|действащ",
    "partiallyInForce": "partially in force|partiallyInForce|partially applicable|частично в сила",
    "notInForce": "not in force|notInForce|repealed|revoked|implicitly revoked|explicitly revoked"
    "|expired|suspended|отменен|не е в сила",
}
_NO_DATE = ("unspecified", "unspecified-future", "multiple")
_BULGARIA = "http://publications.europa.eu/resource/authority/country/BGR"


def field_of(heading: str) -> str | None:
    if len(heading) > 100:
        return None
    name = _BY_HEADING.get(fold(heading.strip().removeprefix("eli:")))
    # A table may have both id_document and belongs_to, which then say the same.
    return "belongs_to" if fold(heading) in map(fold, ("belongs_to", "realizes")) else name


def is_legislation(headings: Sequence[str]) -> bool:
    """Whether these headings name a law's fields, and not a decision's."""
    of_decisions = {"court", "ecli", "case_number"} & set(map(column_of, headings))
    return not of_decisions and bool(_IDENTIFYING & set(map(field_of, headings)))


def read_legislation_table(
    table: Table, folder: Path
) -> Iterator[LegislationRow | Problem | Notice]:
    columns = table.columns(field_of)
    for heading in table.unknown_headings(field_of):
        yield _unknown(table.place, heading)
    for record in table.records(columns):
        if isinstance(record, Problem):
            yield record
        else:
            cells = {name: _split(name, cell) for name, cell in record.cells.items()}
            yield from _rows(record.place, cells, folder)


def read_legislation_json(
    objects: list[Any], name: str, folder: Path
) -> Iterator[LegislationRow | Problem | Notice]:
    """Each object is a law. It may nest `expressions`, and they `formats`."""
    unknown: set[str] = set()
    for number, item in enumerate(objects, 1):
        place = Place(name, number)
        try:
            flat = list(_flattened(item, {}, unknown, 0))
        except InputError as error:
            yield Problem.of(place, error)
            continue
        for cells in flat:
            yield from _rows(place, cells, folder)
    yield from (_unknown(Place(name), heading) for heading in sorted(unknown))


def _unknown(place: Place, heading: str) -> Notice:
    hint = suggestion(heading.casefold(), _NAMES)
    return Notice(place, f"the field {quoted(heading)} is not known, and is left out{hint}")


def _flattened(item: Any, inherited: Cells, unknown: set[str], depth: int) -> Iterator[Cells]:
    if not isinstance(item, dict) or depth > 4:
        raise InputError("an act, an expression or a format must be a JSON object of fields")
    cells, nested = dict(inherited), []
    by_language: dict[str, dict[str, Any]] = {}
    for heading, value in item.items():
        name = field_of(heading)
        if heading in _NESTED:
            nested += value if isinstance(value, list) else [value]
        elif name is None:
            unknown.add(heading)
        elif isinstance(value, dict):  # {"bg": …, "en": …}
            for language, words in value.items():
                by_language.setdefault(language, {"language": language})[heading] = words
        else:
            values = [v for v in (value if isinstance(value, list) else [value]) if v is not None]
            if any(isinstance(v, dict | list) for v in values):
                raise InputError("the value must be text, or a list of texts", heading)
            cells[name] = [trimmed(str(v)) for v in values]
    nested += by_language.values()
    if not nested or ("title" in cells and "versions" in item):
        yield cells
    for child in nested:
        yield from _flattened(child, cells, unknown, depth + 1)


def _split(name: str, cell: str) -> list[str]:
    return [value.strip() for value in re.split("[;\n]", cell)] if name in _LISTS else [cell]


def _values(name: str, texts: list[str]) -> list[str]:
    for text in texts:
        check_readable(text, name)
    return [_as_meant(name, text) for text in texts if not is_blank(text)]


def _as_meant(name: str, text: str) -> str:
    """A number without what a program made of it. With a dot, "1.207" may be the number itself."""
    if name in ("number", "natural_identifier") and not re.fullmatch(r"[0-9.]+", text):
        return typed.whole_number(text)
    return text if name in FIELDS and FIELDS[name].kind == "words" else without_zero_fraction(text)


def _rows(place: Place, cells: Cells, folder: Path) -> Iterator[LegislationRow | Problem]:
    """One row for each file, since each is a format of its own."""
    try:
        cells = {name: _values(name, texts) for name, texts in cells.items()}
        links = cells.get("is_exemplified_by") or [""]
        rows = [_row(place, cells | {"is_exemplified_by": []}, link, folder) for link in links]
        for row, link in zip(rows, links, strict=True):
            yield from with_provisions(row, link)
    except InputError as error:
        yield Problem.of(place, error)


def _row(place: Place, cells: Cells, link: str, folder: Path) -> LegislationRow:
    statements: list[Statement] = []
    for name, values in cells.items():
        try:
            if any(len(value) > FIELD_LENGTH for value in values):
                raise InputError(f"the value is over the limit of {FIELD_LENGTH:,} characters")
            if name in FIELDS and name not in ("format", "language", "version"):
                statements += filter(None, (_statement(name, value) for value in values))
        except InputError as error:
            raise InputError(str(error), name) from None
    # The annex allows many days of entry into force, and today's ontology only the first.
    later = sorted(s for s in statements if s.term == "first_date_entry_in_force")[1:]
    statements = [s._replace(term="date_applicability") if s in later else s for s in statements]

    eli = _components(cells)
    statements.append(Statement("language", AUTHORITY + (eli.language or "bul").upper(), "iri"))
    content = None
    is_address = _is_iri(link)
    if media_type := _media_type(_one(cells, "format"), link):
        statements.append(Statement("format", media_type, "iri"))
    if is_address:
        statements.append(Statement("is_exemplified_by", link, "iri"))
    elif link:
        content = _local_file(link, folder)
    return LegislationRow(
        place,
        eli,
        _one(cells, "id_document") or _one(cells, "belongs_to"),
        tuple(statements),
        frozenset(name for name in cells if name in FIELDS),
        content,
        warnings=() if eli.point_in_time else _out_of_order(statements),
    )


def _out_of_order(statements: list[Statement]) -> tuple[str, ...]:
    """Only a warning, since a row may date an amended text and cite the first promulgation."""
    days = {statement.term: statement.value for statement in statements}
    adopted, published = map(days.get, PAST_DATES)
    if adopted and published and published < adopted:
        return (f"it was promulgated on {published}, before it was adopted on {adopted}",)
    return ()


def _one(cells: Mapping[str, list[str]], name: str) -> str | None:
    values = cells.get(name, [])
    if len(values) > 1:
        raise InputError("it takes one value, and has several; give each a row of its own", name)
    return values[0] if values else None


def _components(cells: Cells) -> Eli:
    values: dict[str, Any] = {}
    for name in COMPONENTS:
        value = _one(cells, name) or (_one(cells, "type_document") if name == "type" else None)
        try:
            if value is None or (name == "type" and _is_iri(value)):
                continue
            if name == "year":
                values[name] = typed.year(value)
                if values[name] > today().year + 1:  # a budget may be filed under its own year
                    raise InputError(f"{values[name]} is in the future; correct the year")
            elif name in ("month", "day"):
                if not re.fullmatch(r"[0-9]{1,4}", value):
                    raise InputError(f"{quoted(value)} is not a number")
                values[name] = int(value)
            elif name == "point_in_time":
                values[name] = parse_date(re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", value))
            elif name == "language":
                values[name] = find_language(value).code
            elif name == "type":
                values[name] = find_legislation_type(value) or value.lower()
            else:
                values[name] = value.lower().removesuffix(".0")
        except InputError as error:
            raise InputError(str(error), name) from None
    return Eli(**values)


def _statement(term: str, value: str) -> Statement | None:
    kind = FIELDS[term].kind
    if kind == "date":
        unknown = value.casefold() in _NO_DATE
        read = typed.past_date if term in PAST_DATES else parse_date
        return None if unknown else Statement(term, read(value).isoformat(), "date")
    if kind in ("text", "words"):
        return Statement(term, value if term == "description" else " ".join(value.split()))
    if _is_iri(value) or (value.startswith("/") and _is_iri(f"http://site{value}")):
        return Statement(term, value, "iri")
    if kind == "relation":
        try:
            return Statement(term, Celex.parse(value).uri, "iri")
        except InputError:
            raise InputError(
                f"{quoted(value)} must be an ELI, a path such as /eli/bg/zakon/1950/zzd, another "
                "web address, or a CELEX number"
            ) from None
    if term == "in_force":
        for status, words in _STATUS.items():
            if fold(value) in map(fold, words.split("|")):
                return Statement(term, _IN_FORCE + status, "iri")
        raise InputError(f"{quoted(value)} must be in force, partially in force or not in force")
    if term in ("type_document", "uri_schema"):
        return None  # these follow from the ELI
    if term == "is_about" and value.isascii() and value.isdigit():
        return Statement(term, f"http://eurovoc.europa.eu/{value}", "iri")
    if term == "relevant_for" and value.casefold() in ("bg", "bgr", "bulgaria", "българия"):
        return Statement(term, _BULGARIA, "iri")
    return Statement(term, " ".join(value.split()), "name")


def _is_iri(value: str) -> bool:
    if not re.match("(?i)https?://", value):
        return False
    try:
        NamedNode(value)
    except ValueError as error:
        raise InputError(f"{quoted(value)} is not a valid web address: {error}") from None
    return True


def _media_type(given: str | None, link: str) -> str | None:
    if not (given or link):
        return None
    if given and _is_iri(given):
        return given
    suffix = (
        f".{given.lstrip('.')}"
        if given
        else PurePosixPath(re.sub(r"^https?://[^/]*|[?#].*", "", link)).suffix
    )
    found = (
        given if given and "/" in given else mimetypes.MimeTypes().types_map[1].get(suffix.lower())
    )
    if given and not re.fullmatch(r"[\w.+-]+/[\w.+-]+", found or "", re.A):
        raise InputError(
            f"{quoted(given)} is not a format; give one such as application/pdf", "format"
        )
    return f"http://www.iana.org/assignments/media-types/{found or 'application/octet-stream'}"


def _local_file(name: str, folder: Path) -> bytes:
    path = (folder / name.replace("\\", "/")).resolve()
    try:
        if not path.is_relative_to(folder.resolve()):
            raise InputError("it lies outside the table's folder; move it there")
        return read_limited(path)
    except InputError as error:
        raise InputError(f"{quoted(name)}: {error}", "is_exemplified_by") from None
