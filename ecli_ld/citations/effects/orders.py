"""Split a ruling into orders: each is one verb of the court's own, and the words that it rules."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from ecli_ld.citations.effects.passage import Passage
from ecli_ld.citations.grammar.tokens import words

Verb = Literal["uphold", "quash", "invalidate", "modify", "declare", "reject", "leave", "other"]

# Written without spaces, since courts space these words out and PDFs break them.
_PHRASES: dict[Verb, str] = {
    "uphold": "потвърждава оставявсила оставявзаконнасила остававсила",
    "quash": "отменя отменява",
    "invalidate": "обезсилва",
    "modify": "изменя изменява",
    "declare": "обявява прогласява установява признаваза",
    "reject": "отхвърля оставябезуважение",
    "leave": "оставя",
    # These have no effect, but end the order before them.
    "other": """
        осъжда връща прекратява оставябезразглеждане оставябездвижение отклонява допуска недопуска
        постановява постанови вместо изпраща възобновява намалява увеличава признава оправдава
        признавазаустановено налага задължава указва насрочва спира присъжда определя възлага
        преквалифицира приема разпорежда освобождава възстановява уважава
        """,
}
_VERBS = {phrase: verb for verb, phrases in _PHRASES.items() for phrase in phrases.split()}
_BEGINNINGS = frozenset(phrase[:n] for phrase in _VERBS for n in range(1, len(phrase) + 1))
RELATIVES = words("което която който които")
PRONOUNS = words("го я")
_JOINS = words("и като , ; - : . ) но а част")
# "В останалата част потвърждава…" (for the rest it upholds)
_FRONTING = words("в относно досежно частично")
# "If", "when": the sentence states a rule, and orders nothing.
_CONDITIONS = words("ако когато щом")
_ANY_COURT = re.compile(r"\bсъд(?:ът)? , който")
_REACH = 12


@dataclass(frozen=True, slots=True)
class Order:
    verb: Verb
    lead: int  # where its sentence begins, if words come before the verb
    at: int  # the verb
    first: int  # the token after the verb
    stop: int


def read_orders(ruling: Passage) -> Iterator[Order]:
    current: tuple[Verb, int, int, int] | None = None
    lead = done = 0
    retelling = False
    for i in ruling.own(0, ruling.tokens.count):
        if i < done:
            continue
        after_title = i < _REACH and i in ruling.breaks and ruling.low[i - 1] == ":" and not current
        if after_title or ruling.begins_sentence(i):
            if current:
                yield _order(ruling, *current, i)
            current, lead, retelling = None, i, _states_a_rule(ruling, i)
        found = _read_verb(ruling, i)
        if found is None:
            continue
        verb, done = found
        if ruling.low[i] == "вместо" and ruling.low[i - 1] in _JOINS:
            retelling = False
        elif not _is_operative(ruling, i, lead, retelling):
            retelling = retelling or verb != "other"
            continue
        if current:
            yield _order(ruling, *current, i)
        current = verb, lead if not current and ruling.low[lead] in _FRONTING else i, i, done
    if current:
        yield _order(ruling, *current, ruling.tokens.count)


def _states_a_rule(ruling: Passage, i: int) -> bool:
    """The sentence begins "If…", or "A court which…"."""
    opening = ruling.low[i : i + 4]
    return opening[0] in _CONDITIONS or bool(_ANY_COURT.search(" ".join(opening)))


def _order(ruling: Passage, verb: Verb, lead: int, at: int, first: int, stop: int) -> Order:
    if verb == "leave":  # "оставя решението в сила": the object parts the verb
        said = " ".join(ruling.own_words(first, stop)) + " "
        before, found, after = said.partition(" в сила ")
        is_date = after.startswith("от ") or "вл" in before[-8:]
        verb = "uphold" if found and not is_date and "без " not in before else "other"
    return Order(verb, lead, at, first, stop)


def _read_verb(ruling: Passage, i: int) -> tuple[Verb, int] | None:
    found, letters = None, ruling.low[i]
    while letters in _BEGINNINGS and ruling.low[i]:
        i += 1
        if letters in _VERBS:
            found = _VERBS[letters], i
        letters += ruling.low[i]
    return found


def _is_operative(ruling: Passage, i: int, lead: int, retelling: bool) -> bool:
    """Whether the court itself speaks, and does not deny the verb or retell another's ruling."""
    low = ruling.low
    if low[i - 1] in ("се", "не", "да", "вместо", "чете") or low[i - 2 : i] == ["н", "е"]:
        return False
    if i == lead:
        return True
    capital = ruling.tokens.cased[i][0].isupper()
    if i in ruling.breaks and low[i - 1] != ":" and (capital or low[i - 1] in _JOINS):
        return True
    if low[i - 2 : i] == ["чете", ":"]:  # a correction: "да се чете:" (shall read)
        return False
    if low[i - 1] == "като" or (low[i - 1] in PRONOUNS and low[i - 2] in ("и", "като")):
        return True
    if low[i - 1] in ("и", ",", ";"):
        return not retelling
    for j in range(i - 1, max(lead, i - 3 * _REACH) - 1, -1):
        if low[j] == "вместо" or (j < i - _REACH and low[i - 1] != ":"):
            break
        if low[j] in RELATIVES and low[j - 1] in ("с", "със") and not ruling.aside[j]:
            # "…, с която е осъден, като: ОТМЕНЯ" goes on with the court's own changes.
            return low[i - 2] in ("като", "следва") and not retelling
    return capital or i in ruling.breaks or low[i - 1] in _JOINS
