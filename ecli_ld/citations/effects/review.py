"""What an order does to the decisions under review, and which decisions those are."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, reduce

from ecli_ld.bulgaria.courts import all_courts, courts_by_code
from ecli_ld.citations.effects.descriptions import DECISION_NOUNS, Description, describe
from ecli_ld.citations.effects.extent import IN_PART, in_part, leaves_a_rest
from ecli_ld.citations.effects.objects import is_qualifier
from ecli_ld.citations.effects.orders import PRONOUNS, RELATIVES, Order
from ecli_ld.citations.effects.passage import Passage
from ecli_ld.citations.grammar.courts import CASSATION, SUPREME_ADMINISTRATIVE
from ecli_ld.citations.grammar.mentions import Ruling
from ecli_ld.citations.grammar.tokens import words
from ecli_ld.model.citation import Citation

_FIELDS = ("court", "number", "date", "year", "case")
_APPEALED = ("срещу", "против", "обжалва", "отмяна", "атакува", "проверка")
# The types of court whose decisions each type reviews.
_BELOW = {"SC": "AP DC MA PA", "SA": "AD", "AP": "DC", "DC": "RC", "AD": "RC", "MA": "MC"}
_CORRECTED = ("поправен", "допълнен")  # by a later decision in the same case
_A_COURT = words("съд съда инстанция")
_MOST = 40  # decisions to compare a description with, which keeps the time linear


class Review:
    """Remembers the decisions that the orders have named so far."""

    def __init__(
        self,
        ruling: Passage,
        opening: Callable[[], Passage | None],
        court: str | None,
        citations: Sequence[Citation],
        unnamed: bool = False,
    ) -> None:
        self._ruling, self._opening, self._court = ruling, opening, court
        self._unnamed = unnamed  # whether a decision with no particulars will do
        self._cited: dict[str | None, list[Citation]] = {}
        for citation in citations:
            if citation.kind == "decision" and not citation.interpretative:
                self._cited.setdefault(citation.number, []).append(citation)
        self._courts = {citation.court for citation in citations}
        self._named: list[Citation] = []
        self._mentioned: list[Citation] = []  # by the latest order that has no effect
        self._reopened: Ruling | None = None  # the case that an order reopens
        self._of_agencies: set[str] = set()

    def targets(self, order: Order, head: int) -> list[tuple[Citation, bool]]:
        """The decisions that the verb acts on, starting at `head`, and whether in part."""
        ruling = self._ruling
        described = list(self._objects(order, head))
        if not described:
            return []
        for one, other in zip(described[-2::-1], described[:0:-1], strict=True):
            _share_case(ruling, one, other)
        fronted = not IN_PART.isdisjoint(ruling.own_words(order.lead, head))
        fronted |= order.verb != "uphold" and len(described) == 1 and self._leaves_a_rest(order)
        found = []
        stops = [*(d.ruling.first for d in described[1:]), order.stop]
        parts = [in_part(ruling, d.ruling.first, s) for d, s in zip(described, stops, strict=True)]
        for description, stop, partly in zip(described, stops, parts, strict=True):
            target = self._identify(description)
            if target and not self._is_own_order(order, description, target, stop):
                # "A и потвърденото с него B в частта…" limits both.
                found.append((target, fronted or partly or (parts[-1] and stop < order.stop)))
        for target, _ in found:
            if len(self._named) < _MOST and not any(_adds_nothing(target, c) for c in self._named):
                self._named.append(target)
        return found

    def note(self, order: Order) -> None:
        """Keep what an order admits to cassation or reopens, for "определението" after it."""
        ruling, low = self._ruling, self._ruling.low
        if low[order.at] == "възобновява":
            self._reopened = describe(ruling, order.at, order.stop, "").ruling
        elif low[order.at] == "допуска":
            nouns = (i for i in ruling.own(order.first, order.stop) if low[i] in DECISION_NOUNS)
            if (i := next(nouns, None)) is not None:
                description = describe(ruling, i, order.stop, DECISION_NOUNS[low[i]])
                if description.is_particular and description.ruling.judicial:
                    self._mentioned = [self._citation(ruling, description)]

    def implied(self, order: Order) -> list[tuple[Citation, bool]]:
        """The decision of "и го потвърждава в останалата част" (and upholds it for the rest)."""
        said = self._ruling.own_words(order.first, order.stop)
        rest = said[:2] == ["в", "останалата"] and len(said) < 7
        if self._named and (rest or self._ruling.low[order.at - 1] in PRONOUNS):
            return [(self._named[0], True)]
        return []

    def named_at(self, head: int) -> Citation | None:
        ruling = self._ruling
        found = describe(ruling, head, ruling.tokens.count, DECISION_NOUNS[ruling.low[head]])
        return self._citation(ruling, found) if found.is_particular else None

    def _leaves_a_rest(self, order: Order) -> bool:
        """Such a note is about the decision appealed, which is the first that the ruling names."""
        return not self._named and leaves_a_rest(self._ruling, order.stop)

    def _objects(self, order: Order, head: int) -> Iterator[Description]:
        ruling, low = self._ruling, self._ruling.low
        kind = DECISION_NOUNS.get(low[head]) or (self._named and self._named[0].act_kind)
        if not kind:
            return
        last = describe(ruling, head, order.stop, kind)
        if not last.ruling.case:
            _take_fronted(ruling, order.first, last)
        if (
            self._reopened
            and not last.ruling.case
            and "него" in low[order.first : last.ruling.stop + 4]
        ):
            _take_case(last.ruling, self._reopened)
        yield last
        retelling = retold = False
        for i in ruling.own(last.ruling.stop, order.stop):
            if low[i] in RELATIVES:
                retelling = True
            elif low[i] == "№" and low[i - 1] == "и" and i - 1 == last.ruling.stop:
                yield (last := describe(ruling, i - 1, order.stop, kind))
            elif low[i] in DECISION_NOUNS and i >= last.ruling.stop:
                link = _link(ruling, i)
                by_it = "него" in link or "нея" in link
                joined = "и" in link and (
                    not retelling or by_it or ("както" in link and not retold)
                )
                if joined:
                    yield (last := describe(ruling, i, order.stop, DECISION_NOUNS[low[i]]))
                elif not (retelling or last.ruling.case) and low[i - 2].startswith(_CORRECTED):
                    _take_case(last.ruling, describe(ruling, i, order.stop, kind).ruling)
                retold = retold or not joined

    def _identify(self, description: Description) -> Citation | None:
        ruling, low = description.ruling, self._ruling.low
        if ruling.judicial is False or low[ruling.first - 1].startswith("арбитраж"):
            self._of_agencies.add(ruling.act_kind)
            return None
        # The one order that is a court's is the order for payment, заповед за изпълнение.
        if ruling.act_kind == "zapoved" and not (
            ruling.case and {"изпълнение", "410", "417"} & {*low[ruling.first : ruling.stop]}
        ):
            return None
        target = self._citation(self._ruling, description)
        if not description.is_particular:
            author = low[ruling.stop : ruling.stop + 5]
            if author[0] == "на" and not ruling.judicial and not _A_COURT.intersection(author):
                return None
            # "Решението за изключване" (the resolution to expel) is a company's or an agency's.
            purpose = author[0] == "за" and author[1].endswith(("ане", "яне", "ние", "избор"))
            if purpose and ruling.act_kind == "reshenie" and not ruling.judicial:
                return None
            meant = self._meant(target, low[ruling.first - 1])
            return meant and _completed(target, meant)
        if all(getattr(target, field) for field in _FIELDS):
            return target
        judicial = ruling.judicial or ruling.act_kind == "prisada"
        cited = self._cited.get(target.number, [])[:_MOST]
        known = [*self._named, *self._mentioned, *(c for c, _ in self._in_opening)]
        same = [c for c in (*known, *cited) if _is_same(target, c)]
        fullest = reduce(_completed, same, target)
        if all(_agree(fullest, other) for other in same):
            target = fullest
        judicial = judicial or any(c.case or c in known for c in same)
        return target if judicial else None

    def _meant(self, target: Citation, adjective: str) -> Citation | None:
        """Which decision "решението" (the judgment) is: the ruling's, else the one appealed."""
        named = [c for c in (*self._named, *self._mentioned) if _agree(target, c)]
        opening = [(c, appealed) for c, appealed in self._in_opening if _agree(target, c)]
        if adjective.startswith("първоинстанц") and self._court == CASSATION:
            first_instance = [c for c in named[1:] if c.court != named[0].court]
            return first_instance[0] if first_instance else None
        if named:
            return named[0]
        if target.act_kind in self._of_agencies:
            return None
        if self._unnamed:
            return target
        fitting = [c for c, appealed in opening if appealed and not self._is_history(c)][:1]
        fitting = fitting or [c for c, _ in opening if self._is_below(c.court)]
        alone = fitting and all(_agree(fitting[0], other) for other in fitting)
        return fitting[0] if alone else None

    def _is_history(self, appealed: Citation) -> bool:
        """Whether its appeal was to the court between, whose later decision the text names too."""
        if not (appealed.court and appealed.date) or self._is_below(appealed.court):
            return False
        return any(day > appealed.date for day in self._days_below)

    @cached_property
    def _days_below(self) -> set[datetime.date]:
        cited = (citation for same in self._cited.values() for citation in same)
        return {c.date for c in cited if c.date and self._is_below(c.court)}

    @cached_property
    def _in_opening(self) -> list[tuple[Citation, bool]]:
        """The courts' decisions that the reasons open with, and whether each is appealed."""
        passage = self._opening()
        if passage is None:
            return []
        low, found = passage.low, []
        for i in passage.own(0, passage.tokens.count):
            if low[i] in DECISION_NOUNS and not low[i - 1].startswith("тълк"):
                description = describe(passage, i, passage.tokens.count, DECISION_NOUNS[low[i]])
                if description.is_particular and description.ruling.judicial:
                    before = [w for w in low[max(0, i - 7) : i] if not _is_epithet(w)]
                    appealed = bool(before) and before[-1].startswith(_APPEALED)
                    given = not before or before[-1] in ("с", "със", "постановил")
                    if appealed or given:
                        found.append((self._citation(passage, description), appealed))
        return found[:_MOST]

    def _citation(self, passage: Passage, description: Description) -> Citation:
        ruling = description.ruling
        court = self._narrow(ruling.courts)
        if not ruling.courts:
            supreme = self._court in (CASSATION, SUPREME_ADMINISTRATIVE)
            if ruling.own_case or (description.by_panel and supreme):
                court = self._court
            elif description.same_court and passage is self._ruling and self._named:
                court = self._named[-1].court
        return Citation(
            "decision",
            *passage.tokens.span(ruling.first, ruling.stop),
            court=court,
            act_kind=ruling.act_kind,
            number=ruling.number or None,
            year=ruling.year,
            date=ruling.date,
            case=ruling.case,
        )

    def _is_below(self, code: str | None) -> bool:
        return bool(code and self._court and code[:2] in _BELOW.get(self._court[:2], ""))

    def _narrow(self, codes: Sequence[str]) -> str | None:
        """Which court "БРС" or "АС – Варна" is, among those that the deciding court reviews."""
        own = courts_by_code().get(self._court or "")
        if len(codes) > 1 and own:
            codes = [code for code in codes if self._is_below(code)]
            if own.seat:
                # A court's number starts with its appellate district's, and then its province's.
                seated = (c for c in all_courts() if c.seat == own.seat and c.code[:2] == "DC")
                province = own if own.code[:2] != "AD" else next(seated, own)
                area = province.number[: 1 if own.code[:2] == "AP" else 2]
                codes = [code for code in codes if code[2:].startswith(area)]
        if len(codes) > 1:
            # Initials that fit several towns mean the court's own, unless the text names another.
            at_home = [c for c in codes if own and courts_by_code()[c].seat == own.seat]
            codes = [code for code in codes if code in self._courts] or at_home
        return codes[0] if len(codes) == 1 else None

    def _is_own_order(
        self, order: Order, description: Description, target: Citation, stop: int
    ) -> bool:
        """Whether the court only takes back a step of its own, such as closing the hearing."""
        if order.verb != "quash" or target.act_kind not in ("opredelenie", "razporezhdane"):
            return False
        said = self._ruling.own_words(description.ruling.first, stop)
        if description.ruling.own_case or (target.court is None and target.case is None):
            return True
        if target.court not in (None, self._court):
            return False
        closes_hearing = {"ход", "хода", "решаване", "състезания"}.intersection(said)
        reviews_itself = self._court in (None, CASSATION, SUPREME_ADMINISTRATIVE)
        if closes_hearing or not (target.case or description.by_panel):
            return True
        first_instance = (self._court or "").startswith("RC")
        return not reviews_itself and (target.court is not None or first_instance)


def _is_epithet(word: str) -> bool:
    plain = word in ("в", "сила", "законна", "на", "се", "е")
    return plain or (is_qualifier(word) and not word.startswith(_APPEALED))


def _link(ruling: Passage, i: int) -> list[str]:
    """The words that join the noun at `i` to the one before: "както и потвърденото с него"."""
    low, j = ruling.low, i
    while j > i - 12:
        if low[j - 2 : j] in (["с", "него"], ["с", "нея"], ["в", "сила"]):
            j -= 2
        elif is_qualifier(low[j - 1]) or low[j - 1].startswith(("оставен", "отменен", "изцяло")):
            j -= 1
        else:
            break
    return low[j - 1 - (low[j - 2] == "както") : i]


def _take_fronted(ruling: Passage, first: int, description: Description) -> None:
    """Read "постановеното по дело № 5/2020 г. на РС – Бургас решение", with the case first."""
    own = description.ruling
    for i in range(first, own.first):
        if ruling.low[i].startswith("постановен"):
            front = describe(ruling, i, own.first, own.act_kind).ruling
            _take_case(own, front)
            own.date, own.year = own.date or front.date, own.year or front.year
            return


def _share_case(passage: Passage, one: Description, other: Description) -> None:
    """In "решение № 1 и решение № 2, двете по дело № 5" the case and court are of both."""
    first, second = one.ruling, other.ruling
    next_to = second.first - first.stop < 3 and "и" in passage.low[first.stop : second.first + 1]
    if next_to and one.is_particular and not first.case and not first.courts:
        _take_case(first, second)


def _take_case(ruling: Ruling, other: Ruling) -> None:
    ruling.case, ruling.courts = ruling.case or other.case, ruling.courts or other.courts
    if other.judicial is not None:
        ruling.judicial = other.judicial


def _agree(one: Citation, other: Citation) -> bool:
    pairs = ((getattr(one, field), getattr(other, field)) for field in _FIELDS)
    return one.act_kind == other.act_kind and all(a == b or not (a and b) for a, b in pairs)


def _adds_nothing(one: Citation, other: Citation) -> bool:
    return all(getattr(one, field) == getattr(other, field) for field in ("act_kind", *_FIELDS))


def _is_same(one: Citation, other: Citation) -> bool:
    shared = (f for f in ("number", "date", "case") if getattr(one, f) and getattr(other, f))
    return any(shared) and _agree(one, other)


def _completed(target: Citation, other: Citation) -> Citation:
    return replace(target, **{f: getattr(target, f) or getattr(other, f) for f in _FIELDS})
