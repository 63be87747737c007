"""The slow work on one submission, which needs no store: reading its files."""

import hashlib
from dataclasses import dataclass

from ecli_ld.errors import InputError, Problem, quoted
from ecli_ld.model.decision import TEXT, Expression, Manifestation
from ecli_ld.model.submission import Source, Submission
from ecli_ld.readers.documents import Document, read_document
from ecli_ld.readers.limits import read_limited
from ecli_ld.storage.decisions import pack


@dataclass(frozen=True, slots=True)
class Prepared:
    submission: Submission
    files: tuple[Manifestation, ...]
    packed: dict[str, bytes]  # by path
    marks: tuple[str, ...]  # the surest first
    warnings: tuple[str, ...]

    @property
    def size(self) -> int:
        return sum(map(len, self.packed.values()))


def prepare(submission: Submission) -> Prepared | Problem:
    try:
        return _prepare(submission)
    except InputError as error:
        return Problem.of(submission.place, error)


def _prepare(submission: Submission) -> Prepared:
    contents: dict[Manifestation, bytes] = {}
    warnings = list(submission.warnings)

    def keep(content: bytes, name: str, media: str, encoding: str | None, motives: bool) -> None:
        digest = hashlib.sha256(content).hexdigest()
        contents[Manifestation(name, media, len(content), digest, encoding, motives)] = content

    if submission.text:
        keep(submission.text.encode(), TEXT, "text/plain", "utf-8", False)
    for column, source in (("file", submission.file), ("motives_file", submission.motives_file)):
        if source is None:
            continue
        document, motives = _read(source, column), column == "motives_file"
        text = document.text.encode()
        if document.original != text:
            keep(
                document.original, document.format, document.media_type, document.encoding, motives
            )
        if document.text.strip():
            keep(text, TEXT, "text/plain", "utf-8", motives)
        else:
            warnings.append(
                f"{quoted(source.name)} has no text, so it is kept as a file only; "
                "if it is a scan, give it a text layer (OCR) and ingest it again"
            )
    version = Expression(submission.language)
    return Prepared(
        submission,
        tuple(contents),
        {version.path_of(file): pack(content) for file, content in contents.items()},
        _marks(submission, [file for file in contents if not file.motives]),
        tuple(warnings),
    )


def _read(source: Source, column: str) -> Document:
    try:
        return read_document(read_limited(source.path), source.name)
    except InputError as error:
        raise InputError(f"{quoted(source.name, 200)}: {error}", column) from None


def _marks(submission: Submission, files: list[Manifestation]) -> tuple[str, ...]:
    """Digests, so that the store holds no file's name: it may be a party's."""

    def digest(*values: object) -> str:
        return hashlib.sha256(repr(values).encode()).hexdigest()[:24]

    if not files:
        s = submission
        return (f"row:{digest(s.judges, s.title, s.subject, s.abstract, s.description)}",)
    marks = [f"content:{digest(files[-1].sha256)}"]
    if submission.file:
        marks.append(f"name:{digest(submission.file.path.name)}")
    return tuple(marks)
