"""The text of a PDF, with its lines joined into paragraphs again."""

import re
from collections.abc import Iterator
from contextlib import closing
from itertools import islice

import pypdfium2

from ecli_ld.bulgaria.layout import GAZETTE_HEAD
from ecli_ld.errors import InputError
from ecli_ld.readers.documents.garbling import mended
from ecli_ld.readers.documents.hidden.findings import Findings
from ecli_ld.readers.documents.hidden.pdf import seen_pages
from ecli_ld.readers.documents.notes import set_apart
from ecli_ld.readers.documents.pdf.columns import columns
from ecli_ld.readers.documents.pdf.footnotes import without_notes
from ecli_ld.readers.documents.pdf.lines import Line, lines_of
from ecli_ld.readers.documents.pdf.margins import furniture, without_line_numbers
from ecli_ld.readers.documents.scans import is_scanned_page
from ecli_ld.readers.structure.hyphens import LINE_END, rejoined

_INDENT = 8  # points; less than this is a letter's own side bearing
_SENTENCE_END = re.compile(r"[.:;!?](?:\[\w+\])?$")
_BETWEEN = "\n\0\n"  # the text and each note, while their words are judged together


def pdf_text(
    data: bytes, findings: Findings, first_pages: int | None = None
) -> tuple[str, list[str], bool]:
    """The text, the notes, and whether most of the pages are scans.

    With `first_pages`, the parts of the file beside its pages are not looked at.
    """
    pages, scanned = _pages(data, findings, first_pages)
    is_scan = sum(scanned) * 2 > len(scanned)
    if is_scan and all(scan or not page for scan, page in zip(scanned, pages, strict=True)):
        findings.note("a stamp", "\n".join(line.text for page in pages for line in page))
        return "", [], True
    pages = without_line_numbers(pages)
    gone = furniture(pages, whole_first_page=first_pages is not None)
    for number, page in enumerate(pages, 1):
        words = "\n".join(line.text for line in page if line in gone)
        findings.note(f"page {number}, in its head or foot", mended(words))
    own = [[line for line in page if line not in gone] for page in pages]
    body, notes = without_notes([column for page in own for column in columns(page)])
    lines = [line for column in body for line in column]
    passages = ["".join(_flow(lines)) if lines else ""]
    passages += [f"[{n.label}] " + "".join(map(_run_on, n.lines)) for n in notes]
    whole, _ = set_apart(_BETWEEN.join(passage.replace("\0", "") for passage in passages))
    text, *rest = rejoined(mended(whole)).split(_BETWEEN)
    return text, rest, is_scan


def _pages(
    data: bytes, findings: Findings, first_pages: int | None
) -> tuple[list[list[Line]], list[bool]]:
    pages, texts, scanned = [], [], []
    try:
        with closing(pypdfium2.PdfDocument(data)) as document:
            for seen in seen_pages(islice(document, first_pages), findings):
                pages.append(lines_of(seen.text_page, seen.characters))
                texts.append(seen.whole)
                scanned.append(is_scanned_page(seen.characters, *seen.pictures))
    except pypdfium2.PdfiumError as error:
        if "password" in str(error).lower():
            raise InputError("the PDF needs a password; save it without one") from None
        raise InputError("the PDF is damaged; save or download it again") from None
    if first_pages is None:
        from ecli_ld.readers.documents.hidden.pdf_parts import inspect_parts

        inspect_parts(data, texts, findings)
    return pages, scanned


def _run_on(line: Line) -> str:
    text = line.marked
    return text[:-1] + LINE_END if re.search(r"\w[-\xad]$", text) else f"{text} "


def _flow(lines: list[Line]) -> Iterator[str]:
    left = sorted(line.left for line in lines)[len(lines) // 10]
    right = sorted(line.right for line in lines)[len(lines) * 9 // 10]
    width = right - left
    for line, following in zip(lines, [*lines[1:], None], strict=True):
        room = right - line.right
        if (
            following is None
            or width <= 0
            or re.search(GAZETTE_HEAD, f"{line.text} {following.text}")
            or room > width / 3
            or line.left > left + width / 5  # centred, or set to the right
            or following.left > max(left, line.left) + _INDENT
            or (
                _SENTENCE_END.search(line.text)
                and (room > width / 10 or following.left > left + _INDENT)
                and not following.text[0].islower()
                and not re.search(r"\b(?:чл|ал|т|гр)\.$", line.text)  # article, paragraph, …
            )
        ):
            is_broken = following and following.text[0].islower() and re.search(r"\w-$", line.text)
            yield _run_on(line) if is_broken else f"{line.marked}\n"
        else:
            yield _run_on(line)
