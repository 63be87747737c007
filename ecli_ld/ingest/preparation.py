"""The slow work on one submission, which needs no store: its files, and their citations."""

import hashlib
from dataclasses import dataclass, replace

from ecli_ld.bulgaria.headings import Heading
from ecli_ld.bulgaria.laws import Register
from ecli_ld.collection.contents import contents_of
from ecli_ld.errors import InputError, Problem, quoted
from ecli_ld.ingest.cross_check import cross_checked, heading_of
from ecli_ld.ingest.screening import Screen
from ecli_ld.linking.findings import mentions_in
from ecli_ld.model.decision import TEXT, Manifestation
from ecli_ld.model.document import DEFECTS, Document
from ecli_ld.model.entry import Mention
from ecli_ld.model.submission import Source, Submission
from ecli_ld.readers.documents.reading import DecisionFile, read_file, typed
from ecli_ld.readers.files.limits import read_limited
from ecli_ld.readers.legislation.law_file import is_law

_IS_LEGISLATION = (
    "it is legislation, and not a court's decision; take the row out and ingest the file alone, "
    "or give --trust-table"
)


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
        files: list[Manifestation] = []
        packed: dict[str, bytes] = {}
        mentions: list[Mention] = []
        warnings: list[str] = []
        digest = heading = None
        for column in ("text", "file", "motives_file"):
            if (given := getattr(submission, column)) is None:
                continue
            part = submission.language + "/motives" * (column == "motives_file")
            original = _read(given, column)
            if part == submission.language:
                digest = hashlib.sha256(original.text.encode() or original.original).hexdigest()
            screened, is_clean = self.screen.screened_file(original, column, warnings)
            # The Gazette's banner may name the court, and is no part of the document.
            if part == "bul":
                heading = heading_of(screened.text)
                if heading and not submission.from_heading:
                    submission = cross_checked(submission, heading, trust_table=self.trust_table)
                elif not (heading or self.trust_table) and is_law(screened.text):
                    raise InputError(_IS_LEGISLATION, column)
            document = screened.document()
            warnings += _defects(document, "the text" if column == "text" else quoted(given.name))
            contents = contents_of(part, original if is_clean else None, document)
            files, packed = [*files, *contents.files], packed | contents.packed
            court = submission.case.court
            mentions += mentions_in(part, document, court, submission.date, self.register)
        return Prepared(
            replace(self.screen.screened_words(submission, warnings), text=None),
            tuple(files),
            packed,
            tuple(mentions),
            _marks(submission, digest, heading),
            (*submission.warnings, *warnings),
        )


def _defects(document: Document, name: str) -> list[str]:
    if document.text.strip():
        return [f"{name}: {DEFECTS[defect]}" for defect in document.defects]
    remedy = "if it is a scan, give it a text layer (OCR) and ingest it again"
    cause = DEFECTS["garbled"] if "garbled" in document.defects else remedy
    return [f"{name} has no text, so it is kept as a file only; {cause}"]


def _read(source: Source | str, column: str) -> DecisionFile:
    if isinstance(source, str):
        return typed(source)
    try:
        return read_file(read_limited(source.path), source.name)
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
