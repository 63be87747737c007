"""A decision's text as the court wrote it: paragraphs, each in a part."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

# The ruling is the operative part (диспозитив). An opinion is a judge's separate one.
Part = Literal["heading", "reasons", "ruling", "signatures", "opinion", "note"]
# What is wrong with a text as a whole. "foreign" is text kept although it may be another item's.
Defect = Literal["cut-short", "no-start", "garbled", "scan", "foreign"]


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
