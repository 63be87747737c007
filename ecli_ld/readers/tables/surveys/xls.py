"""The survey of an xls file. The record types are those of [MS-XLS] 2.3.2."""

from collections.abc import Iterator
from io import BytesIO
from struct import unpack_from

from olefile import OleFileIO

from ecli_ld.readers.tables.cells import UNCALCULATED
from ecli_ld.readers.tables.surveys.survey import Block, Survey, error_of

_END, _SHEET, _COLUMNS, _MERGED, _CALCULATED_BY = 0x0A, 0x85, 0x7D, 0xE5, 0x1C1
_FORMULA, _BOOLEAN_OR_ERROR, _NUMBERS = 0x06, 0x205, 0xBD
_CELLS = (_FORMULA, _BOOLEAN_OR_ERROR, _NUMBERS, 0xD6, 0xFD, 0x203, 0x204, 0x27E)


def survey_xls(data: bytes) -> list[Survey]:
    with OleFileIO(BytesIO(data)) as container:
        stream = container.openstream("Workbook" if container.exists("Workbook") else "Book").read()
    book = list(_records(stream, 0))
    # Excel and LibreOffice sign their results. A program that cannot calculate writes empty ones.
    calculated = any(kind == _CALCULATED_BY for kind, _ in book)
    starts = (unpack_from("<I", body)[0] for kind, body in book if kind == _SHEET)
    return [_survey_sheet(stream, start, calculated) for start in starts]


def _survey_sheet(stream: bytes, start: int, calculated: bool) -> Survey:
    survey = Survey()
    for kind, body in _records(stream, start):
        if kind in _CELLS:
            row, column = unpack_from("<2H", body)
            last = unpack_from("<H", body, len(body) - 2)[0] if kind == _NUMBERS else column
            for at in range(column, last + 1):
                survey.note(Block(row, at, row, at), _unreadable(kind, body, calculated))
        elif kind == _MERGED:
            for at in range(2, len(body) - 7, 8):
                top, bottom, left, right = unpack_from("<4H", body, at)
                survey.merged.append(Block(top, left, bottom, right))
        elif kind == _COLUMNS and body[8] & 1:
            survey.hide(*unpack_from("<2H", body))
    return survey


def _unreadable(kind: int, body: bytes, calculated: bool) -> str | None:
    if kind == _BOOLEAN_OR_ERROR and body[7]:
        return error_of(body[6])
    # A result that is no number starts with its type: 2 is an error, and 3 an empty text.
    if kind == _FORMULA and body[12:14] == b"\xff\xff":
        if body[6] == 2:
            return error_of(body[8])
        if body[6] == 3 and not calculated:
            return UNCALCULATED
    return None


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    while at + 4 <= len(stream):
        kind, length = unpack_from("<2H", stream, at)
        if kind == _END:
            return
        yield kind, stream[at + 4 : at + 4 + length]
        at += 4 + length
