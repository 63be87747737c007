"""The text of an Akoma Ntoso document."""

import re

from ecli_ld.readers.documents.notes import note, raised
from ecli_ld.readers.files.markup import Element, local_name, running_text

_LINE = re.compile("p|heading|subheading|crossHeading|block|listIntroduction|listWrapUp|tr|br|eol")
_APART = re.compile("td|th")
# The settings of a Word document, which the Gazette's pages leak into the text.
_WORD_SETTINGS = re.compile(
    r"^(?:800x600\n+)?Normal\n+0\n+(?:(?:\d+|true|false|[A-Z]{2}(?:-[A-Z]{2})?|X-NONE)\n+){4,}"
    r"(?:MicrosoftInternetExplorer4\n)?",
    re.M,
)


def is_akoma_ntoso(root: Element) -> bool:
    return local_name(root) == "akomaNtoso"


def publication_date(root: Element) -> str | None:
    publication = root.find("*/{*}meta/{*}publication")
    day = "" if publication is None else publication.get("date", "")
    return day if re.fullmatch(r"\d{4}-\d\d-\d\d", day) else None


def akoma_ntoso_text(root: Element) -> str:
    _place_notes(root)
    text = re.sub(r" *\n\s*", "\n", running_text(root, _edges))
    # A number shares the line of the paragraph that it numbers.
    text = re.sub(r"\0\s*", " ", text)
    return _WORD_SETTINGS.sub("", text)


def _place_notes(root: Element) -> None:
    in_meta = {f"#{e.get('eId') or e.get('id')}": e for e in root.iterfind(".//{*}notes/{*}note")}
    marks = [
        (mark, words)
        for mark in root.iter("{*}authorialNote", "{*}noteRef")
        for words in [in_meta.pop(mark.get("href", ""), None) if _is_pointer(mark) else mark]
        if words is not None
    ]
    # Stores hold digests of the text of a file without notes, so that must not change.
    for figure in root.iter("{*}sup") if marks else ():
        figure.text = raised(figure.text or "")
    for mark, words in reversed(marks):
        text = running_text(words, _edges).replace("\0", " ")
        mark[:], mark.text = [], note(text, mark.get("marker") or words.get("marker", ""))


def _is_pointer(mark: Element) -> bool:
    return local_name(mark) == "noteRef"


def _edges(element: Element) -> tuple[str, str] | None:
    name = local_name(element)
    if name == "meta":
        return None
    if name == "num":
        return "\n", "\0"
    if _APART.fullmatch(name):
        return " ", " "
    return ("", "\n") if _LINE.fullmatch(name) else ("", "")
