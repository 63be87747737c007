"""Decisions and citations as rows, and rows as CSV or Parquet."""

import io
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import chain, islice
from typing import BinaryIO

from ecli_ld.errors import EcliLdError
from ecli_ld.formats.record import decision_record, effect_record
from ecli_ld.model.entry import Entry, Mention
from ecli_ld.rdf.site import Site
from ecli_ld.text.spreadsheet_csv import write_rows

Row = Sequence[object]
Columns = dict[str, type]

DECISIONS: Columns = {
    **dict.fromkeys(("ecli", "uri", "court", "act_kind", "act_number"), str),
    "date": date,
    **dict.fromkeys(("case_kind", "case_type", "case_number"), str),
    "case_year": int,
    "judges": str,
    "issued": date,
    **dict.fromkeys(("language", "title", "subject", "abstract", "description"), str),
    **dict.fromkeys(("references", "access_rights", "reviews"), str),
}
_CITED = ("kind", "title", "celex", "article", "paragraph", "point", "court", "number", "case")
CITATIONS: Columns = {
    "ecli": str,
    "date": date,
    "origin": str,
    "target": str,
    **dict.fromkeys(_CITED, str),
    "year": int,
    "part": str,
    "start": int,
    "end": int,
    "in_opinion": bool,
}
EFFECTS: Columns = {
    "ecli": str,
    "date": date,
    "effect": str,
    "partly": bool,
    **dict.fromkeys(("target", "target_label", "stated_in"), str),
}
_ROW_GROUP = 20_000


def decision_row(site: Site, entry: Entry) -> Row:
    record = decision_record(site, entry)
    record |= {"date": entry.decision.date, "issued": entry.decision.issued}
    values = (record[column] for column in DECISIONS)
    return ["; ".join(value) or None if isinstance(value, list) else value for value in values]


def citation_rows(site: Site, entry: Entry, mentions: Iterable[Mention]) -> Iterator[Row]:
    """A row for each link that the publisher stated, and for each mention in the text."""

    def row(origin: str, target: str | None, **more: object) -> Row:
        values = {"ecli": str(entry.decision.ecli), "date": entry.decision.date, "origin": origin}
        values |= {"target": site.resolve(target).value if target else None} | more
        return [values.get(column) for column in CITATIONS]

    yield from (row("stated", target) for target in entry.links.stated)
    if not entry.decision.is_public:  # its links are metadata, but its mentions are of its text
        yield from (row("found", target) for target in entry.links.found)
        return
    for part, citation, target, in_opinion, effect in mentions:
        if effect:
            continue
        fields = {name: getattr(citation, name) for name in (*_CITED, "year", "start", "end")}
        yield row("found", target, part=part, in_opinion=in_opinion, **fields)


def effect_rows(site: Site, entry: Entry) -> Iterator[Row]:
    for effect in entry.links.effects:
        values = {"ecli": str(entry.decision.ecli), "date": entry.decision.date}
        yield [(values | effect_record(site, effect))[column] for column in EFFECTS]


def as_csv(columns: Iterable[str], rows: Iterable[Row]) -> Iterator[bytes]:
    """In pieces. The byte-order mark is what makes Excel read it as UTF-8."""
    yield "\ufeff".encode()
    remaining = chain([list(columns)], rows)
    while some := list(islice(remaining, 500)):
        buffer = io.StringIO(newline="")
        write_rows(buffer, some)
        yield buffer.getvalue().encode()


def write_parquet(file: BinaryIO, columns: Columns, rows: Iterable[Row]) -> None:
    try:
        import pyarrow
        import pyarrow.parquet
    except ImportError:
        raise EcliLdError("Parquet needs pyarrow; run `pip install pyarrow`") from None

    types = {str: pyarrow.string(), int: pyarrow.int64(), date: pyarrow.date32()}
    types[bool] = pyarrow.bool_()
    schema = pyarrow.schema([(name, types[kind]) for name, kind in columns.items()])
    remaining = iter(rows)
    with pyarrow.parquet.ParquetWriter(file, schema) as writer:
        while some := list(islice(remaining, _ROW_GROUP)):
            writer.write_table(
                pyarrow.table(list(map(list, zip(*some, strict=True))), schema=schema)
            )
