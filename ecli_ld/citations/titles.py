"""Titles of laws: matching the register's despite inflection, and reading those that it lacks."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from ecli_ld.bulgaria.laws import Law, Register
from ecli_ld.citations.mentions import Act
from ecli_ld.citations.tokens import Tokens, is_abbreviation, words

CONSTITUTION = "Конституция на Република България"

# Writers add, drop and swap these freely: "Закон за защита на/от/срещу дискриминация".
_PARTICLES = words('за на и в във с със от по към върху срещу при - , "')
_ENDING = re.compile(r"(?<=...)(?:ият|ия|ите|ата|ята|ото|ето|ът|ят|та|то|те)$")
# Words that no title holds, so the sentence has moved on.
_NOT_IN_TITLE = words("""
    е са бе бил била било били не се да ще си че като който която което които когато където
    чийто чиято както но а ако тъй поради съгласно според обаче също само вече още няма има може
    могат следва предвижда урежда определя регламентира въвежда съдържа гласи установява допуска
    изисква предоставя дава създава посочва сочи постановява препраща възлага забранява влиза
    противоречи нарушава обн дв отм изм чл ал т г този тази това тези той тя те го му им ги
    относно предвид връзка сила редакцията частта приет обнародван наричан съответно вкл или
    закона закон кодекса конституцията наредба наредбата правилника решение законодателят
    """)
_LONGEST_TITLE = 45


@lru_cache(maxsize=1 << 14)
def stem(word: str) -> str:
    """A word without its article, gender and number: данъчния and данъчен give данъчн."""
    word = _ENDING.sub("", word)
    word = word[:3] + word[3:].rstrip("аеиояй")
    return word[:-2] + "н" if word.endswith("ен") and len(word) > 4 else word


@dataclass(slots=True)
class _Node:
    following: dict[str, "_Node"] = field(default_factory=dict)
    act: Act | None = None


class TitleIndex:
    """The register, arranged for reading titles word by word."""

    def __init__(self, register: Register) -> None:
        self._root = _Node()
        self._by_initials: dict[str, list[Act]] = defaultdict(list)
        self._by_abbreviation: dict[str, list[Act]] = defaultdict(list)
        namesakes: dict[tuple[str, ...], list[tuple[str, Law]]] = defaultdict(list)
        for law in sorted(register, key=lambda law: (law.year, law.key)):
            for title in (law.title, *law.former_titles):
                namesakes[_stems(title)].append((title, law))
        for rows in namesakes.values():
            # A law's present title outranks another's former one.
            rows[:] = [row for row in rows if row[0] == row[1].title] or rows
        acts_of: dict[str, list[Act]] = defaultdict(list)
        for stems, rows in namesakes.items():
            title = rows[-1][0]
            act = law_act(title, dict.fromkeys(law for _, law in rows))
            self._add(stems, act)
            # "Наказателно-процесуален" is also written as one word, and the reverse.
            self._add(_stems(title.replace("-", "")), act)
            self._add(_stems(re.sub(r"(?<=\wо)(?=процесуал)", " ", title)), act)
            self._add(_stems(title.removesuffix(" на Република България")), act)
            self._by_initials[initials(title)].append(act)
            for law in act.laws:
                acts_of[law.key].append(act)
        for law in register:
            for short in law.abbreviations:
                acts = acts_of[law.key] or [law_act(law.title, [law])]
                # An abbreviation of a former title stands for that title.
                act = min(acts, key=lambda a: (not abbreviates(short, a), a.title != law.title))
                if act not in self._by_abbreviation[short]:
                    self._by_abbreviation[short].append(act)
        # Case tells ЗДС from ЗДСл, but ЗДВП can only be ЗДвП.
        for short, acts in list(self._by_abbreviation.items()):
            self._by_abbreviation.setdefault(short.upper(), acts)
        self.constitution = self.titled(CONSTITUTION)

    def _add(self, stems: Iterable[str], act: Act) -> None:
        node = self._root
        for word in stems:
            node = node.following.setdefault(word, _Node())
        node.act = node.act or act

    def titled(self, title: str) -> Act:
        tokens = Tokens(title)
        found = self.read(tokens, 0)
        return found[0] if found and found[1] == tokens.count else law_act(title)

    def by_abbreviation(self, short: str) -> list[Act]:
        return self._by_abbreviation.get(short) or self._by_abbreviation.get(short.upper(), [])

    def by_initials(self, short: str) -> list[Act]:
        return self._by_initials.get(short.upper(), [])

    def read(self, tokens: Tokens, i: int) -> tuple[Act, int] | None:
        """The longest known title that starts at `i`, and where it stops."""
        low, node, found, passed = tokens.low, self._root, None, 0
        while low[i] and passed < 3:
            following = node.following.get(stem(low[i]))
            if following is None and low[i] not in _PARTICLES:
                # A word that the PDF split in two.
                i += 1
                following = node.following.get(stem(low[i - 1] + low[i]))
                if following is None:
                    break
            i += 1
            if following is None:
                passed += 1
            else:
                node, passed = following, 0
                found = (node.act, i) if node.act else found
        return found


@lru_cache(maxsize=4)
def title_index(register: Register) -> TitleIndex:
    return TitleIndex(register)


def _stems(title: str) -> tuple[str, ...]:
    low = Tokens(title).low
    return tuple(stem(word) for word in low if word and word not in _PARTICLES)


def law_act(title: str, laws: Iterable[Law] = ()) -> Act:
    head = title.lower().split()
    genus = "закон"
    if head[0] == "конституция":
        genus = "конституция"
    elif head[0] != "закон" and "кодекс" in head:
        genus = "кодекс"
    return Act("law", genus, title, laws=tuple(laws))


def amending_act(amendment: str, principal: Act) -> Act:
    """The law that amends `principal`. It is an act of its own, with its own §§."""
    if principal.kind != "law" or not principal.title:
        return principal
    title = f"Закон за {amendment} на {_definite(principal.title)}"
    return Act("law", "закон", title, amends=principal)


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


def abbreviates(short: str, act: Act) -> bool:
    """Whether the capitals of `short` can be picked, in order, from the act's title."""
    title = (act.title or "").upper()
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
            j = tokens.skip(tokens.skip(j + 2, "г"), ".") - 1
        elif word == "-" and tokens.glued(j) and tokens.glued(j + 1):
            pass
        elif not word.isalpha() or word in _NOT_IN_TITLE or is_abbreviation(cased[j]):
            break
        elif cased[j].istitle() and low[j].endswith("ят"):  # the subject of the sentence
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
