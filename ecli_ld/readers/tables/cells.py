"""What a cell holds, in any table: a value, a blank, or something that cannot be read."""

import re

from ecli_ld.errors import InputError, quoted
from ecli_ld.text.decoding import clean_text

# What cannot be read is given a text, so that it is refused again in the table of --refused.
ERROR = "#ERROR!"
UNCALCULATED = "#UNCALCULATED!"
MISSING = "#MISSING!"
_WHY = {
    UNCALCULATED: "it is a formula that was saved without its result; open the file in a "
    "spreadsheet program, recalculate and save it, or enter the value",
    MISSING: "the row has no cell of its own here: it ends early, or the cell is merged with the "
    "one before it, or its text is hidden; give the row this cell, even if it is empty",
}

# What people and programs put in a cell that has no value. "н/д" is "no data".
_BLANK = re.compile(r"(?i)[-–—−]{1,3}|null|\(null\)|none|nan|nat|n/a|na|<na>|\\N|undefined|н/д")
# Each language has its own words (#VALUE!, #СТОЙНОСТ!, #WERT!), so most are known by their shape.
_ERROR = re.compile(
    r"#[¡¿]?[A-ZÀ-ÞА-Я][A-ZÀ-ÞА-Я0-9/_. ]{1,20}[!?]|#{4,}|-?(?:inf|Infinity)"
    r"|(?i:#(?:N/[ABD]|N\.A\.|NA|NV|Н/[ДА]|GETTING_DATA)|(?:Err|Грешка|Ошибка|Fehler): ?[57]\d\d)"
)
_INVISIBLE = "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060"  # they come with pasted text
# How a number is kept from a spreadsheet's rounding: '0048, or ="0048".
_AS_TEXT = re.compile(r"""'([0-9][0-9./-]*)|="([^"]*)\"""")


def trimmed(cell: str) -> str:
    text = clean_text(cell).strip().strip(_INVISIBLE).strip()
    marked = _AS_TEXT.fullmatch(text)
    return marked[1] or marked[2] or "" if marked else text


def is_blank(text: str) -> bool:
    return not text or bool(_BLANK.fullmatch(text))


def is_unreadable(text: str) -> bool:
    return bool(_ERROR.fullmatch(text))


def check_readable(text: str, column: str) -> None:
    if is_unreadable(text):
        why = _WHY.get(text, f"{quoted(text)} is a spreadsheet's error; enter the value")
        raise InputError(why, column)


def without_zero_fraction(text: str) -> str:
    """7 for "7.0", which is how a program writes it once its column has a gap."""
    match = re.fullmatch(r"([0-9]+)[.,]00?", text)
    return match[1] if match else text
