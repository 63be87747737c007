"""Read the list of provisions and acts that an order is aimed at.

    list = item { separator item }
    item = ( provisions | annex ) [ comment ] [ "от" act ] [ comment ]  |  act [ comment ]

A comment is any other words: "в частта, с която се изменя чл. 5" (in so far as it amends
article 5). What a comment names is not aimed at.
"""

from dataclasses import dataclass

from ecli_ld.citations.effects.acts import Act, ActReader
from ecli_ld.citations.effects.objects import DIVISIONS, PART_WORDS, is_provision, is_qualifier
from ecli_ld.citations.effects.orders import RELATIVES
from ecli_ld.citations.effects.passage import Passage
from ecli_ld.citations.grammar.instruments import CLOSING_PARTS
from ecli_ld.citations.grammar.mentions import Provision
from ecli_ld.citations.grammar.numbering import KEYWORDS, Level
from ecli_ld.citations.grammar.provisions import read_domestic_provisions
from ecli_ld.citations.grammar.tokens import words

_SEPARATORS = words(", и ; : -")
_LEAD_INS = words("на срещу против изцяло частично в евентуално искането за установяване обявяване")
_LIMITS = words("относно отношение доколкото редакцията досежно")
_NARROWING = words("""
    , : - му й ѝ є си по на относно отношение за разпоредбата разпоредбите касаеща досежно
    """)
_EXCEPTIONS = words("изключение извън без освен")
# The grounds, or how the text came to be.
_EXPLAINING = words("поради противоречащ противоречаща противоречащи така")


@dataclass(slots=True)
class Item:
    provision: Provision  # with no level set for a whole act
    partly: bool = False
    act: Act | None = None


def read_items(passage: Passage, first: int, head: int, stop: int, acts: ActReader) -> list[Item]:
    """The items from `head` on. The words from `first` may say that only a part is meant."""
    return _Listing(passage, head, stop, acts).read(first)


class _Listing:
    def __init__(self, passage: Passage, head: int, stop: int, acts: ActReader) -> None:
        self.passage, self.low, self.acts = passage, passage.low, acts
        self.head, self.stop = head, stop
        self.items: list[Item] = []
        self.waiting = 0  # the first item that has no act yet
        self.latest = 0  # the first item of the latest chain
        self.scope: list[Item] = []  # what "в частта" would limit here
        self.heading: Act | None = None  # "следните разпоредби от Закона…:"
        self.headed = False  # its provisions follow it, so a later act is not theirs
        self.fronted = False  # a part was named, and what holds it is to come
        self.narrowing = False  # "Наредбата в частта по", and provisions are to come
        self.citing = False  # the comment names provisions or acts of its own
        self.cited_until = 0  # where the latest of those stops
        self.last_cited: Act | None = None  # their act, which may be the items' as well
        self.excepting = False  # all that follows is spared
        self.whole: Item | None = None  # the latest item that is a whole act
        self.annex = False  # the latest item is an annex, whose points may follow

    def read(self, first: int) -> list[Item]:
        passage, low = self.passage, self.low
        self.fronted = any(
            low[i] in PART_WORDS or (low[i].startswith("текст") and low[i + 1] in ('"', ":"))
            for i in passage.own(first, self.head)
        )
        done = 0
        for i in passage.own(self.head, self.stop):
            if i < done:
                continue
            if is_provision(passage, i):
                done = self._provisions(i)
            elif low[i] in DIVISIONS:
                done = self._division(i)
            elif act := self._act_at(i):
                self._act(i, act)
                done = act.stop
            else:
                self._comment(i)
        for item in self.items[self.waiting :]:
            item.act = self.heading or (None if _is_section(item) else self.last_cited)
        return self.items

    def _is_listed(self, i: int) -> bool:
        """Whether what begins at `i` is the list's next item."""
        low, j = self.low, i - 1
        if self.excepting or (self.annex and KEYWORDS.get(low[i], Level.ARTICLE) > Level.ARTICLE):
            return False
        if i == self.head or self.fronted or self.narrowing:
            return True
        j -= low[j] == "по" and self.heading is not None  # "в частта по чл. 5, по чл. 6"
        while j > i - 9 and (low[j] in _LEAD_INS or is_qualifier(low[j])):
            j -= 1
        if low[j] in (".", ")") and len(low[j - 1]) < 3 and low[j - 2] in (":", ";"):
            j -= 2  # a numbered list
        if low[j] not in _SEPARATORS or low[i - 1] == "в":
            return False
        return not self.citing or low[j] == ";" or (low[j] == "и" and low[j - 1] in ("както", ","))

    def _provisions(self, i: int) -> int:
        passage, low = self.passage, self.low
        read = read_domestic_provisions(passage.tokens, i, self.acts.index)
        provisions = [p for p in read if p.first < self.stop]
        if not provisions:
            return i + 1
        stop = max(p.stop for p in provisions)
        if not self._is_listed(i):
            return self._cited(provisions)
        # What a provision is read "във връзка с" (in conjunction with) is not itself aimed at.
        linked = next((j for j in range(i, stop) if low[j] in ("вр", "връзка")), stop)
        if self.narrowing:
            self.heading, self.headed = self.items.pop().act, True
            self.waiting = len(self.items)
        previous = self.items[-1].provision if self.items else None
        self.latest = len(self.items)
        for provision in provisions:
            if provision.first < linked:
                _complete(passage, provision, previous)
                levels = map(KEYWORDS.get, low[provision.first : provision.stop])
                detail = Level.DETAIL in levels or provision.letter
                self.items.append(Item(provision, self.fronted or bool(detail)))
        # A level that could not be read, or a limit in brackets, leaves less than the whole.
        after = low[stop + (low[stop] in (",", "("))]
        unread = low[stop] != "(" and KEYWORDS.get(after, Level.ARTICLE) > Level.ARTICLE
        unread = unread or after in ("раздел", "i", "ii", "iii", "iv")
        if unread or (low[stop] == "(" and (after in _LIMITS or low[stop + 2] == "частта")):
            self.items[-1].partly = True
        self.scope = self.items[-1:]
        self.fronted = self.narrowing = self.citing = self.annex = False
        return max(stop, provisions[-1].stop)

    def _cited(self, provisions: list[Provision]) -> int:
        """Pass a comment's provisions, up to where the list takes over again."""
        low, stop = self.low, provisions[0].stop
        sections = bool(self.items) and _is_section(self.items[-1])
        for provision in provisions[1:]:
            i = provision.first
            if not self.excepting and (low[i - 1] == ";" or (sections and low[i] == "§")):
                self.citing = False
                return i
            stop = max(stop, provision.stop)
        self.citing, self.cited_until = True, stop
        return stop

    def _division(self, i: int) -> int:
        """An annex or a chapter counts as a part of the provision or the act that holds it."""
        low = self.low
        waiting = self.waiting < len(self.items)
        if not self._is_listed(i):
            near = waiting and i - self.items[-1].provision.stop < 9
            if self.citing or not (near and low[i].startswith("прил")):
                return i + 1
            self._drop_annexed()
        elif waiting and (low[i - 1] == "-" or (low[i - 1], low[i]) == (",", "раздел")):
            self.items[-1].partly = True
            return i + 1
        self.narrowing = False
        for j in self.passage.own(i + 1, min(i + 30, self.stop)):
            if low[j] == "към" and is_provision(self.passage, j + 1):
                return self._holder(j + 1)
            if len(low[j]) > 3 or low[j] in ("чл", "§"):
                break
        self.latest = len(self.items)
        self.items.append(Item(Provision(i, i + 1), partly=True))
        self.scope, self.fronted, self.annex = [], False, True
        return i + 1

    def _drop_annexed(self) -> None:
        """Forget the provisions of "т. 3 и 4 от приложение № 1", which are not the act's own."""
        first = max(self.latest, self.waiting)
        if self.items[-1].provision.point:
            starts = range(len(self.items) - 1, first, -1)
            keyed = (n for n in starts if self.low[self.items[n].provision.first] in ("чл", "§"))
            first = next(keyed, first)
        del self.items[first:]

    def _holder(self, i: int) -> int:
        """Read the provision that an annex belongs to. The list may go on after it."""
        self.narrowing = self.annex = False
        head, self.head = self.head, i
        stop = self._provisions(i)
        self.head = head
        for n, item in enumerate(self.items[self.latest :]):
            first = item.provision.first
            if n and self.low[first - 1] in (",", ";") and self.low[first] in ("чл", "§"):
                break
            item.partly = True
        return stop

    def _act_at(self, i: int) -> Act | None:
        low = self.low
        after_provision = bool(self.items) and self.items[-1].provision.stop == i
        j = i - 1 - is_qualifier(low[i - 1])
        if after_provision or low[j] in ("от", "на", "към") or self._is_listed(i):
            return self.acts.read(self.passage, i, self.stop)
        return None

    def _act(self, i: int, act: Act) -> None:
        low, waits = self.low, self.waiting < len(self.items)
        if waits and self.citing and i - self.cited_until < 9:
            # In "§ 2, с който се изменя чл. 5 от Закона…" the law is the amended one.
            self.last_cited, self.cited_until = act, -9
            return
        unnamed = act.title is None or act.kind == "other"
        # "На закона" (of the law) may only be a comment's, unless provisions lead straight to it.
        if waits and unnamed and low[i - 1] == "на" and i - self.items[-1].provision.stop > 1:
            closing = low[i - 2].startswith("разпоредб") or low[i - 2].upper() in CLOSING_PARTS
            if not closing:
                return
        if waiting := self.items[self.waiting :]:
            for n, item in enumerate(waiting, self.waiting):
                item.act = self.heading if self.headed and n < self.latest else act
            limited = any(item.partly for item in waiting)
            self.scope = waiting[-1:] if limited else waiting
            self.citing = False
        elif low[i - 2].startswith("разпоредби") and low[i - 3].startswith("следн"):
            self.heading, self.headed, self.fronted = act, True, False
        elif act.kind != "other" and (act.title or i == self.head) and self._is_listed(i):
            self.heading = act
            self.whole = Item(Provision(i, act.stop), self.fronted, act)
            self.items.append(self.whole)
            self.scope = [self.whole]
            self.fronted = self.narrowing = self.citing = False
        self.waiting = len(self.items)

    def _comment(self, i: int) -> None:
        low, word = self.low, self.low[i]
        self.narrowing = self.narrowing and word in _NARROWING
        if word in _EXPLAINING or (word in RELATIVES and self.waiting == len(self.items)):
            self.citing = True
        elif word in ("двете", "двата"):  # "т. 2 и 3, и двете в частта" (both)
            self.scope = self.items[-2:]
        elif word in _EXCEPTIONS and (word == "изключение" or self._provision_follows(i)):
            self.excepting = self.citing = True
            self.narrowing = False
            self._limit()
        elif word in PART_WORDS and (low[i - 1] == "и" or low[i - 2 : i] == ["и", "на"]):
            self.fronted = not self.citing
        elif word == "редакцията" and "изцяло" in low[max(0, self.head - 4) : self.head]:
            return
        elif (word in PART_WORDS or word in _LIMITS) and not self.narrowing:
            if self.citing and word in ("част", "относно", "отношение"):
                return
            opens = word.startswith(("частта", "части", "относно", "отношение"))
            self.narrowing = opens and self.scope == [self.whole] and not self.scope[0].partly
            self._limit()

    def _provision_follows(self, i: int) -> bool:
        return any(is_provision(self.passage, j) for j in range(i + 1, i + 4))

    def _limit(self) -> None:
        for item in self.scope:
            item.partly = True
        self.scope = []


def _is_section(item: Item) -> bool:
    return (item.provision.article or "").startswith("§")


def _complete(passage: Passage, provision: Provision, previous: Provision | None) -> None:
    """Give "ал. 2" the article before it, and read the rest of a point such as "11.1.6"."""
    tokens, low = passage.tokens, passage.low
    if provision.article is None and previous:
        provision.article = previous.article
        provision.paragraph = provision.paragraph or previous.paragraph
    while provision.point and low[i := provision.stop] == "." and tokens.is_number(i + 1):
        if not tokens.glued(i + 1):
            break
        provision.point, provision.stop = f"{provision.point}.{low[i + 1]}", i + 2
