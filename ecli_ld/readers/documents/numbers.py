"""Where a document has personal numbers, in its text and in every other part of its file."""

from typing import NamedTuple

from ecli_ld.bulgaria.personal_numbers import personal_numbers, whereabouts
from ecli_ld.readers.documents.reading import DecisionFile


class Numbers(NamedTuple):
    """Places, which repeat neither a number nor any word outside the visible text."""

    in_text: list[str]
    elsewhere: list[str]


def numbers_in(file: DecisionFile) -> Numbers:
    file = file.legible()
    text = "\n".join((file.text, *file.notes))
    in_text = [whereabouts(text, start) for start, _ in personal_numbers(text)]
    elsewhere: list[str] = []
    for aside in sorted(file.asides, key=lambda aside: aside.is_markup):
        if not aside.is_markup:
            # Outside the text, digits that run on into letters are an identifier or a digest.
            ends = (end for _, end in personal_numbers(aside.text))
            if any(not _is_hexadecimal(aside.text[end : end + 1]) for end in ends):
                elsewhere.append(aside.where)
        elif not (in_text or elsewhere):  # the markup has all of those again
            for start, _ in personal_numbers(aside.text, labelled_only=True):
                line = aside.text.count("\n", 0, start) + 1
                elsewhere.append(f"line {line}, in {aside.where}")
    return Numbers(in_text, list(dict.fromkeys(elsewhere)))


def some(places: list[str]) -> str:
    more = f" and {len(places) - 3} more" if len(places) > 3 else ""
    return "; ".join(places[:3]) + more


def _is_hexadecimal(character: str) -> bool:
    return bool(character) and character in "abcdefABCDEF"
