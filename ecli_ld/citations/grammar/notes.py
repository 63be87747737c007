"""What follows the name of an instrument: its year, its repeal, and a short name for it."""

from ecli_ld.citations.grammar import eu
from ecli_ld.citations.grammar.dates import read_date
from ecli_ld.citations.grammar.mentions import InstrumentName
from ecli_ld.citations.grammar.nouns import NOUNS
from ecli_ld.citations.grammar.tokens import Tokens, is_abbreviation, words

REPEALED = words("отм отменен отменения отмененият отменената отменена стария")
# Words that lead up to a short name: "(наричан по-нататък за краткост „Закона“)".
_NAMING = words("""
    наричан наричана наричано наричани по - нататък понататък долу подолу за краткост накратко
    само тук още съкратено текста в или " , ;
    """)


def read_notes(tokens: Tokens, name: InstrumentName) -> None:
    """Note what follows a name: a year, "(отм.)" (repealed), the Gazette issue, a short name."""
    low, i = tokens.low, name.stop
    if low[i] == "от" and (when := read_date(tokens, i + 1)):
        name.year, i = name.year or when.year, when.stop
    if name.instrument and name.instrument.kind == "eu":
        i = _after_eu_title(tokens, i)
    for _ in range(3):
        stop = tokens.after_aside(i) if low[i] in ("(", "/", "[") else i
        if stop == i:
            break
        inside = low[i + 1 : stop - 1]
        name.repealed |= bool(inside) and inside[0] in REPEALED
        if len(inside) <= 3 and (when := read_date(tokens, i + 1)):
            name.year = name.year or when.year
        # The short name comes first, or last after the Gazette issue.
        _note_short_name(tokens, name, i + 1)
        if len(inside) > 3 and low[stop - 3] in (";", ",", "-", "нататък", "краткост"):
            _note_short_name(tokens, name, stop - 2)
        i = stop
    if low[i] in ("-", ",") or low[i] == "отм":
        name.repealed |= "отм" in low[i : i + 2]
        scheme = low[i + 1].startswith(("нарича", "накратко")) or low[i + 1 : i + 3] == [
            "за",
            "краткост",
        ]
        if scheme or (low[i] == "-" and is_abbreviation(tokens.cased[i + 1])):
            _note_short_name(tokens, name, i + 1)


def _after_eu_title(tokens: Tokens, i: int) -> int:
    """Pass "на Съвета от … относно …" when a bracket, which may hold a short name, follows."""
    if tokens.low[i] not in ("на", "от", "за", "относно"):
        return i
    for j in range(i, min(i + 60, tokens.count)):
        if tokens.low[j] == "(":
            return j
        if tokens.low[j] in eu.NUMBERED_HEADS or tokens.low[j] == "чл" or tokens.ends_sentence(j):
            break
    return i


def _note_short_name(tokens: Tokens, name: InstrumentName, i: int) -> None:
    low = tokens.low
    for _ in range(12):
        if low[i] not in _NAMING:
            break
        i += 1
    if low[i + 1] not in (")", "/", "]", ",", ";", '"', ".", "-", "(", "или", "и"):
        return
    if low[i] in NOUNS and low[i] not in ("оу", "пмс"):
        name.defines += (NOUNS[low[i]],)
    elif is_abbreviation(tokens.cased[i]) and low[i] not in ("дв", "ов", "обн"):
        name.defines += (tokens.cased[i],)
