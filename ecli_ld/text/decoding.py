"""The one place where bytes become text."""

import codecs
import re
import unicodedata
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ecli_ld.errors import InputError

# UTF-32 LE begins like UTF-16 LE, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 1 << 20
_CYRILLIC_WORD = re.compile("[А-Яа-я]{2,}")
_CYRILLIC_LETTER = re.compile("[Ѐ-ӿ]")
# Other Cyrillic code pages, read as windows-1251, give letters that Bulgarian lacks (DOS, Mac)
# or words such as "рЕЫЕОЙЕ" (KOI8).
_NOT_BULGARIAN = re.compile("[Ѐ-Џѐ-ќў-ӿЫЭыэ]|[а-я][А-Я]{3}")
_UTF8_CYRILLIC = re.compile(rb"(?:[\xd0\xd1][\x80-\xbf]){4}")
# A terminal's colour codes, what XML 1.0 cannot carry, the C1 controls, a stray byte-order mark.
_UNPRINTABLE = re.compile(
    "\x1b\\[[0-9;]{0,20}m|[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]"
)
_LINE_END = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_SAVE_AS_UTF8 = "save the file as UTF-8"


class Decoded(NamedTuple):
    text: str
    encoding: str


def decode(data: bytes, declared: str | None = None) -> Decoded:
    """The text of a file. `declared` is the encoding that the file itself names, if any."""
    encoding = detect_encoding(lambda: [data], declared)
    return Decoded(data.decode(encoding), encoding)


def detect_encoding(chunks: Callable[[], Iterable[bytes]], declared: str | None = None) -> str:
    """The encoding in which the whole of a file reads. `chunks` starts the file anew.

    A statistical detector would guess at a short table, and a wrong guess misspells a name for
    good. So only what can be told for sure is taken: a byte-order mark, UTF-16 by its zero
    bytes, valid UTF-8, a declared encoding, and windows-1251 where that gives Bulgarian words.
    """
    head = next(iter(chunks()), b"")[:_SAMPLE]
    certain = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    certain = certain or _unmarked_utf16(head)
    fault = _first_fault(chunks(), certain or "utf-8")
    if fault is None:
        return certain or "utf-8"
    if certain or _UTF8_CYRILLIC.search(head):
        name = (certain or "utf-8").removesuffix("-sig").upper()
        raise InputError(f"the file is {name} but is damaged on line {fault}; {_SAVE_AS_UTF8}")
    if declared and _is_legacy(declared) and _first_fault(chunks(), declared) is None:
        return declared.lower()
    if _first_fault(chunks(), "windows-1251") is None and _reads_as_bulgarian(chunks()):
        return "windows-1251"
    raise InputError(
        f"line {fault} is not UTF-8, and the file does not read as Bulgarian in windows-1251 "
        f"either; {_SAVE_AS_UTF8}"
    )


def clean_text(text: str) -> str:
    """Text that every output format can carry: composed, LF line ends, no control characters."""
    if not text.replace("\n", "").isprintable():
        text = _UNPRINTABLE.sub("", _LINE_END.sub("\n", text))
    return unicodedata.normalize("NFC", text)


def _unmarked_utf16(head: bytes) -> str | None:
    """Latin and Cyrillic text in UTF-16 has 0x00 or 0x04 for every second byte."""
    for name, high in (("utf-16-le", head[1:4096:2]), ("utf-16-be", head[0:4096:2])):
        if len(high) > 1 and high.count(0) + high.count(4) > 0.8 * len(high):
            return name
    return None


def _is_legacy(name: str) -> bool:
    try:
        b"a".decode(name, "ignore")
    except (LookupError, ValueError):
        return False
    return not codecs.lookup(name).name.startswith("utf")


def _first_fault(chunks: Iterable[bytes], encoding: str) -> int | None:
    """The line on which decoding fails."""
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    try:
        for chunk in chunks:
            line += decoder.decode(chunk).count("\n")
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        return line + error.object.count(b"\n", 0, error.start)
    return None


def _reads_as_bulgarian(chunks: Iterable[bytes]) -> bool:
    letters = in_words = foreign = 0
    for chunk in chunks:
        text = chunk.decode("windows-1251")
        letters += len(_CYRILLIC_LETTER.findall(text))
        in_words += sum(map(len, _CYRILLIC_WORD.findall(text)))
        foreign += len(_NOT_BULGARIAN.findall(text))
        if letters > 10_000:
            break
    return in_words >= 0.6 * letters and foreign <= 0.01 * letters
