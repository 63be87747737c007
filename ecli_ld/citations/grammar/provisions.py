"""The grammar of provisions.

    chain     = item { link item } [ closing-part ] [ ["от"] instrument ]
    item      = [ keyword ] value [ "-" value ]
    keyword   = "чл." (article) | "§" | "ал." (paragraph) | "т." (point) | "б." (letter)
    link      = "," | "и" | "вр." | "във връзка с" (in conjunction with) | …

A lower keyword narrows the item before it; any other starts an item that keeps the levels above.
A value without a keyword is on the level of the value before it.
"""

from ecli_ld.citations.grammar.connectives import JOINS, PREPOSITIONS, after_link, attach_instrument
from ecli_ld.citations.grammar.dates import MONTHS
from ecli_ld.citations.grammar.instruments import CLOSING_PARTS
from ecli_ld.citations.grammar.mentions import Chain, Provision
from ecli_ld.citations.grammar.numbering import (
    KEYWORDS,
    ORDINALS,
    SECTION_WORDS,
    Level,
    between,
    leading_number,
    read_keyword,
    read_value,
)
from ecli_ld.citations.grammar.titles import TitleIndex
from ecli_ld.citations.grammar.tokens import Tokens, words

_FIELDS = ("article", "paragraph", "point", "letter")
HEADS = frozenset(word for word, level in KEYWORDS.items() if level <= Level.POINT)

_FOLLOWING = words("др сл следв следващите следващи следващия следващата")
# What follows a number that is not a provision's.
_UNITS = frozenset(MONTHS) | words("""
    г год година години лв лева евро % дни месеца месец часа броя бр кв пъти народни
    """)


def read_chain(tokens: Tokens, i: int, index: TitleIndex) -> Chain | None:
    """Read provisions from the keyword at `i`, with their instrument if it follows."""
    if KEYWORDS[tokens.low[i]] == Level.POINT and not _names_its_parent(tokens, i):
        return None
    reader = _Reader(tokens, sections_only=False)
    chain = reader.read(i, index)
    # After an article, § is a paragraph in EU and international law, but never in Bulgarian law.
    if chain and reader.took_section_as_paragraph and _is_domestic(chain):
        return _Reader(tokens, sections_only=True).read(i, index)
    return chain


def read_domestic_provisions(tokens: Tokens, i: int, index: TitleIndex) -> list[Provision]:
    """Read provisions that are known to be of a Bulgarian act, where even a point may be first."""
    chain = _Reader(tokens, sections_only=True).read(i, index)
    return chain.provisions if chain else []


def _names_its_parent(tokens: Tokens, i: int) -> bool:
    """Every kind of text has points, so one begins a chain only in "т. 3 на ал. 1"."""
    low, j = tokens.low, i + 1
    while j < i + 9 and (tokens.is_number(j) or low[j] in (".", ",", "и", "-", "т")):
        j += 1
    return low[j] in ("на", "от") and KEYWORDS.get(low[j + 1], Level.POINT) < Level.POINT


def _is_domestic(chain: Chain) -> bool:
    name = chain.name
    if chain.closing_part or name is None:
        return chain.closing_part
    if name.abbreviation:
        return name.abbreviation.startswith(("З", *CLOSING_PARTS))
    return name.instrument is not None and name.instrument.genus in (
        "закон",
        "кодекс",
        "наредба",
        "правилник",
    )


class _Reader:
    def __init__(self, tokens: Tokens, sections_only: bool) -> None:
        self.tokens = tokens
        self.sections_only = sections_only
        self.items: list[Provision] = []
        self.level = Level.ARTICLE
        self.section = False  # whether the latest article is a §
        self.orphans = 0  # the first of the latest items that name no article themselves
        self.took_section_as_paragraph = False
        self.placed = 0  # and the first that has not been given a paragraph named after it

    def read(self, first: int, index: TitleIndex) -> Chain | None:
        low = self.tokens.low
        i = self._item(first, joined=True)
        if i is None and low[first] == "алинея" and low[first - 1] in ORDINALS:
            first, i = first - 1, first + 1  # "втората алинея на чл. 19"
            self._add(Level.PARAGRAPH, ORDINALS[low[first]], first, i, narrows=False, keyword=True)
        if i is None:
            return None
        while (following := self._next(i)) is not None:
            i = following
        if not self.items:
            return None
        chain = Chain(first, i, self.items)
        attach_instrument(self.tokens, chain, index)
        return chain

    def _next(self, i: int) -> int | None:
        """Read a link and the item after it."""
        low = self.tokens.low
        if stop := self._bracketed(i):
            return stop
        if low[i] in ("на", "от", "към") and (stop := self._parent(i + 1)):
            return stop
        j = after_link(self.tokens, i)
        link = low[i:j]
        if low[j] in _FOLLOWING and "и" in link:  # "и сл.": and those following
            return self.tokens.skip(j + 1, ".")
        if link == ["-"] or low[j] == "до":
            return self._range(j + (low[j] == "до")) or self._item(j, joined=True)
        if low[j] in KEYWORDS:
            if link and link[0] in PREPOSITIONS and not JOINS.intersection(link):
                return None
            return self._item(j, joined=bool(JOINS.intersection(link) - {",", "-"}))
        if low[j] in ORDINALS or low[j].startswith("посл"):  # "второ изречение", "посл. изр."
            k = self.tokens.skip(j + 1, ".")
            if KEYWORDS.get(low[k]) == Level.DETAIL:
                return self.tokens.skip(k + 1, ".") if len(low[k]) < 6 else k + 1
        if link and link[-1] in (",", "и", "или") and link[0] != ".":
            return self._bare_value(j)
        if "вр" in link or "връзка" in link:
            return self._bare_value(j)
        return None

    def _item(self, i: int, joined: bool) -> int | None:
        keyword = read_keyword(self.tokens, i)
        if keyword is None:
            return None
        level, j = keyword
        found = read_value(self.tokens, j, level)
        if found is None:
            return j + 1 if self.items and self.tokens.low[j].startswith("последн") else None
        value, stop = found
        if self.tokens.low[i] in SECTION_WORDS:
            in_article = bool(self.items and self.items[-1].article and not self.section)
            continues = not joined or self.took_section_as_paragraph
            if in_article and continues and not self.sections_only:
                level, self.took_section_as_paragraph = Level.PARAGRAPH, True
            else:
                self.section, value = True, "§" + value
        elif level == Level.ARTICLE:
            self.section = False
        self._add(level, value, i, stop, narrows=not joined, keyword=True)
        return stop

    def _bare_value(self, i: int) -> int | None:
        """Read the "2" of "ал. 1 и 2"."""
        tokens, low, level = self.tokens, self.tokens.low, self.level
        if not self.items:
            return None
        last = self.items[-1]
        if level == Level.LETTER and tokens.is_number(i):
            level = (
                Level.POINT if last.point else Level.PARAGRAPH if last.paragraph else Level.ARTICLE
            )
        elif level == Level.LETTER and low[i] != '"' and low[i + 1] != ")":
            return None
        found = read_value(tokens, i, level)
        if found is None or _is_quantity(tokens, found[1]):
            return None
        value, stop = found
        if level != Level.ARTICLE and tokens.is_number(i) and self._is_next_article(i, stop, level):
            level = Level.ARTICLE
        if level == Level.ARTICLE and self.section:
            value = "§" + value
        self._add(level, value, i, stop, narrows=False, keyword=False)
        return stop

    def _is_next_article(self, i: int, stop: int, level: Level) -> bool:
        """Whether a number is an article without its keyword, as in "чл. 5, ал. 1 и 57, ал. 2"."""
        number, previous = int(self.tokens.low[i]), leading_number(self.items[-1].paragraph)
        if level != Level.POINT and number > previous + 25:
            return True
        goes_on = previous < number <= previous + 4 if level == Level.PARAGRAPH else number < 20
        return not goes_on and self.tokens.low[self.tokens.skip(stop, ",")] == "ал"

    def _bracketed(self, i: int) -> int | None:
        """Read the "(1)" or "(а)" of "член 6(1)(а)", or the "/2/" of "чл. 21/2/"."""
        tokens, low = self.tokens, self.tokens.low
        if (
            low[i] + low[i + 2] not in ("()", "//")
            or len(low[i + 1]) > 2
            or not low[i + 1].isalnum()
        ):
            return None
        level = Level.PARAGRAPH if tokens.is_number(i + 1) else Level.LETTER
        if not tokens.glued(i) and (self.level, level) != (Level.ARTICLE, Level.PARAGRAPH):
            return None
        self._add(level, low[i + 1], i, i + 3, narrows=True, keyword=True)
        return i + 3

    def _range(self, i: int) -> int | None:
        """Read the end of a range, and add what lies between."""
        low, level = self.tokens.low, self.level
        j = i
        if keyword := read_keyword(self.tokens, i):
            if keyword[0] != level and low[i] not in SECTION_WORDS:
                return None
            j = keyword[1]
        found = read_value(self.tokens, j, level)
        if found is None or not self.items or _is_quantity(self.tokens, found[1]):
            return None
        value, stop = found
        if level == Level.DETAIL:
            return stop
        prefix = "§" if level == Level.ARTICLE and self.section else ""
        opening = self.items[-1]
        start = (getattr(opening, _FIELDS[level]) or "").removeprefix(prefix)
        if level != Level.LETTER and leading_number(value) < leading_number(start):
            return None
        for inner in between(start, value):
            self._add(level, prefix + inner, opening.first, stop, narrows=False, keyword=False)
        self._add(level, prefix + value, i, stop, narrows=False, keyword=False)
        return stop

    def _parent(self, i: int) -> int | None:
        """Read the article of "ал. 1 и 2 на чл. 5", which is named after its parts."""
        if self.tokens.low[i].endswith(("ия", "ата")) and self.tokens.low[i + 1] in KEYWORDS:
            i += 1  # "на оспорения чл. 5"
        keyword = read_keyword(self.tokens, i)
        if keyword is None or self.orphans >= len(self.items) or keyword[0] > Level.PARAGRAPH:
            return None
        level, found = keyword[0], read_value(self.tokens, keyword[1], keyword[0])
        if found is None or (level == Level.PARAGRAPH and self.level <= level):
            return None
        value, stop = found
        parts = self.items[max(self.orphans, self.placed if level == Level.PARAGRAPH else 0) :]
        self.placed = len(self.items)
        if level == Level.ARTICLE:
            self.section = self.tokens.low[i] in SECTION_WORDS
            value = "§" + value if self.section else value
            self.orphans = len(self.items)
        for part in parts:
            setattr(part, _FIELDS[level], value)
        self.items[-1].stop = stop
        self.level = level
        return stop

    def _add(
        self, level: Level, value: str, first: int, stop: int, narrows: bool, keyword: bool
    ) -> None:
        last = self.items[-1] if self.items else None
        self.level = level
        if level == Level.DETAIL:
            if last:
                last.stop = stop
            return
        held = (last.article, last.paragraph, last.point, last.letter) if last else (None,) * 4
        if last and narrows and not any(held[level:]):
            setattr(last, _FIELDS[level], value)
            last.stop = stop
            return
        article, paragraph, point, letter = (*held[:level], value, None, None, None)[:4]
        self.items.append(Provision(first, stop, article, paragraph, point, letter))
        if level == Level.ARTICLE or (not keyword and self.orphans == len(self.items) - 1):
            self.orphans = len(self.items)


def _is_quantity(tokens: Tokens, stop: int) -> bool:
    """Whether the number that ends at `stop` is a date, a sum or a term such as "14-дневен"."""
    low = tokens.low
    if low[stop] in _UNITS or low[stop : stop + 2] == ["на", "сто"]:
        return True
    if not tokens.glued(stop + 1):
        return False
    if low[stop] == "-":
        return len(low[stop + 1]) > 3 and low[stop + 1].isalpha()
    return low[stop] in (".", "/") and tokens.is_number(stop + 1)
