"""The text of a Word file, DOC or DOCX."""

from collections.abc import Iterator
from typing import Any, Literal

from ecli_ld.errors import InputError

_LINES = ("paragraph", "heading", "line_break", "page_break")


def word_text(data: bytes, form: Literal["doc", "docx"]) -> str:
    """The body and its notes. The library leaves out hidden and deleted text."""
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
        raise InputError(
            "the Word file is damaged, or older than Word 97; open it and save it again as DOCX"
        ) from None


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
