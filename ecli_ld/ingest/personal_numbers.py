"""Finding the personal number (ЕГН) that an anonymiser missed."""

import re
from collections.abc import Iterator
from datetime import date

MASK = "*" * 10  # Ordinance No. 4 of 2017, article 16

_WEIGHTS = (2, 4, 8, 5, 10, 9, 7, 3, 6)
# Both patterns below need this, which is much quicker to rule out.
_ENOUGH_DIGITS = re.compile(r"[0-9](?:[\s\xad-]?[0-9]){9}")
_TEN_DIGITS = re.compile(r"(?<![0-9A-Za-z])(?<![0-9][.,-])((?:[0-9]\xad?){9}[0-9])(?![0-9])")
# After its label a number may be typed in groups, or split by the end of a line. ЛНЧ is a
# foreigner's number, and forms ask for "ЕГН/ЛНЧ" or "ЕГН/ЕИК".
_LABELLED = re.compile(
    r"(?i)[ЕE]\.? ?[ГG]\.? ?[НHN](?: ?/ ?\w{3,7})?\W{0,5}((?:[0-9][\s\xad-]?){9}[0-9])(?![0-9])"
)


def personal_numbers(text: str, *, labelled_only: bool = False) -> Iterator[tuple[int, int]]:
    """The span of each number whose date of birth and check digit are valid."""
    if not _ENOUGH_DIGITS.search(text):
        return iter(())
    spans = {match.span(1) for match in _LABELLED.finditer(text)}
    if not labelled_only:
        spans |= {match.span(1) for match in _TEN_DIGITS.finditer(text)}
    return (span for span in sorted(spans) if _is_valid(re.sub(r"\D", "", text[slice(*span)])))


def masked(text: str) -> str:
    for start, end in reversed(list(personal_numbers(text))):
        text = text[:start] + MASK + text[end:]
    return text


def whereabouts(text: str, start: int) -> str:
    """Where a number is, without repeating it."""
    line = text.count("\n", 0, start) + 1
    before = re.sub(r"\d", "*", " ".join(text[max(0, start - 30) : start].split()))
    return f"line {line}" + (f', after "{before}"' if before else "")


def _is_valid(digits: str) -> bool:
    check = sum(int(digit) * weight for digit, weight in zip(digits, _WEIGHTS, strict=False))
    # The month has 20 added for the 1800s, and 40 for the 2000s.
    era, month = divmod(int(digits[2:4]), 20)
    try:
        born = date((1900, 1800, 2000)[era] + int(digits[:2]), month, int(digits[4:6]))
    except (IndexError, ValueError):
        return False
    return check % 11 % 10 == int(digits[9]) and born <= date.today()
