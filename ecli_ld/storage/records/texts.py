"""A decision's texts as documents. Beside each text lies its outline: paragraphs and defects."""

import json

from ecli_ld.model.decision import OUTLINE, TEXT, Decision
from ecli_ld.model.document import Document, Paragraph
from ecli_ld.readers.structure import divide
from ecli_ld.readers.structure.hyphens import unbroken
from ecli_ld.storage.records.database import Database
from ecli_ld.storage.records.files import Files, pack

# Raise it with any change to the text or the paragraphs that a file gives. `relink` then reads
# the originals again.
READER_VERSION = 1


def packed_outline(document: Document) -> bytes:
    outline = {"reader": READER_VERSION, "defects": document.defects}
    return pack(json.dumps(outline | {"paragraphs": document.paragraphs}).encode())


class Texts:
    """A `part` is a language, or a language's motives: bul, bul/motives. Nothing here asks
    whether the decision is public."""

    def __init__(self, database: Database) -> None:
        self._files = Files(database)

    def document(self, decision: Decision, part: str) -> Document:
        """A text of store format 1 has no outline until `relink`, and is divided as it stands."""
        content = self._files.get(decision.ecli.key, f"{part}/{TEXT}") or b""
        outline = self._files.get(decision.ecli.key, f"{part}/{OUTLINE}")
        if outline is None:
            return divide(content.decode())
        stored = json.loads(outline)
        paragraphs = tuple(Paragraph(*row) for row in stored["paragraphs"])
        return Document(content.decode(), paragraphs, tuple(stored["defects"]))

    def searchable(self, decision: Decision, part: str) -> str:
        """Until `relink`, a text of store format 1 still has its broken words."""
        text = (self._files.get(decision.ecli.key, f"{part}/{TEXT}") or b"").decode()
        return text if self.reader_version(decision, part) else unbroken(text)

    def reader_version(self, decision: Decision, part: str) -> int:
        """0 for a text of store format 1."""
        outline = self._files.get(decision.ecli.key, f"{part}/{OUTLINE}")
        return int(json.loads(outline)["reader"]) if outline else 0
