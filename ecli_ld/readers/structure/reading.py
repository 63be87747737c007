"""The steps from a raw text to a Document, in their order."""

import re
from collections.abc import Sequence

from ecli_ld.bulgaria.layout import CleanText, edited
from ecli_ld.model.document import Defect, Document, Paragraph
from ecli_ld.readers.structure.completeness import missing_ends
from ecli_ld.readers.structure.furniture import furniture
from ecli_ld.readers.structure.gazette import read_gazette
from ecli_ld.readers.structure.hyphens import broken_words
from ecli_ld.readers.structure.paragraphs import paragraphs
from ecli_ld.readers.structure.parts import Stretch, stretches

_SAMPLE = 3000
_LINE_BREAK = re.compile(r"[\r\n]\s*")


def read_structure(text: str, notes: Sequence[str] = ()) -> Document:
    """`notes` are footnotes that the file's reader set apart. They become the last paragraphs.

    A text with nothing to leave out or to join is kept as it is. Any other is set a paragraph
    a line.
    """
    document, _ = _read(text)
    if document.text != text:
        document = _a_paragraph_a_line(document)
    return _with_notes(document, notes)


def divide(text: str) -> Document:
    """The paragraphs of `read_structure`, with the same ids, as spans of the unchanged text.

    So what `read_structure` leaves out is in no paragraph, unless it stands in the midst of one.
    """
    document, steps = _read(text)
    found = []
    for paragraph in document.paragraphs:
        start, end = paragraph.start, paragraph.end
        for step in reversed(steps):
            start, end = step.original_span(start, end)
        found.append(paragraph._replace(start=start, end=end))
    return Document(text, tuple(found), document.defects)


def _read(text: str) -> tuple[Document, list[CleanText]]:
    if not _is_bulgarian(text):
        return Document(text, paragraphs(text, [Stretch("reasons", 0, len(text))])), []
    item = read_gazette(text)
    own = edited(text, item.edits if item else ())
    bare = edited(own.text, furniture(own.text))
    joined = edited(bare.text, broken_words(bare.text, typeset=bool(item and item.in_columns)))
    parts = stretches(joined.text)
    defects: list[Defect] = [*missing_ends(joined.text, parts), *(item.defects if item else ())]
    found = paragraphs(joined.text, parts)
    return Document(joined.text, found, tuple(sorted(set(defects)))), [own, bare, joined]


def _is_bulgarian(text: str) -> bool:
    middle = len(text) // 2
    sample = (text[:_SAMPLE] + text[middle : middle + _SAMPLE]).lower()
    cyrillic = sum(map(sample.count, "аеио"))
    # Russian, Serbian and Ukrainian have letters that Bulgarian lacks.
    return cyrillic > sum(map(sample.count, "aeio")) / 4 + 30 * sum(map(sample.count, "ыэјї"))


def _a_paragraph_a_line(document: Document) -> Document:
    lines, found, at = [], [], 0
    for paragraph in document.paragraphs:
        line = _one_line(document.words(paragraph))
        lines.append(f"{line}\n")
        found.append(Paragraph(*paragraph[:2], at, at + len(line), *paragraph[4:]))
        at += len(line) + 1
    return Document("".join(lines), tuple(found), document.defects)


def _one_line(words: str) -> str:
    if "\n" not in words and "\r" not in words:
        return words
    first, *others = (line.strip() for line in _LINE_BREAK.split(words))
    return first + "".join(line if line[:1] in ".,;" else f" {line}" for line in others)


def _with_notes(document: Document, notes: Sequence[str]) -> Document:
    lines = [_one_line(note.strip()) for note in notes if note.strip()]
    if not lines:
        return document
    text = document.text + ("\n" if document.text[-1:] not in "\n" else "")
    found, at = list(document.paragraphs), len(text)
    for line in lines:
        found.append(Paragraph(f"p{len(found) + 1}", "note", at, at + len(line)))
        at += len(line) + 1
    return Document(text + "\n".join(lines) + "\n", tuple(found), document.defects)
