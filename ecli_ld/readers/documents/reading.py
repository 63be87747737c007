"""A decision's file: its format, told by content and not by name, and its text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import NamedTuple

from ecli_ld.errors import InputError
from ecli_ld.model.document import Defect, Document
from ecli_ld.readers.documents.akoma_ntoso import akoma_ntoso_text, is_akoma_ntoso, publication_date
from ecli_ld.readers.documents.garbling import legible
from ecli_ld.readers.documents.hidden.findings import Aside, Findings, Hidden
from ecli_ld.readers.documents.hidden.markup import strip_markup
from ecli_ld.readers.documents.html import html_text
from ecli_ld.readers.documents.notes import set_apart
from ecli_ld.readers.documents.rtf import rtf_text
from ecli_ld.readers.documents.scans import is_stamp
from ecli_ld.readers.documents.word import word_text
from ecli_ld.readers.files.containers import OLE, ZIP, office_format
from ecli_ld.readers.files.isolation import isolated
from ecli_ld.readers.files.markup import decode_markup, parse_xml
from ecli_ld.readers.structure import read_structure
from ecli_ld.text.decoding import clean_text, decode

_HTML = re.compile(r"<(?:!doctype html|html|head|body|meta|div|p)[\s>]", re.I)
_FORMATS = "give a PDF, HTML, DOC, DOCX, RTF, Akoma Ntoso or text file"
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8")
_MEDIA_TYPES = {
    "pdf": "application/pdf",
    "rtf": "application/rtf",
    "html": "text/html",
    "doc": "application/msword",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}
_HEADING_PAGES = 3
_HEADING_LENGTH = 2_000_000  # in the Gazette, a heading may follow the whole of another item


@dataclass(frozen=True, slots=True)
class DecisionFile:
    """A file as its format's reader gives it. `document` makes the court's own text of that."""

    original: bytes
    format: str
    media_type: str
    encoding: str | None
    text: str  # what a reader sees, one paragraph a line; empty for a scan
    published: str | None = None  # the day that the file's own metadata gives
    hidden: tuple[Hidden, ...] = ()
    asides: tuple[Aside, ...] = ()
    notes: tuple[str, ...] = ()  # footnotes, which are not in `text`
    defects: tuple[Defect, ...] = ()  # that only the format's reader can see

    def legible(self) -> "DecisionFile":
        """With garbled letters mended or left out. `read_file` does so for every format but
        plain text and Akoma Ntoso, since stores hold digests of those texts as they are."""
        (text, is_garbled), notes = legible(self.text), [legible(note) for note in self.notes]
        kept = tuple(note.text for note in notes if note.text and text)
        defects = self.defects
        if "garbled" not in defects and (is_garbled or any(note.is_garbled for note in notes)):
            defects = (*defects, "garbled")
        return replace(self, text=text, notes=kept, defects=defects)

    def document(self) -> Document:
        file = self.legible()
        document = read_structure(file.text, file.notes)
        own = file.defects or (() if file.text.strip() else ("scan",))
        # A scan or a garbled text seems to lack its start or its end as well.
        return replace(document, defects=own) if own else document


def typed(text: str) -> DecisionFile:
    """A text that came in a table's cell."""
    return DecisionFile(text.encode(), "original-txt", "text/plain", "utf-8", text)


class Opening(NamedTuple):
    """As much of a document as its heading needs."""

    text: str
    published: str | None = None
    is_garbled: bool = False


def read_opening(data: bytes, name: str) -> Opening:
    file = _pdf(data, Findings(), _HEADING_PAGES) if _is_pdf(data) else read_file(data, name)
    file = file.legible()
    return Opening(file.text[:_HEADING_LENGTH], file.published, "garbled" in file.defects)


def needs_isolation(data: bytes) -> bool:
    """Whether the format's parser could take the process down with it."""
    return _is_pdf(data) or data.startswith((ZIP, OLE))


def read_safely(data: bytes, name: str) -> DecisionFile:
    """`read_file`, in a child process if a faulty file could crash its parser."""
    return isolated(read_file, data, name) if needs_isolation(data) else read_file(data, name)


def read_file(data: bytes, name: str) -> DecisionFile:
    findings = Findings()
    document = _read(data, name, findings)
    hidden, asides = dict.fromkeys(findings.hidden), dict.fromkeys(findings.asides)
    return replace(document, hidden=tuple(hidden), asides=tuple(asides))


def _read(data: bytes, name: str, findings: Findings) -> DecisionFile:
    suffix = PurePath(name).suffix.lower()
    if not data.strip():
        raise InputError("the file is empty")
    if _is_pdf(data):
        return _pdf(data, findings)
    if suffix == ".pdf":
        raise InputError("it is named .pdf but is not a PDF; save or download it again")
    if data.startswith(_PICTURES):
        raise InputError("it is a picture, so a scan with no text; make it a PDF with OCR")
    if data[:100].removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"{\\rtf"):
        return _laid_out(data, "rtf", rtf_text(data, findings), findings)
    if data.startswith((ZIP, OLE)):
        return _word_document(data, findings)
    if suffix == ".docx":
        raise InputError("it is named .docx but is not a Word file; save or download it again")
    text, encoding = decode_markup(data)
    if "\0" in text[:4096].rstrip("\0") and text.count("\0") > len(text) / 100:
        raise InputError(f"it is not text; {_FORMATS}")
    start = text[:4096].lstrip()
    if start.startswith("{\\rtf"):  # saved again by a text editor, as UTF-16
        return _laid_out(data, "rtf", rtf_text(text.encode(), findings), findings)
    if start.startswith("<") and ("akomaNtoso" in start or suffix in (".xml", ".akn")):
        root = parse_xml(text)
        if is_akoma_ntoso(root):
            strip_markup(root, text, findings)
            body, notes = set_apart(akoma_ntoso_text(root))
            file = DecisionFile(data, "akn", "application/akn+xml", encoding, _tidy(body))
            return replace(file, published=publication_date(root), notes=_lines(notes))
        if not _HTML.search(start):
            raise InputError(f"it is XML but not Akoma Ntoso; {_FORMATS}")
    if suffix in (".html", ".htm", ".xhtml") or (start.startswith("<") and _HTML.search(start)):
        return replace(
            _laid_out(data, "html", html_text(text, findings), findings), encoding=encoding
        )
    text, encoding = decode(data)
    return DecisionFile(data, "original-txt", "text/plain", encoding, clean_text(text))


def _is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024] and not data.startswith((ZIP, OLE))


def _word_document(data: bytes, findings: Findings) -> DecisionFile:
    form = office_format(data)
    if form == "doc":
        return _laid_out(data, form, word_text(data, "doc", findings), findings)
    if form == "docx":
        return _laid_out(data, form, word_text(data, "docx", findings), findings)
    raise InputError(f"it is damaged, or in a format that cannot be read; {_FORMATS}")


def _pdf(data: bytes, findings: Findings, first_pages: int | None = None) -> DecisionFile:
    from ecli_ld.readers.documents.pdf.reading import pdf_text  # PDFium is slow to load

    text, notes, is_scan = pdf_text(data, findings, first_pages)
    file = _file(data, "pdf", text, notes, findings)
    return replace(file, defects=tuple(sorted({*file.defects, "scan"}))) if is_scan else file


def _laid_out(data: bytes, form: str, marked: str, findings: Findings) -> DecisionFile:
    return _file(data, form, *set_apart(marked), findings)


def _file(data: bytes, form: str, text: str, notes: list[str], findings: Findings) -> DecisionFile:
    read = DecisionFile(data, form, _MEDIA_TYPES[form], None, text, notes=tuple(notes))
    file = read.legible()
    if file.defects:  # its digits may be legible, and the original is published
        findings.note("text that cannot be read", "\n".join(_lost(read, file)))
    if is_stamp(file.text) and not file.notes:
        findings.note("a stamp", file.text)
        return replace(file, text="", defects=("scan",))
    return replace(file, text=_tidy(file.text), notes=_lines(file.notes))


def _lost(read: DecisionFile, kept: DecisionFile) -> list[str]:
    words = set(" ".join((kept.text, *kept.notes)).split())
    return [word for word in " ".join((read.text, *read.notes)).split() if word not in words]


def _lines(notes: Sequence[str]) -> tuple[str, ...]:
    return tuple(" ".join(clean_text(note).split()) for note in notes)


def _tidy(text: str) -> str:
    lines = (" ".join(line.split()) for line in clean_text(text).split("\n"))
    return "".join(f"{line}\n" for line in lines if line)
