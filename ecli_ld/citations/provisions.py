"""The grammar of provisions.

    chain     = item { link item } [ closing-part ] [ ["от"] act ]
    item      = [ keyword ] value [ "-" value ]
    keyword   = "чл." (article) | "§" | "ал." (paragraph) | "т." (point) | "б." (letter)
    link      = "," | "и" | "вр." | "във връзка с" (in conjunction with) | …

A lower keyword narrows the item before it; any other starts an item that keeps the levels above.
A value without a keyword is on the level of the value before it.
"""

from enum import IntEnum

from ecli_ld.citations.acts import CLOSING_PARTS, read_governing_act
from ecli_ld.citations.dates import MONTHS
from ecli_ld.citations.mentions import ActName, Chain, Provision
from ecli_ld.citations.titles import TitleIndex
from ecli_ld.citations.tokens import Tokens, is_abbreviation, words


class Level(IntEnum):
    ARTICLE = 0
    PARAGRAPH = 1
    POINT = 2
    LETTER = 3
    DETAIL = 4  # sentence, alternative or indent: read, but not reported


_FIELDS = ("article", "paragraph", "point", "letter")
_SECTION_WORDS = words("§ пар параграф параграфи параграфа")
KEYWORDS = {
    word: level
    for level, group in (
        (Level.ARTICLE, words("чл член членове членовете") | _SECTION_WORDS),
        (Level.PARAGRAPH, words("ал алинея алинеи алинеята")),
        (Level.POINT, words("т точка точки тт")),
        (Level.LETTER, words("б буква букви бук буквa")),
        (Level.DETAIL, words("изр изречение изречения пр предл предложение предложения пред")),
        (Level.DETAIL, words("алт алтернатива хип хипотеза тире абз абзац ред подточка предлож")),
    )
    for word in group
}
HEADS = frozenset(word for word, level in KEYWORDS.items() if level <= Level.POINT)

_ORDINAL_STEMS = "първ втор трет четвърт пет шест седм осм девет десет"
_ORDINALS = {
    root + ending: str(number)
    for number, root in enumerate(_ORDINAL_STEMS.split(), 1)
    for ending in ("а", "о", "и", "ата", "ото")
}
_ORDINAL_SUFFIXES = words("во ро то мо ва ра та ма ви ри ти ми")
_LINKS = words(", ; и или вр във връзка вв съответно респ респективно както а също но / . -")
_JOINS = words("и или вр връзка съответно респ респективно ; , -")
_PREPOSITIONS = words("с със на по в от към")
# "и по реда на чл. 84" (and under the procedure of), "и разпоредбата на" (and the provision of)
_LINKING_NOUNS = words("""
    реда смисъла основание осн разпоредбата разпоредбите нормата нормите текста аргумент арг
    особено изключение условията вкл включително евентуално приложението новия новата новите
    """)
_FOLLOWING = words("др сл следв следващите следващи следващия следващата")
# What follows a number that is not a provision's.
_UNITS = frozenset(MONTHS) | words("""
    г год година години лв лева евро % дни месеца месец часа броя бр кв пъти народни на сто
    """)
_CLOSING_WORDS = ("преходн", "заключителн", "допълнителн", "разпоредб")
# Words that single out a part of a provision: "в частта „…“", "относно думите „…“".
_SINGLING_OUT = words("""
    в частта част му й ѝ є относно думите думата израза изразът текста по отношение на : - ,
    """)
_LONGEST_RANGE = 30
_LETTERS = "абвгдежзиклмнопрстуфхцчшщюя"


def read_chain(tokens: Tokens, i: int, index: TitleIndex) -> Chain | None:
    """Read provisions from the keyword at `i`, with their act if it follows."""
    # Everything has points, so one counts only in "т. 3 на ал. 1".
    if KEYWORDS[tokens.low[i]] == Level.POINT and not HEADS.intersection(tokens.low[i + 3 : i + 9]):
        return None
    reader = _Reader(tokens, sections_only=False)
    chain = reader.read(i, index)
    if chain and KEYWORDS[tokens.low[i]] == Level.POINT:
        opening = chain.provisions[0]
        return chain if opening.article or opening.paragraph else None
    # After an article, § is a paragraph in EU and international law, but never in Bulgarian law.
    if chain and reader.took_section_as_paragraph and _is_domestic(chain, reader, index):
        return _Reader(tokens, sections_only=True).read(i, index)
    return chain


def _is_domestic(chain: Chain, reader: "_Reader", index: TitleIndex) -> bool:
    name = chain.name
    if reader.closing_part or name is None:
        return reader.closing_part
    if name.abbreviation:
        return name.abbreviation.startswith(("З", *CLOSING_PARTS))
    return name.act is not None and name.act.genus in ("закон", "кодекс", "наредба", "правилник")


class _Reader:
    def __init__(self, tokens: Tokens, sections_only: bool) -> None:
        self.tokens = tokens
        self.sections_only = sections_only
        self.items: list[Provision] = []
        self.level = Level.ARTICLE
        self.section = False  # whether the latest article is a §
        self.orphans = 0  # the first of the latest items that name no article themselves
        self.took_section_as_paragraph = False
        self.closing_part = False

    def read(self, first: int, index: TitleIndex) -> Chain | None:
        low = self.tokens.low
        i = self._item(first, joined=True)
        if i is None and low[first] == "алинея" and low[first - 1] in _ORDINALS:
            first, i = first - 1, first + 1  # "втората алинея на чл. 19"
            self._add(Level.PARAGRAPH, _ORDINALS[low[first]], first, i, narrows=False, keyword=True)
        if i is None:
            return None
        while (following := self._next(i)) is not None:
            i = following
        if not self.items:
            return None
        chain = Chain(first, i, self.items)
        self._act(chain, index)
        return chain

    def _next(self, i: int) -> int | None:
        """Read a link and the item after it."""
        low = self.tokens.low
        if low[i] + low[i + 2] in ("()", "//") and len(low[i + 1]) < 3:
            if self.tokens.glued(i) or (self.level == Level.ARTICLE and self.tokens.is_number(i + 1)):
                return self._bracketed(i)
        if low[i] in ("на", "от", "към") and (stop := self._parent(i + 1)):
            return stop
        j = self._after_link(i)
        link = low[i:j]
        if low[j] in _FOLLOWING and "и" in link:  # "и сл.": and those following
            return self.tokens.skip(j + 1, ".")
        if link == ["-"] or low[j] == "до":
            return self._range(j + (low[j] == "до")) or self._item(j, joined=True)
        if low[j] in KEYWORDS:
            # A full stop before a capital has ended the sentence.
            if "." in link[:1] and self.tokens.cased[j][0].isupper():
                return None
            if link and link[0] in _PREPOSITIONS and not _JOINS.intersection(link):
                return None
            return self._item(j, joined=bool(_JOINS.intersection(link) - {",", "-"}))
        if low[j] in _ORDINALS or low[j].startswith("посл"):  # "второ изречение", "посл. изр."
            k = self.tokens.skip(j + 1, ".")
            if KEYWORDS.get(low[k]) == Level.DETAIL:
                return self.tokens.skip(k + 1, ".") if len(low[k]) < 6 else k + 1
        if link and link[-1] in (",", "и", "или") and link[0] != ".":
            return self._bare_value(j)
        if "вр" in link or "връзка" in link:
            return self._bare_value(j)
        return None

    def _after_link(self, i: int) -> int:
        low, j = self.tokens.low, i
        while j < i + 9 and not self.tokens.ends_sentence(j):
            if low[j] not in _LINKS and low[j] not in _PREPOSITIONS:
                joined = _JOINS.intersection(low[i:j]) - {",", "-", ";"}
                if low[j] not in _LINKING_NOUNS or not (joined or low[j].startswith("вкл")):
                    break
            j += 1
        return j

    def _keyword(self, i: int) -> tuple[Level, int] | None:
        """The level of the keyword at `i`, and where its value should be."""
        low = self.tokens.low
        level = KEYWORDS.get(low[i])
        if level is None:
            return None
        j = i + 1
        while j < i + 5 and (low[j] == "." or low[j] == low[i] != "б"):  # "чл.чл.", "§§"
            j += 1
        if low[j] == "," and self.tokens.glued(j) and level <= Level.POINT:  # "ал,1"
            j += 1
        return level, j

    def _item(self, i: int, joined: bool) -> int | None:
        keyword = self._keyword(i)
        if keyword is None:
            return None
        level, j = keyword
        found = self._value(j, level)
        if found is None:
            return None
        value, stop = found
        if self.tokens.low[i] in _SECTION_WORDS:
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

    def _value(self, i: int, level: Level) -> tuple[str, int] | None:
        tokens, low = self.tokens, self.tokens.low
        if level == Level.LETTER:
            j = i + (low[i] == '"') + (low[i : i + 2] == ['"', '"'])
            if not (low[j].isalpha() and len(set(low[j])) == 1):
                return None
            stop = j + 1
            while stop < j + 3 and low[stop] == '"':
                stop += 1
            return low[j], stop + (low[stop] == ")" and stop == i + 1 and self._in_eu_style(i))
        if not tokens.is_number(i):
            if level != Level.ARTICLE and low[i] in _ORDINALS:
                return _ORDINALS[low[i]], i + 1
            roman = low[i] and not low[i].strip("iіvх")
            if level == Level.DETAIL and (roman or low[i].startswith("послед")):
                return low[i], self._after_ordinal_suffix(i + 1)
            if level != Level.ARTICLE and roman and (number := _roman(low[i])):
                return number, i + 1
            return None
        if len(low[i]) > 4:
            return None
        value, j = low[i].lstrip("0") or "0", i + 1
        if level == Level.DETAIL:
            return value, self._after_ordinal_suffix(j)
        if low[j] == "." and tokens.is_number(j + 1) and tokens.glued(j) and tokens.glued(j + 1):
            # "чл. 4.2" is a contract's clause, which laws never have; "т. 1.3" is anyone's.
            return (f"{value}.{low[j + 1]}", j + 2) if level == Level.POINT else None
        if self._is_suffix(j):
            value, j = value + low[j], j + 1
            if tokens.is_number(j) and tokens.glued(j) and len(low[j]) == 1:  # "чл. 38а1"
                value, j = value + low[j], j + 1
        elif low[j] == '"' == low[j + 2] and len(low[j + 1]) == 1 and low[j + 1] in _LETTERS:
            value, j = value + low[j + 1], j + 3  # чл. 78 „а“
        return value, j

    def _in_eu_style(self, i: int) -> bool:
        """Whether a bracket after the letter at `i` is that of "буква а)", not an aside's end."""
        before = self.tokens.low[max(0, i - 25) : i]
        return before.count("(") <= before.count(")")

    def _is_suffix(self, i: int) -> bool:
        """Whether token `i` is the letter of "78а", not "и" (and) or a keyword set too close."""
        tokens, low = self.tokens, self.tokens.low
        word = low[i]
        if len(word) != 1 or word not in _LETTERS:
            return False
        if word in ("т", "б") and low[i + 1] == "." and self._value(i + 2, KEYWORDS[word]):
            return False
        if tokens.glued(i):
            return word != "и" or not (low[i + 1] in KEYWORDS or tokens.is_number(i + 1))
        if word in "исвго" or not tokens.cased[i].islower():
            return False
        # "чл. 78 а от НК", "чл. 343 б, ал. 1"
        return low[i + 1] in (",", "от", "ал") or is_abbreviation(tokens.cased[i + 1])

    def _after_ordinal_suffix(self, i: int) -> int:
        j = self.tokens.skip(i, "-")
        return j + 1 if self.tokens.low[j] in _ORDINAL_SUFFIXES else i

    def _bare_value(self, i: int) -> int | None:
        tokens, low, level = self.tokens, self.tokens.low, self.level
        if level == Level.LETTER and low[i] != '"' and low[i + 1] != ")":
            if not tokens.is_number(i):
                return None
            level = Level.POINT if self.items[-1].point else Level.PARAGRAPH
            level = level if getattr(self.items[-1], _FIELDS[level]) else Level.ARTICLE
        found = self._value(i, level)
        if (
            found is None
            or not self.items
            or (low[i].isalpha() and level == Level.PARAGRAPH and low[i] not in _ORDINALS)
        ):
            return None
        value, stop = found
        if low[stop] in _UNITS and not (low[stop] == "на" and low[stop + 1] != "сто"):
            return None
        if low[stop] in (".", "/") and tokens.is_number(stop + 1) and tokens.glued(stop + 1):
            return None  # a date or a sum
        if low[stop] == "-" and low[stop + 1].isalpha() and tokens.glued(stop + 1):
            return None  # "14-дневен"
        if (
            low[i - 1] == ","
            and low[stop] == "."
            and tokens.cased[stop + 1].istitle()
            and level == Level.DETAIL
        ):
            return None
        if level != Level.ARTICLE and tokens.is_number(i):
            number = int(low[i])
            has_paragraph = low[tokens.skip(stop, ",")] == "ал"
            previous = _number(self.items[-1].paragraph)
            # "чл. 5, ал. 1 и 57, ал. 2": the keyword of the second article is left out.
            next_paragraph = level == Level.PARAGRAPH and previous < number <= previous + 4
            next_point = level > Level.PARAGRAPH and number < 20
            if (has_paragraph and not next_paragraph and not next_point) or (
                level != Level.POINT and number > 25 + previous
            ):
                level = Level.ARTICLE
        if level == Level.ARTICLE and self.section:
            value = "§" + value
        self._add(level, value, i, stop, narrows=False, keyword=False)
        return stop

    def _bracketed(self, i: int) -> int | None:
        """Read the "(1)" or "(а)" of "член 6(1)(а)"."""
        level = Level.PARAGRAPH if self.tokens.is_number(i + 1) else Level.LETTER
        self._add(level, self.tokens.low[i + 1], i, i + 3, narrows=True, keyword=True)
        return i + 3

    def _range(self, i: int) -> int | None:
        """Read the end of a range, and add what lies between."""
        low, level = self.tokens.low, self.level
        j = i
        if keyword := self._keyword(i):
            if keyword[0] != level and low[i] not in _SECTION_WORDS:
                return None
            j = keyword[1]
        found = self._value(j, level)
        if found is None or not self.items or low[found[1]] in _UNITS - {"на"}:
            return None
        value, stop = found
        if level == Level.DETAIL:
            return stop
        prefix = "§" if level == Level.ARTICLE and self.section else ""
        opening = self.items[-1]
        start = (getattr(opening, _FIELDS[level]) or "").removeprefix(prefix)
        if level != Level.LETTER and _number(value) < _number(start):
            return None
        # In "чл. 5 – чл. 7, ал. 2" the dash may only part two citations.
        for inner in _between(start, value):
            self._add(level, prefix + inner, opening.first, stop, narrows=False, keyword=False)
        self._add(level, prefix + value, i, stop, narrows=False, keyword=False)
        return stop

    def _parent(self, i: int) -> int | None:
        """Read the article of "ал. 1 и 2 на чл. 5", which is named after its parts."""
        if self.tokens.low[i].endswith(("ия", "ата")) and self.tokens.low[i + 1] in KEYWORDS:
            i += 1  # "на оспорения чл. 5"
        keyword = self._keyword(i)
        parts = self.items[self.orphans :]
        if keyword is None or not parts or keyword[0] > Level.PARAGRAPH:
            return None
        level, found = keyword[0], self._value(keyword[1], keyword[0])
        if found is None or (level == Level.PARAGRAPH and self.level <= level):
            return None
        value, stop = found
        if level == Level.ARTICLE:
            self.section = self.tokens.low[i] in _SECTION_WORDS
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
        self.items.append(Provision(first, stop, *held[:level], value))
        if level == Level.ARTICLE or (not keyword and self.orphans == len(self.items) - 1):
            self.orphans = len(self.items)

    def _act(self, chain: Chain, index: TitleIndex) -> None:
        tokens, low = self.tokens, self.tokens.low
        i = chain.stop
        if low[i] in ("in", "ин") and low[i + 1] in ("fine", "фине"):
            i += 2
        i += low[i] in ("вкл", "включително") or low[i : i + 2] == ["[", "от"]
        both = i + (low[i] in (",", "-"))
        both = tokens.skip(both, "и")
        if low[both] in ("двете", "двата", "трите", "всички") and low[both + 1] == "от":
            i = both + 1  # "и двете от НК": both of the Criminal Code
        if low[i] == "." and (low[i + 1] == "от" or is_abbreviation(tokens.cased[i + 1])):
            i += 1
        i += low[i] in (",", "-") and (low[i + 1] == "от" or self._is_law(i + 1, index))
        j = self._after_closing_part(i)
        self.closing_part = j > i
        governed = low[j] in ("от", "на", "към", "по", "в")
        if governed and low[j + 1] == low[j]:
            j += 1
        if governed and low[j + 2].startswith(("член", "текст", "разпоредб", "норма", "чл")):
            chain.same_article = chain.provisions[0].article is None
            if chain.same_article:
                return
        name = read_governing_act(tokens, j + governed, index)
        if name and _governs(name, low[j] if governed else "", tokens, j + governed):
            chain.name, chain.stop = name, name.stop
        else:
            chain.stop = j if self.closing_part else chain.stop
            chain.resumes = self._resumption(chain.stop)

    def _is_law(self, i: int, index: TitleIndex) -> bool:
        word = self.tokens.cased[i]
        return is_abbreviation(word) and bool(index.by_abbreviation(word))

    def _after_closing_part(self, i: int) -> int:
        """Pass "от ПЗР" or "от преходните и заключителните разпоредби", and chapter numbers."""
        low = self.tokens.low
        j = start = i + (low[i] in ("от", "на", "в"))
        while j < start + 6 and (
            low[j].startswith(_CLOSING_WORDS)
            or self.tokens.cased[j] in CLOSING_PARTS
            or (j > start and low[j] == "и" and low[j + 1].startswith(_CLOSING_WORDS))
        ):
            j += 1
        return j if j > start and not low[start].startswith("разпоредб") else i

    def _resumption(self, i: int) -> int | None:
        """Where the enumeration goes on after brackets or a quoted part of the provision."""
        tokens, low, j = self.tokens, self.tokens.low, i
        passed = False
        for _ in range(6):
            k = j
            while k < j + 7 and (low[k] in _SINGLING_OUT or (passed and low[k] == "и")):
                k += 1
            stop = tokens.after_aside(k)
            # A quote that touches the provision closes a quotation, and opens none.
            if stop == k or (low[k] == '"' and tokens.glued(k) and not tokens.glued(k + 1)):
                break
            j, passed = stop, True
        return self._after_link(j) if passed and not tokens.ends_sentence(j) else None


def _governs(name: ActName, preposition: str, tokens: Tokens, i: int) -> bool:
    """Whether the name after a provision is its act, and not the next thing in the sentence."""
    if preposition == "от":
        return True
    if name.genus is not None:
        return (preposition == "на" and name.genus != "") or (name.same and tokens.low[i] == "с")
    if preposition in ("по", "в"):
        return name.act is not None and name.act.kind == "law" and name.first <= i + 1
    # "По чл. 5 Конституцията допуска…" has the act as its subject, which is as good.
    return bool(preposition) or name.first == i or name.repealed


def _number(value: str | None) -> int:
    digits = ""
    for character in value or "":
        if not "0" <= character <= "9":
            break
        digits += character
    return int(digits or 0)


def _roman(word: str) -> str | None:
    numerals = ["i", "ii", "iii", "iv", "v", "vi", "vii"]
    word = word.replace("і", "i")
    return str(numerals.index(word) + 1) if word in numerals else None


def _between(start: str, end: str) -> list[str]:
    """The values inside a range; none for a range so long that it cites a whole chapter."""
    low, high = _number(start), _number(end)
    if low != high:
        inside = range(low + 1, high + (not end.isdigit()))
        return [str(number) for number in inside] if len(inside) <= _LONGEST_RANGE else []
    stem = str(low) if low else ""
    first, last = start.removeprefix(stem), end.removeprefix(stem)
    if len(first) > 1 or len(last) != 1 or last not in _LETTERS:
        return []
    opening = _LETTERS.find(first) + 1 if first else 0
    return [stem + letter for letter in _LETTERS[opening : _LETTERS.index(last)]]
