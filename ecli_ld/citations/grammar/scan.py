"""Run the grammar over a text, starting it only at words that can begin a citation."""

from collections.abc import Sequence
from itertools import compress
from operator import ne

from ecli_ld.citations.grammar import courts, eu, instruments, provisions, rulings
from ecli_ld.citations.grammar.mentions import InstrumentName, Mention
from ecli_ld.citations.grammar.titles import TitleIndex
from ecli_ld.citations.grammar.tokens import Tokens, is_abbreviation, words

_CASE_LETTERS = words("С Т F")
_HEADS = frozenset(
    {
        *provisions.HEADS,
        *instruments.HEADS,
        *rulings.HEADS,
        *courts.NOUNS,
        "ecli",
        "eu",
        "дело",
        "gdpr",
    }
)


def _beginnings(tokens: Tokens) -> list[int]:
    """Python code runs only for the words that have a capital."""
    places, cased = range(tokens.count), tokens.cased
    capitals = compress(places, map(ne, cased, tokens.low))
    found = {i for i in capitals if cased[i] in _CASE_LETTERS or is_abbreviation(cased[i])}
    return sorted(found.union(compress(places, map(_HEADS.__contains__, tokens.low))))


def scan(tokens: Tokens, index: TitleIndex) -> list[Mention]:
    """Every mention, in text order. None overlaps another."""
    mentions: list[Mention] = []
    done = 0
    for i in _beginnings(tokens):
        if i >= done:
            for mention in _read(tokens, i, index):
                if mention.first >= done:
                    mentions.append(mention)
                    done = mention.stop
    return mentions


def _read(tokens: Tokens, i: int, index: TitleIndex) -> Sequence[Mention]:
    word = tokens.low[i]
    found: Mention | None
    if tokens.cased[i] in _CASE_LETTERS and (found := eu.read_eu_case(tokens, i)):
        return [found]
    if word in provisions.HEADS:
        found = provisions.read_chain(tokens, i, index)
    elif word in courts.NOUNS:
        found = courts.read_court_from_noun(tokens, i)
    elif tokens.cased[i] in _CASE_LETTERS:
        found = None
    elif word in ("ecli", "eu"):
        found = eu.read_ecli(tokens, i)
    elif word == "дело":
        found = eu.read_early_eu_case(tokens, i)
    elif word.startswith("заповед"):
        return rulings.read_payment_order(tokens, i, index)
    elif word in rulings.HEADS:
        found = instruments.read_instrument(tokens, i, index) if len(word) > 5 else None
        # The government's постановление is legislation, and the Council's решение is EU law.
        if found is None or (found.instrument and found.instrument.kind == "other"):
            cited = rulings.read_rulings(tokens, i)
            if cited or found is None:
                return cited
    elif word in instruments.HEADS:
        found = instruments.read_instrument(tokens, i, index) or instruments.read_back_reference(
            tokens, i
        )
    else:
        court = None if index.by_abbreviation(tokens.cased[i]) else courts.read_court(tokens, i)
        plain = court is not None and court.first == i and not courts.is_coined(tokens, court)
        found = court if plain else instruments.read_instrument(tokens, i, index)
    mentions: list[Mention] = []
    while found is not None:
        mentions.append(found)
        found = (
            eu.read_next_eu_instrument(tokens, found) if isinstance(found, InstrumentName) else None
        )
    return mentions
