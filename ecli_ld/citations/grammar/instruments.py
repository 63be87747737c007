"""The grammar of the names of instruments: titles, abbreviations, and nouns that refer back."""

from ecli_ld.citations.grammar import eu
from ecli_ld.citations.grammar.abroad import is_foreign
from ecli_ld.citations.grammar.dates import read_date
from ecli_ld.citations.grammar.designations import ADOPTION, read_number
from ecli_ld.citations.grammar.mentions import UNKNOWN_INSTRUMENT, Instrument, InstrumentName
from ecli_ld.citations.grammar.notes import REPEALED, read_notes
from ecli_ld.citations.grammar.nouns import (
    EU_NOUNS,
    LAW_NOUNS,
    NOUNS,
    SECONDARY_NOUNS,
    TREATY_NOUNS,
)
from ecli_ld.citations.grammar.titles import TitleIndex, initials, law_instrument, stem, title_end
from ecli_ld.citations.grammar.tokens import Tokens, is_abbreviation, words

AMENDMENT = "изменение и допълнение"
AMENDING_PREFIXES = {"ЗИД": AMENDMENT, "ЗИ": "изменение", "ЗД": "допълнение"}
# Additional (Д), transitional (П) and final (З) provisions (Р).
CLOSING_PARTS = ("ПЗР", "ПРЗ", "ДПР", "ДЗР", "ДР", "ПР", "ЗР")
# Budget laws, which are told apart by a year: "ЗДБРБ за 2013 г.".
BUDGET_PREFIXES = ("ЗДБ", "ЗБ", "ПЗРЗБ", "ПЗРЗДБ")


HEADS = frozenset({*LAW_NOUNS, *SECONDARY_NOUNS, *TREATY_NOUNS, *EU_NOUNS, *eu.NAME_HEADS})
_SAME = words("""
    същия същият същата същото същите този тази това цитирания цитираната посочения посочената
    горния горната горепосочения горепосочената горецитирания последния последната въпросния
    """)
_PRONOUNS = words("него нея същия същият същата същото")
_ADJECTIVE_ENDINGS = ("ия", "ият", "ата", "ото", "ите", "ен", "ски", "на", "ска", "ни", "но", "ко")
_CHANGES = words(
    "изм изменени изменение изменението изменения доп допълнение допълнението допълнения"
)
# In "възложено от Конституцията на Народното събрание" these name no country.
_STATE_BODIES = words(
    "народното конституционния министерския висшия върховния нс кс мс всс вас вкс"
)
_SMALL = "абвгдежзийклмнопрстуфхцчшщъьюя"
_SHORT_WORDS = words("и е в с за на по от се не са във със като")


def read_instrument(tokens: Tokens, i: int, index: TitleIndex) -> InstrumentName | None:
    """Read a name from its head noun or abbreviation. An adjective may lie before `i`."""
    name = _read_name(tokens, i, index)
    if name is not None:
        if tokens.low[i] in LAW_NOUNS and is_foreign(tokens, name.first, name.stop):
            return InstrumentName(name.first, name.stop, UNKNOWN_INSTRUMENT)
        name.repealed = tokens.low[name.first - 1] in REPEALED
        read_notes(tokens, name)
    return name


def read_back_reference(tokens: Tokens, i: int) -> InstrumentName | None:
    """Read "наредбата" (the ordinance) on its own. It cites nothing, but sets the topic."""
    word = tokens.low[i]
    genus = NOUNS.get(word, word)
    if word == genus or (
        genus in ("закон", "акт", "условия", "правила") and not tokens.cased[i].istitle()
    ):
        return None
    return InstrumentName(i, i + 1, genus=genus)


def read_governing_instrument(tokens: Tokens, i: int, index: TitleIndex) -> InstrumentName | None:
    """Read the name that follows a provision, where even "the law" or "it" is a name."""
    low = tokens.low
    i += low[i] in ('"', "[")
    if low[i : i + 3] in (["с", ".", "з"], ["с", ".", "к"]):  # същия закон, същия кодекс
        return InstrumentName(i, tokens.skip(i + 3, "."), genus="", same=True)
    if tokens.cased[i] == "Конст" or (tokens.cased[i] == "К" and low[i + 1] != "."):
        return InstrumentName(i, i + 1, index.constitution)
    if name := _read_spelt_out(tokens, i, index):
        return name
    if tokens.cased[i].istitle() and tokens.cased[i + 1 : i + 3] == [
        ".",
        "кодекс",
    ]:  # "Нак. кодекс"
        return read_instrument(tokens, i + 2, index)
    for j in range(i, i + 5):
        word = low[j]
        if word in NOUNS or is_abbreviation(tokens.cased[j]) or word == "gdpr":
            name = read_instrument(tokens, j, index)
            if name is None and word in NOUNS:
                name = InstrumentName(i, j + 1, genus=NOUNS[word], same=low[i] in _SAME)
                name.repealed = low[j - 1] in REPEALED
                if low[j + 1] == "от" and (when := read_date(tokens, j + 2)):
                    name.year = when.year if word in SECONDARY_NOUNS else None
                if name.same and low[j - 1] == "нормативен":
                    name.genus = ""
            return name
        if len(word) < 4 and word not in ("-", "вече", "сега"):
            break
        if not (word.endswith(_ADJECTIVE_ENDINGS) or word in _SAME or word in ("-", "сега")):
            break
    if low[i] in _PRONOUNS:
        return InstrumentName(i, i + 1, genus="", same=True)
    if low[i - 1] == "от" and tokens.cased[i].istitle():  # "от Програмата": a text of some sort
        return InstrumentName(i, i + 1, Instrument("other", low[i]))
    return None


def _read_name(tokens: Tokens, i: int, index: TitleIndex) -> InstrumentName | None:
    word = tokens.low[i]
    if word in LAW_NOUNS:
        if LAW_NOUNS[word] == "конституция":
            return _read_constitution(tokens, i, index)
        return _read_law(tokens, i, index)
    if word in eu.NUMBERED_HEADS:
        name = eu.read_eu_instrument(tokens, i)
        if name is None and tokens.low[i - 1] in eu.NAME_HEADS:
            return eu.read_eu_name(tokens, i - 1)
        return name
    if word in eu.NAME_HEADS and (name := eu.read_eu_name(tokens, i)):
        return name
    if word in SECONDARY_NOUNS:
        return _read_titled(tokens, i, Instrument("secondary", SECONDARY_NOUNS[word]))
    if word in TREATY_NOUNS:
        return _read_titled(tokens, i, Instrument("other", TREATY_NOUNS[word]))
    if word not in NOUNS and (is_abbreviation(tokens.cased[i]) or word == "gdpr"):
        return _read_abbreviation(tokens, i, index)
    return None


def _read_law(tokens: Tokens, i: int, index: TitleIndex) -> InstrumentName | None:
    low, cased = tokens.low, tokens.cased
    noun = LAW_NOUNS[low[i]]
    if noun == "закон" and low[i - 1] in ("основния", "основният", "основен", "върховния"):
        foreign = low[i + 1] == "на" and cased[i + 2].istitle() and not _is_bulgaria(tokens, i + 2)
        return InstrumentName(i - 1, i + 1, UNKNOWN_INSTRUMENT if foreign else index.constitution)
    if name := _read_adjective_title(tokens, i, index):
        return name
    if low[i + 1] not in ("за", "на", "относно", "срещу", "против"):
        return None
    if amendment := _read_amendment(tokens, i, index):
        return amendment
    short = "З" + cased[i + 2]  # "Закона за МВР" is ЗМВР
    if noun == "закон" and is_abbreviation(cased[i + 2]) and index.by_abbreviation(short):
        return InstrumentName(i, i + 3, abbreviation=short)
    found = index.read(tokens, i)
    stop, marked = title_end(tokens, i + 2)
    if found and not (marked and stop > found[1] and _extends_title(tokens, found[1], stop)):
        # In "изискванията на закона за собствеността" the small letter leaves it open.
        certain = cased[i][0].isupper() or found[1] > i + 3 or low[i - 2][:1].isdigit() or marked
        return InstrumentName(i, found[1], found[0]) if certain else None
    if stop == i + 2 or cased[i][0].islower() or (low[i + 1] == "на" and noun == "закон"):
        return None
    candidates, agreeing, agreed = index.read_beginning(tokens, i)
    if len(candidates) == 1 and agreeing >= 4 and not (marked and stop > agreed + 1):
        (shortened,) = candidates
        return InstrumentName(i, stop if marked else agreed, shortened)
    if any(word.startswith("бюджет") for word in low[i:agreed]) and low[stop - 1] != ".":
        stop = agreed  # a budget law without its year
    # "Законът за…" can open a sentence about any law.
    if low[i + 2] in ("да", "това", "разлика"):
        return None
    title = f"{noun.title()} {tokens.source(i + 1, stop)}"
    if cased[i].isupper():
        title = title.capitalize()
    # Parliament's codes are few and all in the register; others are codes of conduct.
    instrument = (
        index.misspelt(title) or law_instrument(title)
        if noun == "закон"
        else Instrument("other", noun, title)
    )
    return InstrumentName(i, stop, instrument)


def _read_adjective_title(tokens: Tokens, i: int, index: TitleIndex) -> InstrumentName | None:
    """Read a title that ends in its noun, such as "Данъчно-осигурителния процесуален кодекс"."""
    low = tokens.low
    for first in range(max(0, i - 4), i):
        found = index.read(tokens, first) if len(low[first]) > 2 and low[first].isalpha() else None
        if found is None or found[1] <= i or low[first] in ("във", "със", "към", "при"):
            continue
        instrument, stop = found
        # "Наказателния закон" is criminal law at large, unless a year shows that of 1896 is meant.
        if instrument.title == "Наказателен закон" and low[stop] not in ("от", "("):
            return None
        if (
            instrument.genus == "кодекс"
            or tokens.cased[first][0].isupper()
            or low[first - 1] == "от"
        ):
            return InstrumentName(first, stop, instrument)
    return None


def _read_spelt_out(tokens: Tokens, i: int, index: TitleIndex) -> InstrumentName | None:
    """Read an abbreviation with its letters apart: "З.А.Н.Н.", "Н К"."""
    short, j, name = "", i, None
    while len(tokens.cased[j]) == 1 and tokens.cased[j].isalpha() and len(short) < 8:
        short, j = short + tokens.cased[j], tokens.skip(j + 1, ".")
        if short[0].isupper() and short[-1].isupper() and index.by_abbreviation(short):
            name = InstrumentName(i, j, abbreviation=short)
    return name


def _extends_title(tokens: Tokens, known: int, stop: int) -> bool:
    """Whether the words from `known` to `stop` make a known title into another law's."""
    if tokens.low[known] == "за" and tokens.is_number(known + 1):
        return True
    short = tokens.cased[stop + 1]
    return (
        is_abbreviation(short)
        and short != "ДВ"
        and any(len(word) > 3 and word[0].upper() == short[-1] for word in tokens.low[known:stop])
    )


def _read_amendment(tokens: Tokens, i: int, index: TitleIndex) -> InstrumentName | None:
    """Read "Закон за изменение и допълнение на …" (law amending and supplementing …)."""
    low, j, changes = tokens.low, i + 2, []
    while j < i + 7 and low[j] in _CHANGES:
        changes.append("изменение" if low[j][0] == "и" else "допълнение")
        j = tokens.skip(tokens.skip(j + 1, "."), "и")
    if not changes:
        return None
    return _read_amended(tokens, i, j, " и ".join(changes), index)


def _read_amended(
    tokens: Tokens, first: int, i: int, amendment: str, index: TitleIndex
) -> InstrumentName:
    i += tokens.low[i] in ("на", "към", "-")
    # An amendment of an amendment exists, but a deeper nest is only repeated text.
    nested = sum(word.startswith(("изм", "зид")) for word in tokens.low[i : i + 20])
    name = read_governing_instrument(tokens, i, index) if nested < 3 else None
    if name is None:
        return InstrumentName(first, i - (tokens.low[i - 1] in ("на", "към", "-")), genus="зид")
    name.first, name.amendment = first, amendment
    return name


def _read_constitution(tokens: Tokens, i: int, index: TitleIndex) -> InstrumentName | None:
    low, cased = tokens.low, tokens.cased
    stop = i + 1
    if low[i - 2] == "първата" or (low[i - 1].endswith("ската") and low[i - 1] != "българската"):
        return InstrumentName(i - 1, stop, UNKNOWN_INSTRUMENT)  # Търновската, германската
    if low[stop] == "на" and cased[stop + 1][:1].isupper():
        if after := _is_bulgaria(tokens, stop + 1):
            stop = after
        elif low[stop + 1] in ("нрб", "нр", "народна", "народната"):
            return InstrumentName(
                i, stop + 2, index.titled("Конституция на Народна република България")
            )
        elif low[stop + 1] not in _STATE_BODIES:
            return InstrumentName(i, stop + 2, UNKNOWN_INSTRUMENT)
    when = read_date(tokens, stop + 1) if low[stop] in ("от", "(") else None
    if when and when.year in (1947, 1971):
        instrument = index.titled("Конституция на Народна република България")
        return InstrumentName(i, stop, instrument, year=when.year)
    if when and when.year < 1947:
        return InstrumentName(i, stop, UNKNOWN_INSTRUMENT)
    if stop == i + 1 and low[i] == "конституция" and not when:
        return InstrumentName(i, stop, index.constitution) if low[i - 1].endswith("та") else None
    return InstrumentName(i, stop, index.constitution)


def _is_bulgaria(tokens: Tokens, i: int) -> int:
    """Where "Република България" or a short form of it stops; 0 for anything else."""
    low = tokens.low
    if low[i] in ("рб", "българия", "рбългария", "републиката"):
        return i + 1
    j = tokens.skip(i + 1, ".")
    return j + 1 if low[i] in ("република", "р") and low[j] in ("българия", "б") else 0


def _read_titled(tokens: Tokens, i: int, sort: Instrument) -> InstrumentName | None:
    """Read an ordinance, a convention or the like, if it has a number or a title."""
    low, cased = tokens.low, tokens.cased
    first = i - 1 if cased[i - 1].istitle() and low[i - 1].endswith(("ия", "ата", "ият")) else i
    if cased[first][0].islower() and low[i + 1] != "№":
        return None
    j = read_number(tokens, i + 1)[1]
    if j > i + 1:
        if low[j] in ("от", "/") and (when := read_date(tokens, j + 1)):
            j = when.stop
    elif sort.genus == "постановление":
        return None
    if low[j] == "за" or (j == i + 1 and low[j] in ("на", "относно")):
        # "Правилник за прилагане на Закона за…" holds a law's title, but does not cite that law.
        if stem(low[j + 1]) in ("прилаган", "приложен") and low[j + 2] == "на":
            j = max(j + 3, title_end(tokens, j + 4)[0]) if low[j + 3] in LAW_NOUNS else j + 4
        else:
            stop = _subject_end(tokens, i, j + 1)
            j = stop if stop > j + 1 else j
    j = min(j, tokens.count)
    if j == i + 1 and first == i:
        return None
    title = tokens.source(first, j)
    if first == i and low[i] != "пмс":
        title = sort.genus.title() + title[len(low[i]) :]
    # Agencies and prosecutors issue постановления too; only the government's are legislation.
    governments = {"пмс", "министерския", "мс"}.intersection(low[i : j + 4])
    if sort.genus == "постановление" and not governments:
        return None
    return InstrumentName(first, j, Instrument(sort.kind, sort.genus, title))


def _subject_end(tokens: Tokens, noun: int, i: int) -> int:
    """A title goes on past its commas if the abbreviation after it covers those words too."""
    low, stop = tokens.low, title_end(tokens, i)[0]
    for j in range(i + 1, stop):
        if low[j] == "," and ADOPTION.fullmatch(low[j + 1]):
            return j
    for j in range(stop, stop + 40 * (low[stop] == ",")):
        if low[j] in ("(", "/") and is_abbreviation(short := tokens.cased[j + 1]):
            letters = iter(low[noun][0].upper() + initials(tokens.source(i, j)))
            fits = len(short) > 3 and all(letter in letters for letter in short.upper())
            return (
                j if fits and len(list(letters)) < 2 and short[0] == low[noun][0].upper() else stop
            )
        if not (low[j].isalpha() or low[j] in (",", "-")) or low[j] in NOUNS:
            break
    return stop


def _read_abbreviation(tokens: Tokens, i: int, index: TitleIndex) -> InstrumentName:
    cased = tokens.cased
    short, stop = cased[i], i + 1
    # An abbreviation split by a space or at the end of a line: "ЗМ ВР".
    j = tokens.skip(stop, "-")
    known = index.by_abbreviation
    halves = cased[j][:1].isupper() and short != "ЗИД" and not (known(short) and known(cased[j]))
    if halves and known(short + cased[j]):
        short, stop = short + cased[j], j + 1
    letters = short.rstrip(_SMALL)
    if short[len(letters) :] in _SHORT_WORDS and not known(short) and known(letters):
        short = letters  # "ЗЗДи": a space is missing
    bare = next((short[len(p) :] for p in CLOSING_PARTS if short.startswith(p + "ЗИД")), short)
    if bare == "ЗИД":
        return _read_amended(tokens, i, stop, AMENDMENT, index)
    name = InstrumentName(i, stop, abbreviation=short)
    of_budget = tokens.low[stop] == "за" and short.startswith(BUDGET_PREFIXES)
    if of_budget and (when := read_date(tokens, stop + 1)):
        name.year, name.stop = when.year, when.stop
    return name
