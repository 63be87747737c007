"""Finding the stored files that ingest would refuse today."""

import zlib
from collections.abc import Callable, Iterator

from ecli_ld.errors import InputError
from ecli_ld.model.decision import TEXT, Manifestation
from ecli_ld.readers.documents.numbers import numbers_in, some
from ecli_ld.readers.documents.reading import Document, needs_isolation, read_document
from ecli_ld.readers.files.isolation import isolated
from ecli_ld.storage.records.store import Records

_MEND = "ingest a mended file, or the same one with --personal-numbers mask, or withdraw the act"


def leaks(records: Records, warn: Callable[[str], None]) -> Iterator[str]:
    """What a public original hides is a fault. A personal number is only a warning, because the
    store does not know whether a clerk looked at it and let it through with `allow`."""
    for entry in records.decisions.all():
        decision = entry.decision
        for path, file in decision.files().items():
            name = f"{decision.ecli}/{path}"
            try:
                content = records.files.get(decision.ecli.key, path)
                hidden, numbers = _screened(content, file) if content else ([], [])
            except zlib.error:
                continue  # the check of the files' digests reports it
            except InputError as error:
                warn(f"{name} cannot be searched for hidden text: {error}")
                continue
            if hidden and decision.is_public:
                yield f"{name} holds what a reader does not see: {some(hidden)}; {_MEND}"
            elif hidden:
                warn(
                    f"{name} is private, but holds what a reader does not see: {some(hidden)}; "
                    f"before it is made public, {_MEND}"
                )
            if numbers:
                warn(
                    f"{name} has an unmasked personal number (ЕГН) at {some(numbers)}; "
                    f"if it is one, {_MEND}"
                )


def _screened(content: bytes, file: Manifestation) -> tuple[list[str], list[str]]:
    if file.format == TEXT:
        text = content.decode(errors="replace")
        return [], numbers_in(Document(content, TEXT, file.media_type, "utf-8", text)).in_text
    # The name matters where the content does not tell the format, as in a fragment of HTML.
    name = f"original.{file.format}"
    return isolated(_read, content, name) if needs_isolation(content) else _read(content, name)


def _read(content: bytes, name: str) -> tuple[list[str], list[str]]:
    document = read_document(content, name)
    in_text, elsewhere = numbers_in(document)
    return list(map(str, document.hidden)), in_text + elsewhere
