"""A decision's file: its format, told by content and not by name, and its text."""

import re
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import NamedTuple

from ecli_ld.errors import InputError
from ecli_ld.model.document import Defect, Document
from ecli_ld.readers.documents.akoma_ntoso import akoma_ntoso_text, is_akoma_ntoso, publication_date
from ecli_ld.readers.documents.hidden.findings import Aside, Findings, Hidden
from ecli_ld.readers.documents.hidden.markup import strip_markup
from ecli_ld.readers.documents.html import html_text
from ecli_ld.readers.documents.pdf import pdf_text
from ecli_ld.readers.documents.rtf import rtf_text
from ecli_ld.readers.documents.word import word_text
from ecli_ld.readers.files.containers import OLE, ZIP, office_format
from ecli_ld.readers.files.isolation import isolated
from ecli_ld.readers.files.markup import decode_markup, parse_xml
from ecli_ld.readers.structure import read_structure
from ecli_ld.text.decoding import clean_text, decode

_HTML = re.compile(r"<(?:!doctype html|html|head|body|meta|div|p)[\s>]", re.I)
_FORMATS = "give a PDF, HTML, DOC, DOCX, RTF, Akoma Ntoso or text file"
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8")
_DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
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

    def document(self) -> Document:
        document = read_structure(self.text, self.notes)
        own = self.defects or (() if self.text.strip() else ("scan",))
        # A scan or a garbled text seems to lack its start or its end as well.
        return replace(document, defects=own) if own else document


def typed(text: str) -> DecisionFile:
    """A text that came in a table's cell."""
    return DecisionFile(text.encode(), "original-txt", "text/plain", "utf-8", text)


class Opening(NamedTuple):
    """As much of a document as its heading needs."""

    text: str
    published: str | None = None


def read_opening(data: bytes, name: str) -> Opening:
    if _is_pdf(data):
        return Opening(_tidy(pdf_text(data, Findings(), _HEADING_PAGES)))
    document = read_file(data, name)
    return Opening(document.text[:_HEADING_LENGTH], document.published)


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
        return DecisionFile(data, "pdf", "application/pdf", None, _tidy(pdf_text(data, findings)))
    if suffix == ".pdf":
        raise InputError("it is named .pdf but is not a PDF; save or download it again")
    if data.startswith(_PICTURES):
        raise InputError("it is a picture, so a scan with no text; make it a PDF with OCR")
    if data[:100].removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"{\\rtf"):
        return DecisionFile(data, "rtf", "application/rtf", None, _tidy(rtf_text(data, findings)))
    if data.startswith((ZIP, OLE)):
        return _word_document(data, findings)
    if suffix == ".docx":
        raise InputError("it is named .docx but is not a Word file; save or download it again")
    text, encoding = decode_markup(data)
    if "\0" in text[:4096].rstrip("\0") and text.count("\0") > len(text) / 100:
        raise InputError(f"it is not text; {_FORMATS}")
    start = text[:4096].lstrip()
    if start.startswith("{\\rtf"):  # saved again by a text editor, as UTF-16
        body = _tidy(rtf_text(text.encode(), findings))
        return DecisionFile(data, "rtf", "application/rtf", None, body)
    if start.startswith("<") and ("akomaNtoso" in start or suffix in (".xml", ".akn")):
        root = parse_xml(text)
        if is_akoma_ntoso(root):
            strip_markup(root, text, findings)
            body = _tidy(akoma_ntoso_text(root))
            return DecisionFile(
                data, "akn", "application/akn+xml", encoding, body, publication_date(root)
            )
        if not _HTML.search(start):
            raise InputError(f"it is XML but not Akoma Ntoso; {_FORMATS}")
    if suffix in (".html", ".htm", ".xhtml") or (start.startswith("<") and _HTML.search(start)):
        return DecisionFile(data, "html", "text/html", encoding, _tidy(html_text(text, findings)))
    text, encoding = decode(data)
    return DecisionFile(data, "original-txt", "text/plain", encoding, clean_text(text))


def _is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024] and not data.startswith((ZIP, OLE))


def _word_document(data: bytes, findings: Findings) -> DecisionFile:
    form = office_format(data)
    if form == "doc":
        text = word_text(data, "doc", findings)
        return DecisionFile(data, "doc", "application/msword", None, _tidy(text))
    if form == "docx":
        return DecisionFile(data, "docx", _DOCX, None, _tidy(word_text(data, "docx", findings)))
    raise InputError(f"it is damaged, or in a format that cannot be read; {_FORMATS}")


def _tidy(text: str) -> str:
    lines = (" ".join(line.split()) for line in clean_text(text).split("\n"))
    return "".join(f"{line}\n" for line in lines if line)
