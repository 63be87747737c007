"""Whether an order acts on the whole of a decision, or on a part of it."""

import re

from ecli_ld.citations.effects.descriptions import DECISION_NOUNS
from ecli_ld.citations.effects.orders import RELATIVES
from ecli_ld.citations.effects.passage import Passage
from ecli_ld.citations.grammar.tokens import words

IN_PART = words("""
    част частта части частите часта частично относно досежно отношение изключение разликата сумата
    горницата спрямо доколкото
    """)
# "Above the sum of", "for the costs", "for the period", "on the claim under", "on the counterclaim"
_LIMIT = re.compile(
    r"над (?:размера|\d)|за (?:разноските|лихвите|лихвата|периода)"
    r"|по иска (?:по чл|с правно)|по (?:насрещния|евентуалния|обратния) иск"
)
# After a retelling: ", in its civil part", "only as to"
_LATE_LIMIT = re.compile(
    r", в (?:\w+(?:ата|ите) (?:\w\w? )?)?част|само (?:в (?:\w+ ){0,2}част|относно|досежно)"
)
# "For the rest the judgment has become final."
_REST_IS_FINAL = re.compile(
    r"в (?:останалата|необжалваната) (?:\w+ ){0,2}част [^.]{0,80}?вл[яе]з\w+ в (?:\w+ )?сила"
)
_RULING = 2000  # tokens in which that is looked for


def in_part(ruling: Passage, first: int, stop: int) -> bool:
    """A part that is named while retelling the decision may be a part of something else."""
    low, retelling = ruling.low, False
    # "Определението за разноските" is all about costs, where a judgment is so only in part.
    on_merits = DECISION_NOUNS.get(low[first]) in ("reshenie", "prisada")
    for i in ruling.own(first + 1, stop):
        following = " ".join(low[i : i + 5])
        if retelling and low[i] in DECISION_NOUNS:
            return False
        if low[i] in RELATIVES:
            retelling = True
        elif low[i] in ("вкл", "включително") or low[i : i + 3] == ["както", "и", "в"]:
            return False  # "including the part on costs" adds to the whole
        elif not retelling:
            if low[i] in IN_PART or (on_merits and _LIMIT.match(following)):
                return True
        elif _LATE_LIMIT.match(following) or _is_stressed_part(ruling, i):
            return True
    return False


def leaves_a_rest(ruling: Passage, first: int) -> bool:
    """Whether the ruling goes on to say that the rest of the decision was not appealed."""
    return bool(_REST_IS_FINAL.search(" ".join(ruling.own_words(first, first + _RULING))))


def _is_stressed_part(ruling: Passage, i: int) -> bool:
    word, before = ruling.low[i], ruling.low[i - 1]
    stressed = ruling.tokens.cased[i].isupper() or before.startswith("обжалван")
    return stressed and word.startswith("част") and word in IN_PART
