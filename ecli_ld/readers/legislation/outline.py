"""Where a law's divisions, articles and sections (§) start, among its lines."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Literal

from ecli_ld.identifiers.levels import level
from ecli_ld.readers.legislation.lines import NOTE, Line
from ecli_ld.readers.legislation.numbering import count_of, follows, quotations

# "Чл. 78а.", "§ 5.", a range that was repealed as one, and "Член единствен" (sole article).
ARTICLE = re.compile(
    r"(?:(?P<art>[Чч]л ?\.|ЧЛ\.|Чл(?= )|Член|ЧЛЕН)|§|Параграф) ?"
    r"(?:(?P<number>\d{1,4}(?: ?[а-яa-z]{1,3}[\d¹²³⁴-⁹]{0,2}(?=\.)|[А-Я](?=\. )|[а-я]\d?\b)?)"
    r"(?:(?: ?[-–] ?| и )(?P<until>\d{1,4})(?=\.? \([Оо]тм))?"
    r"(?: ?\.(?![\d,])|(?= ?\(| [А-Я][а-я ]|$))|(?P<sole>единствен)\b\.?)"
)
# APIS may head the sections of an amending act with its title alone.
ACT_IN_CAPITALS = r"(?:[А-Я-]+ ){0,3}(?:ЗАКОН|КОДЕКС|НАРЕДБА|ПОСТАНОВЛЕНИЕ|ПРАВИЛНИК|УКАЗ)\b"
_BARE_ARTICLE = re.compile(r"(\d{1,4}[а-я]?)\. (?=[(А-Я])")
_ORDINAL = (
    r"(?:(?:\w+десет и )?(?:първ|втор|трет|четвърт|пет|шест|седм|осм|девет|\w*десет|\w+йсет)[аи]"
    r"|[IVXLІХ]{1,7}|\d{1,2})(?:-?[а-я]\b| ?[\"„“][а-я][\"“”]\d?)?"
)
# Part, book, title, chapter, section and subsection, from the widest.
_DIVISIONS = ("част", "книга", "дял", "глава", "раздел", "подраздел")
_DIVISION = re.compile(
    rf"(?=[А-Я])(?P<number>(?i:(?P<name>{'|'.join(' ?'.join(name) for name in _DIVISIONS)}) +"
    rf"{_ORDINAL}|(?:обща|особена|специална) част))(?:\.|(?= [^а-я])|$) ?"
)
_KINDS = r"(?:допълнителн|преходн|заключителн|особен)[аи]"  # additional, transitional, final
_CLOSING = re.compile(
    rf"(?=[А-Я])(?i:{_KINDS}(?:(?:,| и) {_KINDS})* (?:разпоредб[аи]|правила))"
    r"(?=\.?$| \(| (?i:към|от|на) | §| Чл\.| Параграф)"
)
_ANNEX = re.compile(
    r"(?:Приложение|ПРИЛОЖЕНИЕ)(?: ?(?:№|N[oº]?) ?[\w.-]+| [\dIVX]+\w?)?(?=$| \(| (?i:към) )"
)
_ANOTHER_ACT = re.compile(rf"{ACT_IN_CAPITALS}(?:[^.:;]|\. ?\w){{0,400}}(?:{NOTE})?")
# "The law was passed by…", "The implementation is entrusted to…", and who signed it.
_SIGNATURE = re.compile(
    r"(?:Законът|Кодексът|Правилникът|Конституцията) е (?:приет|гласуван)"
    r"|(?:За )?(?i:председател на (?:великото )?народното събрание|министър(?:-председател)?"
    r"|министър на [\w ,]{3,80}|управител|председател|главен секретар[\w ]{0,30}) ?:"
)
# Where a PDF or a converter has run lines together.
_WITHIN = re.compile(
    r"(?<=[^\s\"„“«:]) (?=Чл\. ?\d|§ ?\d+\w?\. [(А-Я])"
    r"|(?<=[.)\"“”]) (?=Глава |Раздел |Д[яЯ][лЛ] |ЧАСТ |ДОПЪЛН|ПРЕХОДН|ЗАКЛЮЧ|Приложение №"
    r"|(?:Допълнителн|Преходн|Заключителн)[аи] |\w+ е приет |Председател на |Министър)"
)
CLOSING_RANK = _DIVISIONS.index("глава")


@dataclass(slots=True)
class Block:
    """What opens it, and the lines up to the next."""

    kind: Literal["division", "closing", "article", "annex", "text"]
    number: str = ""
    levels: list[str | None] = field(default_factory=list)  # several, for a repealed range
    heading: str = ""
    rank: int = CLOSING_RANK
    lines: list[Line] = field(default_factory=list)


class _Outline:
    def __init__(self, lines: Sequence[Line]) -> None:
        self.blocks = [Block("text")]
        self._quotations = list(quotations("\n".join(line.text for line in lines)))[::-1]
        self._quoted_until = -1
        self._last: dict[str, str] = {}  # by kind, the number of the last of the law's own
        self._last_quoted: dict[str, str] = {}
        self._in_annex = False

    def read(self, line: Line, offset: int) -> None:
        is_opened = self._open_marked(line, offset)
        if line.opens and not is_opened:
            words = " ".join(filter(None, (line.number, line.heading)))
            if line.opens == "part":
                self.blocks[-1].lines.append(line._replace(text=""))
            else:
                self.blocks[-1].lines.append(Line(words))
        text, done = line.text, 0
        starts = [match.end() for match in _WITHIN.finditer(text)]
        for start in starts if line.opens else (0, *starts):
            if start >= done and (opened := self._opening(text, start, offset + start)):
                self._add(line, done, start)
                self.blocks.append(opened[0])
                done = opened[1]
        self._add(line, done, len(text))

    def _add(self, line: Line, start: int, end: int) -> None:
        lines, words = self.blocks[-1].lines, line.text[start:end].strip()
        if start == 0 and line.opens == "part":
            lines[-1] = lines[-1]._replace(text=words)
        elif words:
            lines.append(Line(words, is_uncertain=line.is_uncertain))

    def _open_marked(self, line: Line, offset: int) -> bool:
        if line.opens == "division":
            block = _division(line.number, 0)
            rank = block[0].rank if block else CLOSING_RANK + line.depth
            if self._is_quoted(offset - 1) and self._last.get("sec"):
                return False
            lines = [Line(line.heading)] if line.heading else []
            kind = "closing" if _CLOSING.match(line.number or line.heading) else "division"
            self.blocks.append(Block(kind, line.number, rank=rank, lines=lines))  # type: ignore[arg-type]
            return True
        kind = (line.level or "art")[:3]
        if line.opens != "article" or not self._is_own(kind, line.number, offset - 1):
            return False
        self.blocks.append(Block("article", line.number, [line.level], line.heading))
        return True

    def _opening(self, text: str, start: int, offset: int) -> tuple[Block, int] | None:
        """The block that starts here, and where its words do."""
        if match := ARTICLE.match(text, start):
            return self._article(match, offset)
        if self._is_quoted(offset):
            return None
        if match := _CLOSING.match(text, start):
            self._in_annex = False
            # "Additional" and "special" provisions may close a mere chapter.
            rank = CLOSING_RANK + match[0].lower().startswith(("допълн", "особен"))
            return Block("closing", match[0], rank=rank), match.end()
        if (
            "sec" in self._last
            and not start
            and _ANOTHER_ACT.fullmatch(text)
            and not self._in_annex
        ):
            return Block("closing", text), len(text)
        if self._in_annex and not _ANNEX.match(text, start):
            return None
        if (match := _ANNEX.match(text, start)) and self._last:
            if start and "sec" not in self._last:
                return None
            self._in_annex = True
            return Block("annex", match[0]), match.end()
        if _SIGNATURE.match(text, start) and self._last and (not start or "sec" in self._last):
            return Block("text"), start
        # Among the sections, a chapter that a sentence leads to is one that they insert.
        is_announced = any(line.text[-1:] not in '.)"“”' for line in self.blocks[-1].lines[-1:])
        return (
            None if "sec" in self._last and is_announced and not start else _division(text, start)
        )

    def _article(self, match: re.Match[str], offset: int) -> tuple[Block, int] | None:
        kind = "art" if match["art"] else "sec"
        number = match["sole"] or unicodedata.normalize("NFKC", match["number"]).replace(" ", "")
        rest = match.string[match.end() :].lstrip()
        if rest[:1].islower() or rest[:1] in (",", ";"):  # "§ 5. от закона" cites it
            return None
        is_plain = match[0].endswith(".") and not match[0].startswith("чл") and not match.start()
        is_first = match.start() > 0 and self.blocks[-1].kind == "closing"
        if not (is_plain or is_first or match["sole"] or follows(number, self._last.get(kind))):
            return None
        if match.start() and kind == "sec" and not is_first:
            before = match.string[: match.start()].rstrip()
            if before[-1].islower() or before[-1] == ",":  # "по § 5. Съдът…"
                return None
        if not self._is_own(kind, number, offset):
            return None
        numbers = [number]
        if match["until"] and 0 < int(match["until"]) - count_of(number)[0] < 300:
            numbers += map(str, range(count_of(number)[0] + 1, int(match["until"]) + 1))
            self._last[kind] = numbers[-1]
        return Block("article", match[0], [level(kind, n) for n in numbers]), match.end()

    def _is_own(self, kind: str, number: str, offset: int) -> bool:
        """Whether it starts a provision here, and is not quoted by the one before it."""
        number = "".join(map(str, count_of(number)))
        is_next = follows(number, self._last.get(kind))
        # An annex has a count of its own, but a PDF's columns may put one among the provisions.
        if self._in_annex and not (
            is_next and kind in self._last and self._last_quoted.get(kind) is None
        ):
            self._last_quoted[kind] = number
            return False
        if self._is_quoted(offset):
            # A quotation mark may be missing, so the count decides.
            is_own = is_next and not follows(number, self._last_quoted.get(kind, "9999"))
        elif kind == "art" and "sec" in self._last:
            # Among the sections, articles are those of the laws that they amend.
            previous = self.blocks[-1].lines[-1:]
            is_own = (
                is_next
                and "art" in self._last
                and not any(line.text.endswith(":") for line in previous)
            )
        else:
            is_own = True
        (self._last if is_own else self._last_quoted)[kind] = number
        if is_own:
            self._quoted_until, self._in_annex = -1, False
            self._last_quoted.clear()
        return is_own

    def _is_quoted(self, offset: int) -> bool:
        while self._quotations and self._quotations[-1][0] <= offset:
            start, end = self._quotations.pop()
            self._quoted_until = end or start
        return offset < self._quoted_until


def blocks_of(lines: Sequence[Line]) -> list[Block]:
    """The first block is what stands before any division or article."""
    outline = _Outline(lines)
    offsets = [0, *accumulate(len(line.text) + 1 for line in lines)]
    for line, offset in zip(lines, offsets, strict=False):
        outline.read(line, offset)
    return outline.blocks


def with_bare_articles(lines: tuple[Line, ...]) -> tuple[Line, ...]:
    """Laws of the 1950s were printed with a mere number, "86.", for an article."""
    marked, last, count = list(lines), None, 0
    for n, line in enumerate(lines):
        if named := ARTICLE.match(line.text):
            if not named["art"]:
                break
            last = named["number"]
        elif (bare := _BARE_ARTICLE.match(line.text)) and follows(bare[1], last):
            words = line.text[bare.end() :]
            is_in_list = n and lines[n - 1].text.endswith((":", ";", ","))
            if not (is_in_list or re.sub(NOTE, "", words).isupper() or words[-1].isalpha()):
                marked[n] = line._replace(
                    text=words, opens="article", number=f"{bare[1]}.", level=level("art", bare[1])
                )
                last, count = bare[1], count + 1
    is_usual = count > sum(line.text.startswith("Чл.") for line in lines)
    return tuple(marked) if is_usual else lines


def _division(text: str, start: int) -> tuple[Block, int] | None:
    match = _DIVISION.match(text, start)
    if match is None:
        return None
    rest = re.sub(NOTE, "", re.split(r" Чл\. | § ", text[match.end() :], maxsplit=1)[0]).strip()
    if len(rest) > 400 or (rest.endswith((":", ";")) and not rest.isupper()):
        return None
    name = (match["name"] or "част").replace(" ", "").lower()
    return Block("division", match["number"], rank=_DIVISIONS.index(name)), match.end()
