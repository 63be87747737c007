"""How the text of an RTF file looks, and which part of the file it belongs to."""

from dataclasses import dataclass, field, replace

from ecli_ld.readers.documents.hidden import appearance
from ecli_ld.readers.documents.hidden.appearance import BLACK, WHITE, Colour
from ecli_ld.readers.documents.hidden.findings import COMMENT, DELETED, HIDDEN

_PARTS = {
    **{b"header" + side: "a header" for side in (b"", b"l", b"r", b"f")},
    **{b"footer" + side: "a footer" for side in (b"", b"l", b"r", b"f")},
    **dict.fromkeys((b"info", b"userprops", b"docvar", b"revtbl"), "the properties"),
    **dict.fromkeys((b"fldinst", b"xe", b"tc"), "a field's code"),
    b"annotation": COMMENT,
    b"bkmkstart": "a bookmark",
    b"formfield": "a form field",
    b"shptxt": "a text box",
    b"sp": "a shape",
    # Numbers in these are data.
    **dict.fromkeys((b"pict", b"objdata", b"datafield", b"svb", b"shprslt"), ""),
}
_RUN_SHADING = (b"chcbpat", b"chcfpat", b"chshdng")
_CHARACTER = (b"v", b"deleted", b"mvf", b"cf", b"highlight", b"cb", b"fs", *_RUN_SHADING)
_PARAGRAPH = (b"cbpat", b"cfpat", b"shading", b"intbl", b"itap")
_CELL = (b"clcbpat", b"clcfpat", b"clshdng")
_KEPT = frozenset((*_CHARACTER, *_PARAGRAPH))
_LEVELS = (b"red", b"green", b"blue")
_SHAPE = (b"shpleft", b"shpright", b"shptop", b"shpbottom", b"shpwr", b"shpfblwtxt", b"shptxt")


@dataclass(frozen=True, slots=True)
class Look:
    """The state of one group. A control word gives a new one, so groups can share it."""

    part: str = ""
    table: bytes = b""  # the table of colours or of styles, when inside one
    style: tuple[bytes, int] = (b"s", 0)  # the one that is being defined
    values: dict[bytes, int] = field(default_factory=dict)


class Formatting:
    def __init__(self) -> None:
        self._colours: list[Colour | None] = []
        self._levels: dict[bytes, int] = {}
        self._styles: dict[tuple[bytes, int], dict[bytes, int]] = {}
        self._cells: list[Colour | None] = []
        self._cell_values: dict[bytes, int] = {}
        self._cell = 0
        self._shape: dict[bytes, int] = {}

    def after(self, look: Look, word: bytes, value: int | None) -> Look:
        number = 1 if value is None else value
        if word in _KEPT:
            if look.table:
                self._styles.setdefault(look.style, {})[word] = number
            return replace(look, values=look.values | {word: number})
        if word in (b"s", b"cs", b"ts", b"ds"):
            if look.table:
                return replace(look, style=(word, number))
            # A table's style has several entries under one number, for its different cells.
            own = self._styles.get((word, number), {}) if word != b"ts" else {}
            return replace(look, values=look.values | own)
        if word in (b"plain", b"pard"):
            reset = _CHARACTER if word == b"plain" else _PARAGRAPH
            return replace(look, values={k: v for k, v in look.values.items() if k not in reset})
        if word in (b"colortbl", b"stylesheet"):
            return replace(look, table=word)
        self._note(word, number)
        if word in _PARTS and (look.part != COMMENT or not _PARTS[word]):
            return replace(look, part=_PARTS[word])
        return look

    def read_table(self, look: Look, text: bytes) -> None:
        """A semicolon ends each colour. One without levels is the automatic colour."""
        for _ in range(text.count(b";") if look.table == b"colortbl" else 0):
            red, green, blue = (self._levels.get(level, 0) for level in _LEVELS)
            self._colours.append((red, green, blue) if self._levels else None)
            self._levels = {}

    def unseen(self, look: Look) -> str | None:
        values = look.values
        if values.get(b"deleted") or values.get(b"mvf"):
            return DELETED
        if values.get(b"v"):
            return HIDDEN
        marker = self._colour(values.get(b"highlight") or None)
        marker = marker or self._shade(values, *_RUN_SHADING)
        marker = marker or self._colour(values.get(b"cb") or None)
        paper = self._shade(values, b"cbpat", b"cfpat", b"shading")
        if values.get(b"intbl") and self._cell < len(self._cells):
            paper = paper or self._cells[self._cell]
        is_unknown = look.part == "a text box" or values.get(b"itap", 0) > 1  # a nested table
        paper = paper or (None if is_unknown else WHITE)
        colour = self._colour(values.get(b"cf"))
        return appearance.illegible_in_word(colour, marker, paper, (values.get(b"fs") or 24) / 2)

    def is_covering(self, options: dict[str, str]) -> bool:
        """Whether the shape that has just ended is an empty opaque box in front of the text."""
        left, right, top, bottom, wrap, behind, has_text = (self._shape.get(k, 0) for k in _SHAPE)
        fill = options.get("fillColor", str(0xFFFFFF))
        if not fill.isdecimal() or int(fill) > 0xFFFFFF:
            return False
        red, green, blue = int(fill).to_bytes(3, "little")
        outlined = options.get("fLine") != "0" and options.get("lineColor", "0") != fill
        return (
            wrap == 3
            and not (behind or has_text or options.get("fBehindDocument") == "1")
            and options.get("shapeType") in ("1", "2", "3")
            and options.get("fFilled") != "0"
            and options.get("fillType", "0") == "0"
            and options.get("fillOpacity", "65536") == "65536"
            and appearance.is_cover(
                (red, green, blue), outlined, (right - left) / 20, (bottom - top) / 20
            )
        )

    def _note(self, word: bytes, number: int) -> None:
        if word in _LEVELS:
            self._levels[word] = number
        elif word in _CELL:
            self._cell_values[word] = number
        elif word == b"cellx":
            self._cells.append(self._shade(self._cell_values, *_CELL))
            self._cell_values = {}
        elif word == b"trowd":
            self._cells = []
        elif word in (b"cell", b"row"):
            self._cell = self._cell + 1 if word == b"cell" else 0
        elif word == b"shp":
            self._shape = {}
        elif word in _SHAPE:
            self._shape[word] = number

    def _colour(self, index: int | None) -> Colour | None:
        is_known = index is not None and 0 <= index < len(self._colours)
        return self._colours[index or 0] if is_known else None

    def _shade(
        self, values: dict[bytes, int], fill: bytes, ink: bytes, share: bytes
    ) -> Colour | None:
        under = self._colour(values.get(fill) or None)
        if not values.get(share):
            return under
        over = self._colour(values.get(ink)) or BLACK
        return appearance.mixed(over, under or WHITE, min(1, values[share] / 10_000))
