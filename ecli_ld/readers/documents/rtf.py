"""The text that a reader sees in an RTF file.

The usual library, striprtf, keeps hidden and deleted text, which an anonymiser may have taken out.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import groupby
from urllib.parse import unquote

from ecli_ld.errors import InputError
from ecli_ld.readers.documents.hidden.findings import COMMENT, Findings, in_place_of
from ecli_ld.readers.documents.hidden.rtf import Formatting, Look
from ecli_ld.readers.documents.notes import CLOSE, ENDNOTE, FOOTNOTE, LOWER, RAISE, WORDS
from ecli_ld.text.decoding import decode

_TOKEN = re.compile(
    rb"\\(?P<word>[a-zA-Z]{1,32})(?P<value>-?\d{1,10})? ?|\\'(?P<hex>[0-9a-fA-F]{2})"
    rb"|\\(?P<symbol>.)|(?P<brace>[{}])|(?P<text>[^\\{}\r\n]+)",
    re.S,
)
_UNSEEN = re.compile(
    rb"fonttbl|colortbl|stylesheet|info|pict|objdata|(?:header|footer)[lrf]?|fldinst|annotation"
    rb"|listtable|listoverridetable|revtbl|xe|tc|sp|shprslt"
)
_SIGNS = {
    **dict.fromkeys((b"par", b"line", b"row", b"sect", b"page", b"\n", b"\r"), "\n"),
    **dict.fromkeys((b"tab", b"cell", b"nestcell", b"~", b"emspace", b"enspace"), " "),
    **dict(zip((b"lquote", b"rquote", b"ldblquote", b"rdblquote"), "‘’“”", strict=True)),
    **dict(zip((b"emdash", b"endash", b"_", b"bullet"), "—–-•", strict=True)),
    **{sign.encode(): sign for sign in "\\{}"},
}
_CODE_PAGES = {161: 1253, 162: 1254, 204: 1251, 238: 1250}  # by a font's character set
_PRINTED_PARTS = ("a header", "a footer", "a text box")
_DEPTH = 1000

_Piece = str | tuple[int | None, bytes]  # text, or bytes in a code page


@dataclass(slots=True)
class _Group:
    look: Look
    unseen: bool = False
    font: int = 0
    fallback: int = 1  # characters after \u that stand in for it
    is_shape: bool = False
    is_raised: bool = False
    is_note: bool = False


class _Reader:
    def __init__(self, findings: Findings) -> None:
        self.groups = [_Group(Look())]
        self.pieces: list[_Piece] = []
        # What is not in the text: by why it is unseen, if it is, and by its place.
        self.others: defaultdict[tuple[str | None, str], list[_Piece]] = defaultdict(list)
        self.formatting = Formatting()
        self.findings = findings
        self.paragraph = 1
        self.fonts: dict[int, int | None] = {}
        self.code_page: int | None = None
        self.skip = 0
        self.note = 0  # where the last one starts, among the pieces

    def put(self, piece: str | bytes) -> None:
        skipped, self.skip = self.skip, max(0, self.skip - len(piece))
        group, page = self.groups[-1], self.fonts.get(self.groups[-1].font) or self.code_page
        look = group.look
        if look.table and isinstance(piece, bytes):
            self.formatting.read_table(look, piece)
        if len(piece) <= skipped or (group.unseen and not look.part):
            return
        kept = piece[skipped:] if isinstance(piece, str) else (page, piece[skipped:])
        if look.part == COMMENT:
            self.others[COMMENT, f"paragraph {self.paragraph}"].append(kept)
        elif group.unseen:
            what = self.formatting.unseen(look) if look.part in _PRINTED_PARTS else None
            self.others[what, look.part].append(kept)
        elif what := self.formatting.unseen(look):
            self.others[what, f"paragraph {self.paragraph}"].append(kept)
            if room := in_place_of(what):
                self.pieces.append("\n" if piece == "\n" else room)
        elif group.is_raised and piece.strip():
            self.pieces += RAISE, kept, LOWER
        else:
            self.pieces.append(kept)

    def open(self) -> None:
        outer = self.groups[-1]
        self.groups.append(replace(outer, is_shape=False, is_note=False))

    def close(self) -> None:
        group, self.skip = self.groups.pop(), 0
        if group.is_note:
            self.pieces.append(CLOSE)
        # Each property and each option of a shape is a group, and must not run into the next.
        if group.look.part and group.look.part not in (*_PRINTED_PARTS, COMMENT, "a field's code"):
            self.others[None, group.look.part].append("\n")
        if group.is_shape and self.formatting.is_covering(self.options()) and not group.look.part:
            self.findings.cover(f"paragraph {self.paragraph}")

    def options(self) -> dict[str, str]:
        """Those of the shapes and pictures since the last call. A few of them are words."""
        source = self.text(self.others.pop((None, "a shape"), []))
        pairs = re.findall(r"(?m)^ *([a-zA-Z]+) *\n *(.*?) *$", source)
        described = (value for name, value in pairs if name.startswith(("wz", "gtext", "pib")))
        self.findings.note("an alternative text", "\n".join(described))
        return dict(pairs)

    def finish(self) -> str:
        self.options()
        for (what, where), pieces in self.others.items():
            if what:
                self.findings.hide(what, where, self.text(pieces))
            else:
                self.findings.note(where, unquote(self.text(pieces)))
        # A list's bullet is a byte of the Symbol font.
        return re.sub(r"(?m)^ *·(?= )", "•", self.text(self.pieces))

    def control(self, word: bytes, value: int | None) -> None:
        group = self.groups[-1]
        if word != b"u":
            group.look = self.formatting.after(group.look, word, value)
        if word in _SIGNS:
            self.put(_SIGNS[word])
            self.paragraph += word in (b"par", b"cell") and not group.unseen
        elif word == b"*" or _UNSEEN.fullmatch(word):
            group.unseen = True
        elif word == b"footnote":
            group.unseen = self.groups[-2].unseen
            if not group.unseen:
                group.is_note, group.is_raised, self.note = True, False, len(self.pieces)
                self.pieces += FOOTNOTE, WORDS
        elif word == b"ftnalt" and group.is_note:
            self.pieces[self.note] = ENDNOTE
        elif word in (b"super", b"up", b"sub", b"nosupersub", b"plain"):
            is_lifted = word == b"up" and (value is None or value >= 4)  # half-points
            group.is_raised = is_lifted or (word == b"super" and value != 0)
        elif word == b"shp":
            group.is_shape = True
        elif value is None:
            return
        elif word == b"u":
            self.skip = 0
            self.put(chr(value % 0x10000))
            self.skip = group.fallback
        elif word == b"uc":
            group.fallback = max(0, value)
        elif word in (b"f", b"deff"):
            group.font = value
        elif word == b"fcharset":
            self.fonts[group.font] = _CODE_PAGES.get(value)
        elif word == b"ansicpg":
            self.code_page = value if value in _CODE_PAGES.values() else None

    def text(self, pieces: list[_Piece]) -> str:
        # Old programs write Bulgarian bytes under a Western code page, or under none.
        runs: list[tuple[int | None, bytes] | str] = []
        for key, group in groupby(pieces, lambda p: p[0] if isinstance(p, tuple) else ""):
            parts = list(group)
            if isinstance(key, str):
                runs.append("".join(p for p in parts if isinstance(p, str)))
            else:
                runs.append((key, b"".join(p[1] for p in parts if isinstance(p, tuple))))
        loose = b" ".join(p[1] for p in runs if isinstance(p, tuple) and p[0] is None)
        try:
            usual = decode(loose).encoding
        except InputError:
            usual = "cp1252"
        usual = usual if usual in ("utf-8", "windows-1251") else "cp1252"
        text = "".join(
            p if isinstance(p, str) else p[1].decode(f"cp{p[0]}" if p[0] else usual, "replace")
            for p in runs
        )
        return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def rtf_text(data: bytes, findings: Findings) -> str:
    reader, at = _Reader(findings), data.index(b"{")
    while token := _TOKEN.search(data, at):
        at = token.end()
        if token["brace"] == b"{":
            reader.open()
            if len(reader.groups) > _DEPTH:
                break
        elif token["brace"]:
            reader.close()
            if len(reader.groups) <= 1:
                return reader.finish()
        elif token["word"] == b"bin":
            at += max(0, int(token["value"] or 0))
        elif word := token["word"] or token["symbol"]:
            reader.control(word, int(token["value"]) if token["value"] else None)
        else:
            reader.put(token["text"] or bytes.fromhex(token["hex"].decode()))
    raise InputError("the RTF file is damaged or cut short; save or download it again")
