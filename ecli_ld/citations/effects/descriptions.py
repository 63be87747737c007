"""The words that describe a decision under review.

Unlike a cited one, it may have no number, and its particulars come in any order among any words.
"""

from dataclasses import dataclass

from ecli_ld.citations.effects.orders import RELATIVES
from ecli_ld.citations.effects.passage import Passage
from ecli_ld.citations.grammar import courts
from ecli_ld.citations.grammar.dates import read_date
from ecli_ld.citations.grammar.mentions import Ruling
from ecli_ld.citations.grammar.rulings import HEADS, read_any_court, read_case
from ecli_ld.citations.grammar.tokens import words

DECISION_NOUNS = {
    word: kind
    for word, kind in HEADS.items()
    if len(word) > 5 and kind not in ("postanovlenie", "sporazumenie")
} | {"присъдите": "prisada", "разпорежданията": "razporezhdane"}
_ENDS = RELATIVES | words("""
    частта част частите части часта като относно досежно срещу против ; : е са вместо поради
    """)
# Who else gives a решение, an определение or a разпореждане, and where they file it.
_OTHER_AUTHORS = (
    *("арбитр", "дисциплинар", "вписвани", "изпълнител", "чси", "дси", "нотариус", "прокур"),
    *("директор", "кмет", "комиси", "минист", "общинск", "управител", "началник", "ръководител"),
    *("събрани", "съвет", "преписк", "агенци", "колегията"),
)
_LONGEST = 70


@dataclass(slots=True)
class Description:
    ruling: Ruling  # its number is empty if it has none
    same_court: bool = False  # "на същия съд"
    by_panel: bool = False  # "на тричленен състав"

    @property
    def is_particular(self) -> bool:
        return bool(self.ruling.number or self.ruling.date or self.ruling.case)


def describe(passage: Passage, i: int, stop: int, act_kind: str) -> Description:
    """Read the particulars that follow the noun at `i`."""
    tokens, low = passage.tokens, passage.low
    ruling = Ruling(i, i + 1, act_kind, "")
    found = Description(ruling)
    docket = ""  # the case's number, while its year is awaited
    j, stop = i + 1, min(stop, i + _LONGEST, tokens.count)
    while j < stop:
        word = low[j]
        # In "С присъда от 2021 г. Районен съд – Айтос е осъдил…" no sentence ends at "г.".
        is_subject = low[i - 1] in ("с", "със") and read_any_court(tokens, j)
        if (
            word in _ENDS
            or word in DECISION_NOUNS
            or (passage.begins_sentence(j) and not is_subject)
        ):
            break
        after = None
        if word.isalpha() and not ruling.case_kind and (after := read_case(tokens, j, ruling)):
            docket = next(number for number in low[j:after] if number.isdigit())
        elif (k := tokens.after_number_sign(j)) > j or (j == i + 1 and low[j + 1] in ("/", "от")):
            if ruling.number and low[j - 1] in ("и", ","):
                break
            after = _read_number(passage, j, k, ruling)
        elif tokens.is_number(j) and low[j - 1] in ("/", "от", "на", "за"):
            after = _read_when(passage, j, ruling, docket)
        elif court := read_any_court(tokens, j):
            if not ruling.courts and (ruling.case_kind or not courts.is_coined(tokens, court)):
                ruling.courts, ruling.judicial, after = court.codes, True, court.stop
            elif not ruling.courts:
                ruling.courts, after = court.codes, court.stop
            elif court.codes == ruling.courts:
                after = court.stop
        elif word in courts.NOUNS and low[j - 1] in ("същия", "този", "настоящия"):
            found.same_court, ruling.judicial, after = True, True, j + 1
            ruling.own_case |= low[j - 1] == "настоящия"
        elif word.startswith("тричлен"):
            found.by_panel, after = True, j + 1
        elif (word == "си" and j == i + 1) or (word == "дело" and low[j - 1] == "настоящото"):
            ruling.own_case = ruling.judicial = True
        elif word.startswith(_OTHER_AUTHORS) and not (ruling.judicial and ruling.courts):
            if low[j - 1] not in ("общо", "общото") or not ruling.case_kind:
                ruling.judicial = False
            break
        if after:
            j = ruling.stop = after
        else:
            j += 1
    return found


def _read_number(passage: Passage, i: int, k: int, ruling: Ruling) -> int | None:
    """Read "№ 120", or "№ IV-120" with the chamber's numeral. Any later number is not its own."""
    tokens, low = passage.tokens, passage.low
    before = low[i - 1]
    late = before.isalpha() and before not in DECISION_NOUNS and i > ruling.stop
    if ruling.number or ruling.case_kind or (late and ruling.act_kind != "zapoved"):
        return None
    if before == "." and low[i - 2] not in ("г", "рег"):  # "вх. № 5", "изп. д. № 5"
        return None
    if not low[k].strip("iіvхx") and low[k + 1] == "-":
        k += 2
    if not tokens.is_number(k) or len(low[k]) > 8:
        return None
    if low[k + 1] == "-" and tokens.glued(k + 1) and tokens.is_number(k + 2):
        return k + 3  # "II-55-123": which of these is the number?
    ruling.number = low[k].lstrip("0") or "0"
    return k + 1


def _read_when(passage: Passage, i: int, ruling: Ruling, docket: str) -> int | None:
    low = passage.low
    when = read_date(passage.tokens, i)
    # "влязло в сила на…" (final since) gives another day, and "на 45 състав" no year.
    if when is None or low[i - 2] == "сила" or (low[i - 1] == "на" and not when.date):
        return None
    if when.date is None and low[i + 1] in (",", ".") and passage.tokens.is_number(i + 2):
        return None  # a mistyped date
    if low[i - 1] == "за":
        if not docket or ruling.case:
            return None
        ruling.case = f"{int(docket)}/{when.year}"
    elif ruling.date is None and (when.date or (ruling.number and not docket)):
        ruling.year, ruling.date = when.year, when.date
    return when.stop
