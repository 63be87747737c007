"""A Word 97–2003 file with spaces in place of the characters that Word would not show."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from io import BytesIO
from itertools import accumulate
from typing import NamedTuple
from urllib.parse import unquote

import olefile

from ecli_ld.readers.documents.hidden.appearance import (
    BLACK,
    WHITE,
    Colour,
    illegible_in_word,
    is_cover,
    mixed,
)
from ecli_ld.readers.documents.hidden.doc_structure import STYLE, Properties, Run, Shape, Structure
from ecli_ld.readers.documents.hidden.findings import (
    COMMENT,
    DELETED,
    EARLIER,
    HIDDEN,
    Findings,
    Hidden,
)

_BOX, _COMMENTS = "a text box", "the comments"
_STORIES = ("", "the footnotes", "a header or footer", "a macro", _COMMENTS, "the endnotes", _BOX)
# Properties (sprm), by their codes in [MS-DOC] 2.6. A pair is the present one and Word 97's.
_DELETED, _VANISH, _HIGHLIGHT, _SIZE, _CHARACTER_STYLE = 0x0800, 0x083C, 0x2A0C, 0x4A43, 0x4A30
_COLOUR, _OLD_COLOUR = 0x6870, 0x2A42
_RUN_SHADING, _PARAGRAPH_SHADING, _CELL_SHADING = (
    (0xCA71, 0x4866),
    (0xC64D, 0x442D),
    (0xD612, 0xD609),
)
_IN_TABLE, _ROW_END, _TABLE_DEPTH, _PROPERTIES_ELSEWHERE = 0x2416, 0x2417, 0x6649, 0x6646
_PALETTE = bytes.fromhex(
    "000000 0000ff 00ffff 00ff00 ff00ff ff0000 ffff00 ffffff"
    "000080 008080 008000 800080 800000 808000 808080 c0c0c0"
)
_PATTERNS = (0, 100, 5, 10, 20, 25, 30, 40, 50, 60, 70, 75, 80, 90)  # per cent of ink
_BOXES = (1, 2, 3, 202)  # rectangle, rounded rectangle, ellipse, text box
_UTF16_WORDS = re.compile(rb"(?:[\x20-\x7e]\x00|[\x00-\x5f]\x04){10,}")
_CYRILLIC_WORD = re.compile(rb"(?:[\x10-\x4f]\x04){3}")


class _Paragraph(NamedTuple):
    runs: list[Run]
    properties: Properties
    paper: Colour | None = WHITE


def structure_of(file: "olefile.OleFileIO[str]") -> Structure:
    stream = file.openstream("WordDocument").read()
    return Structure(stream, file.openstream("1Table" if stream[11] & 2 else "0Table").read())


def ends_row(paragraph: Properties, *, is_bare: bool) -> bool:
    return paragraph.get(_ROW_END) == b"\1" or (_PROPERTIES_ELSEWHERE in paragraph and is_bare)


def strip_doc(data: bytes, findings: Findings) -> bytes:
    copy = BytesIO(data)
    with olefile.OleFileIO(copy, write_mode=True) as file:
        structure = structure_of(file)
        stream, table = structure.stream, structure.table
        runs = list(structure.runs())
        stripped = bytearray(stream)
        for run in _unseen(structure, runs, findings):
            # Marks of paragraphs, cells and fields stay, or the structure would break.
            for match in re.finditer(r"[^\0-\x1f]+", run.text):
                start, end = (run.offset + edge * run.width for edge in match.span())
                stripped[start:end] = b" \0"[: run.width] * len(match[0])
        if stream[10] & 4 and _has_leftovers(stream, runs):
            findings.hidden.append(Hidden(EARLIER, "the changes of a fast save"))
        body = "".join(run.text for run in runs)
        for shape in filter(_is_covering, structure.shapes()):
            before = body[: shape.position].replace("\a\a", "\r").replace("\a", "\r")
            findings.cover("paragraph " + str(before.count("\r") + 1))
        for path in file.listdir():
            if path[-1].endswith("SummaryInformation"):
                content = file.openstream(path).read()
                findings.note("the properties", content.decode("cp1251", "replace"))
                findings.note("the properties", _wide_words(content))
        extra = file.openstream("Data").read() if file.exists("Data") else b""
        findings.note("a bookmark, a form field or an alternative text", _wide_words(table + extra))
        if stripped == stream:
            return data
        file.write_stream("WordDocument", bytes(stripped))
        return copy.getvalue()


def _unseen(structure: Structure, runs: list[Run], findings: Findings) -> Iterator[Run]:
    ends = list(accumulate(structure.stories))
    fields: list[bool] = []  # for each open field, whether we are still in its code
    for number, paragraph in enumerate(_with_cells(_paragraphs(structure, runs)), 1):
        story = _STORIES[min(bisect_right(ends, paragraph.runs[0].position), len(_STORIES) - 1)]
        where = story or f"paragraph {number}"
        inherited = structure.style(paragraph.properties.get(STYLE, b"\0\0"))
        paper = _shade(paragraph.properties, _PARAGRAPH_SHADING)
        paper = paper or _shade(inherited, _PARAGRAPH_SHADING)
        paper = paper or (None if story == _BOX else paragraph.paper)
        taken: defaultdict[str | None, str] = defaultdict(str)
        code = ""
        for run in paragraph.runs:
            styled = inherited | structure.style(run.properties.get(_CHARACTER_STYLE))
            what = COMMENT if story == _COMMENTS else _why(run.properties, styled, paper)
            for piece in re.split("([\x13-\x15])", run.text):
                if piece == "\x13":
                    fields.append(True)
                elif piece in ("\x14", "\x15"):
                    fields[-1:] = [False] if piece == "\x14" and fields else []
                elif any(fields):
                    code += piece
                else:
                    taken[what] += piece
            if what:
                yield run
        findings.note(f"{where}, in a field's code", unquote(code))
        for what, words in taken.items():
            if what:
                findings.hide(what, where, words)
            elif story and not story.endswith("notes"):
                findings.note(story, words)


def _paragraphs(structure: Structure, runs: list[Run]) -> Iterator[_Paragraph]:
    held: list[Run] = []
    for run in runs:
        held.append(run)
        if run.text.endswith(("\r", "\a")) or run is runs[-1]:
            yield _Paragraph(held, structure.paragraph(run.offset))
            held = []


def _with_cells(paragraphs: Iterator[_Paragraph]) -> Iterator[_Paragraph]:
    """The shading of a row's cells is kept with the mark that ends the row."""
    row: list[_Paragraph] = []
    for paragraph in paragraphs:
        own, is_bare = paragraph.properties, paragraph.runs[0].text == "\a"
        if ends_row(own, is_bare=is_bare):
            cell = 0
            for inner in row:
                shade = _shade(own, _CELL_SHADING, cell) or WHITE
                is_known = _PROPERTIES_ELSEWHERE not in own
                is_known &= _number(inner.properties.get(_TABLE_DEPTH)) < 2
                yield inner._replace(paper=shade if is_known else None)
                cell += inner.runs[-1].text.endswith("\a")
            row = []
        elif own.get(_IN_TABLE) == b"\1":
            row.append(paragraph)
        else:
            yield from (*row, paragraph)
            row = []
    yield from row


def _why(own: Properties, styled: Properties, paper: Colour | None) -> str | None:
    if own.get(_DELETED) in (b"\1", b"\x81"):
        return DELETED
    by_style = styled.get(_VANISH) in (b"\1", b"\x81")
    # 0x80 is "as in the style", and 0x81 its opposite.
    if {b"\0": False, b"\1": True, b"\x81": not by_style}.get(own.get(_VANISH, b""), by_style):
        return HIDDEN
    found = styled | own
    coloured = own if _COLOUR in own or _OLD_COLOUR in own else styled
    colour = _rgb(coloured.get(_COLOUR, b"")) or _indexed(_number(coloured.get(_OLD_COLOUR)))
    marker = _indexed(_number(found.get(_HIGHLIGHT))) or _shade(found, _RUN_SHADING)
    return illegible_in_word(colour, marker, paper, (_number(found.get(_SIZE)) or 20) / 2)


def _shade(properties: Properties, codes: tuple[int, int], index: int = 0) -> Colour | None:
    if operand := properties.get(codes[0], b"")[10 * index : 10 * index + 10]:
        ink, fill, pattern = _rgb(operand[:4]), _rgb(operand[4:8]), _number(operand[8:])
    else:
        old = _number(properties.get(codes[1], b"")[2 * index : 2 * index + 2])
        ink, fill, pattern = _indexed(old & 31), _indexed(old >> 5 & 31), old >> 10
    if 0 < pattern < len(_PATTERNS):
        return mixed(ink or BLACK, fill or WHITE, _PATTERNS[pattern] / 100)
    return None if pattern == 0xFFFF else fill


def _number(operand: bytes | None) -> int:
    return int.from_bytes(operand or b"", "little")


def _rgb(operand: bytes) -> Colour | None:
    return (operand[0], operand[1], operand[2]) if operand[3:] == b"\0" else None


def _indexed(index: int) -> Colour | None:
    return _rgb(_PALETTE[3 * index - 3 : 3 * index] + b"\0") if 1 <= index <= 16 else None


def _is_covering(shape: Shape) -> bool:
    """The numbers are those of a shape's options in [MS-ODRAW] 2.3."""
    options = shape.options

    def is_on(flags: int, bit: int) -> bool:  # unless it is set, and set to off
        return options.get(flags, 0) & (bit << 16 | bit) != bit << 16

    fill = _rgb(options.get(0x181, 0xFFFFFF).to_bytes(4, "little"))
    outlined = is_on(0x1FF, 8) and options.get(0x1C0, 0) != options.get(0x181, 0xFFFFFF)
    return (
        shape.in_front
        and shape.kind in _BOXES
        and 0x80 not in options  # it has no text
        and is_on(0x1BF, 16)  # it is filled
        and options.get(0x180, 0) == 0  # with one colour
        and options.get(0x182, 0x10000) == 0x10000  # that is opaque
        and fill is not None
        and is_cover(fill, outlined, shape.width, shape.height)
    )


def _has_leftovers(stream: bytes, runs: list[Run]) -> bool:
    """A fast save adds the changes to the file, and leaves what was deleted where it was."""
    rest = bytearray(stream[: _number(stream[28:32])])
    for run in runs:
        size = len(rest[run.offset : run.offset + len(run.text) * run.width])
        rest[run.offset : run.offset + size] = bytes(size)
    return bool(_CYRILLIC_WORD.search(rest, _number(stream[24:28])))


def _wide_words(content: bytes) -> str:
    return "\n".join(words.decode("utf-16-le") for words in _UTF16_WORDS.findall(content))
