"""Whether the words in a file are only what was stamped on a picture of the decision."""

import re

from ecli_ld.readers.structure.formulas import ACT

_TITLE = re.compile(rf"(?m)^\s*(?:{ACT})")
# "True to the original", and what signing and scanning programs add.
_STAMP = re.compile(
    r"(?i)\W*(?:(?:препис\W+)?вярно с оригинала|digitally signed|scanned (?:with|by)|сканирано с"
    r"|(?:документът е )?(?:електронно подписан|подписано? (?:с )?електрон)"
    r"|съдия при [^\n:]+: ?___)"
)
_STAMP_LETTERS = 300
_FEW_LETTERS = 120
_PICTURED = 0.1  # of a page; a coat of arms or a seal takes less


def is_stamp(text: str) -> bool:
    return bool(_STAMP.match(text)) and _is_scant(text, _STAMP_LETTERS)


def is_scanned_page(text: str, pictured: float, has_ocr: bool) -> bool:
    """`pictured` is the share of the page that pictures take."""
    if has_ocr and text.strip():
        return pictured > _PICTURED and is_stamp(text)
    most = _STAMP_LETTERS if pictured > 0.5 or _STAMP.match(text) else _FEW_LETTERS
    return pictured > _PICTURED and _is_scant(text, most)


def _is_scant(text: str, most: int) -> bool:
    return len(text) < 4 * most and sum(map(str.isalpha, text)) < most and not _TITLE.search(text)
