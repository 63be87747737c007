"""The grammar of the names of courts."""

import re
from collections import defaultdict
from functools import cache, lru_cache

from ecli_ld.bulgaria.courts import all_courts
from ecli_ld.citations.grammar.mentions import CourtName
from ecli_ld.citations.grammar.tokens import Tokens, is_abbreviation, words

CONSTITUTIONAL, CASSATION, SUPREME_ADMINISTRATIVE = "CC000", "SC001", "SA002"
NOUNS = words("съд съда съдът")

# The start of the adjective before "съд", and the first letters of the codes that it means.
_TYPES = {
    "район": ("RC",),
    "окръж": ("DC",),
    "градс": ("DC",),
    "апела": ("AP",),
    "админ": ("AD",),
    "адм": ("AD",),
    "военн": ("MC",),
    "воене": ("MC",),
}
_TYPE_ABBREVIATIONS = {
    "РС": ("RC",),
    "ОС": ("DC",),
    "АС": ("AP", "AD"),
    "АПС": ("AP",),
    "АДМС": ("AD",),
    "АДС": ("AD",),
}
# The former Supreme Court (ВС) and the general assemblies of its colleges count as ВКС.
_CASSATION_BODIES = words("ВС ОСГТК ОСГК ОСТК ОСНК ОСГКТК ОСГТНК ПВС")
_SOFIA_REGION = words("област окръг")


def read_court(tokens: Tokens, i: int) -> CourtName | None:
    """Read a name that starts at `i`."""
    if is_abbreviation(tokens.cased[i]) and (name := _read_abbreviated(tokens, i)):
        return name
    for noun in range(i + 1, i + 5):
        if tokens.low[noun] in NOUNS:
            name = read_court_from_noun(tokens, noun)
            return name if name and name.first == i else None
    return None


def read_court_from_noun(tokens: Tokens, i: int) -> CourtName | None:
    """Read a name around its noun, "съд"."""
    low = tokens.low
    at = i - 2 if low[i - 1] == "." else i - 1
    last, before = low[at], low[at - 1]
    if last.startswith("конституцион"):
        foreign = before.startswith("федерал") or before.endswith(("ският", "ския"))
        return (
            None if foreign and "българ" not in before else CourtName(at, i + 1, (CONSTITUTIONAL,))
        )
    if before.startswith("върхов"):
        code = SUPREME_ADMINISTRATIVE if last.startswith("адм") else CASSATION
        return CourtName(at - 1, i + 1, (code,))
    if last.startswith("върхов"):
        return CourtName(at, i + 1, (CASSATION,))
    if last.startswith("наказател") and before.startswith("специализ"):
        appeal = low[at - 2].startswith("апелатив")
        return CourtName(at - 1 - appeal, i + 1, ("PA101" if appeal else "PC105",))
    if last.startswith("военноапел"):
        return CourtName(at, i + 1, ("MA600",))
    types = _TYPES.get(last[:5])
    if types is None:
        return None
    if "военно" in (before, low[at - 2]):  # Военно-апелативен, военно-окръжен
        at -= 1 if before == "военно" else 2
        if types == ("AP",):
            return CourtName(at, i + 1, ("MA600",))
        types = ("MC",)
    if at > 0 and (seat := _seat_of_adjective(low[at - 1])):
        return CourtName(at - 1, i + 1, _codes(types, seat, city=last.startswith("градс")))
    return _with_seat(tokens, at, i + 1, types, city=last.startswith("градс"))


def _read_abbreviated(tokens: Tokens, i: int) -> CourtName | None:
    short = tokens.cased[i]
    if short in _CASSATION_BODIES:
        return CourtName(i, i + 1, (CASSATION,))
    if types := _TYPE_ABBREVIATIONS.get(short.upper()):
        name = _with_seat(tokens, i, i + 1, types, city=False)
        return name if name.codes else None
    codes = _abbreviated(short)
    return CourtName(i, i + 1, codes) if codes else None


def read_adjective_and_abbreviation(tokens: Tokens, i: int) -> CourtName | None:
    """Read "Бургаски РС"."""
    types = _TYPE_ABBREVIATIONS.get(tokens.cased[i + 1].upper())
    seat = types and _seat_of_adjective(tokens.low[i])
    return CourtName(i, i + 2, _codes(types, seat, city=False)) if types and seat else None


def _with_seat(
    tokens: Tokens, first: int, stop: int, types: tuple[str, ...], city: bool
) -> CourtName:
    low, j = tokens.low, stop
    while j < stop + 5 and low[j] in ("-", ",", "гр", "град", ".", "в", "във", "на", "(", '"'):
        j += 1
    k = j + 2 if low[j + 1] in ("-", ".") else j + 1
    seats = _seats()
    if low[j] == "софия" and (low[k] == "град" or low[k] in _SOFIA_REGION):
        return CourtName(first, k + 1, _codes(types, "софия", low[k] == "град", low[k] != "град"))
    # "Стара Загора", "Ст. Загора", "В. Търново"
    for start in (j, j - 2) if low[j - 2 : j] == ["в", "."] else (j,):
        second = start + 2 if low[start + 1] == "." else start + 1
        for seat in _two_word_seats().get(low[second], ()):
            if low[start] and seat.startswith(low[start]):
                return CourtName(first, second + 1, _codes(types, seat, city))
    if low[j] in seats and tokens.cased[j][0].isupper():
        return CourtName(first, j + 1, _codes(types, low[j], city))
    return CourtName(first, stop, ())


def _codes(types: tuple[str, ...], seat: str, city: bool, region: bool = False) -> tuple[str, ...]:
    if seat == "софия":
        # Sofia has two of each: one for the city and one for the region around it.
        special = {"DC": "DC110" if city else "DC180", "AD": "AD702" if region else "AD701"}
        codes = special | {code[:2]: code for code in _seats()[seat] if code[:2] != "DC"}
        return tuple(codes[sort] for sort in types if sort in codes)
    return tuple(code for sort in types for code in _seats()[seat] if code.startswith(sort))


@cache
def _seats() -> dict[str, list[str]]:
    seats = defaultdict(list)
    for court in all_courts():
        if court.seat and "-" not in court.seat:
            seats[court.seat.lower()].append(court.code)
    return dict(seats)


@cache
def _two_word_seats() -> dict[str, list[str]]:
    seats = defaultdict(list)
    for seat in _seats():
        if " " in seat:
            seats[seat.split()[1]].append(seat)
    return dict(seats)


def _consonants(word: str) -> str:
    """What a town's name shares with its adjective: Враца and Врачански both start with врк."""
    return re.sub("[цчшщ]", "к", word[:1] + re.sub("[аъоуеияюйь ]", "", word[1:]))


@lru_cache(maxsize=1024)
def _seat_of_adjective(word: str) -> str | None:
    if not word.endswith(("ки", "кия", "кият")):
        return None
    skeleton = _consonants(word)
    fitting = [s for s in _seats() if s[:2] == word[:2] and skeleton.startswith(_consonants(s))]
    return max(fitting, key=lambda seat: len(_consonants(seat)), default=None)


@lru_cache(maxsize=4096)
def _abbreviated(short: str) -> tuple[str, ...]:
    """The courts that ВКС or СГС names, or that a local coinage such as БРС or ОСПз can mean."""
    if "С" not in short or len(short) > 6:
        return ()
    known = tuple(court.code for court in all_courts() if short in court.abbreviations)
    if known:
        return known
    codes: list[str] = []
    for letters, types in _TYPE_ABBREVIATIONS.items():
        for town in (short.upper().removesuffix(letters), short.upper().removeprefix(letters)):
            if 0 < len(town) <= 3 and len(town) < len(short):
                for seat in _seats():
                    rest = iter(seat[1:])
                    if seat[0] == town[0].lower() and all(c in rest for c in town[1:].lower()):
                        codes += _codes(types, seat, city=False)
    return tuple(dict.fromkeys(codes))


def is_coined(tokens: Tokens, name: CourtName) -> bool:
    """Whether the name is a bare abbreviation outside the table, which may be no court at all."""
    short = tokens.cased[name.first]
    return name.stop == name.first + 1 and short not in _official_abbreviations()


@cache
def _official_abbreviations() -> frozenset[str]:
    return _CASSATION_BODIES | {short for court in all_courts() for short in court.abbreviations}
