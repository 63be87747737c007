"""The words between one provision and the next, and between the last and its instrument."""

from ecli_ld.citations.grammar.instruments import CLOSING_PARTS, read_governing_instrument
from ecli_ld.citations.grammar.mentions import Chain, InstrumentName
from ecli_ld.citations.grammar.titles import TitleIndex
from ecli_ld.citations.grammar.tokens import Tokens, is_abbreviation, words

_LINKS = words(", ; и или вр във връзка вв съответно респ респективно както а също но / . -")
JOINS = words("и или вр връзка съответно респ респективно ; , -")
PREPOSITIONS = words("с със на по в от към")
# "и по реда на чл. 84" (and under the procedure of), "и разпоредбата на" (and the provision of)
_LINKING_NOUNS = words("""
    реда смисъла основание осн разпоредбата разпоредбите нормата нормите текста аргумент арг
    особено изключение условията вкл включително евентуално приложението новия новата новите
    """)
_CLOSING_WORDS = ("преходн", "заключителн", "допълнителн", "разпоредб")
# Words that single out a part of a provision: "в частта „…“", "относно думите „…“".
_SINGLING_OUT = words("""
    в частта част му й ѝ є относно думите думата израза изразът текста по отношение на : - ,
    """)
_SAME_PROVISION = ("чл", "текст", "разпоредб", "норма", "параграф")


def after_link(tokens: Tokens, i: int) -> int:
    low, j = tokens.low, i
    while j < i + 9 and not tokens.ends_sentence(j):
        if low[j] not in _LINKS and low[j] not in PREPOSITIONS:
            joined = JOINS.intersection(low[i:j]) - {",", "-", ";"}
            if low[j] not in _LINKING_NOUNS or not (joined or low[j].startswith("вкл")):
                break
        j += 1
    return j


def attach_instrument(tokens: Tokens, chain: Chain, index: TitleIndex) -> None:
    """Read into `chain` the instrument that is named after its provisions, if one is."""
    low = tokens.low
    i = _after_trailing_words(tokens, chain.stop, index)
    j = _after_closing_part(tokens, i)
    chain.closing_part = j > i
    preposition = low[j] if low[j] in ("от", "на", "към", "по", "в") else ""
    at = j + bool(preposition)
    at += low[at] == preposition != ""  # "от от"
    if (
        preposition
        and chain.provisions[0].article is None
        and low[at + 1].startswith(_SAME_PROVISION)
    ):
        chain.same_article = True
        return
    name = read_governing_instrument(tokens, at, index)
    if name and _governs(name, preposition, tokens, at):
        chain.name, chain.stop = name, name.stop
    else:
        chain.stop = j if chain.closing_part else chain.stop
        chain.resumes = _resumption(tokens, chain.stop)


def _after_trailing_words(tokens: Tokens, i: int, index: TitleIndex) -> int:
    """Pass "in fine", "включително" (inclusive), "и двете" (both) and stray punctuation."""
    low = tokens.low
    if low[i] in ("in", "ин") and low[i + 1] in ("fine", "фине"):
        i += 2
    i += low[i] in ("вкл", "включително") or low[i : i + 2] == ["[", "от"]
    both = tokens.skip(i + (low[i] in (",", "-")), "и")
    if low[both] in ("двете", "двата", "трите", "всички") and low[both + 1] == "от":
        return both + 1
    i += low[i] == "." and (low[i + 1] == "от" or is_abbreviation(tokens.cased[i + 1]))
    return i + (low[i] in (",", "-") and (low[i + 1] == "от" or _is_law(tokens, i + 1, index)))


def _is_law(tokens: Tokens, i: int, index: TitleIndex) -> bool:
    word = tokens.cased[i]
    return is_abbreviation(word) and bool(index.by_abbreviation(word))


def _after_closing_part(tokens: Tokens, i: int) -> int:
    """Pass "от ПЗР" or "от преходните и заключителните разпоредби" (closing provisions)."""
    low = tokens.low
    j = start = i + (low[i] in ("от", "на", "в"))
    while j < start + 6 and (
        low[j].startswith(_CLOSING_WORDS)
        or tokens.cased[j] in CLOSING_PARTS
        or (j > start and low[j] == "и" and low[j + 1].startswith(_CLOSING_WORDS))
    ):
        j += 1
    return j if j > start and not low[start].startswith("разпоредб") else i


def _resumption(tokens: Tokens, i: int) -> int | None:
    """Where the enumeration goes on after brackets or a quoted part of the provision."""
    low, j = tokens.low, i
    passed = False
    for _ in range(6):
        k = j
        while k < j + 7 and (low[k] in _SINGLING_OUT or (passed and low[k] == "и")):
            k += 1
        stop = tokens.after_aside(k)
        # A quote that touches the provision closes a quotation, and opens none.
        if stop == k or (low[k] == '"' and tokens.glued(k) and not tokens.glued(k + 1)):
            break
        j, passed = stop, True
    return after_link(tokens, j) if passed and not tokens.ends_sentence(j) else None


def _governs(name: InstrumentName, preposition: str, tokens: Tokens, i: int) -> bool:
    """Whether the name after a provision is its instrument, and not just the next thing said."""
    if preposition == "от":
        return True
    if name.genus is not None:
        return (preposition == "на" and name.genus != "") or (name.same and tokens.low[i] == "с")
    if preposition in ("по", "в"):
        return name.instrument is not None and name.instrument.kind == "law" and name.first <= i + 1
    # In "относно чл. 5 ВСС смята…" the capitals are a body's: hardly a title begins so.
    if not preposition and name.abbreviation and name.abbreviation[0] in "БВЦ":
        return name.abbreviation in ("ВЗ", "ВДПЧ")  # but for the Currency Act and the UDHR
    # "По чл. 5 Конституцията допуска…" has the instrument as its subject, which is as good.
    return bool(preposition) or name.first == i or name.repealed
