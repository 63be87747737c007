"""The survey of an xlsb file. The record types are those of [MS-XLSB] 2.3.2."""

from collections.abc import Iterator
from io import BytesIO
from struct import unpack_from
from typing import IO
from zipfile import ZipFile

from ecli_ld.readers.tables.surveys.survey import Block, Survey, error_of
from ecli_ld.readers.tables.surveys.xlsx import related_parts

_ROW, _COLUMNS, _SHEET, _MERGED = 0, 60, 156, 176
_CELLS = range(2, 12)  # every kind but the blank one
_ERRORS = (3, 11)  # typed in, and from a formula
_NO_PART = 0xFFFFFFFF


def survey_xlsb(data: bytes) -> list[Survey]:
    with ZipFile(BytesIO(data)) as archive:
        parts = related_parts(archive, "workbook.bin")
        with archive.open("xl/workbook.bin") as file:
            sheets = [body for kind, body in _records(file) if kind == _SHEET]
        surveys = []
        for body in sheets:
            hidden, _, length = unpack_from("<3I", body)
            if length == _NO_PART:
                continue
            surveys.append(survey := Survey())
            if not hidden:
                with archive.open(parts[body[12 : 12 + 2 * length].decode("utf-16-le")]) as file:
                    _survey_sheet(file, survey)
        return surveys


def _survey_sheet(file: IO[bytes], survey: Survey) -> None:
    row = 0
    for kind, body in _records(file):
        if kind == _ROW:
            (row,) = unpack_from("<I", body)
        elif kind in _CELLS:
            (column,) = unpack_from("<I", body)
            text = error_of(body[8]) if kind in _ERRORS else None
            survey.note(Block(row, column, row, column), text)
        elif kind == _MERGED:
            top, bottom, left, right = unpack_from("<4I", body)
            survey.merged.append(Block(top, left, bottom, right))
        elif kind == _COLUMNS and body[16] & 1:
            survey.hide(*unpack_from("<2I", body))


def _records(file: IO[bytes]) -> Iterator[tuple[int, bytes]]:
    while (kind := _number(file)) is not None:
        yield kind, file.read(_number(file) or 0)


def _number(file: IO[bytes]) -> int | None:
    """Seven bits to a byte, the lowest first. The eighth says that more follow."""
    number = 0
    for shift in range(0, 28, 7):
        if not (byte := file.read(1)):
            return None
        number |= (byte[0] & 0x7F) << shift
        if byte[0] < 0x80:
            break
    return number
