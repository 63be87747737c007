"""Reading the tables in `data/`, and comparing what people type with the names in them."""

import csv
import re
from pathlib import Path

# Latin letters that a Bulgarian typist cannot tell from Cyrillic ones.
_LATIN, _CYRILLIC = "aceopxykmthb", "асеорхукмтнв"
_TO_CYRILLIC = str.maketrans(_LATIN, _CYRILLIC)


def read_table(name: str) -> list[dict[str, str]]:
    with (Path(__file__).parent / "data" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def split_names(cell: str) -> tuple[str, ...]:
    return tuple(name for name in cell.split(";") if name)


def fold(name: str) -> str:
    """A name without its case, spacing and punctuation, and with look-alike letters made one."""
    return re.sub(r"[\W_]", "", name.casefold()).translate(_TO_CYRILLIC)
