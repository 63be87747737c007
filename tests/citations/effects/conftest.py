from datetime import date

import pytest

from ecli_ld.bulgaria.laws import load_register
from ecli_ld.citations import find_citations
from ecli_ld.citations.effects import read_effects
from ecli_ld.model.document import Document, Paragraph


@pytest.fixture
def read():
    """Give the document and the effects of a ruling, which has a paragraph on each line."""

    def read(ruling, court, reasons="", day=date(2022, 3, 1)):
        lines = [("reasons", line) for line in reasons.splitlines()]
        lines += [("ruling", line) for line in ("РЕШИ:", *ruling.split("\n"))]
        text, paragraphs = "", []
        for number, (part, line) in enumerate(lines, 1):
            paragraphs.append(Paragraph(f"p{number}", part, len(text), len(text) + len(line)))
            text += line + "\n"
        document, register = Document(text, tuple(paragraphs)), load_register()
        return document, read_effects(document, court, day, register, find_citations(text, day))

    return read
