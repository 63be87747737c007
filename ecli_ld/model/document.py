"""A decision's text as the court wrote it: paragraphs, each in a part."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

# The ruling is the operative part (диспозитив). An opinion is a judge's separate one.
Part = Literal["heading", "reasons", "ruling", "signatures", "opinion", "note"]
# What is wrong with a text as a whole. "foreign" is text kept although it may be another item's.
Defect = Literal["cut-short", "no-start", "garbled", "scan", "foreign"]
# What the clerk is told of each.
DEFECTS: dict[Defect, str] = {
    "cut-short": "its text seems to be cut short; if it is, ingest the whole file",
    "no-start": "its text seems to have lost its start; if it has, ingest the whole file",
    "garbled": "its letters cannot all be read; save the file again, or give it a text layer (OCR)",
    "scan": "it is wholly or mostly a scan; give it a text layer (OCR) and ingest it again",
    "foreign": "part of its text may be another item of the State Gazette, and is kept",
}


class Span(NamedTuple):
    """Where a linked mention stands."""

    start: int
    end: int
    target: str
    part: str


class Paragraph(NamedTuple):
    """`start` and `end` are character offsets in the document's text."""

    id: str  # p1, p2, …, in the order of the text
    part: Part
    start: int
    end: int
    is_title: bool = False  # it heads what follows: "РЕШИ:", "ОСОБЕНО МНЕНИЕ", "II. По същество"
    continues: bool = False  # the break before it is ours, in a passage that had lost the court's


@dataclass(frozen=True, slots=True)
class Document:
    text: str
    paragraphs: tuple[Paragraph, ...] = ()
    defects: tuple[Defect, ...] = ()

    def words(self, paragraph: Paragraph) -> str:
        return self.text[paragraph.start : paragraph.end]

    def of_part(self, part: Part) -> list[Paragraph]:
        return [paragraph for paragraph in self.paragraphs if paragraph.part == part]


def linked_pieces(
    document: Document, paragraph: Paragraph, spans: Sequence[Span]
) -> Iterator[tuple[str, str | None]]:
    """A paragraph's words in runs, each with its link's target. `spans` are sorted."""
    at, end = paragraph.start, paragraph.end
    for span in spans[bisect_left(spans, (at,)) : bisect_left(spans, (end,))]:
        # The provisions inside a range share its span, and the first of them has the link.
        if span.start >= at:
            yield document.text[at : span.start], None
            at = min(span.end, end)
            yield document.text[span.start : at], span.target
    yield document.text[at:end], None
