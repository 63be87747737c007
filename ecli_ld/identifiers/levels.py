"""The levels of an ELI below the law: art_78a/par_1/pnt_2 is чл. 78а, ал. 1, т. 2."""

import re
from functools import lru_cache
from typing import NamedTuple


class LevelKind(NamedTuple):
    abbreviation: str
    name_bg: str
    name_en: str


LEVEL_KINDS = {
    "art": LevelKind("чл.", "Член", "Article"),
    "sec": LevelKind("§", "Параграф", "Section of the additional or final provisions"),
    "par": LevelKind("ал.", "Алинея", "Paragraph"),
    "pnt": LevelKind("т.", "Точка", "Point"),
    "let": LevelKind("б.", "Буква", "Letter"),
}
LEVEL = rf"(?:{'|'.join(LEVEL_KINDS)})_[a-z0-9]+(?:[.-][a-z0-9]+)*"

# An IRI is ASCII, so that it has one spelling. This is the official transliteration, but for the
# letters that it would confuse (й, ъ, ь), so that a level can be read back.
_CYRILLIC = "абвгдежзийклмнопрстуфхцчшщъьюя"
_LATIN = "a b v g d e zh z i j k l m n o p r s t u f h ts ch sh sht y x yu ya"
_TO_LATIN = dict(zip(_CYRILLIC, _LATIN.split(), strict=True))
_TO_CYRILLIC = {latin: letter for letter, latin in _TO_LATIN.items()}
_LATIN_LETTER = re.compile("|".join(sorted(_TO_CYRILLIC, key=len, reverse=True)))


def to_latin(text: str) -> str:
    return "".join(_TO_LATIN.get(letter, letter) for letter in text.lower())


def level(kind: str, number: str) -> str | None:
    """The level for a number as it is written, if an IRI can hold it."""
    name = f"{kind}_{to_latin(number)}"
    return name if re.fullmatch(LEVEL, name) else None


@lru_cache(maxsize=50_000)
def levels_of(article: str | None, paragraph: str | None, point: str | None) -> tuple[str, ...]:
    """The levels of a cited provision, as far as they can be written."""
    if not article:
        return ()
    first = ("sec", article[1:]) if article.startswith("§") else ("art", article)
    levels = []
    for kind, number in (first, ("par", paragraph), ("pnt", point)):
        if number:
            if (name := level(kind, number)) is None:
                break
            levels.append(name)
    return tuple(levels)


def number_of(name: str) -> str:
    """78а, for art_78a."""
    return _LATIN_LETTER.sub(lambda match: _TO_CYRILLIC[match[0]], name.partition("_")[2])


def cited_as(levels: tuple[str, ...]) -> str:
    return ", ".join(f"{LEVEL_KINDS[name[:3]].abbreviation} {number_of(name)}" for name in levels)


def in_order(name: str) -> tuple[object, ...]:
    """Sorts art_9 before art_78, art_78a and sec_1."""
    pieces = re.findall(r"\d+|\D+", number_of(name))
    return list(LEVEL_KINDS).index(name[:3]), [
        piece.zfill(9) if piece.isdigit() else piece for piece in pieces
    ]
