"""The slow work on one submission, which needs no store: its files, and their citations."""

import hashlib
from dataclasses import dataclass, replace

from ecli_ld.bulgaria.laws import Register
from ecli_ld.collection.publishing import mentions_in
from ecli_ld.errors import InputError, Problem, quoted
from ecli_ld.ingest.personal_numbers import masked, personal_numbers, whereabouts
from ecli_ld.model.decision import TEXT, Expression, Manifestation
from ecli_ld.model.entry import Mention
from ecli_ld.model.submission import Source, Submission
from ecli_ld.readers.documents.reading import Document, read_document
from ecli_ld.readers.files.limits import read_limited
from ecli_ld.storage.records.files import pack

_WORDS = ("title", "abstract", "description", "subject", "judges", "references")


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
    personal_numbers: str  # refuse, mask or allow
    base: str

    def __call__(self, submission: Submission) -> Prepared | Problem:
        try:
            return self._prepare(submission)
        except InputError as error:
            return Problem.of(submission.place, error)

    def _prepare(self, submission: Submission) -> Prepared:
        contents: dict[Manifestation, bytes] = {}
        mentions: list[Mention] = []
        warnings = list(submission.warnings)
        version = Expression(submission.language)
        digest = None
        for column in ("text", "file", "motives_file"):
            if (given := getattr(submission, column)) is None:
                continue
            motives = column == "motives_file"
            document = _read(given, column)
            digest = (
                digest if motives else hashlib.sha256(document.text.encode() or document.original)
            )
            text, is_clean = self._screened(document, column, warnings)
            if is_clean and document.original != text.encode():
                form = (document.format, document.media_type, document.encoding)
                contents[manifestation(document.original, *form, motives)] = document.original
            if not text.strip():
                warnings.append(
                    f"{quoted(given.name)} has no text, so it is kept as a file only; "
                    "if it is a scan, give it a text layer (OCR) and ingest it again"
                )
                continue
            file = manifestation(text.encode(), TEXT, "text/plain", "utf-8", motives)
            contents[file] = text.encode()
            part = version.path_of(file).removesuffix(f"/{TEXT}")
            mentions += mentions_in(part, text, submission.date, self.register)
        return Prepared(
            replace(self._with_words_screened(submission, warnings), text=None),
            tuple(contents),
            {version.path_of(file): pack(content) for file, content in contents.items()},
            tuple(mentions),
            _marks(submission, digest.hexdigest() if digest else None),
            tuple(warnings),
        )

    def _screened(self, document: Document, column: str, warnings: list[str]) -> tuple[str, bool]:
        """The text to publish, and whether the original may be published too."""
        if self.personal_numbers == "allow":
            return document.text, True
        places = [whereabouts(document.text, start) for start, _ in personal_numbers(document.text)]
        if not places and document.encoding and document.media_type != "text/plain":
            # Markup is full of numbers that mean nothing, so there a label is needed.
            source = document.original.decode(document.encoding, "ignore")
            hidden = personal_numbers(source, labelled_only=True)
            places = [f"{whereabouts(source, start)}, in the markup" for start, _ in hidden]
        if not places:
            return document.text, True
        if self.personal_numbers == "refuse":
            more = f" and {len(places) - 3} more" if len(places) > 3 else ""
            raise InputError(
                f"an unmasked personal number (ЕГН) is at {'; '.join(places[:3])}{more}; mask it, "
                "or ingest with --personal-numbers mask (or allow, if it is not one)",
                column,
            )
        left_out = ", and the original file is not kept" if column.endswith("file") else ""
        warnings.append(f"a personal number (ЕГН) in {column} is masked{left_out}")
        return masked(document.text), False

    def _with_words_screened(self, submission: Submission, warnings: list[str]) -> Submission:
        def screened(column: str, value: str) -> str:
            if column == "references" and value.startswith(("http://", "https://")):
                # A record holds nothing of the base URL.
                return value.removeprefix(self.base) if value.startswith(f"{self.base}/") else value
            return self._screened(_read(value, column), column, warnings)[0]

        changes: dict[str, object] = {}
        for column in _WORDS:
            if value := getattr(submission, column):
                is_one = isinstance(value, str)
                changes[column] = (
                    screened(column, value) if is_one else tuple(screened(column, v) for v in value)
                )
        return replace(submission, **changes)  # type: ignore[arg-type]


def manifestation(
    content: bytes, name: str, media_type: str, encoding: str | None, motives: bool = False
) -> Manifestation:
    digest = hashlib.sha256(content).hexdigest()
    return Manifestation(name, media_type, len(content), digest, encoding, motives)


def _read(source: Source | str, column: str) -> Document:
    if isinstance(source, str):
        return Document(source.encode(), TEXT, "text/plain", "utf-8", source)
    try:
        return read_document(read_limited(source.path), source.name)
    except InputError as error:
        raise InputError(f"{quoted(source.name, 200)}: {error}", column) from None


def _marks(submission: Submission, content: str | None) -> tuple[str, ...]:
    """Digests, so that the store holds no file's name: it may be a party's."""

    def digest(*values: object) -> str:
        return hashlib.sha256(repr(values).encode()).hexdigest()[:24]

    if content is None:
        s = submission
        return (f"row:{digest(s.judges, s.title, s.subject, s.abstract, s.description)}",)
    marks = [f"content:{digest(content)}"]
    if submission.file:
        marks.append(f"name:{digest(submission.file.name)}")
    return tuple(marks)
