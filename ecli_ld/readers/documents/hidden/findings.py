"""What was found in a file beside its visible text, and where."""

import re
from dataclasses import dataclass, field

HIDDEN = "hidden text"
DELETED = "deleted text"
COMMENT = "a comment"
TINY = "text too small to read"
BLENDED = "text in the colour of its background"
OUTSIDE = "text outside the page"
EARLIER = "text of an earlier version"

_TWO_CHARACTERS = re.compile(r"[^\W_][\W_]*[^\W_]")
# Word hides these around a form that was pasted from a web page.
_FORM_EDGES = re.compile(
    r"(?:Top|Bottom) of Form|(?:Начало|Край|(?:Горна|Долна) част) на формуляра?"
    r"|(?:Начало|Конец) формы"
)


@dataclass(frozen=True, slots=True)
class Hidden:
    """Something that the original would give away. It never holds the words themselves."""

    what: str
    where: str
    separable: bool = True  # False if we cannot tell which words of the text it hides

    def __str__(self) -> str:
        return f"{self.what} ({self.where})"


@dataclass(frozen=True, slots=True)
class Aside:
    """Words that are in the file and not in its text, such as a header or a link's target."""

    where: str
    text: str
    is_markup: bool = False  # full of numbers that mean nothing


@dataclass(slots=True)
class Findings:
    hidden: list[Hidden] = field(default_factory=list)
    asides: list[Aside] = field(default_factory=list)

    def hide(self, what: str, where: str, words: str) -> None:
        if has_words(words):
            self.hidden.append(Hidden(what, where))
            self.note(where, words)

    def note(self, where: str, text: str, *, is_markup: bool = False) -> None:
        if text.strip():
            self.asides.append(Aside(where, text, is_markup))

    def cover(self, where: str) -> None:
        """Only a word processor's own layout could say which words lie under a shape."""
        self.hidden.append(Hidden("a filled shape over the text", where, separable=False))

    def give_up(self) -> None:
        self.hidden.append(Hidden("a damaged part that cannot be checked", "the file's structure"))


def in_place_of(what: str) -> str:
    """Text that is printed but illegible still parts the words on either side of it."""
    return " " if what in (BLENDED, TINY) else ""


def has_words(text: str) -> bool:
    """Hidden spaces, dots and single characters are layout, and give nobody away."""
    return bool(_TWO_CHARACTERS.search(_FORM_EDGES.sub("", text)))
