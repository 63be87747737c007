"""Amending provisions: which act they amend, and which of their words are quoted."""

import re
from enum import Enum, auto

from ecli_ld.citations.grammar.mentions import Chain, InstrumentName
from ecli_ld.citations.grammar.numbering import KEYWORDS
from ecli_ld.citations.grammar.tokens import Tokens, words
from ecli_ld.citations.statutes.passages import Named, Passage, Reading

# "се изменя" (is amended), "се заменят" (are replaced), "се създава" (is created)
_CHANGES = re.compile(
    r"\b(?:се (?:прав(?:ят|и) следн|изменя|заменя|създава|отменя|заличава|добавя|поставя)"
    r"|(?:създава|отменя|добавя)т? се|става)"
)
_SURELY_CHANGES = re.compile(r'се прав(?:ят|и) следн\w+ (?:изменени|допълнени)|дум(?:ите|ата) "')
# The parts of an act with which an instruction can begin.
_PARTS = words("""
    глава част дял раздел раздели наименованието заглавието приложение приложението допълнителните
    допълнителната преходните заключителните създава създават навсякъде досегашният досегашната
    досегашните отменя отменят останалите
    """)


class Voice(Enum):
    OWN = auto()  # the amending act speaks
    PROVISION = auto()  # a whole new provision or sentence of the amended act
    INSERTED = auto()  # a few new words, whose sentence is not shown
    STRUCK = auto()  # words that go, or that only mark a place


def name_in(mention: Named) -> InstrumentName | None:
    return mention.name if isinstance(mention, Chain) else mention


def act_amended(reading: Reading, passage: Passage) -> Named | None:
    """The act of "В Закона за … (обн., ДВ, …) се правят следните изменения"."""
    low, i = reading.tokens.low, reading.opening(passage)
    if low[i] not in ("в", "във") or not passage.mentions:
        return None
    mention = passage.mentions[0]
    name = name_in(mention)
    if (
        name is None
        or name.genus is not None
        or mention.first > i + 5
        or '"' in low[i : name.first]
    ):
        return None
    said = " ".join(low[name.stop : passage.stop])
    has_note = any(j in reading.notes for j in range(name.stop, min(name.stop + 40, passage.stop)))
    changes = has_note and (_CHANGES.search(said) or said.endswith(":"))
    return mention if changes or _SURELY_CHANGES.search(said) else None


def is_instruction(reading: Reading, passage: Passage) -> bool:
    """Whether a line tells how to change a text: "В чл. 5 думите …", "Член 7 се отменя"."""
    low, i = reading.tokens.low, reading.opening(passage)
    said = " ".join(low[i : passage.stop])
    i += low[i] in ("в", "във", "след")
    return (low[i] in KEYWORDS or low[i] in _PARTS) and bool(
        _CHANGES.search(said) or (said.endswith(":") and passage.stop - i < 12)
    )


def voices(reading: Reading, passages: list[Passage]) -> dict[int, Voice]:
    """The voice of each quoted token. A quotation may run over many lines."""
    tokens, low = reading.tokens, reading.tokens.low
    found: dict[int, Voice] = {}
    depth, voice, last = 0, Voice.OWN, ["", ""]
    for passage in passages:
        # One mark often closes two quotations, so counting alone would never leave them.
        if voice != Voice.PROVISION or ('"' in last and is_instruction(reading, passage)):
            depth = 0
        for i in range(passage.first, passage.stop):
            if low[i] == '"' and _opens(tokens, i):
                if depth == 0:
                    voice = _voice_after(last[-1], i == passage.first)
                depth += 1
            elif low[i] == '"' and depth:
                is_end = voice != Voice.PROVISION and low[i + 1] in (".", ";", "се")
                depth = 0 if is_end else depth - 1
            elif depth:
                found[i] = voice
            last = [last[-1], low[i]]
    return found


def _opens(tokens: Tokens, i: int) -> bool:
    mark = tokens.text[tokens.start(i)]
    if mark in "„«":
        return True
    return (not tokens.glued(i) or tokens.low[i - 1] in ("(", ":")) and tokens.glued(i + 1)


def _voice_after(word: str, starts_line: bool) -> Voice:
    if word == ":" or starts_line:
        return Voice.PROVISION
    return Voice.INSERTED if word in ("с", "със", "добавя", "добавят") else Voice.STRUCK
