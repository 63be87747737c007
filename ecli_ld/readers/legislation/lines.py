"""The lines of a law's text, without what its publisher or its layout put among them."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median_low
from typing import Literal, NamedTuple

from ecli_ld.bulgaria.layout import edited, gazette_heads
from ecli_ld.readers.legislation.front_matter import without_front_matter
from ecli_ld.readers.structure.hyphens import broken_words


class Line(NamedTuple):
    """One paragraph of print. Where markup says what it opens, its number is not in `text`."""

    text: str
    opens: Literal["", "division", "article", "part"] = ""
    number: str = ""
    level: str | None = None
    heading: str = ""
    depth: int = 0  # of a division in the markup
    is_uncertain: bool = False  # a sentence ended at the margin, so a paragraph may have too


# An amendment note, with one level of brackets inside it: "(Изм. - ДВ, бр. 1 от 1991 г.)".
NOTE = r"\((?=[^\W\d_] ?[^\W\d_])(?:[^()\n]|\([^()\n]*\))*\)"
ENDS_SENTENCE = (".", ")", '"', "“", "”")

# Markdown's marks, and those of the SFB format of the Chitanka library, which are much the same.
_MARKS = [
    (re.compile(pattern, re.M), replacement)
    for pattern, replacement in (
        (r"^[ \t]*(?:[#>]+[ \t]*|\|\t|[-*+] +(?=\W{0,2}\w{1,3}\\?[.)]))+", ""),
        (r"\[([^\]\n]{1,300})\]\([^)\s]{1,500}\)", r"\1"),
        (r"(?<![\w*\\])(\*{1,3}|_{1,3})(?=[^\s*_)])(.{1,3000}?)(?<=\S)\1(?![*_])", r"\2"),
        (r"\\(?=[.()\[\]*_#-])", ""),
    )
]
_ANNOTATION = re.compile(
    r"[(*)\s]*Бел(?:\.|ежка на) ?(?:на )?ред"  # an editor's note
    r"|(?:Сборник|Библиотека) закони\b|.{0,40}- АПИС\b"  # where APIS has printed it
    r"|(?:©|Copyright\b|https?://\S+(?: \d+/\d+)?$|Източник: )"
    r"|(?i:добави в моите актове|редакции на \S+|препратки от \w+|виж предишната редакция)$"
    r"|(?i:(?:стр\.|страница|page) \d+(?: ?(?:от|of|/) ?\d+)?)$"
    r"|[-–—_=*.… ]{3,}$"  # a rule, or the dots for what is left out
)
_RULE = re.compile(r"[—–_]{12,}|(?:(?<= )|^)\.{30,}(?= [§А-Я])", re.M)
_ANNOTATION_WITHIN = re.compile(r" ?\(\*+\)| ?\(Бел\. ?ред\.(?:[^()]|\([^()]*\))*\)")
# lex.bg ends a law with a list of "relevant" EU acts, and then come the site's own menus.
_LISTING = re.compile(r"(?i)релевантни актове от европейското законодателство")
_AFTER_LISTING = re.compile(r"(?i)приложение\b|(?:преходн|заключителн)\w+ .{0,30}разпоредб")
_GOES_ON = re.compile(r"(?![а-я]{1,3}\)|чл\. ?\d+\w?\. [(А-Я])[а-я]")
_AWAITS_NUMBER = re.compile(r"(?:[№§]|\b(?:чл|ал|т|бр))\.?$")
_OPENS = re.compile(r"Чл\. ?\d|§ ?\d+\w?\. [(А-Я]|\(\d+\w?\) |\d{1,2}\w?\. |[а-я]{1,2}\) ")
_OPENS_ARTICLE = re.compile(r"Чл\. ?\d")
_LONGEST = 20_000  # characters; a line is not joined beyond this


def text_lines(text: str, *, plain: bool = False) -> list[Line]:
    """`plain` says that it is a text file, which may have marks, and lines of a fixed width."""
    if plain:
        text = without_front_matter(text)
        for mark, replacement in _MARKS:
            text = mark.sub(replacement, text)
    printed = _RULE.sub("\n", text).splitlines()
    rows = [" ".join(row.split()) for row in printed]
    is_wrapped = plain and sum(bool(_GOES_ON.match(row)) for row in rows) * 6 > sum(map(bool, rows))
    lines = _unwrapped(rows, _indented(printed)) if is_wrapped else map(Line, rows)
    return own_lines([line for line in lines if line.text])


def own_lines(lines: Sequence[Line]) -> list[Line]:
    """With words and sentences that the layout broke joined again, and annotations left out."""
    kept: list[Line] = []
    is_listing = False
    for line in _mended(lines):
        if not line.opens:
            is_listing = bool(_LISTING.match(line.text)) or (
                is_listing and not _AFTER_LISTING.match(line.text)
            )
            if is_listing or not line.text or _ANNOTATION.match(line.text):
                continue
        text = _ANNOTATION_WITHIN.sub("", line.text).strip()
        if kept and not line.opens and _is_cut(kept[-1].text, text):
            is_uncertain = kept[-1].is_uncertain or line.is_uncertain
            kept[-1] = kept[-1]._replace(text=f"{kept[-1].text} {text}", is_uncertain=is_uncertain)
        elif text or line.opens:
            kept.append(line._replace(text=text))
    return kept


def _mended(lines: Sequence[Line]) -> Iterator[Line]:
    text = "\n\0\n".join(line.text for line in lines)  # no repair reaches across a null
    text = edited(text, heads := gazette_heads(text)).text
    text = edited(text, broken_words(text, typeset=bool(heads))).text
    for line, words in zip(lines, text.split("\0"), strict=False):
        yield line._replace(text=" ".join(words.split()))


def _is_cut(line: str, following: str) -> bool:
    if not line or len(line) > _LONGEST:
        return False
    if following[:1].isdigit() and _AWAITS_NUMBER.search(line[-5:]):
        return True
    return line[-1] not in ".,:;)" and bool(_GOES_ON.match(following))


def _indented(printed: list[str]) -> set[int]:
    """The rows that are set in, if that is how the text starts its articles."""
    indents = [len(row) - len(row.lstrip()) for row in printed]
    within, first = (
        [indent for indent, row in zip(indents, printed, strict=True) if start.match(row.lstrip())]
        for start in (_GOES_ON, _OPENS_ARTICLE)
    )
    if not (within and first and median_low(first) > (margin := median_low(within))):
        return set()
    return {n for n, indent in enumerate(indents) if indent > margin}


def _unwrapped(rows: list[str], indented: set[int]) -> list[Line]:
    """Paragraphs again, from lines that were broken at a fixed width."""
    lengths = sorted(len(row) for row in rows if row)
    width = lengths[len(lengths) * 19 // 20]
    pairs = list(pairwise(["", *rows]))
    # Lines copied from a page of print are full at fewer letters if the letters are wide.
    reaches = sorted(_reach(*pair) for pair in pairs if pair[0] and _GOES_ON.match(pair[1]))
    may_be_full = min(reaches[len(reaches) // 50], width) if reaches else width
    ends = [row for before, row in pairs if before.endswith(".") and len(before) < width / 2]
    shows_breaks = bool(indented) or sum(map(bool, ends)) * 10 < len(ends)
    joined: list[list[str]] = []
    uncertain: set[int] = set()
    for n, ((before, row), following) in enumerate(zip(pairs, [*rows[1:], ""], strict=True)):
        # After a sentence, the line goes on only if the next word could not have fitted.
        may_end = before.endswith((".", ")", ":")) and not row[:1].islower()
        was_full = _reach(before, row) >= width * (1 if may_end else 0.8)
        if may_end and following.startswith("Чл.") and row[-1:].isalpha():  # a heading
            was_full = False
        elif may_end and shows_breaks:
            was_full = n not in indented and _reach(before, row) >= may_be_full
        elif _may_part(before, row) and _reach(before, row) >= may_be_full and not shows_breaks:
            uncertain.add(len(joined) - 1)
        is_new = _OPENS.match(row) and (row[0] == "Ч" or not before[-1:].islower())
        if before and row and was_full and (not is_new or _AWAITS_NUMBER.search(before[-5:])):
            joined[-1].append(row)
        else:
            joined.append([row])
    return [Line(" ".join(parts), is_uncertain=n in uncertain) for n, parts in enumerate(joined)]


def _reach(before: str, row: str) -> int:
    """How long the line would have been with one more word."""
    return len(before) + len(row.partition(" ")[0])


def _may_part(before: str, row: str) -> bool:
    """Whether an unnumbered paragraph could start with this row."""
    is_sentence = (row[:1].isupper() or row[:1] == "(") and not _OPENS.match(row)
    return is_sentence and before.endswith(ENDS_SENTENCE) and not _AWAITS_NUMBER.search(before[-5:])
