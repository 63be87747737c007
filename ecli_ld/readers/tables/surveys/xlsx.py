"""The survey of an xlsx file (ECMA-376 part 1, 18.3), transitional or strict."""

import posixpath
import re
from functools import cache
from io import BytesIO
from typing import IO
from zipfile import ZipFile

from ecli_ld.readers.files.markup import Element, local_name
from ecli_ld.readers.tables.cells import ERROR, UNCALCULATED, is_unreadable
from ecli_ld.readers.tables.surveys.survey import Block, Survey, elements, zoned


def survey_xlsx(data: bytes) -> list[Survey]:
    with ZipFile(BytesIO(data)) as archive:
        parts = related_parts(archive, "workbook.xml")
        with archive.open("xl/workbook.xml") as file:
            stated = [(local_name(e), dict(e.items())) for e in elements(file, "sheet", "calcPr")]
        # A program that cannot calculate asks Excel to, and writes 0 or nothing for each result.
        stale = any(about.get("fullCalcOnLoad") in ("1", "true") for _, about in stated)
        surveys = []
        for about in (about for name, about in stated if name == "sheet"):
            surveys.append(survey := Survey())
            if about.get("state", "visible") == "visible":
                relation = next(v for k, v in about.items() if k.rpartition("}")[2] == "id")
                with archive.open(parts[relation]) as file:
                    _survey_sheet(file, survey, stale)
        return surveys


def related_parts(archive: ZipFile, workbook: str) -> dict[str, str]:
    """The zip's members, by the id under which the workbook refers to each."""
    members = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
    parts = {}
    with archive.open(members[f"xl/_rels/{workbook}.rels"]) as file:
        for relation in elements(file, "Relationship"):
            target = relation.get("Target", "").lower()
            path = posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")
            parts[relation.get("Id", "")] = members.get(path, target)
    return parts


def _survey_sheet(file: IO[bytes], survey: Survey, stale: bool) -> None:
    row = -1
    for element in elements(file, "row", "col", "mergeCell"):
        name = local_name(element)
        if name == "row":
            row, column = int(element.get("r", row + 2)) - 1, -1
            for cell in element.iterchildren("{*}c"):
                address = cell.get("r")
                at, column = _position(address) if address else (row, column + 1)
                if len(cell):
                    _survey_cell(cell, Block(at, column, at, column), survey, stale)
        elif name == "mergeCell":
            corners = element.get("ref", "").split(":")
            survey.merged.append(Block(*_position(corners[0]), *_position(corners[-1])))
        elif element.get("hidden") in ("1", "true"):
            survey.hide(int(element.get("min", 1)) - 1, int(element.get("max", 0)) - 1)


def _survey_cell(cell: Element, block: Block, survey: Survey, stale: bool) -> None:
    kind = cell.get("t")
    if kind not in ("e", "d") and local_name(cell[0]) != "f":
        if cell[0].text or len(cell[0]):
            survey.note(block)
        return
    value = cell.findtext("{*}v")
    if kind == "e":
        survey.note(block, value if value and is_unreadable(value) else ERROR)
    elif kind == "d" and value:
        survey.note(block, zoned(value))
    elif local_name(cell[0]) == "f":
        # Only a formula that gives text can rightly give nothing.
        has_result = value or (kind == "str" and value == "") or cell.find("{*}is") is not None
        is_stand_in = stale and value in ("", "0")
        survey.note(block, None if has_result and not is_stand_in else UNCALCULATED)


def _position(address: str) -> tuple[int, int]:
    letters = address.rstrip("0123456789")
    return int(address[len(letters) :]) - 1, _column(letters)


@cache
def _column(letters: str) -> int:
    if not re.fullmatch(r"\$?[A-Za-z]{1,3}\$?", letters):
        raise ValueError(letters)
    digits = (ord(letter) - ord("A") + 1 for letter in reversed(letters.strip("$").upper()))
    return sum(digit * 26**place for place, digit in enumerate(digits)) - 1
