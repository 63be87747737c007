"""The grammar of EU acts, EU court cases and ECLIs."""

import re

from ecli_ld.citations.grammar.dates import after_year_word, full_year, read_date
from ecli_ld.citations.grammar.mentions import Identifier, Instrument, InstrumentName
from ecli_ld.citations.grammar.titles import stem
from ecli_ld.citations.grammar.tokens import Tokens, words
from ecli_ld.errors import InputError
from ecli_ld.identifiers.ecli import Ecli

TFEU = Instrument("eu", "договор", "Договор за функционирането на Европейския съюз", "12016E")
TEU = Instrument("eu", "договор", "Договор за Европейския съюз", "12016M")
CHARTER = Instrument("eu", "харта", "Харта на основните права на Европейския съюз", "12016P")
_EC_TREATY = Instrument("eu", "договор", "Договор за създаване на Европейската общност", "12006E")
_ACCESSION_ACT = Instrument("eu", "акт", "Акт за присъединяване от 2005 г.", "12005SA")
_GDPR = Instrument("eu", "регламент", "Регламент 2016/679", "32016R0679")

ABBREVIATIONS = {
    "ДФЕС": TFEU,
    "ДЕС": TEU,
    **dict.fromkeys(("ХОПЕС", "ХОП", "ХЕС"), CHARTER),
    **dict.fromkeys(("ДЕО", "ДСЕО"), _EC_TREATY),
    **dict.fromkeys(("ОРЗД", "ОРЗЛД", "GDPR"), _GDPR),
}
_NAMES = [
    (tuple(stem(word) for word in name.split()), instrument)
    for name, instrument in (
        ("договор функциониране европейски съюз", TFEU),
        ("договор функциониране ес", TFEU),
        ("договор европейски съюз", TEU),
        ("договор ес", TEU),
        ("договор създаване европейска общност", _EC_TREATY),
        ("договор ео", _EC_TREATY),
        ("харта основни права европейски съюз", CHARTER),
        ("харта основни права ес", CHARTER),
        ("харта основни права", CHARTER),
        ("харта европейски съюз основни права", CHARTER),
        ("харта ес", CHARTER),
        ("акт присъединяване", _ACCESSION_ACT),
        ("акт условия присъединяване", _ACCESSION_ACT),
        ("общ регламент защита данни", _GDPR),
        ("общ регламент защита лични данни", _GDPR),
    )
]
NAME_HEADS = words("договор договора договорът харта хартата акт акта актът общ общия общият")

# Head word: the CELEX descriptor and the genus.
NUMBERED_HEADS = {
    **dict.fromkeys(words("регламент регламента регламентът регламенти"), ("R", "регламент")),
    **dict.fromkeys(words("директива директивата директиви директивите"), ("L", "директива")),
    **dict.fromkeys(words("решение решението"), ("D", "решение")),
    **dict.fromkeys(words("препоръка препоръката"), ("H", "препоръка")),
}
_COMMUNITIES = words("ес ео еио евратом пвр овппс еовс ек eu еес еу")
# What may stand between the head and the number: "за изпълнение (ЕС) № ", "на Съвета".
_BEFORE_NUMBER = _COMMUNITIES | words(
    "( ) [ / , № n no nо ° за изпълнение на съвета комисията европейския европейската комисия "
    "парламент и еп съюз"
)


def read_eu_name(tokens: Tokens, i: int) -> InstrumentName | None:
    """Read a treaty or another instrument that goes by a name."""
    low = tokens.low
    kept = [j for j in range(i, i + 9) if low[j] not in ("за", "на", "относно")]
    stems = tuple(stem(low[j]) for j in kept)
    for name, instrument in _NAMES:
        if stems[: len(name)] == name:
            return InstrumentName(i, kept[len(name) - 1] + 1, instrument)
    return None


def read_eu_instrument(tokens: Tokens, i: int) -> InstrumentName | None:
    """Read "Регламент (ЕО) № 44/2001", "Директива 93/13/ЕИО" and their like."""
    descriptor, genus = NUMBERED_HEADS[tokens.low[i]]
    first = i
    if descriptor == "D" and tokens.low[i - 1] in ("рамково", "рамковото"):
        descriptor, first = "F", i - 1
    return _read_numbered(tokens, first, i + 1, descriptor, genus)


def read_next_eu_instrument(tokens: Tokens, previous: InstrumentName) -> InstrumentName | None:
    """Read the next number in "директиви 92/43/ЕИО и 2009/147/ЕО"."""
    i, instrument = previous.stop, previous.instrument
    if (
        instrument is None
        or not instrument.celex
        or instrument.celex[0] != "3"
        or tokens.low[i] not in (",", "и")
    ):
        return None
    if tokens.low[i + 1] in ("(", "№") or tokens.is_number(i + 1):
        return _read_numbered(tokens, i + 1, i + 1, instrument.celex[5], instrument.genus)
    return None


def _read_numbered(
    tokens: Tokens, first: int, i: int, descriptor: str, genus: str
) -> InstrumentName | None:
    low, j = tokens.low, i
    while low[j] in _BEFORE_NUMBER and j < i + 14:
        j += 1
    if not tokens.is_number(j):
        return None
    before = low[i:j]
    if low[j + 1] == "/" and tokens.is_number(j + 2) and not _is_day(tokens, j + 2):
        found = _year_and_number(low[j], low[j + 2], descriptor, "№" in before)
        stop = j + 3
    elif descriptor == "R" and low[j + 1] in ("от", "/") and (when := read_date(tokens, j + 2)):
        found, stop = (when.year, int(low[j])), when.stop
    else:
        return None
    community = stop + (low[stop] in ("/", "("))
    marked = low[community] in _COMMUNITIES
    if marked:
        stop = community + 1 + (low[stop] == "(" and low[community + 1] == ")")
    stop = after_year_word(tokens, stop)
    # Bulgarian bodies issue decisions and recommendations too.
    if descriptor in "DH" and not marked and not (_COMMUNITIES - {"ек"}).intersection(before):
        return None
    if found is None or not 0 < found[1] < 10000:
        return None
    year, number = found
    noun = "Рамково решение" if descriptor == "F" else genus.title()
    cited = f"{number}/{year}" if descriptor == "R" and year < 2015 else f"{year}/{number}"
    instrument = Instrument("eu", genus, f"{noun} {cited}", f"3{year}{descriptor}{number:04}")
    return InstrumentName(first, stop, instrument)


def _is_day(tokens: Tokens, i: int) -> bool:
    when = read_date(tokens, i)
    return when is not None and when.date is not None


def _year_and_number(a: str, b: str, descriptor: str, signed: bool) -> tuple[int, int] | None:
    """Regulations were cited number/year until 2014; all else is year/number, or should be."""
    readings = [
        (year, int(number))
        for digits, number in ((a, b), (b, a))
        # Two digits were used until 1998, and by careless writers since.
        if (year := full_year(digits)) and 1952 <= year <= (2024 if len(digits) == 2 else 2045)
    ]
    if len(readings) < 2:
        return readings[0] if readings else None
    year_first, number_first = readings
    if descriptor == "R":
        modern = len(a) == 4 and year_first[0] >= 2015
        # "2015/2006" can be either; "№" went out of use together with the old order.
        old = signed and len(b) == 4 and number_first[0] < 2015
        return year_first if modern and not old else number_first
    return number_first if len(a) == 2 and len(b) == 4 else year_first


_CASE_WORDS = words("дело делото дела делата д case")
_EU_COURT = words("сес сео европейските общности общност ecr recueil rec")


def read_eu_case(tokens: Tokens, i: int) -> Identifier | None:
    """Read "C-618/10" from its letter, which is Cyrillic as often as not."""
    low = tokens.low
    j = tokens.skip(i + 1, "-")
    if not (tokens.is_number(j) and len(low[j]) <= 4 and low[j + 1] == "/"):
        return None
    year = full_year(low[j + 2])
    if year is None or _is_day(tokens, j + 2) or (tokens.glued(i) and low[i - 1].isalnum() and i):
        return None
    # Agencies number their files the same way, so any but the exact form needs the word "case".
    exact = j == i + 2 and len(low[j + 2]) == 2 and low[i - 1] not in ("№", "-")
    if not exact and not _CASE_WORDS.intersection(low[max(0, i - 3) : i]):
        return None
    letter = {"с": "C", "т": "T", "f": "F"}[low[i]]
    return _with_ecli(tokens, Identifier(i, j + 3, f"{letter}-{int(low[j])}/{year % 100:02}"))


def read_early_eu_case(tokens: Tokens, i: int) -> Identifier | None:
    """Read "дело 6/64": before 1989 cases had no letter, so the context must show the court."""
    low = tokens.low
    j = tokens.after_number_sign(i + 1)
    if not (tokens.is_number(j) and len(low[j]) <= 3 and low[j + 1] == "/"):
        return None
    if len(low[j + 2]) != 2 or not "53" <= low[j + 2] <= "89" or low[j + 3] == "г":
        return None
    near = low[max(0, i - 12) : j + 12]
    party = any(len(word) > 3 and word.isascii() and word.isalpha() for word in near)
    if not party and not _EU_COURT.intersection(near):
        return None
    return _with_ecli(tokens, Identifier(j, j + 3, f"C-{int(low[j])}/{low[j + 2]}"))


def _with_ecli(tokens: Tokens, case: Identifier) -> Identifier:
    """Join the ECLI that the court's own style puts after the case number."""
    i = case.stop + (tokens.low[case.stop] in ("р", "ppu"))
    found = read_ecli(tokens, i + 1) if tokens.low[i] == "," else None
    if found and found.ecli and found.ecli.startswith("ECLI:EU:"):
        case.ecli, case.stop = found.ecli, found.stop
    return case


_ECLI = re.compile(
    r"(?i)(?:[EЕ][CС]LI ?: ?\w\w|[EЕ]U) ?:\s?\w{1,7} ?:\s?[0-9]{4} ?:\s?"
    # A full stop at the end is the sentence's.
    r"[A-Z0-9]+(?:\.[A-Z0-9]+)*(?![\w*])"
)
_TO_LATIN = str.maketrans("АВСЕНКМОРТХ", "ABCEHKMOPTX")


def read_ecli(tokens: Tokens, i: int) -> Identifier | None:
    match = _ECLI.match(tokens.text, tokens.start(i), tokens.start(i) + 70)
    if match is None:
        return None
    try:
        ecli = Ecli.parse("".join(match[0].split()).translate(_TO_LATIN))
    except InputError:
        return None
    stop = i
    while stop < tokens.count and tokens.start(stop) < match.end():
        stop += 1
    return Identifier(i, stop, ecli=str(ecli))
