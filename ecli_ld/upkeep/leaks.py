"""Finding the stored files that ingest would refuse today."""

import zlib
from collections.abc import Callable, Iterator

from ecli_ld.errors import InputError
from ecli_ld.model.decision import TEXT, Manifestation
from ecli_ld.readers.documents.numbers import numbers_in, some
from ecli_ld.readers.documents.reading import read_safely, typed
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


def _screened(content: bytes, stored: Manifestation) -> tuple[list[str], list[str]]:
    if stored.format == TEXT:
        return [], numbers_in(typed(content.decode(errors="replace"))).in_text
    # The name matters where the content does not tell the format, as in a fragment of HTML.
    file = read_safely(content, f"original.{stored.format}")
    in_text, elsewhere = numbers_in(file)
    return list(map(str, file.hidden)), in_text + elsewhere
