"""What of a submission may be published."""

from dataclasses import dataclass, replace

from ecli_ld.bulgaria.personal_numbers import masked
from ecli_ld.errors import InputError
from ecli_ld.model.submission import Submission
from ecli_ld.readers.documents.numbers import numbers_in, some
from ecli_ld.readers.documents.reading import DecisionFile, typed

_WORDS = ("title", "abstract", "description", "subject", "judges", "references", "reviews")
_MASK = "mask it, or ingest with --personal-numbers mask (or allow, if it is not one)"
_REMOVE = (
    "take that out of the file, or ingest with --personal-numbers mask to publish the visible "
    "text without the original"
)


@dataclass(frozen=True, slots=True)
class Screen:
    personal_numbers: str  # refuse, mask or allow
    base: str

    def screened_file(
        self, file: DecisionFile, column: str, warnings: list[str]
    ) -> tuple[DecisionFile, bool]:
        """The file with the text to publish, and whether its original may be published too."""
        in_text, elsewhere = ([], []) if self.personal_numbers == "allow" else numbers_in(file)
        numbers, hidden = in_text + elsewhere, list(map(str, file.hidden))
        if not (numbers or hidden):
            return file, True
        if covers := [str(found) for found in file.hidden if not found.separable]:
            raise InputError(
                f"the file has {some(covers)}, and the words under it are still there; delete "
                "them and the shape, or save the file as PDF and ingest that",
                column,
            )
        found = [f"an unmasked personal number (ЕГН) is at {some(numbers)}"] if numbers else []
        if hidden:
            found.append(f"the file holds what a reader does not see: {some(hidden)}")
        if not file.text.strip():
            remedy = "take that out of the file, which has no text that could be published instead"
            raise InputError(f"{', and '.join(found)}; {remedy}", column)
        if self.personal_numbers == "refuse":
            remedy = _REMOVE if hidden else _MASK
            raise InputError(f"{', and '.join(found)}; {remedy}", column)
        # `allow` says that a number is no personal one. It says nothing of what is hidden.
        done = [f"a personal number (ЕГН) in {column} is masked"] if in_text else []
        if elsewhere:
            done.append(f"{column} has a personal number (ЕГН) at {some(elsewhere)}")
        if hidden:
            done.append(f"what a reader does not see in {column} is left out: {some(hidden)}")
        left_out = ", and the original file is not kept" if column.endswith("file") else ""
        warnings.append("; ".join(done) + left_out)
        if in_text:
            file = file.legible()
            file = replace(file, text=masked(file.text), notes=tuple(map(masked, file.notes)))
        return file, False

    def screened_words(self, submission: Submission, warnings: list[str]) -> Submission:
        def screened(column: str, value: str) -> str:
            if column in ("references", "reviews") and value.startswith(("http://", "https://")):
                # A record holds nothing of the base URL.
                return value.removeprefix(self.base) if value.startswith(f"{self.base}/") else value
            return self.screened_file(typed(value), column, warnings)[0].text

        changes: dict[str, object] = {}
        for column in _WORDS:
            if value := getattr(submission, column):
                is_one = isinstance(value, str)
                changes[column] = (
                    screened(column, value) if is_one else tuple(screened(column, v) for v in value)
                )
        return replace(submission, **changes)  # type: ignore[arg-type]
