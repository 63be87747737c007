"""A decision's file: its format, told by content and not by name, and its text."""

import re
from dataclasses import dataclass
from pathlib import PurePath

from ecli_ld.decoding import clean_text, decode
from ecli_ld.errors import InputError
from ecli_ld.readers.akoma_ntoso import akoma_ntoso_text, is_akoma_ntoso
from ecli_ld.readers.html import html_text
from ecli_ld.readers.markup import decode_markup, parse_xml
from ecli_ld.readers.pdf import pdf_text

_HTML = re.compile(r"<(?:!doctype html|html|head|body|meta|div|p)[\s>]", re.I)
_FORMATS = "give a PDF, HTML, Akoma Ntoso or text file"
_BINARY = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"\x89PNG", b"\xff\xd8\xff", b"II*\0")


@dataclass(frozen=True, slots=True)
class Document:
    original: bytes
    format: str
    media_type: str
    encoding: str | None
    text: str  # one paragraph a line; empty for a scan


def read_document(data: bytes, name: str) -> Document:
    suffix = PurePath(name).suffix.lower()
    if not data.strip():
        raise InputError("the file is empty")
    if b"%PDF-" in data[:1024]:
        return Document(data, "pdf", "application/pdf", None, _tidy(pdf_text(data)))
    if suffix == ".pdf":
        raise InputError("it is named .pdf but is not a PDF; save or download it again")
    if data.startswith(_BINARY):
        raise InputError(f"its format cannot be read; {_FORMATS}")
    text, encoding = decode_markup(data)
    if "\0" in text[:4096].rstrip("\0") and text.count("\0") > len(text) / 100:
        raise InputError(f"it is not text; {_FORMATS}")
    start = text[:4096].lstrip()
    if start.startswith("<") and ("akomaNtoso" in start or suffix in (".xml", ".akn")):
        root = parse_xml(text)
        if is_akoma_ntoso(root):
            body = _tidy(akoma_ntoso_text(root))
            return Document(data, "akn", "application/akn+xml", encoding, body)
        if not _HTML.search(start):
            raise InputError(f"it is XML but not Akoma Ntoso; {_FORMATS}")
    if suffix in (".html", ".htm", ".xhtml") or (start.startswith("<") and _HTML.search(start)):
        return Document(data, "html", "text/html", encoding, _tidy(html_text(text)))
    text, encoding = decode(data)
    return Document(data, "original-txt", "text/plain", encoding, clean_text(text))


def _tidy(text: str) -> str:
    lines = (" ".join(line.split()) for line in clean_text(text).split("\n"))
    return "".join(f"{line}\n" for line in lines if line)
