"""Typing slips in the few words that name a court, a kind of case or a month."""

import re
from collections import defaultdict
from functools import cache, lru_cache

from ecli_ld.bulgaria.courts import seat_adjectives
from ecli_ld.bulgaria.dates import MONTHS

_SHORTEST = 6  # a slip in a shorter word too often makes another word
_WORDS = """
    районен районният окръжен окръжният градски апелативен апелативният административен
    административният върховен върховният касационен касационният военен военният
    гражданско търговско наказателно административно въззивно въззивен касационно характер
"""


def mended(text: str) -> str:
    """The text with each word put right that is one slip away from just one of those words."""
    return re.sub(r"[А-я]{3,}", lambda word: _mended(word[0]), text)


@lru_cache(maxsize=4096)
def _mended(written: str) -> str:
    word = written.lower()
    if word in ("сьд", "сад", "съъд", "съдд"):
        return written[0] + "ъд"
    if not _SHORTEST <= len(word) < 30:
        return written
    near = {right for key in _shortened(word) for right in _by_shortened().get(key, ())}
    # Another last letter is another form of the word: "търговски" is said of a bench.
    near = {right for right in near if _one_slip(word, right) and word[:-1] != right[:-1]}
    if len(near) != 1 or word in _by_shortened().get(word, ()):
        return written
    return near.pop().capitalize() if written[0].isupper() else near.pop()


def _one_slip(word: str, right: str) -> bool:
    """A letter added, left out or changed, or two neighbours swapped."""
    if len(word) != len(right):
        return word in _shortened(right) or right in _shortened(word)
    wrong = [at for at, (one, other) in enumerate(zip(word, right, strict=True)) if one != other]
    return len(wrong) == 1 or (
        len(wrong) == 2 and wrong[1] == wrong[0] + 1 and sorted(word) == sorted(right)
    )


def _shortened(word: str) -> set[str]:
    return {word, *(word[:at] + word[at + 1 :] for at in range(len(word)))}


@cache
def _by_shortened() -> dict[str, set[str]]:
    words = [*_WORDS.split(), *MONTHS]
    for seat, adjectives in seat_adjectives().items():
        words += seat.lower().split()
        words += [adjective + article for adjective in adjectives for article in ("", "ят")]
    index = defaultdict(set)
    for word in words:
        for key in _shortened(word) if len(word) >= _SHORTEST else ():
            index[key].add(word)
    return dict(index)
