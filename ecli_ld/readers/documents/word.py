"""The text of a Word file, DOC or DOCX."""

import struct
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any, Literal

from lxml import etree

from ecli_ld.errors import InputError
from ecli_ld.readers.documents.doc import doc_text
from ecli_ld.readers.documents.docx import written_out
from ecli_ld.readers.documents.hidden.doc import strip_doc
from ecli_ld.readers.documents.hidden.docx import strip_docx
from ecli_ld.readers.documents.hidden.findings import Findings

_LINES = ("paragraph", "heading", "line_break", "page_break")
_DAMAGED = "the Word file is damaged, or older than Word 97; open it and save it again as DOCX"
_DAMAGE = (
    *(OSError, EOFError, IndexError, ValueError, OverflowError, RuntimeError, struct.error),
    *(zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError),
)


def word_text(data: bytes, form: Literal["doc", "docx"], findings: Findings) -> str:
    """The body with its notes in their places, as far as they can be seen."""
    _text(data, form)  # the library knows a damaged file, and one that needs a password
    try:
        if form == "doc":
            return doc_text(strip_doc(data, findings))
        whole = written_out(strip_docx(data, findings))
    except _DAMAGE:
        # The text that the library gave may have hidden words in it.
        raise InputError(_DAMAGED) from None
    return _text(whole, form)


def _text(data: bytes, form: Literal["doc", "docx"]) -> str:
    from office_oxide import Document

    try:
        sections = Document.from_bytes(data, form).to_ir()["sections"]
        # Its plain text would add running heads, and the comments that judges left each other.
        return "".join(_pieces([section["elements"] for section in sections]))
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in the library is not an Exception
        if "encrypt" in str(error).lower() or "password" in str(error).lower():
            raise InputError("the file needs a password; save it without one") from None
        raise InputError(_DAMAGED) from None


def _pieces(node: Any) -> Iterator[str]:
    if isinstance(node, list):
        for child in node:
            yield from _pieces(child)
    elif isinstance(node, dict) and not _is_comment(node):
        if node.get("type") == "text":
            yield node["text"]
        elif "cells" in node:  # a row is one line, as in HTML
            yield " ".join("".join(_pieces(cell)).strip() for cell in node["cells"]) + "\n"
        else:
            yield from _pieces(list(node.values()))
            yield "\n" if node.get("type") in _LINES else ""


def _is_comment(node: dict[str, Any]) -> bool:
    return bool(node.get("author")) or str(node.get("marker")).lower().startswith("comment")
