"""The ways in which the copies of one decision, and the rows about it, come to differ."""

import re

from ecli_ld.text.likeness import Wording

# Kinds under which one paper is listed. A ruling or a settlement made at a hearing is part of the
# minutes (протокол), and an order for payment (заповед) comes with the order that grants it.
_FAMILIES = (
    {"opredelenie", "protokolno-opredelenie", "protokol", "sporazumenie"},
    {"reshenie", "talkuvatelno-reshenie", "protokol-osz"},
    {"protokol", "protokol-osz"},
    {"postanovlenie", "talkuvatelno-postanovlenie"},
    {"zapoved", "razporezhdane"},
)
# A Latin letter for the Cyrillic one that it looks like or, failing that, sounds like.
_TO_CYRILLIC = str.maketrans("abcehkmoptxydfgvz", "авсенкмортхудфгвз")
# "Took the following into account", "found".
_END_OF_HEADING = re.compile(r"(?i)следното|установи\b")
_LONGEST_HEADING = 2000


def of_one_family(kind: str, other: str) -> bool:
    return kind == other or any({kind, other} <= family for family in _FAMILIES)


def numbers_look_alike(number: str, other: str) -> bool:
    """45а, 45-А and 45a with a Latin letter; also 45б and 45b, and 1О5 with a letter and 105."""
    return number == other or _skeleton(number) == _skeleton(other)


def _skeleton(number: str) -> str:
    letters = re.sub(r"[\W_]", "", number).casefold().translate(_TO_CYRILLIC)
    return re.sub(r"(?<!\d)0+(?=\d)", "", letters.translate(str.maketrans("бозil", "в0311")))


def wording_of(text: str) -> Wording:
    """Without the heading, which is much the same in all the decisions of a case."""
    end = _END_OF_HEADING.search(text, 0, _LONGEST_HEADING)
    return Wording(text[end.end() :] if end else text)
