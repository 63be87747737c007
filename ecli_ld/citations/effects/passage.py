"""A run of a document's paragraphs as tokens, with its quotations and brackets marked."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from ecli_ld.citations.grammar.numbering import KEYWORDS, Level
from ecli_ld.citations.grammar.tokens import Tokens, is_abbreviation, words
from ecli_ld.model.document import Document, Paragraph

_LONGEST_ASIDE = 700
_SHORTENED = words("адм проф граж търг нотар пощ бул")
_SUBJECTS = words("решението определението присъдата разпореждането препис настоящото")
_KEY_WORDS = ("противоконституцион", "незаконосъобразн", "нищожн", "разпоредб", "изцяло", "частта")
_HALVES = frozenset(word[:n] for word in _KEY_WORDS for n in range(1, len(word)))


class Passage:
    def __init__(self, document: Document, paragraphs: Sequence[Paragraph]) -> None:
        start, pieces = paragraphs[0].start, []
        end = start
        for paragraph in paragraphs:
            # A footnote may lie between two paragraphs. Blanks in its place keep the offsets.
            pieces += [" " * (paragraph.start - end), document.words(paragraph)]
            end = paragraph.end
        self.tokens = tokens = Tokens("".join(pieces), lambda a, b: (start + a, start + b))
        self.low = tokens.low
        self._paragraphs = paragraphs
        places = range(tokens.count)
        self._firsts = [
            bisect_left(places, paragraph.start - start, key=tokens.start)
            for paragraph in paragraphs
        ]
        self.breaks = frozenset(
            first for first, p in zip(self._firsts, paragraphs, strict=True) if not p.continues
        )
        self.aside = [False] * len(self.low)
        done = 0
        for first, stop in sorted([*self._quotations(), *self._brackets()]):
            for i in range(max(first, done), stop):
                self.aside[i] = True
            done = max(done, stop)
        self._mend_key_words()

    def paragraph_at(self, i: int) -> str:
        return self._paragraphs[bisect_left(self._firsts, i + 1) - 1].id

    def own(self, first: int, stop: int) -> Iterator[int]:
        """The tokens of a run that are neither quoted nor in brackets."""
        return (i for i in range(max(first, 0), min(stop, self.tokens.count)) if not self.aside[i])

    def own_words(self, first: int, stop: int) -> list[str]:
        return [self.low[i] for i in self.own(first, stop)]

    def begins_sentence(self, i: int) -> bool:
        """Unlike `Tokens.ends_sentence`, this passes the initials and addresses of the parties."""
        low, cased = self.low, self.tokens.cased
        if not cased[i][:1].isupper() or low[i] in KEYWORDS:
            return False
        if low[i - 1] != ".":
            return i in self.breaks and low[i] in _SUBJECTS and low[i - 1] != ":"
        before = low[i - 2]
        if before.isdigit() and self.tokens.glued(i):  # "24.VI.2002"
            return False
        if low[i] in _SUBJECTS:
            return True
        if is_abbreviation(cased[i]) and len(low[i]) < 6:
            return False
        if i in self.breaks or is_abbreviation(cased[i - 2]):
            return True
        if before.isalpha():
            return cased[i - 2] in ("г", "съд", "лв") or (
                len(before) > 3 and before not in _SHORTENED
            )
        return low[i - 3] != ":"  # "the following: 1. Наредба…"

    def _mend_key_words(self) -> None:
        """Justified print leaves spaces inside words. The second half becomes an aside."""
        low = self.low
        for i in range(self.tokens.count):
            if low[i] in _HALVES and (word := low[i] + low[i + 1]).startswith(_KEY_WORDS):
                low[i], self.aside[i + 1] = word, True

    def _brackets(self) -> Iterator[tuple[int, int]]:
        opened = []
        for i, word in enumerate(self.low):
            if word == "(":
                opened.append(i)
            elif word == ")" and opened and i - opened[-1] < _LONGEST_ASIDE:
                yield opened.pop(), i + 1

    def _quotations(self) -> Iterator[tuple[int, int]]:
        opened: list[int] = []
        inner: dict[int, int] = {}
        for i, word in enumerate(self.low):
            if word != '"':
                continue
            if self._opens_quotation(i):
                opened.append(i)
            elif opened and i - opened[-1] < _LONGEST_ASIDE:
                yield opened.pop(), i + 1
                if opened:
                    inner.setdefault(opened[-1], i + 1)
        # One mark often closes both a quotation and the one inside it.
        for first in opened:
            stop = inner.get(first, first)
            is_letter = KEYWORDS.get(self.low[first - 1]) == Level.LETTER
            if stop - first < 80 and not is_letter and "." not in self.low[stop - 2 : stop - 1]:
                yield first, stop

    def _opens_quotation(self, i: int) -> bool:
        tokens = self.tokens
        mark = tokens.text[tokens.start(i)]
        if mark in "„«»":
            return mark != "»"
        apart = i == 0 or not tokens.glued(i) or self.low[i - 1] in ("(", ":")
        if apart and self.low[i + 1] == "-":
            return True
        return apart and tokens.glued(i + 1) and self.low[i + 1] not in (",", ";", ")")
