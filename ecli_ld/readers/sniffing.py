"""Whether a file that was found is a table, a document, or neither."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ecli_ld.errors import InputError
from ecli_ld.readers.files.containers import OLE, ZIP
from ecli_ld.readers.files.folders import Found
from ecli_ld.readers.files.limits import read_limited
from ecli_ld.readers.legislation.law_file import is_law
from ecli_ld.readers.tables.table import TABLE_SUFFIXES, Namer, every_cell

_DOCUMENTS = r"pdf|x?html?|docx?|rtf|txt|xml|akn"
# These are decisions too, so each is refused with its remedy and not passed over.
_TO_CONVERT = r"odt|mht|mhtml|tiff?|jpe?g|png|djvu"
_ABOUT_THE_FOLDER = re.compile(r"(?i)read_?me|licen[cs]e|copying|notice|прочети.*")
_ENCODINGS = ("utf-8", "cp1251", "utf-16-le", "utf-16-be")
_MARKDOWN = (".md", ".markdown")
_PARTS = rb"xl/|_rels|docProps|Content_Types|mimetype|\.xml"
_START = 8192


def is_table(file: Found, namer: Namer) -> bool:
    suffix = file.path.suffix.lower()
    if suffix in TABLE_SUFFIXES:
        return True
    # Excel's "Unicode Text" is a table named .txt.
    if suffix != ".txt" and (not file.named or re.fullmatch(rf"\.(?:{_DOCUMENTS})", suffix)):
        return False
    start = _start(file.path)
    if start.startswith((ZIP, OLE)):
        return b"xl/" in start or b"opendocument.spreadsheet" in start
    for encoding in _ENCODINGS:
        for line in start.decode(encoding, "ignore").splitlines()[:10]:
            cells = re.split(r"[,;|\t]", line)
            if len(cells) > 2 and len({namer(cell) for cell in cells} - {None}) > 2:
                return True
    return False


def is_document(file: Found) -> bool:
    if file.named:
        return True
    if _ABOUT_THE_FOLDER.fullmatch(file.path.stem):
        return False
    if re.fullmatch(rf"(?i)\.(?:{_DOCUMENTS}|{_TO_CONVERT})", file.path.suffix):
        return True
    if file.path.suffix.lower() in _MARKDOWN:  # mostly somebody's notes
        return is_law(_start(file.path, _START * 16).decode(errors="ignore"))
    # A download may have lost its ending.
    start = _start(file.path).lower()
    return start.startswith((b"%pdf-", b"{\\rtf", b"<html", b"<!doctype html", OLE.lower()))


def is_sealed(table: Path) -> bool:
    """Whether it is a spreadsheet of which nothing can be read, not even the files it names."""
    start = _start(table)
    try:
        # A stub that has no part of a workbook in it names nothing.
        if start.startswith(OLE) or (start.startswith(ZIP) and re.search(_PARTS, start)):
            next(every_cell(table), None)
    except (InputError, OSError):
        return True
    return False


def file_names_in(table: Path) -> Iterator[str]:
    """Whatever looks like a document's name in a table, however broken the table is."""
    with suppress(InputError, OSError):
        if _start(table).startswith((ZIP, OLE)):
            texts = every_cell(table)
        else:
            data = read_limited(table)
            texts = (data.decode(encoding, "ignore") for encoding in _ENCODINGS)
        for text in texts:
            for end in re.finditer(rf"(?i)\.(?:{_DOCUMENTS}|md|markdown)\b", text):
                yield re.split(r"[,;|\t\r\n\"\\/]", text[max(0, end.start() - 255) : end.end()])[-1]


def _start(path: Path, size: int = _START) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(size)
    except OSError:
        return b""  # whoever reads the file says why it cannot be read
