"""The levels of a provision and their numbers: "чл. 78а", "ал. първа", "б. „в“", "т. 1 – 3"."""

from enum import IntEnum

from ecli_ld.citations.grammar.tokens import Tokens, is_abbreviation, words


class Level(IntEnum):
    ARTICLE = 0
    PARAGRAPH = 1
    POINT = 2
    LETTER = 3
    DETAIL = 4  # sentence, alternative or indent: read, but not reported


SECTION_WORDS = words("§ пар параграф параграфи параграфа")
KEYWORDS = {
    word: level
    for level, group in (
        (Level.ARTICLE, words("чл член членове членовете") | SECTION_WORDS),
        (Level.PARAGRAPH, words("ал алинея алинеи алинеята")),
        (Level.POINT, words("т точка точки тт")),
        (Level.LETTER, words("б буква букви бук")),
        (Level.DETAIL, words("изр изречение изречения пр предл предложение предложения пред")),
        (Level.DETAIL, words("алт алтернатива хип хипотеза тире абз абзац ред подточка предлож")),
    )
    for word in group
}
_ORDINAL_STEMS = "първ втор трет четвърт пет шест седм осм девет десет"
ORDINALS = {
    root + ending: str(number)
    for number, root in enumerate(_ORDINAL_STEMS.split(), 1)
    for ending in ("а", "о", "и", "ата", "ото")
}
_ORDINAL_SUFFIXES = words("во ро то мо ва ра та ма ви ри ти ми")
LONGEST_RANGE = 30
_LETTERS = "абвгдежзиклмнопрстуфхцчшщюя"


def read_keyword(tokens: Tokens, i: int) -> tuple[Level, int] | None:
    """The level of the keyword at `i`, and where its value should be."""
    low = tokens.low
    level = KEYWORDS.get(low[i])
    if level is None:
        return None
    j = i + 1
    while j < i + 5 and (low[j] == "." or low[j] == low[i] != "б"):  # "чл.чл.", "§§"
        j += 1
    if low[j] == "," and tokens.glued(j) and level <= Level.POINT:  # "ал,1"
        j += 1
    return level, j


def read_value(tokens: Tokens, i: int, level: Level) -> tuple[str, int] | None:
    low = tokens.low
    if level == Level.LETTER:
        j = i + (low[i] == '"') + (low[i : i + 2] == ['"', '"'])
        if not (low[j].isalpha() and len(set(low[j])) == 1):
            return None
        stop = j + 1
        while stop < j + 3 and low[stop] == '"':
            stop += 1
        return low[j], stop + (low[stop] == ")" and stop == i + 1 and _in_eu_style(tokens, i))
    if not tokens.is_number(i):
        if level != Level.ARTICLE and low[i] in ORDINALS:
            return ORDINALS[low[i]], i + 1
        roman = low[i] and not low[i].strip("iіvх")
        if level == Level.DETAIL and (roman or low[i].startswith("послед")):
            return low[i], _after_ordinal_suffix(tokens, i + 1)
        if level != Level.ARTICLE and roman and (number := _roman(low[i])):
            return number, i + 1
        return None
    if len(low[i]) > 4:
        return None
    value, j = low[i].lstrip("0") or "0", i + 1
    if level == Level.DETAIL:
        return value, _after_ordinal_suffix(tokens, j)
    if low[j] == "." and tokens.is_number(j + 1) and tokens.glued(j) and tokens.glued(j + 1):
        # "чл. 4.2" is a contract's clause, which laws never have; "т. 1.3" is anyone's.
        return (f"{value}.{low[j + 1]}", j + 2) if level == Level.POINT else None
    if _is_suffix(tokens, j):
        value, j = value + low[j], j + 1
        if tokens.is_number(j) and tokens.glued(j) and len(low[j]) == 1:  # "чл. 38а1"
            value, j = value + low[j], j + 1
    elif low[j] == '"' == low[j + 2] and len(low[j + 1]) == 1 and low[j + 1] in _LETTERS:
        value, j = value + low[j + 1], j + 3  # чл. 78 „а“
    return value, j


def _in_eu_style(tokens: Tokens, i: int) -> bool:
    """Whether a bracket after the letter at `i` is that of "буква а)", not an aside's end."""
    before = tokens.low[max(0, i - 25) : i]
    return before.count("(") <= before.count(")")


def _is_suffix(tokens: Tokens, i: int) -> bool:
    """Whether token `i` is the letter of "78а", not "и" (and) or a keyword set too close."""
    low = tokens.low
    word = low[i]
    if len(word) != 1 or word not in _LETTERS:
        return False
    if word in ("т", "б") and low[i + 1] == "." and read_value(tokens, i + 2, KEYWORDS[word]):
        return False
    if tokens.glued(i):
        return word != "и" or not (low[i + 1] in KEYWORDS or tokens.is_number(i + 1))
    if word in "исвго" or not tokens.cased[i].islower():
        return False
    # "чл. 78 а от НК", "чл. 343 б, ал. 1"
    return low[i + 1] in (",", "от", "ал") or is_abbreviation(tokens.cased[i + 1])


def _after_ordinal_suffix(tokens: Tokens, i: int) -> int:
    j = tokens.skip(i, "-")
    return j + 1 if tokens.low[j] in _ORDINAL_SUFFIXES else i


def leading_number(value: str | None) -> int:
    digits = ""
    for character in value or "":
        if not "0" <= character <= "9":
            break
        digits += character
    return int(digits or 0)


def _roman(word: str) -> str | None:
    numerals = ["i", "ii", "iii", "iv", "v", "vi", "vii"]
    word = word.replace("і", "i")
    return str(numerals.index(word) + 1) if word in numerals else None


def between(start: str, end: str) -> list[str]:
    """The values inside a range; none for a range so long that it cites a whole chapter."""
    low, high = leading_number(start), leading_number(end)
    if low != high:
        inside = range(low + 1, high + (not end.isdigit()))
        return [str(number) for number in inside] if len(inside) <= LONGEST_RANGE else []
    stem = str(low) if low else ""
    first, last = start.removeprefix(stem), end.removeprefix(stem)
    if len(first) > 1 or len(last) != 1 or last not in _LETTERS:
        return []
    opening = _LETTERS.find(first) + 1 if first else 0
    return [stem + letter for letter in _LETTERS[opening : _LETTERS.index(last)]]
