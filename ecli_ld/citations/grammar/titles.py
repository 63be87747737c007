"""Titles of laws: matching the register's despite inflection, and reading those that it lacks."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import lru_cache

from ecli_ld.bulgaria.laws import Law, Register
from ecli_ld.citations.grammar.mentions import Instrument
from ecli_ld.citations.grammar.tokens import Tokens, is_abbreviation, words

CONSTITUTION = "Конституция на Република България"

# Writers add, drop and swap these freely: "Закон за защита на/от/срещу дискриминация".
_PARTICLES = words('за на и в във с със от по към върху срещу при над - , "')
# Words that no title holds, so the sentence has moved on.
_NOT_IN_TITLE = words("""
    е са бе бил била било били не се да ще си че като който която което които когато където
    чийто чиято както но а ако тъй поради съгласно според обаче също само вече още няма има може
    могат следва предвижда урежда определя регламентира въвежда съдържа гласи установява допуска
    изисква предоставя дава създава посочва сочи постановява препраща възлага забранява влиза
    противоречи нарушава обн дв отм изм чл ал т г този тази това тези той тя те го му им ги
    относно предвид връзка сила редакцията частта приет обнародван наричан съответно вкл или
    закона закон кодекса конституцията наредба наредбата правилника решение законодателят
    представлява принадлежи създават привежда законът следователно именно дори нито без съдът
    изрично действащ действал отменен уреждащ регламентиращ
    """)
_LONGEST_TITLE = 45


@lru_cache(maxsize=1 << 14)
def stem(word: str) -> str:
    """A word without its article, gender and number: данъчния and данъчен give данъчн."""
    word = word[:3] + word[3:].rstrip("аеиояйът")
    if word.endswith("ен") and len(word) > 4:
        return word[:-2] + ("йн" if word.endswith("еен") else "н")
    return word


@dataclass(slots=True)
class _Node:
    following: dict[str, "_Node"] = field(default_factory=dict)
    instrument: Instrument | None = None
    spellings: dict[tuple[str, ...], Instrument] = field(default_factory=dict)
    leads_to: set[Instrument] = field(default_factory=set)


class TitleIndex:
    """The register, arranged for reading titles word by word."""

    def __init__(self, register: Register) -> None:
        self._root = _Node()
        self._by_initials: dict[str, list[Instrument]] = defaultdict(list)
        self._by_abbreviation: dict[str, list[Instrument]] = defaultdict(list)
        self._by_outline: dict[str, list[tuple[tuple[str, ...], Instrument]]] = defaultdict(list)
        namesakes: dict[tuple[str, ...], list[tuple[str, Law]]] = defaultdict(list)
        for law in sorted(register, key=lambda law: (law.year, law.key)):
            for title in (law.title, *law.former_titles):
                namesakes[title_stems(title)].append((title, law))
        instruments_of: dict[str, list[Instrument]] = defaultdict(list)
        for stems, rows in namesakes.items():
            # A law's present title outranks a former one.
            present = [row for row in rows if row[0] == row[1].title] or rows
            title = present[-1][0]
            instrument = law_instrument(title, dict.fromkeys(law for _, law in present))
            node = self._add(stems, instrument)
            for spelling, law in rows:
                if spelling != title:
                    rest = tuple(filter(None, Tokens(spelling).low[1:]))
                    node.spellings[rest] = law_instrument(spelling, [law])
            # "Наказателно-процесуален" is also written as one word, and the reverse.
            self._add(title_stems(title.replace("-", "")), instrument)
            self._add(title_stems(re.sub(r"(?<=\wо)(?=процесуал)", " ", title)), instrument)
            self._add(title_stems(title.replace("и процесуал", "опроцесуал")), instrument)
            for country in ("", "РБ", "Р България"):
                self._add(title_stems(title.replace("Република България", country)), instrument)
            self._by_outline[_outline(stems)].append((stems, instrument))
            self._by_initials[initials(title)].append(instrument)
            for law in instrument.laws:
                instruments_of[law.key].append(instrument)
        for law in register:
            for short in law.abbreviations:
                instruments = instruments_of[law.key] or [law_instrument(law.title, [law])]
                # An abbreviation of a former title stands for that title.
                instrument = min(
                    instruments, key=lambda a: (not abbreviates(short, a), a.title != law.title)
                )
                if instrument not in self._by_abbreviation[short]:
                    self._by_abbreviation[short].append(instrument)
        # Case tells ЗДС from ЗДСл, but ЗДВП can only be ЗДвП.
        for short, instruments in list(self._by_abbreviation.items()):
            self._by_abbreviation.setdefault(short.upper(), instruments)
        self.constitution = self.titled(CONSTITUTION)

    def _add(self, stems: Iterable[str], instrument: Instrument) -> _Node:
        node = self._root
        for word in stems:
            node = node.following.setdefault(word, _Node())
            node.leads_to.add(instrument)
        node.instrument = node.instrument or instrument
        return node

    def titled(self, title: str) -> Instrument:
        tokens = Tokens(title)
        found = self.read(tokens, 0)
        return found[0] if found and found[1] == tokens.count else law_instrument(title)

    def misspelt(self, title: str) -> Instrument | None:
        """The known title that differs from this one by a slip in one long word."""
        written = title_stems(title)
        for known, instrument in self._by_outline.get(_outline(written), ()):
            odd = [(a, b) for a, b in zip(written, known, strict=True) if a != b]
            if (
                len(odd) == 1
                and len(odd[0][0]) > 5
                and SequenceMatcher(None, *odd[0]).ratio() > 0.85
            ):
                return instrument
        return None

    def by_abbreviation(self, short: str) -> list[Instrument]:
        return self._by_abbreviation.get(short) or self._by_abbreviation.get(short.upper(), [])

    def by_initials(self, short: str) -> list[Instrument]:
        return self._by_initials.get(short.upper(), [])

    def read(self, tokens: Tokens, i: int) -> tuple[Instrument, int] | None:
        """The longest known title that starts at `i`, and where it stops."""
        for node, stop in reversed(list(self._walk(tokens, i))):
            if node.instrument:
                return node.spellings.get(tuple(tokens.low[i + 1 : stop]), node.instrument), stop
        return None

    def read_beginning(self, tokens: Tokens, i: int) -> tuple[set[Instrument], int, int]:
        """The laws whose titles begin like the text at `i`, the words that agree, and their end."""
        steps = list(self._walk(tokens, i))
        return (steps[-1][0].leads_to, len(steps), steps[-1][1]) if steps else (set(), 0, i)

    def _walk(self, tokens: Tokens, i: int) -> Iterator[tuple[_Node, int]]:
        low, node, passed = tokens.low, self._root, 0
        while low[i] and passed < 4:
            following = node.following.get(stem(low[i]))
            if following is None and low[i + 1] == "." and len(low[i]) > 2:
                # A shortened word: "Закон за админ. нарушения и наказания".
                fuller = [n for word, n in node.following.items() if word.startswith(low[i])]
                fuller = [n for n in fuller if stem(low[i + 2]) in n.following]
                if len(fuller) == 1 and tokens.cased[i + 2].islower():
                    following, i = fuller[0], i + 1
            if following is None and low[i] not in _PARTICLES:
                # A word that the PDF split in two.
                word, i = low[i], tokens.skip(i + 1, "-")
                following = node.following.get(stem(word + low[i]))
                if following is None:
                    break
            i += 1
            if following is None:
                passed += 1
            else:
                node, passed = following, 0
                yield node, i


@lru_cache(maxsize=4)
def title_index(register: Register) -> TitleIndex:
    return TitleIndex(register)


@lru_cache(maxsize=1 << 12)
def title_stems(title: str) -> tuple[str, ...]:
    low = Tokens(title).low
    return tuple(stem(word) for word in low if word and word not in _PARTICLES)


def _outline(stems: tuple[str, ...]) -> str:
    return "".join(word[0] for word in stems)


def law_instrument(title: str, laws: Iterable[Law] = ()) -> Instrument:
    head = title.lower().split()
    genus = "закон"
    if head[0] == "конституция":
        genus = "конституция"
    elif head[0] != "закон" and "кодекс" in head:
        genus = "кодекс"
    return Instrument("law", genus, title, laws=tuple(laws))


def amending_law(amendment: str, principal: Instrument) -> Instrument:
    """The law that amends `principal`. It is an instrument of its own, with its own §§."""
    if principal.kind != "law" or not principal.title:
        return principal
    title = f"Закон за {amendment} на {_definite(principal.title)}"
    return Instrument("law", "закон", title, amends=principal)


def implementing_rules(law: str) -> str:
    """The title of the rules that implement a law, which ППЗ… stands for."""
    return f"Правилник за прилагане на {_definite(law)}"


def _definite(title: str) -> str:
    """The title as an object: Закона за…, Наказателния кодекс, Търговския закон."""
    head, _, rest = title.partition(" ")
    if head in ("Закон", "Кодекс"):
        return f"{head}а {rest}"
    if head == "Конституция":
        return f"{head}та {rest}"
    if head.endswith("ен"):
        head = head[:-2] + ("йни" if head.endswith("еен") else "ни")
    return f"{head}я {rest}"


@lru_cache(maxsize=1 << 12)
def initials(title: str) -> str:
    parts = re.findall(r"[^\W\d]+", title.lower())
    return "".join(part[0] for part in parts if part not in _PARTICLES and part != "г").upper()


def abbreviates(short: str, instrument: Instrument) -> bool:
    """Whether the capitals of `short` can be picked, in order, from the instrument's title."""
    title = (instrument.title or "").upper()
    capitals = [letter for letter in short if letter.isupper()]
    letters = iter(title)
    return title[:1] == short[:1] and all(letter in letters for letter in capitals)


def title_end(tokens: Tokens, i: int) -> tuple[int, bool]:
    """Where a title that goes on at `i` ends, and whether the text marks that end.

    A title may hold commas, so only a bracket or dash with the Gazette issue or an abbreviation
    shows its end for certain. Failing that, it is cut at the first comma.
    """
    low, cased = tokens.low, tokens.cased
    first_comma, j = None, i
    while j < i + _LONGEST_TITLE:
        word = low[j]
        if word == ",":
            first_comma = first_comma or j
        elif word == "за" and len(low[j + 1]) == 4 and tokens.is_number(j + 1):
            # A budget law has its year in its title.
            j = tokens.skip(tokens.skip(j + 2, "г"), ".")
            break
        elif word == "-" and tokens.glued(j) and tokens.glued(j + 1):
            pass
        elif (
            not word.isalpha()
            or word in _NOT_IN_TITLE
            or is_abbreviation(cased[j])
            or (cased[j].istitle() and low[j].endswith("ят"))
        ):
            break
        j += 1
    after = j + 1 if low[j] in ("(", "/", "-") else j
    marked = low[after] in ("обн", "дв", "отм") or (
        after > j and is_abbreviation(cased[after]) and cased[after][0] in "ЗК"
    )
    stop = j if marked or first_comma is None else first_comma
    while stop > i and (low[stop - 1] in _PARTICLES or low[stop - 1] in ("чрез", "до", "след")):
        stop -= 1
    return stop, marked and stop >= j - 1
