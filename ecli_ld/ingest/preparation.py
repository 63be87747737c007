"""The slow work on one submission, which needs no store: its files, and their citations."""

import hashlib
from dataclasses import dataclass, replace

from ecli_ld.bulgaria.headings import Heading
from ecli_ld.bulgaria.laws import Register
from ecli_ld.collection.publishing import mentions_in
from ecli_ld.errors import InputError, Problem, quoted
from ecli_ld.ingest.cross_check import cross_checked, heading_of
from ecli_ld.ingest.screening import Screen, plain
from ecli_ld.model.decision import TEXT, Expression, Manifestation
from ecli_ld.model.entry import Mention
from ecli_ld.model.submission import Source, Submission
from ecli_ld.readers.documents.reading import Document, read_document
from ecli_ld.readers.files.limits import read_limited
from ecli_ld.storage.records.files import pack


@dataclass(frozen=True, slots=True)
class Prepared:
    submission: Submission
    files: tuple[Manifestation, ...]
    packed: dict[str, bytes]  # by path
    mentions: tuple[Mention, ...]
    marks: tuple[str, ...]  # the surest first
    warnings: tuple[str, ...]

    @property
    def size(self) -> int:
        return sum(map(len, self.packed.values()))

    @property
    def texts(self) -> set[str]:
        """The paths of the texts that it replaces."""
        return {f"{path.rpartition('/')[0]}/{TEXT}" for path in self.packed}


@dataclass(frozen=True, slots=True)
class Preparer:
    register: Register
    screen: Screen
    trust_table: bool = False

    def __call__(self, submission: Submission) -> Prepared | Problem:
        try:
            return self._prepare(submission)
        except InputError as error:
            return Problem.of(submission.place, error)

    def _prepare(self, submission: Submission) -> Prepared:
        contents: dict[Manifestation, bytes] = {}
        mentions: list[Mention] = []
        warnings: list[str] = []
        version = Expression(submission.language)
        digest = heading = None
        for column in ("text", "file", "motives_file"):
            if (given := getattr(submission, column)) is None:
                continue
            motives = column == "motives_file"
            document = _read(given, column)
            digest = (
                digest if motives else hashlib.sha256(document.text.encode() or document.original)
            )
            text, is_clean = self.screen.screened_document(document, column, warnings)
            if is_clean and document.original != text.encode():
                form = (document.format, document.media_type, document.encoding)
                contents[manifestation(document.original, *form, motives)] = document.original
            if not text.strip():
                warnings.append(
                    f"{quoted(given.name)} has no text, so it is kept as a file only; "
                    "if it is a scan, give it a text layer (OCR) and ingest it again"
                )
                continue
            if not motives and submission.language == "bul":
                heading = heading_of(text)
            if heading and not (motives or submission.from_heading):
                submission = cross_checked(submission, heading, trust_table=self.trust_table)
            file = manifestation(text.encode(), TEXT, "text/plain", "utf-8", motives)
            contents[file] = text.encode()
            part = version.path_of(file).removesuffix(f"/{TEXT}")
            mentions += mentions_in(part, text, submission.date, self.register)
        return Prepared(
            replace(self.screen.screened_words(submission, warnings), text=None),
            tuple(contents),
            {version.path_of(file): pack(content) for file, content in contents.items()},
            tuple(mentions),
            _marks(submission, digest.hexdigest() if digest else None, heading),
            (*submission.warnings, *warnings),
        )


def manifestation(
    content: bytes, name: str, media_type: str, encoding: str | None, motives: bool = False
) -> Manifestation:
    digest = hashlib.sha256(content).hexdigest()
    return Manifestation(name, media_type, len(content), digest, encoding, motives)


def _read(source: Source | str, column: str) -> Document:
    if isinstance(source, str):
        return plain(source)
    try:
        return read_document(read_limited(source.path), source.name)
    except InputError as error:
        raise InputError(f"{quoted(source.name, 200)}: {error}", column) from None


def _marks(submission: Submission, content: str | None, heading: Heading | None) -> tuple[str, ...]:
    """Digests, since marks outlive a withdrawal. Released stores hold them, so none may change."""

    def digest(*values: object) -> str:
        return hashlib.sha256(repr(values).encode()).hexdigest()[:24]

    if content is None:
        s = submission
        return (f"row:{digest(s.judges, s.title, s.subject, s.abstract, s.description)}",)
    college = [f"college:{heading.college}"] if heading and heading.college else []
    return (f"content:{digest(content)}", *college)
