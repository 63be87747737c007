"""The text of a Word 97–2003 file, with its list numbers and notes. Codes are from [MS-DOC]."""

import re
import struct
from collections.abc import Iterator
from io import BytesIO
from itertools import accumulate, pairwise

import olefile

from ecli_ld.readers.documents.hidden.doc import ends_row, structure_of
from ecli_ld.readers.documents.hidden.doc_structure import STYLE, Run, Structure, plex
from ecli_ld.readers.documents.lists import Counters, Level
from ecli_ld.readers.documents.notes import note, raised

_BODY, _FOOTNOTES, _ENDNOTES, _BOXES = 0, 1, 5, 6
_NOTE_TABLES = {_FOOTNOTES: (2, 3), _ENDNOTES: (46, 47)}  # of their marks, and of their texts
_LISTS, _LIST_USES = 73, 74
_LIST, _DEPTH, _CHARACTER_STYLE, _SCRIPT, _POSITION = 0x460B, 0x260A, 0x4A30, 0x2A48, 0x4845
_DELETED, _VANISH, _SYMBOL = 0x0800, 0x083C, 0x6A09
_FORMS = {
    **dict(enumerate(("decimal", "upperRoman", "lowerRoman", "upperLetter", "lowerLetter"))),
    22: "decimalZero",
    23: "bullet",
    58: "russianLower",
    59: "russianUpper",
    255: "none",
}
_SIGNS = str.maketrans("\r\x0b\x0c\x0e\a\x1e", "\n\n\n\n -", "\x01\x02\x05\x08\x1f")


class _Lists:
    def __init__(self, structure: Structure) -> None:
        self._counters = Counters()
        # For each use of a list: the list, its levels, and the starts that the use has set.
        self._uses: list[tuple[int, dict[int, Level], dict[int, int]]] = []
        if structure.part(_LISTS) and structure.part(_LIST_USES):
            lists = dict(_definitions(structure.part(_LISTS, to_end=True)))
            self._uses = list(_uses(structure.part(_LIST_USES), lists))

    def label(self, use: int, depth: int) -> str:
        if not 0 < use <= len(self._uses):
            return ""
        key, levels, starts = self._uses[use - 1]
        if depth in starts:
            self._counters.restart_once(key, use, depth, starts[depth])
        return self._counters.label(key, levels, depth)


def doc_text(data: bytes) -> str:
    """Give it a file whose hidden text has been taken out."""
    with olefile.OleFileIO(BytesIO(data)) as file:
        structure = structure_of(file)
    places = _places(structure)
    starts = [0, *accumulate(structure.stories)]
    for story, (marks, texts) in _NOTE_TABLES.items():
        part = structure.part(texts)
        edges = [starts[story] + edge for (edge,) in struct.iter_unpack("<I", part)]
        found = zip(plex(structure.part(marks), 2), pairwise(edges), strict=False)
        for (at, _, is_numbered), (start, end) in found:
            label = "" if any(is_numbered) else places[at]
            places[at] = note("".join(places[start:end]), label, at_end=story == _ENDNOTES)
    text = "\n".join("".join(places[starts[s] : starts[s + 1]]) for s in (_BODY, _BOXES))
    # A character beyond the basic plane comes in two halves.
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "ignore")


def _places(structure: Structure) -> list[str]:
    """What is shown for each character of the file."""
    places: list[str] = []
    lists, start = _Lists(structure), 0
    fields: list[bool] = []  # for each open field, whether we are still in its code
    for run in structure.runs():
        is_raised = _is_raised(structure, run)
        for piece in filter(None, re.split("([\x13-\x15])", run.text)):
            if piece == "\x13":
                fields.append(True)
            elif piece in ("\x14", "\x15"):
                fields[-1:] = [False] if piece == "\x14" and fields else []
            if any(fields) or piece in ("\x14", "\x15") or _SYMBOL in run.properties:
                places += [""] * len(piece)
            else:
                shown = [character.translate(_SIGNS) for character in piece]
                places += map(raised, shown) if is_raised else shown
        if run.text.endswith(("\r", "\a")):
            own = structure.paragraph(run.offset)
            found = structure.style(own.get(STYLE)) | own
            is_gone = any(
                run.properties.get(way) in (b"\1", b"\x81") for way in (_DELETED, _VANISH)
            )
            if ends_row(own, is_bare=len(places) - start == 1):
                places[-1] = "\n"
            elif not is_gone or "".join(places[start:]).strip():
                use, depth = (int.from_bytes(found.get(c, b""), "little") for c in (_LIST, _DEPTH))
                places[start] = lists.label(use, depth) + places[start]
            start = len(places)
    return places


def _is_raised(structure: Structure, run: Run) -> bool:
    found = structure.style(run.properties.get(_CHARACTER_STYLE)) | run.properties
    lift = int.from_bytes(found.get(_POSITION, b""), "little", signed=True)
    return found.get(_SCRIPT) == b"\1" or lift >= 4  # half-points


def _definitions(part: bytes) -> Iterator[tuple[int, dict[int, Level]]]:
    (count,) = struct.unpack_from("<H", part)
    at = 2 + 28 * count
    for entry in range(2, at, 28):
        levels = {}
        for depth in range(1 if part[entry + 26] & 1 else 9):
            levels[depth], at = _level(part, at)
        yield struct.unpack_from("<i", part, entry)[0], levels


def _uses(
    part: bytes, lists: dict[int, dict[int, Level]]
) -> Iterator[tuple[int, dict[int, Level], dict[int, int]]]:
    (count,) = struct.unpack_from("<I", part)
    at = 4 + 16 * count
    for entry in range(4, at, 16):
        (key,) = struct.unpack_from("<i", part, entry)
        levels, starts, at = dict(lists.get(key, {})), {}, at + 4
        for _ in range(part[entry + 12]):
            start, flags = struct.unpack_from("<iI", part, at)
            depth, at = flags & 15, at + 8
            if flags & 0x20:
                levels[depth], at = _level(part, at)
                start = levels[depth].start
            if flags & 0x10:
                starts[depth] = start
        yield key, levels, starts


def _level(part: bytes, at: int) -> tuple[Level, int]:
    """A level, and where the next one starts."""
    start, form, flags = struct.unpack_from("<iBB", part, at)
    restarts_after = part[at + 26] if flags & 8 else 9
    at += 28 + part[at + 24] + part[at + 25]
    end = at + 2 + 2 * struct.unpack_from("<H", part, at)[0]
    text = part[at + 2 : end].decode("utf-16-le", "ignore")
    pattern = re.sub("[\0-\x08]", lambda match: f"%{ord(match[0]) + 1}", text)
    return Level(_FORMS.get(form, "decimal"), pattern, start, restarts_after, bool(flags & 4)), end
