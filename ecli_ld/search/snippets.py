"""The passage of a decision that best shows why it was found. It is cut from the record."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from ecli_ld.bulgaria.words import WORD, starts_of, stem
from ecli_ld.collection.data_folder import Collection
from ecli_ld.model.decision import Decision
from ecli_ld.model.entry import Mention
from ecli_ld.model.search import Clause, Criteria
from ecli_ld.storage.search.documents import text_parts

_LENGTH = 280  # characters
_BEFORE = 70  # of them, before the first mark
_MOST_MARKS = 200  # of one clause in one text, among which the best passage is chosen
_SPACE = re.compile(r"(?<=[^\s\xad-])\s+")  # between words, and not at a line's end inside one


@dataclass(frozen=True, slots=True)
class Snippet:
    """Plain text, and the spans of it that matched."""

    text: str
    marks: tuple[tuple[int, int], ...]
    language: str

    def pieces(self) -> Iterator[tuple[str, bool]]:
        """The text in order, each piece with whether it is marked."""
        at = 0
        for start, end in self.marks:
            yield self.text[at:start], False
            yield self.text[start:end], True
            at = end
        yield self.text[at:], False


class _Mark(NamedTuple):
    start: int
    end: int
    clause: int


def snippet_of(collection: Collection, decision: Decision, criteria: Criteria) -> Snippet | None:
    if not decision.is_public:
        return None
    clauses = [clause for clause in criteria.clauses if not clause.excluded]
    if cited := criteria.filters.get("cites"):
        # Where words were typed, they are what the reader looks for.
        clauses = clauses or [Clause("citation", "", targets=cited)]
    wants_mentions = any(clause.targets for clause in clauses)
    mentions = collection.records.links.stored(decision.ecli).mentions if wants_mentions else []
    spans = [list(_citing(collection, mentions, clause.targets)) for clause in clauses]
    sources = [(e.language, "", e.abstract) for e in decision.expressions if e.abstract]
    sources += [
        (part.partition("/")[0], part, collection.text(decision, part) or "")
        for part in text_parts(decision)
    ]
    best, best_score = None, (-1, 0)
    for language, part, text in sources:
        marks = []
        for number, clause in enumerate(clauses):
            found = [(m.citation.start, m.citation.end) for m in spans[number] if m.part == part]
            found += islice(_phrases(text, clause.stems), _MOST_MARKS)
            marks += [_Mark(start, end, number) for start, end in found[:_MOST_MARKS]]
        score, start = _densest(marks := sorted(marks))
        if score > best_score and text.strip():
            best, best_score = _cut(text, start, marks, language), score
    return best


def _citing(
    collection: Collection, mentions: Sequence[Mention], targets: Sequence[str]
) -> Iterator[Mention]:
    """The mentions of these targets, or of their parts."""
    if not targets:
        return
    parents: dict[str, str | None] = {}
    keys = {mention.target for mention in mentions if mention.target}
    while rows := collection.records.provisions.several(keys - parents.keys()):
        parents |= {key: row.parent for key, row in rows.items()}
        keys = {row.parent for row in rows.values() if row.parent}
    for mention in mentions:
        key = mention.target
        while key and key not in targets:
            key = parents.get(key)
        if key or (mention.citation.ecli or "").upper() in targets:
            yield mention


def _phrases(text: str, stems: Sequence[str]) -> Iterator[tuple[int, int]]:
    for candidate in starts_of(stems[:1]).finditer(text) if stems else ():
        end = candidate.start()
        for wanted in stems:
            word = WORD.search(text, end)
            if word is None or stem(word[0]) != wanted:
                break
            end = word.end()
        else:
            yield candidate.start(), end


def _densest(marks: Sequence[_Mark]) -> tuple[tuple[int, int], int]:
    """The score and the start of the first passage with the most clauses, and then marks."""
    best, start, last = (0, 0), 0, 0
    for first, mark in enumerate(marks):
        while last < len(marks) and marks[last].start < mark.start + _LENGTH - 2 * _BEFORE:
            last += 1
        score = len({m.clause for m in marks[first:last]}), min(last - first, 3)
        if score > best:
            best, start = score, mark.start
    return best, start


def _cut(text: str, first_mark: int, marks: Sequence[_Mark], language: str) -> Snippet:
    start = max(0, first_mark - _BEFORE)
    if start and (space := _SPACE.search(text[start:first_mark])):
        start += space.end()
    end = start + _LENGTH
    if end < len(text) and (word := re.search(rf"{_SPACE.pattern}\S{{0,40}}\Z", text[start:end])):
        end = start + word.start()
    shown, spans, at = "… " * bool(start), [], start
    for mark in marks:
        if at <= mark.start < end:
            shown += _in_a_line(text[at : mark.start])
            at = min(mark.end, end + _BEFORE)
            words = _in_a_line(text[mark.start : at])
            spans.append((len(shown), len(shown) + len(words)))
            shown += words
    shown = (shown + _in_a_line(text[at:end])).rstrip()
    return Snippet(shown + " …" * bool(text[max(at, end) :].strip()), tuple(spans), language)


def _in_a_line(text: str) -> str:
    return re.sub(r"\s+", " ", text)
