"""Undoing what typists, typesetters and PDF extraction do to the words of a heading."""

import re

PAGE_BREAK = "\f"  # stands for a page header, after which the text may be another column's

_LATIN, _CYRILLIC = "ABCEHKMOPTXaceopxyk", "АВСЕНКМОРТХасеорхук"
_TO_CYRILLIC = str.maketrans(_LATIN, _CYRILLIC)
_TWINS = dict(zip(_CYRILLIC.upper(), _LATIN.upper(), strict=True))
_LETTER = "[А-Яа-яABCEHKMOPTX]"


def spaced(words: str) -> str:
    """A pattern for words that may be spaced out or broken between any two letters.

    A letter that stands alone has no Cyrillic neighbour to show that its Latin twin is a slip.
    """
    letters = words.replace(" ", "")
    return r"\s{0,3}".join(f"[{c}{_TWINS.get(c.upper(), '')}]" for c in letters)


_GAZETTE = spaced("ДЪРЖАВЕН ВЕСТНИК")
# Each pattern starts with a character where it can, which makes the search several times quicker.
_STEPS = tuple(
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"[\u200b-\u200f\u2060\ufeff]|\xad\s?", ""),
        # "БРОЙ 1 Д Ъ Р Ж А В Е Н В Е С Т Н И К СТР. 21": issue, State Gazette, page.
        (rf"(?:БРОЙ|СТР\.)\s?\d+\s{_GAZETTE}\s(?:БРОЙ|СТР\.)\s?\d+ ?", PAGE_BREAK),
        (f" {PAGE_BREAK}", PAGE_BREAK),
        # The banner of the Gazette's web edition. The publishing court, at its start, is kept.
        (r"Държавен вестник\n(?<![^\n].{16}\n)", ""),
        (r" брой: \d+, от дата .*", ""),
        # "(обн., …)": where this decision, or one that it is about, was promulgated.
        (r"\((?i:(?<![^\n]\()(?:обн|ДВ).*\)\n|обн[^()]{0,900}\))", ""),
        # A word split at the end of a line. After "съд" (court) and "състав" (bench) it is a dash.
        (r"-(?<=[а-я]-)(?<!\bсъд-)(?<!\bсъстав-)\s?(?=[а-я])", ""),
        (r"[.…_](?:[.…_]{2,}|(?<=…)…*|(?<=_)_*)", " "),  # the dotted lines of a form
        # A letter O for a nought, in "2О19" and "О5.03.2019".
        (r"[ОOоo](?:(?<=\d.)(?=\d|\.\d\d\.)|(?<!\w.)(?=\d\.\d\d\.))", "0"),
        # "In the name of the people".
        (rf"[ВвB]\s{{0,3}}(?i:{spaced('името на народ')}(?:[аa]|\s{{1,3}}[аa](?![а-я]))?)", "\n"),
        # The cells of a table that have run together: "ПРИМЕРОВАгр. д.", "председателяАна".
        (r"([А-Я])(?<=[а-я]{4}.)(?=[А-я]{2})", r" \1"),
        (r"([А-Я][А-Я]{3})(?=[а-я]{2})", r"\1 "),
        (r"Номер(?<=[\dЕE].{5})", "\nНомер"),
    )
)
_SPACED_OUT = re.compile(rf"{_LETTER}(?<![\w.].)(?: {_LETTER}){{2,}}(?![\w.])")


def tidy(text: str) -> str:
    text = re.sub("[A-Za-z]+", _in_cyrillic_word, _single_spaced(text)) + "\n"
    for pattern, replacement in _STEPS:
        text = pattern.sub(replacement, text)
    text = _SPACED_OUT.sub(lambda match: match[0].translate(_TO_CYRILLIC).replace(" ", ""), text)
    lines = (re.sub("  +", " ", line).strip(" ") for line in text.split("\n"))
    return "\n".join(filter(None, lines)).strip()


def _single_spaced(text: str) -> str:
    return "\n".join(filter(None, (" ".join(line.split()) for line in text.split("\n"))))


def _in_cyrillic_word(match: re.Match[str]) -> str:
    text, (start, end) = match.string, match.span()
    beside = text[start - 1 : start] + text[end : end + 1]
    # A lone capital with a full stop is an initial, unless it is a Roman ten.
    is_initial = match[0] in "ABCEHKMOPT" and len(match[0]) == 1 and text[end : end + 1] == "."
    is_cyrillic = is_initial or re.search("[А-я]", beside)
    return match[0].translate(_TO_CYRILLIC) if is_cyrillic else match[0]
