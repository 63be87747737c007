"""The numbers and bullets that a word processor or a browser puts before the items of a list."""

import re
from collections import defaultdict
from collections.abc import Hashable, Mapping
from typing import NamedTuple

_ROMAN = tuple(
    zip(
        (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1),
        ("m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i"),
        strict=True,
    )
)
_LATIN, _RUSSIAN = "abcdefghijklmnopqrstuvwxyz", "абвгдежзиклмнопрстуфхцчшщыэюя"
_BULGARIAN = "абвгдежзийклмнопрстуфхцчшщюя"
_ALPHABETS = {
    **dict.fromkeys(("lowerLetter", "upperLetter"), _LATIN),
    **dict.fromkeys(("russianLower", "russianUpper"), _RUSSIAN),
    **dict.fromkeys(("bulgarianLower", "bulgarianUpper"), _BULGARIAN),
}
_LARGEST = 4000


class Level(NamedTuple):
    form: str = "decimal"  # by the names of ECMA-376, 17.18.59
    pattern: str = ""  # "%1.%2." has the numbers of the first two levels
    start: int = 1
    restarts_after: int = 9  # an item of a level above this one starts the count again
    is_legal: bool = False  # "II.1" is written "2.1"


def numeral(number: int, form: str) -> str:
    if form == "none":
        return ""
    written = f"{number:02}" if form == "decimalZero" else str(number)
    if 0 < number < _LARGEST and form.endswith("Roman"):
        written = ""
        for value, letters in _ROMAN:
            times, number = divmod(number, value)
            written += letters * times
    elif 0 < number < _LARGEST and form in _ALPHABETS:
        rounds, index = divmod(number - 1, len(_ALPHABETS[form]))
        written = _ALPHABETS[form][index] * (rounds + 1)
    return written.upper() if "upper" in form.lower() else written


class Counters:
    """How far each list of a Word file has counted."""

    def __init__(self) -> None:
        self._counts: defaultdict[Hashable, dict[int, int]] = defaultdict(dict)
        self._restarted: set[tuple[Hashable, int]] = set()

    def restart_once(self, key: Hashable, use: Hashable, depth: int, start: int) -> None:
        """Several uses of a list share its count, unless one has a start of its own."""
        if (use, depth) not in self._restarted:
            self._restarted.add((use, depth))
            self._counts[key][depth] = start - 1

    def label(self, key: Hashable, levels: Mapping[int, Level], depth: int) -> str:
        """That of the list's next item, with a space after it."""
        if (level := levels.get(depth)) is None:
            return ""
        counts = self._counts[key]
        counts[depth] = counts.get(depth, level.start - 1) + 1
        for other, its in levels.items():
            if other < depth:
                counts.setdefault(other, its.start)
            elif other > depth < its.restarts_after:
                counts.pop(other, None)
        if level.form == "bullet":
            sign = level.pattern.strip()
            return sign and ("- " if sign in ("-", "–", "—", "\uf02d") else "• ")

        def number(match: re.Match[str]) -> str:
            index = int(match[1]) - 1
            its = levels.get(index, Level())
            return numeral(counts.get(index, its.start), "decimal" if level.is_legal else its.form)

        return re.sub(r"%([1-9])", number, level.pattern) + " "
