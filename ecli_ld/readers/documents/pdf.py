"""The text of a PDF, with its lines joined into paragraphs again."""

import re
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import Any, NamedTuple

from ecli_ld.errors import InputError
from ecli_ld.readers.documents.hidden.findings import Findings

_INDENT = 8  # points; less than this is a letter's own side bearing
_SENTENCE_END = (".", ":", ";", "!", "?")


class _Line(NamedTuple):
    text: str
    left: float
    right: float


def pdf_text(data: bytes, findings: Findings, first_pages: int | None = None) -> str:
    """With `first_pages`, the parts of the file beside its pages are not looked at."""
    import pypdfium2

    from ecli_ld.readers.documents.hidden.pdf import seen_pages

    pages, texts = [], []
    try:
        with closing(pypdfium2.PdfDocument(data)) as document:
            for seen in seen_pages(islice(document, first_pages), findings):
                pages.append(list(_lines(seen.text_page, seen.characters)))
                texts.append(seen.whole)
    except pypdfium2.PdfiumError as error:
        if "password" in str(error).lower():
            raise InputError("the PDF needs a password; save it without one") from None
        raise InputError("the PDF is damaged; save or download it again") from None
    if first_pages is None:
        from ecli_ld.readers.documents.hidden.pdf_parts import inspect_parts

        inspect_parts(data, texts, findings)
    lines = [line for n, page in enumerate(pages, 1) for line in _without_number(page, n)]
    return "".join(_flow(lines)) if lines else ""


def _lines(page: Any, characters: str) -> Iterator[_Line]:
    for match in re.finditer(r"\S(?:[^\r\n]*\S)?", characters):
        left, right = page.get_charbox(match.start())[0], page.get_charbox(match.end() - 1)[2]
        # A character beyond the basic plane comes in two halves.
        text = match[0].encode("utf-16", "surrogatepass").decode("utf-16", "ignore")
        # PDFium marks a hyphen at the end of a line with a code of its own.
        if text:
            yield _Line(re.sub("[\x02\ufffe]", "-", text), left, right)


def _without_number(page: list[_Line], number: int) -> list[_Line]:
    if page and page[-1].text == str(number):
        return page[:-1]
    return page[1:] if page and page[0].text == str(number) else page


def _flow(lines: list[_Line]) -> Iterator[str]:
    left = sorted(line.left for line in lines)[len(lines) // 10]
    right = sorted(line.right for line in lines)[len(lines) * 9 // 10]
    width = right - left
    for line, following in zip(lines, [*lines[1:], None], strict=True):
        yield line.text
        room = right - line.right
        if (
            following is None
            or width <= 0
            or room > width / 3
            or line.left > left + width / 5  # centred, or set to the right
            or following.left > max(left, line.left) + _INDENT
            or (
                line.text.endswith(_SENTENCE_END)
                and (room > width / 10 or following.left > left + _INDENT)
                and not following.text[0].islower()
                and not re.search(r"\b(?:чл|ал|т|гр)\.$", line.text)  # article, paragraph, …
            )
        ):
            yield "\n"
        else:
            yield "" if re.search(r"\w-$", line.text) else " "
