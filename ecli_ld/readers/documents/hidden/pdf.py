"""A PDF's pages with what cannot be seen on them taken out."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from pypdfium2 import raw

from ecli_ld.readers.documents.hidden.findings import HIDDEN, OUTSIDE, Findings, Hidden
from ecli_ld.readers.documents.hidden.pdf_drawing import Pictures
from ecli_ld.readers.documents.hidden.pdf_page import unseen_on


class SeenPage(NamedTuple):
    text_page: Any
    characters: str  # one for each of the text page's; a space in place of a hidden one
    whole: str  # with the hidden ones
    pictures: Pictures


def seen_pages(pages: Iterable[Any], findings: Findings) -> Iterator[SeenPage]:
    """Each is closed when the next is asked for. `findings` is whole after the last."""
    cut_off: list[tuple[str, int, str]] = []
    seen: list[str] = []
    for number, page in enumerate(pages, 1):
        text_page = page.get_textpage()
        characters = whole = _characters(text_page)
        stretches, covers_scan, pictures = unseen_on(page, text_page, whole)
        for what, start, end in stretches:
            words = whole[start:end]
            characters = characters[:start] + re.sub(r"\S", " ", words) + characters[end:]
            if what in (OUTSIDE, HIDDEN):
                cut_off.append((what, number, words))
            else:
                findings.hide(what, f"page {number}", words)
        if covers_scan:
            findings.hidden.append(Hidden("a part of a scan under a box", f"page {number}"))
        seen.append("".join(characters.split()))
        yield SeenPage(text_page, characters, whole, pictures)
        page.close()
    for what, number, words in cut_off:
        # A browser prints the line at a page's break on both pages, and clips it from one.
        line = "".join(words.split())
        before, after = "".join(seen[: number - 1][-1:]), "".join(seen[number : number + 1])
        reach = len(line) + 200  # a running head or foot may come between
        if len(line) < 20 or not (line in before[-reach:] or line in after[:reach]):
            findings.hide(what, f"page {number}", words)


def _characters(text_page: Any) -> str:
    text: str = text_page.get_text_range()
    count = text_page.count_chars()
    if len(text) == count:
        return text
    # PDFium's text leaves some characters out, and joins the two halves of others.
    codes = (raw.FPDFText_GetUnicode(text_page, at) for at in range(count))
    return "".join(chr(code) if code <= 0x10FFFF else "\ufffd" for code in codes)
