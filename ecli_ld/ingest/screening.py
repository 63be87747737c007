"""What of a submission may be published."""

from dataclasses import dataclass, replace

from ecli_ld.errors import InputError
from ecli_ld.ingest.personal_numbers import masked, personal_numbers, whereabouts
from ecli_ld.model.decision import TEXT
from ecli_ld.model.submission import Submission
from ecli_ld.readers.documents.reading import Document

_WORDS = ("title", "abstract", "description", "subject", "judges", "references")


def plain(text: str) -> Document:
    return Document(text.encode(), TEXT, "text/plain", "utf-8", text)


@dataclass(frozen=True, slots=True)
class Screen:
    personal_numbers: str  # refuse, mask or allow
    base: str

    def screened_document(
        self, document: Document, column: str, warnings: list[str]
    ) -> tuple[str, bool]:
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

    def screened_words(self, submission: Submission, warnings: list[str]) -> Submission:
        def screened(column: str, value: str) -> str:
            if column == "references" and value.startswith(("http://", "https://")):
                # A record holds nothing of the base URL.
                return value.removeprefix(self.base) if value.startswith(f"{self.base}/") else value
            return self.screened_document(plain(value), column, warnings)[0]

        changes: dict[str, object] = {}
        for column in _WORDS:
            if value := getattr(submission, column):
                is_one = isinstance(value, str)
                changes[column] = (
                    screened(column, value) if is_one else tuple(screened(column, v) for v in value)
                )
        return replace(submission, **changes)  # type: ignore[arg-type]
