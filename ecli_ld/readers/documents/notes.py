"""Footnotes and raised figures, in whichever format they came.

A format's reader leaves them where they stand, between signs that no text has. `set_apart` then
gives a note's mark as "[1]" and any other raised figure as "¹", so that neither joins a number.
"""

import re
from itertools import count

from ecli_ld.readers.documents.lists import numeral

# Unicode keeps these for a program's own use.
RAISE, LOWER, FOOTNOTE, ENDNOTE, WORDS, CLOSE = SIGNS = "\ufdd0\ufdd1\ufdd2\ufdd3\ufdd4\ufdd5"
LABEL = r"\d{1,3}|[ivxl]{1,7}|[*†]{1,3}"

_RAISED = re.compile(f"{RAISE}([^{SIGNS}]*){LOWER}")
_NOTE = re.compile(
    rf"(?:{RAISE}(?P<typed>[^{SIGNS}]{{1,4}}){LOWER})?(?P<kind>[{FOOTNOTE}{ENDNOTE}])"
    rf"(?P<label>[^{SIGNS}]*){WORDS}(?P<words>[^{FOOTNOTE}{ENDNOTE}{CLOSE}]*){CLOSE}"
)
_SUPERSCRIPT = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_NO_SIGNS = str.maketrans("", "", SIGNS)


def raised(words: str) -> str:
    return f"{RAISE}{words}{LOWER}" if words.strip() else words


def note(words: str, label: str = "", *, at_end: bool = False) -> str:
    """What stands in the place of a note's mark. With no label, the note is numbered in turn."""
    label = label.translate(_NO_SIGNS).strip()
    return f"{ENDNOTE if at_end else FOOTNOTE}{label}{WORDS}{' '.join(words.split())}{CLOSE}"


def set_apart(text: str) -> tuple[str, list[str]]:
    """The running text, and its notes, each after its mark."""
    if not any(sign in text for sign in SIGNS):
        return text, []
    notes = []
    footnotes, endnotes = count(1), count(1)

    def mark(match: re.Match[str]) -> str:
        label, typed, words = match["label"], (match["typed"] or "").strip(), match["words"].strip()
        before = raised(match["typed"] or "")
        # A mark of the writer's own choice is typed before the note, and again at its start.
        if typed and not label and words.lstrip(RAISE).startswith(typed):
            label, before = typed, ""
        if label:
            again = re.escape(label)
            bare = rf"{again}(?=\s*[А-ЯA-Z])" if label.isalnum() else again
            words = re.sub(rf"^(?:{RAISE}{again} ?{LOWER}|{bare})", "", words)
        elif match["kind"] == ENDNOTE:
            label = numeral(next(endnotes), "lowerRoman")
        else:
            label = str(next(footnotes))
        if not (words := _figures(words).strip()):
            return before  # it was hidden or deleted
        notes.append(f"[{label}] {words}")
        return f"{before}[{label}]"

    return _figures(_NOTE.sub(mark, text.replace(LOWER + RAISE, ""))), notes


def _figures(text: str) -> str:
    def figure(match: re.Match[str]) -> str:
        # A longer number may be a personal one, and a whole raised passage is only a style.
        is_figure = len(match[1].strip()) < 9 and not re.search(r"\d{5}", match[1])
        if is_figure:
            return match[1].translate(_SUPERSCRIPT)
        return f" {match[1]}" if match[1][:1].isdigit() else match[1]

    return _RAISED.sub(figure, text).translate(_NO_SIGNS)
