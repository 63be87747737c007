"""Letters that came through a wrong code page or a font with no Unicode map."""

import re
from typing import NamedTuple

_COMMON = re.compile(
    r"(?i)\b(?:на|от|по|за|се|да|не|че|със|като|съд\w*|чл|ал|гр|дело\w*|решени\w+|определени\w+"
    r"|the|of|and|de|la|der|und|het|van)\b"
)
# Windows-1251 read as a Western code page: "ÐÅØÅÍÈÅ". No Western word is all such letters.
_WESTERN_WORD = re.compile(r"(?<![A-Za-zÀ-ÿ])[À-ÿ]{3,}(?![A-Za-zÀ-ÿ])")
_SPACED_WORD = re.compile(r"[À-ß](?: [À-ß]){3}")
_WESTERN = re.compile(r"(?<![A-Za-zÀ-ÿ])[À-ÿ]+(?![A-Za-zÀ-ÿ])|[À-ÿ]{3,}|(?<![^\s.])¹(?= ?\d)")
# UTF-8 read as a Western code page, "Ð½Ð°", or as windows-1251, "РЅР°".
_SECOND_BYTES = bytes(range(0x80, 0xC0))
_TWICE = {
    page: re.compile(f"(?:[{first}][{rest}]|{third}[{rest}]{{2}})+")
    for page, first, third in (("cp1252", "ÐÑÂ", "â"), ("cp1251", "РСВ", "в"))
    for rest in ["\x80-\x9f" + _SECOND_BYTES.decode(page, "ignore")]
}
# A font that calls itself a symbol font has its codes moved into the private-use area.
_SYMBOL_WORD = re.compile("[\uf0c0-\uf0ff]{3}")
_FROM_SYMBOLS = {0xF000 + code: code for code in range(0x20, 0x100)}
_BULLET = re.compile(r"(?m)^([ \t]*)[\uf020-\uf0ff](?=[ \t])")
# Private use, the replacement character, and the blocks where glyph numbers fall when they are
# taken for characters, less Romanian's letters.
_NO_LETTER = "\ue000-\uf8ff\ufffd\u0180-\u0217\u021c-\u02af"
_UNREAD = re.compile(f"[{_NO_LETTER}]|[À-ÿ]{{4}}|(?:[ÐÑ][^\\sA-Za-z]){{2}}|\\?{{4}}")
_SUSPECT = re.compile(f"[{_NO_LETTER}À-ÿ]|Р[°µѕЅё]|\\?{{4}}")
_FEW = 3  # unreadable words; fewer are a stray symbol or two


class Legible(NamedTuple):
    text: str
    is_garbled: bool


def legible(text: str) -> Legible:
    """Mended where that is certain. A line that cannot be read becomes one "�"."""
    if not _SUSPECT.search(text):
        return Legible(text, False)
    text = _BULLET.sub(r"\1•", mended(text))
    lines = text.split("\n")
    # Question marks stand for lost letters only in bulk: an anonymiser may use them too.
    marks = text.count("?") > sum(map(str.isalpha, text))
    counts = [_unread(line, marks) for line in lines]
    bad, words = (sum(column) for column in zip(*counts, strict=True))
    if bad < _FEW and bad * 2 <= words:
        return Legible(text, False)
    kept = ["\ufffd" if b * 2 > n else line for line, (b, n) in zip(lines, counts, strict=True)]
    readable = sum(n - b for b, n in counts if b * 2 <= n)
    rest = re.sub("(?m)^\ufffd(?:\n+\ufffd$)+", "\ufffd", "\n".join(kept))
    return Legible(rest if readable > min(50, words / 4) else "", True)


def mended(text: str) -> str:
    for page, pattern in _TWICE.items():
        if len(pattern.findall(text)) > 2:
            decoded = pattern.sub(lambda match, page=page: _as_utf8(match[0], page), text)  # type: ignore[misc]
            if len(_COMMON.findall(decoded)) > len(_COMMON.findall(text)):
                text = decoded
    moved = text.translate(_FROM_SYMBOLS) if _SYMBOL_WORD.search(text) else text
    words = _WESTERN_WORD.findall(moved)
    if not (words and _is_bulgarian(_as_cyrillic(" ".join(words)))):
        return text
    # Where only one font is garbled, a line in another may have a French "à".
    is_whole = len(words) > len(re.findall("[А-я]{3,}|[A-Za-z]{3,}", text))
    return "\n".join(
        _WESTERN.sub(lambda match: _as_cyrillic(match[0]), line)
        if is_whole or _WESTERN_WORD.search(line) or _SPACED_WORD.search(line)
        else line
        for line in moved.split("\n")
    )


def reads_as_language(text: str) -> bool:
    return len(_COMMON.findall(mended(text))) > len(text.split()) / 20


def _is_bulgarian(words: str) -> bool:
    letters = words.lower().replace(" ", "")
    vowels = sum(map(letters.count, "аъоуеияю")) / len(letters)
    # Greek and Hebrew pages give other letters, and words with capitals in their midst.
    strange = len(re.findall("[ыэЫЭ]|[ьЬ](?![оО])|[а-я][А-Я]", words))
    return 0.3 < vowels < 0.6 and strange <= len(letters) / 200 and len(set(letters)) > 3


def _as_cyrillic(letters: str) -> str:
    return letters.encode("latin-1").decode("cp1251")


def _as_utf8(letters: str, page: str) -> str:
    data = b"".join(c.encode("latin-1" if "\x80" <= c <= "\x9f" else page) for c in letters)
    try:
        return data.decode()
    except UnicodeDecodeError:
        return letters


def _unread(line: str, marks: bool) -> tuple[int, int]:
    """How many words of a line cannot be read, and how many it has."""
    words = [
        w for w in line.split() if len(w) > 1 and (_UNREAD.search(w) or re.search(r"[^\W\d]", w))
    ]
    return sum(bool(_UNREAD.search(w if marks else w.replace("?", ""))) for w in words), len(words)
