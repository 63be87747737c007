"""The text that a reader sees in an RTF file.

The usual library, striprtf, keeps hidden and deleted text, which an anonymiser may have taken out.
"""

import re
from dataclasses import dataclass, replace
from itertools import groupby

from ecli_ld.errors import InputError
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
_DEPTH = 1000


@dataclass(slots=True)
class _Group:
    unseen: bool = False
    hidden: bool = False
    deleted: bool = False
    font: int = 0
    fallback: int = 1  # characters after \u that stand in for it


class _Reader:
    def __init__(self) -> None:
        self.groups = [_Group()]
        self.pieces: list[str | tuple[int | None, bytes]] = []  # text, or bytes in a code page
        self.fonts: dict[int, int | None] = {}
        self.code_page: int | None = None
        self.skip = 0

    def put(self, piece: str | bytes) -> None:
        skipped, self.skip = self.skip, max(0, self.skip - len(piece))
        group = self.groups[-1]
        if not (group.unseen or group.hidden or group.deleted):
            page = self.fonts.get(group.font) or self.code_page
            self.pieces.append(
                piece[skipped:] if isinstance(piece, str) else (page, piece[skipped:])
            )

    def control(self, word: bytes, value: int | None) -> None:
        group = self.groups[-1]
        if word in _SIGNS:
            self.put(_SIGNS[word])
        elif word == b"*" or _UNSEEN.fullmatch(word):
            group.unseen = True
        elif word == b"footnote":
            group.unseen = self.groups[-2].unseen
            self.put(" ")
        elif word == b"v":
            group.hidden = value != 0
        elif word == b"deleted":
            group.deleted = value != 0
        elif word == b"plain":
            group.hidden = group.deleted = False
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

    def text(self) -> str:
        # Old programs write Bulgarian bytes under a Western code page, or under none.
        runs: list[tuple[int | None, bytes] | str] = []
        for key, group in groupby(self.pieces, lambda p: p[0] if isinstance(p, tuple) else ""):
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


def rtf_text(data: bytes) -> str:
    reader, at = _Reader(), data.index(b"{")
    while token := _TOKEN.search(data, at):
        at = token.end()
        if token["brace"] == b"{":
            reader.groups.append(replace(reader.groups[-1]))
            if len(reader.groups) > _DEPTH:
                break
        elif token["brace"]:
            reader.groups.pop()
            reader.skip = 0
            if len(reader.groups) <= 1:
                return reader.text()
        elif token["word"] == b"bin":
            at += max(0, int(token["value"] or 0))
        elif word := token["word"] or token["symbol"]:
            reader.control(word, int(token["value"]) if token["value"] else None)
        else:
            reader.put(token["text"] or bytes.fromhex(token["hex"].decode()))
    raise InputError("the RTF file is damaged or cut short; save or download it again")
