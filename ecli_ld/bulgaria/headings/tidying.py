"""Undoing what typists, typesetters and PDF extraction do to the words of a heading."""

import re

PAGE_BREAK = "\f"  # stands for a page header, after which the text may be another column's

_TO_CYRILLIC = str.maketrans("ABCEHKMOPTXaceopxyk", "АВСЕНКМОРТХасеорхук")
_LETTER = "[А-Яа-яABCEHKMOPTX]"


def spaced(words: str) -> str:
    """A pattern for words that may be spaced out or broken between any two letters."""
    return r"\s{0,3}".join(words.replace(" ", ""))


_GAZETTE = spaced("ДЪРЖАВЕН ВЕСТНИК")
_STEPS = (
    (r"[^\S\n]+", " "),
    (r" ?\n\s*", "\n"),
    (r"[\u200b-\u200f\u2060]|\xad\s?", ""),
    # "БРОЙ 1 Д Ъ Р Ж А В Е Н В Е С Т Н И К СТР. 21": issue, State Gazette, page.
    (rf" ?(?:БРОЙ|СТР\.)\s?\d+\s{_GAZETTE}\s(?:БРОЙ|СТР\.)\s?\d+ ?", PAGE_BREAK),
    # The banner of the Gazette's web edition. The publishing court, at its start, is kept.
    (r"(?m)^Държавен вестник\n| брой: \d+, от дата .*", ""),
    # "(обн., …)": where this decision, or one that it is about, was promulgated.
    (r"(?mi)^\((?:обн|ДВ).*\)\n|\(обн[^()]{0,900}\)", ""),
    # A word split at the end of a line. After "съд" (court) and "състав" (bench) it is a dash.
    (r"(?<=[а-я])(?<!\bсъд)(?<!\bсъстав)-\s?(?=[а-я])", ""),
    (r"[.…_]{3,}|…+|_+", " "),  # the dotted lines of a form
    (rf"(?i){spaced('в името на народа')}", "\n"),  # "in the name of the people"
)


def tidy(text: str) -> str:
    text = re.sub(r"\b(?=\w{0,30}[А-я])\w+", _cyrillic, text)
    for pattern, replacement in _STEPS:
        text = re.sub(pattern, replacement, text)
    text = re.sub(rf"(?<![\w.]){_LETTER}(?: {_LETTER}){{2,}}(?![\w.])", _closed_up, text)
    return re.sub(r" *\n[ \n]*", "\n", re.sub("  +", " ", text)).strip()


def _cyrillic(match: re.Match[str]) -> str:
    return match[0].translate(_TO_CYRILLIC)


def _closed_up(match: re.Match[str]) -> str:
    return _cyrillic(match).replace(" ", "")
