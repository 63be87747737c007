"""Words, numbers and marks: what the grammar reads.

Tokens are parallel lists rather than objects, so that no Python code runs for the many words
that begin no citation. The lists end in empty tokens, so a rule may look a little way ahead,
or behind the first token, without checking the bounds.
"""

import re
from bisect import bisect_right
from collections.abc import Callable
from functools import lru_cache
from itertools import accumulate

# A capital after a small letter starts a word, which parts "отЗЗД" but leaves "ЗДвП" whole.
_TOKEN = re.compile(r"([а-яa-z]{1,60}|[А-ЯA-ZІ][А-Яа-яA-Za-zІ]{0,60}|[0-9]{1,20}|\S)")
_LOOK_ALIKES = str.maketrans("AaBCcEeHKkMOoPpTXxy", "АаВСсЕеНКкМОоРрТХху")
_TO_LATIN = {cyrillic: latin for latin, cyrillic in _LOOK_ALIKES.items()}
_MARKS = dict.fromkeys("–—‑‐−‒", "-") | dict.fromkeys("„“”«»‟'’‘`", '"')
_LATIN = re.compile("[A-Za-z]")
_ODD = re.compile(f"[A-Za-z{''.join(_MARKS)}][A-Za-z]*")  # where a token may need respelling
_PADDING = [""] * 12
_LONGEST_ASIDE = 90
_Locate = Callable[[int, int], tuple[int, int]]


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Shortened words after which a full stop and a capital do not start a sentence.
_SHORTENED = words("гр чл ал вр вж ул обн изм доп отм бр напр вкл респ адв св проф адм т д с")


@lru_cache(maxsize=1 << 16)
def _spelling(token: str) -> str:
    """The token with one kind of dash and quote, and with look-alike letters in one script."""
    if _LATIN.search(token):
        cyrillic = token.translate(_LOOK_ALIKES)
        latin = token.translate(_TO_LATIN)
        return cyrillic if not _LATIN.search(cyrillic) else latin if latin.isascii() else token
    return _MARKS.get(token, token)


class Tokens:
    __slots__ = ("_edges", "_locate", "cased", "count", "low", "text")

    def __init__(self, text: str, locate: _Locate = lambda start, end: (start, end)) -> None:
        """`locate` takes a span of `text` back to the text as it was before cleaning."""
        self._locate = locate
        pieces = _TOKEN.split(text)
        self.text = text
        self.count = len(pieces) // 2
        self._edges = [*accumulate(map(len, pieces)), *[len(text)] * (2 * len(_PADDING))]
        self.cased = pieces[1::2] + _PADDING
        for odd in _ODD.finditer(text):
            # A run of Latin letters can be several tokens.
            first, last = (
                bisect_right(self._edges, at) // 2 for at in (odd.start(), odd.end() - 1)
            )
            self.cased[first : last + 1] = map(_spelling, self.cased[first : last + 1])
        self.low = " ".join(self.cased).lower().split(" ")

    def start(self, i: int) -> int:
        return self._edges[2 * i]

    def end(self, i: int) -> int:
        return self._edges[2 * i + 1]

    def span(self, first: int, stop: int) -> tuple[int, int]:
        """Where a run of tokens lies in the original text."""
        return self._locate(self.start(first), self.end(min(stop, self.count) - 1))

    def glued(self, i: int) -> bool:
        """Whether no space parts token `i` from the one before."""
        return self._edges[2 * i] == self._edges[2 * i - 1]

    def source(self, first: int, stop: int) -> str:
        """The text of a run of tokens, on one line."""
        return " ".join(self.text[self.start(first) : self.end(stop - 1)].split())

    def is_number(self, i: int) -> bool:
        return "0" <= self.low[i][:1] <= "9"

    def skip(self, i: int, word: str) -> int:
        return i + 1 if self.low[i] == word else i

    def after_number_sign(self, i: int) -> int:
        """Pass "№" in any of its spellings."""
        if self.low[i] in ("№", "n", "no", "nо", "номер", "#"):
            return i + 2 if self.low[i + 1] in ("№", ".", "°", "º", ":") else i + 1
        return i

    def after_aside(self, i: int) -> int:
        """Pass a short run in brackets or quotes that opens at `i`; else stay."""
        opening = self.low[i]
        # Typists who lacked brackets used slashes, and many still do.
        closing = {"(": ")", "[": "]", '"': '"', "/": "/"}.get(opening)
        if closing is None:
            return i
        run = self.low[i + 1 : i + (14 if opening == "/" else _LONGEST_ASIDE)]
        if closing not in run:
            return i
        close = run.index(closing)
        if opening == "(" and "(" in run[:close] and ")" in run[close + 1 :]:
            close = run.index(")", close + 1)
        return i + close + 2

    def ends_sentence(self, i: int) -> bool:
        if self.low[i] != ".":
            return False
        following = self.cased[i + 1]
        capital = following.istitle() or following == '"'
        return capital and self.low[i - 1] not in _SHORTENED

    def one_sentence(self, first: int, stop: int) -> bool:
        """Whether no sentence ends in a run of tokens. Callers keep the run short."""
        return not any(self.ends_sentence(i) for i in range(first, stop) if self.low[i] == ".")


def is_abbreviation(word: str) -> bool:
    """Whether a word has the shape of ГПК, ЗДвП or ЗДСл: a capital first, and another later."""
    return len(word) > 1 and "А" <= word[0] <= "Я" and not word[1:].islower()
