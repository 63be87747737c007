"""How alike two texts are, also when one of them has been erased and only its sketch is left."""

import re
import zlib
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from itertools import pairwise

_WORD = re.compile(r"[^\W\d_]{3,}|\d+")  # shorter words include the initials that mask a name
_PRIME = 2**61 - 1
_PLACES = 256  # of a sketch; its estimate is then good to about 0.03
_DIGITS = 16  # values that one place can have
_TOKEN = re.compile(r"[^\W_]+|[*…]+|\.{3,}")
_MOST_TOKENS = 20_000  # comparing them word by word takes square time at worst


@dataclass(frozen=True)
class Wording:
    """A text, or else the sketch of one."""

    text: str | None = None
    kept_sketch: str | None = None

    @cached_property
    def pairs(self) -> frozenset[tuple[str, str]]:
        return frozenset(pairwise(_WORD.findall((self.text or "").casefold())))

    @property
    def size(self) -> int:
        """Its count of different pairs of neighbouring words."""
        return int(self.kept_sketch.partition(".")[0]) if self.kept_sketch else len(self.pairs)

    @cached_property
    def sketch(self) -> str:
        """Its size and a MinHash. Stores keep sketches, so this must never change.

        Each place keeps four bits of its hash, too few to test whether the text had a name in it.
        """
        if self.kept_sketch:
            return self.kept_sketch
        hashes = [zlib.crc32(" ".join(pair).encode()) for pair in self.pairs] or [0]
        factors = (pow(7, 101 + place, _PRIME) for place in range(_PLACES))
        least = (min(factor * value % _PRIME for value in hashes) for factor in factors)
        return f"{self.size}." + "".join(f"{value % _DIGITS:x}" for value in least)


def resemblance(one: Wording, other: Wording) -> float:
    """From 0 to 1: the share of the two texts' pairs of words that both have."""
    if not (one.size and other.size):
        return 0
    if one.text is not None and other.text is not None:
        return len(one.pairs & other.pairs) / len(one.pairs | other.pairs)
    places = zip(one.sketch[-_PLACES:], other.sketch[-_PLACES:], strict=True)
    agreeing = sum(a == b for a, b in places) / _PLACES
    return max(0, (agreeing - 1 / _DIGITS) / (1 - 1 / _DIGITS))  # some agree by chance


def differ_only_by_masking(one: str, other: str) -> bool:
    """Whether one text is the other with names cut to initials, or words turned to asterisks."""
    first, second = sorted((_TOKEN.findall(one), _TOKEN.findall(other)))
    if not first or max(len(first), len(second)) > _MOST_TOKENS:
        return False
    changes = [
        (first[start:end], second[other_start:other_end])
        for kind, start, end, other_start, other_end in SequenceMatcher(
            None, first, second
        ).get_opcodes()
        if kind != "equal"
    ]
    if 2 * sum(max(map(len, change)) for change in changes) > len(first):
        return False
    return all(_masks(a, b) for a, b in changes) or all(_masks(b, a) for a, b in changes)


def _masks(mask: list[str], words: list[str]) -> bool:
    initials = {word[0] for word in words if len(word) > 1 and word[0].isupper()}
    return bool(mask and words) and all(sign in initials or not sign.isalnum() for sign in mask)
