"""How provisions are counted, and where a law quotes provisions that are not its own."""

import re
from collections.abc import Iterator

_ALPHABET = "абвгдежзийклмнопрстуфхцчшщъьюя"
_QUOTATION_MARK = re.compile('["„“”«»]')
_QUOTED_PROVISION = re.compile(r'(?:^|: ?)(["„“«])', re.M)
_DEEPEST = 6  # quotations within quotations; more means that closing marks are missing


def count_of(number: str) -> tuple[int, str]:
    """78 and "а", for "Чл. 78а."."""
    match = re.search(r"(\d{1,6})(\w*)", number)
    return (int(match[1]), match[2]) if match else (0, "")


def follows(number: str, last: str | None) -> bool:
    """Whether it can be the very next: 79 or 78а after 78, "б" after "а", and 1 or "а" at first."""
    if not any(map(str.isdigit, number)):
        step = _ALPHABET.find(number[0]) - (_ALPHABET.find(last[0]) if last else -1)
        return step == 1 or (step == 2 and number[0] == "к")  # "й" is often passed over
    (count, suffix), (last_count, last_suffix) = count_of(number), count_of(last or "0")
    return (count, suffix) == (last_count + 1, "") or (count == last_count and suffix > last_suffix)


def quotations(text: str) -> Iterator[tuple[int, int | None]]:
    """From and to, of each quotation that starts a line or follows a colon. Some never end."""
    reached = 0
    for opening in _QUOTED_PROVISION.finditer(text):
        start = opening.start(1)
        if start >= reached:
            end = _end_of_quotation(text, start)
            yield start, end
            reached = end or start


def _end_of_quotation(text: str, start: int) -> int | None:
    depth = 0
    for mark in _QUOTATION_MARK.finditer(text, start, start + 60_000):
        at = mark.start()
        before, after = text[at - 1 : at], text[at + 1 : at + 2]
        # Bulgarian closes with the mark that English opens with, so only its place tells.
        opens = mark[0] in "„«" or (before in ' \n("' and after.strip(" \n.,;:)") != "")
        depth += 1 if opens or at == start else -1
        if depth == 0:
            return mark.end()
        if depth > _DEEPEST:
            break
    return None
