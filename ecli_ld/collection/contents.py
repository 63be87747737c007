"""What the store keeps of one text: its original, its clean words, its outline and its mentions."""

import hashlib
from typing import NamedTuple

from ecli_ld.model.decision import OUTLINE, TEXT, Manifestation
from ecli_ld.model.document import Document
from ecli_ld.readers.documents.reading import DecisionFile
from ecli_ld.storage.records.files import pack
from ecli_ld.storage.records.texts import packed_outline


class Contents(NamedTuple):
    files: tuple[Manifestation, ...]
    packed: dict[str, bytes]  # by path


def contents_of(part: str, original: DecisionFile | None, document: Document) -> Contents:
    """`part` is bul, bul/motives or the like. An original that is just the text is kept once."""
    text, forms = document.text.encode(), []
    if original and original.original != text:
        forms.append((original.original, original.format, original.media_type, original.encoding))
    if document.text.strip():
        forms.append((text, TEXT, "text/plain", "utf-8"))
    files, packed = [], {f"{part}/{OUTLINE}": packed_outline(document)}
    for content, name, media_type, encoding in forms:
        digest, motives = hashlib.sha256(content).hexdigest(), part.endswith("/motives")
        files.append(Manifestation(name, media_type, len(content), digest, encoding, motives))
        packed[f"{part}/{name}"] = pack(content)
    return Contents(tuple(files), packed if files else {})
