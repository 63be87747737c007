"""From what a row says of a law to its ELI, and to its record."""

import hashlib
import mimetypes
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import TypeVar
from urllib.parse import unquote

from pyoxigraph import NamedNode

from ecli_ld.bulgaria.laws import Law
from ecli_ld.bulgaria.legislation import JURISDICTION
from ecli_ld.errors import InputError, quoted
from ecli_ld.identifiers.eli import Eli
from ecli_ld.identifiers.languages import AUTHORITY, LANGUAGES
from ecli_ld.identifiers.levels import to_latin
from ecli_ld.ingest.known_acts import known_as
from ecli_ld.linking.register import PRINT, URI_SCHEMA, EliScheme, own_statements
from ecli_ld.model.eli_fields import FIELDS
from ecli_ld.model.legislation import (
    Described,
    LegalExpression,
    LegalFormat,
    LegalResource,
    LegislationRow,
    Statement,
    ordered,
)
from ecli_ld.rdf.terms import ELI, MEDIA_TYPES
from ecli_ld.storage.records.legislation import Laws

_Part = TypeVar("_Part", bound=Described)


@dataclass(frozen=True, slots=True)
class NamedRow:
    row: LegislationRow
    key: str  # of the law, or of the version that the row describes
    eli: Eli | None  # None under another publisher's ELI
    law: Law | None = None
    warnings: tuple[str, ...] = ()

    @property
    def language(self) -> str:
        return (self.eli or self.row.eli).language or "bul"


@dataclass(slots=True)
class Draft:
    law: LegalResource
    files: dict[str, bytes] = field(default_factory=dict)  # by the key of their format


def name_row(row: LegislationRow, scheme: EliScheme, base: str, laws: Laws) -> NamedRow:
    eli = row.eli
    if row.identifier:
        path = row.identifier.removeprefix(base).rstrip("/")
        if re.match("(?i)https?://", path):
            try:
                return NamedRow(row, NamedNode(row.identifier).value, None)
            except ValueError as error:
                raise InputError(f"it is not a valid web address: {error}", "id_document") from None
        if path.lstrip("/").startswith("eli/") or "/" in path:
            eli = _filled(_parsed(path, scheme), eli)
        else:
            eli = _filled(eli, Eli(natural_identifier=path.lower()))
    values = {statement.term: statement.value for statement in row.statements}
    dated = values.get("date_publication") or values.get("date_document")
    day = date.fromisoformat(dated) if dated else None
    if day and eli.point_in_time and (day >= eli.point_in_time or eli.year is None):
        day = None  # it may be the version's own date
    if day and eli.year in (None, day.year) and not (row.identifier and "/" in row.identifier):
        eli = _filled(eli, Eli(year=day.year, month=day.month, day=day.day))
    eli = _filled(eli, Eli(jurisdiction=JURISDICTION))

    warnings = []
    known, law = known_as(eli, row, scheme, laws)
    if known:
        if eli.natural_identifier not in (None, known.natural_identifier):
            holder = "the register has this law" if law else "this act is already held"
            name = f"{known.type}/{known.year}/{known.natural_identifier}"
            warnings.append(f"{holder} as {name}, so it keeps that ELI")
        below = {
            "point_in_time": eli.point_in_time,
            "version": eli.version,
            "language": eli.language,
        }
        eli = replace(known, **below)  # type: ignore[arg-type]
    for name in ("agent", "sub_agent", "subtype", "domain"):
        if getattr(eli, name) and not re.search(rf"\b{name}\b", scheme.template.text):
            warnings.append(f"the ELI template has no {name}, so it does not tell acts apart")
    # A version's ELI must start as its law's does.
    needed = ["month", "day"] if eli.point_in_time and not known else []
    for name in ("natural_identifier", "year", "type", *needed):
        if getattr(eli, name) is None and re.search(rf"\b{name}\b", scheme.template.text):
            raise InputError(
                "it is empty, and the ELI needs it; fill it in, or give id_document", name
            )
    if eli.version == "consolidated" and not eli.point_in_time:
        raise InputError("a consolidated version needs its day; fill it in", "point_in_time")
    if eli.version == "original":
        eli = replace(eli, point_in_time=None)
    eli = replace(eli, version="consolidated" if eli.point_in_time else None)
    key = scheme.template.expand(replace(eli, language=None))
    return NamedRow(row, key, eli, law, tuple(warnings))


def draft(rows: Sequence[NamedRow], scheme: EliScheme, base: str) -> Draft:
    """One law or version, from all the rows that describe it."""
    key, eli = rows[0].key, rows[0].eli
    said: dict[str, list[Statement]] = {key: []}
    formats: dict[str, dict[str, LegalFormat]] = {}
    files: dict[str, bytes] = {}
    for named in rows:
        language = LANGUAGES[named.language]
        expression = (
            scheme.template.expand(replace(eli, language=language.code))
            if eli
            else f"{key.rstrip('/')}/{language.code}"
        )
        by_level: dict[str, list[Statement]] = {"work": [], "expression": [], "format": []}
        for statement in _statements(named, scheme, base):
            known = FIELDS[statement.term]
            tagged = (
                statement._replace(language=language.tag) if known.kind == "words" else statement
            )
            by_level[known.level].append(tagged)
        said[key] += by_level["work"]
        said.setdefault(expression, []).extend(by_level["expression"])
        said[expression].append(Statement("language", AUTHORITY + language.code.upper(), "iri"))
        held = formats.setdefault(expression, {})
        if by_level["format"]:
            new = _format(expression, by_level["format"], named.row, held)
            held[new.key] = new
            files |= {new.key: named.row.file} if named.row.file is not None else {}
    if eli:
        said[key] += _implied(eli, {statement.term for statement in said[key]}, scheme)
    expressions = tuple(
        LegalExpression(name, ordered(said[name]), tuple(held[k] for k in sorted(held)))
        for name, held in sorted(formats.items())
    )
    return Draft(LegalResource(key, ordered(said[key]), expressions), files)


def as_ours(law: LegalResource, scheme: EliScheme) -> LegalResource:
    """A law from another site's dump, under our own ELIs if they follow the same template."""
    base = (law.value("uri_schema") or "").removesuffix(URI_SCHEMA)
    if not (law.key.startswith(f"{base}/eli/") and base):
        return law
    if not any(scheme.template.readings(law.key.removeprefix(base))):
        return law

    def moved(part: _Part) -> _Part:
        statements = [
            s._replace(value=s.value.removeprefix(base)) if s.kind == "iri" else s
            for s in part.statements
            if s.value != f"{part.key}/content"  # a dump has no files
        ]
        return replace(part, key=part.key.removeprefix(base), statements=ordered(statements))

    expressions = (replace(moved(e), formats=tuple(map(moved, e.formats))) for e in law.expressions)
    return replace(moved(law), expressions=tuple(expressions))


def _parsed(path: str, scheme: EliScheme) -> Eli:
    path = "/" + path.lower().lstrip("/")
    try:
        eli = scheme.template.parse(path if path.startswith("/eli/") else f"/eli{path}")
    except InputError as error:
        raise InputError(str(error), "id_document") from None
    if eli.levels:
        raise InputError(f"{quoted(path)} names a provision; give the act's ELI", "id_document")
    return eli


def _filled(eli: Eli, defaults: Eli) -> Eli:
    missing = (name for name in eli.__dataclass_fields__ if getattr(eli, name) is None)
    return replace(eli, **{name: getattr(defaults, name) for name in missing})


def _located(statement: Statement, scheme: EliScheme, base: str) -> Statement:
    """An IRI of ours as its path, in the one spelling that the data has."""
    path = statement.value.removeprefix(base)
    if statement.kind != "iri" or not path.startswith("/"):
        return statement
    if path.startswith("/eli/") and FIELDS[statement.term].kind == "relation":
        try:
            path = scheme.template.expand(
                scheme.template.parse(to_latin(unquote(path)).rstrip("/"))
            )
        except InputError as error:
            raise InputError(str(error), statement.term) from None
    elif not path.startswith(("/eli/", URI_SCHEMA, "/concept/", "/court/", "/ECLI:")):
        raise InputError(
            f"{quoted(path)} is nothing on this site; give a whole web address", statement.term
        )
    return statement._replace(value=path)


def _statements(named: NamedRow, scheme: EliScheme, base: str) -> list[Statement]:
    statements = [_located(s, scheme, base) for s in named.row.statements if s.term != "language"]
    if named.law and named.row.from_text:
        statements = [s for s in statements if s.term not in ("title", "date_publication")]
    if named.law and named.language == "bul" and all(s.term != "title" for s in statements):
        statements.append(Statement("title", named.law.title))
    return statements


def _implied(eli: Eli, given: set[str], scheme: EliScheme) -> list[Statement]:
    implied = own_statements(eli)
    if eli.point_in_time:
        work = scheme.template.expand(eli.work)
        implied += [
            Statement("is_member_of", work, "iri"),
            Statement("consolidates", work, "iri"),
            Statement("version", "/concept/version/consolidated", "iri"),
            Statement("version_date", eli.point_in_time.isoformat(), "date"),
        ]
    return [statement for statement in implied if statement.term not in given]


def _format(
    expression: str, statements: list[Statement], row: LegislationRow, held: dict[str, LegalFormat]
) -> LegalFormat:
    media_type = next((s.value for s in statements if s.term == "format"), None)
    if media_type is None:
        # The annex has `published_in` on the expression, and today's ontology on a format.
        name, statements = PRINT, [*statements, Statement("format", ELI.print_format.value, "iri")]
    else:
        plain = media_type.removeprefix(MEDIA_TYPES)
        suffix = "akn" if "akn" in plain else mimetypes.MimeTypes().guess_extension(plain)
        name = "file" if suffix in (None, ".bin") else str(suffix).lstrip(".")
    key = f"{expression}/{name}"
    old = held.get(key, LegalFormat(key))
    if row.file is None:
        return replace(old, statements=ordered([*old.statements, *statements]))
    digest = hashlib.sha256(row.file).hexdigest()
    if not key.startswith("/") or old.sha256 not in (None, digest):
        raise InputError(
            "a file is kept only for an act of ours, and one for each language and format; "
            "give a web address instead",
            "is_exemplified_by",
        )
    statements = [
        *old.statements,
        *statements,
        Statement("is_exemplified_by", f"{key}/content", "iri"),
    ]
    return LegalFormat(key, ordered(statements), digest, row.encoding)
