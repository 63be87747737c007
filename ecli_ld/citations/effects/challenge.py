"""What an order does to the legislation that was challenged."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from ecli_ld.citations.effects.acts import LONGEST_TITLE, Act, ActReader, act_noun_at
from ecli_ld.citations.effects.listing import Item, read_items
from ecli_ld.citations.effects.objects import find_object
from ecli_ld.citations.effects.orders import Order
from ecli_ld.citations.effects.passage import Passage
from ecli_ld.citations.grammar.courts import CONSTITUTIONAL, SUPREME_ADMINISTRATIVE
from ecli_ld.citations.grammar.tokens import words
from ecli_ld.model.citation import Citation

_CHALLENGES = ("искане", "искания", "жалб", "оспорван", "протест")
# Requests that leave the challenge itself undecided: a stay, costs, a correction, a recusal.
_INCIDENTAL = ("спиране", "разноск", "поправка", "допълване", "тълкуване", "отвод")
_ALWAYS_NORMATIVE = words("наредба правилник тарифа инструкция")
_RULES = words("методика правила указание указания изисквания стандарт")
# The government's decisions in one person's matter: expropriations, concessions and the like.
_INDIVIDUAL = re.compile(r"отчужд|концеси|индивидуал(?:ен|ния) администр")
# "Заповедта е подзаконов нормативен акт" (the order is a normative act below a law)
_SAID_TO_BE_NORMATIVE = re.compile(
    r"(?i:заповед|решение|договор|механиз|акт\b)(?:(?![Нн]аредб|[Пп]равилник|\bне\b).){0,90}?"
    r"\b(?:е|представлява\w*|има характер\w* на) (?:подзаконов )?нормативен\b"
)
# The articles of the Administrative Procedure Code on challenging a normative act.
_PROCEDURE = frozenset(map(str, range(185, 195)))
_OPENING = 3000  # characters in which a court names the procedure


class Challenge:
    """Remembers the acts that the orders have named so far."""

    def __init__(
        self,
        text: str,
        ruling: Passage,
        opening: Callable[[], Passage | None],
        court: str | None,
        acts: ActReader,
        citations: Sequence[Citation],
    ) -> None:
        self._text, self._ruling, self._opening = text, ruling, opening
        self._court, self._acts, self._citations = court, acts, citations
        self._latest: dict[str, Act] = {}  # by genus
        self._struck: dict[str | None, Act] = {}  # by title
        self._struck_law = False

    def note(self, order: Order) -> None:
        """Keep the first act that an order without effect names, for "същата наредба" after it."""
        if act := next(self._named(self._ruling, order.first, order.stop), None):
            self._remember(act)

    def struck(self, order: Order, head: int, by_constitution: bool) -> list[tuple[Citation, bool]]:
        items = self._items(order, order.lead, head, by_constitution)
        self._struck |= {act.title: act for _, act in items}
        self._struck_law |= by_constitution and bool(items)
        return [(self._citation(item, act), item.partly) for item, act in items]

    def sustained(self, order: Order) -> list[tuple[Citation, bool]]:
        ruling, low = self._ruling, self._ruling.low
        said = ruling.own_words(order.first, order.stop)
        if not any(word.startswith(_CHALLENGES) for word in said[:7]) or "касационн" in said[0]:
            return []
        by_constitution = (
            self._court == CONSTITUTIONAL
            or self._struck_law
            or any(word.startswith("противоконституц") for word in said)
        )
        rest = any(w.startswith("останал") for w in ruling.own_words(order.lead, order.stop))
        for i in ruling.own(order.first, order.stop):
            if low[i].startswith(_INCIDENTAL):
                return []
            if (first := self._after_anchor(i, rest)) is not None:
                head = find_object(ruling, first, order.stop, self._acts.index)
                if head is not None:
                    items = self._items(order, first, head, by_constitution)
                    # "В останалата част срещу чл. 5" spells the rest out, and does not limit it.
                    return [
                        (self._citation(item, act), item.partly or (rest and _is_whole(item)))
                        for item, act in items
                    ]
                if low[i] in ("срещу", "против"):
                    return []
                if i > order.first + 200:
                    break
        if not rest or len(self._struck) != 1:
            return []
        (act,) = self._struck.values()
        span = ruling.tokens.span(order.at, order.stop)
        return [(_act_citation(act, span), True)]

    def _after_anchor(self, i: int, rest: bool) -> int | None:
        """Where the challenged text may begin, if the word at `i` leads to it."""
        low, word = self._ruling.low, self._ruling.low[i]
        if word.startswith(("противоконституц", "несъответ", "съответств", "нищож")):
            return i
        if word in ("срещу", "против", "отмяна", "отмяната") or word.startswith("оспорва"):
            return i + 1 if low[i + 1] != "по" else None
        if low[i - 1 : i + 1] == ["по", "отношение"] or word == "относно":
            return i + 1
        return i + 1 if rest and low[i - 1 : i + 1] == ["искането", "по"] else None

    def _items(
        self, order: Order, first: int, head: int, by_constitution: bool
    ) -> list[tuple[Item, Act]]:
        found = []
        for item in read_items(self._ruling, first, head, order.stop, self._acts):
            act = item.act and (item.act if item.act.title is not None else self._meant(item.act))
            if act is None or act.kind == "other":
                continue
            self._remember(act)
            provision = item.provision
            # Only a decree or the like is divided into points alone.
            lost = not provision.article and (
                provision.paragraph or (provision.point and act.kind == "law")
            )
            if not lost and self._can_review(act, by_constitution, bool(provision.article)):
                found.append((item, act))
        return found

    def _remember(self, act: Act) -> None:
        self._latest[act.genus] = self._latest[""] = act
        if act.kind == "law" and re.match("Закон за (изменение|допълнение)", act.title or ""):
            self._latest["зид"] = act

    def _meant(self, reference: Act) -> Act | None:
        return self._latest.get(reference.genus) or self._in_opening.get(reference.genus)

    @cached_property
    def _in_opening(self) -> dict[str, Act]:
        """The act of each genus that the reasons open with, if they name only one."""
        passage = self._opening()
        named: dict[str, list[Act]] = {}
        for act in self._named(passage, 0, passage.tokens.count) if passage else ():
            named.setdefault(act.genus, []).append(act)
        return {
            genus: acts[0]
            for genus, acts in named.items()
            if len({act.number or (act.title or "")[:40] for act in acts}) == 1
        }

    def _named(self, passage: Passage, first: int, stop: int) -> Iterator[Act]:
        done = 0
        for i in passage.own(first, stop):
            if i >= done and act_noun_at(passage, i) is not None:
                ahead = range(i + 1, min(stop, i + LONGEST_TITLE))
                end = next((j for j in ahead if passage.begins_sentence(j)), stop)
                act = self._acts.read(passage, i, end)
                if act and act.title and act.kind != "other" and act.genus != "решение":
                    done = act.stop
                    yield act

    def _can_review(self, act: Act, by_constitution: bool, has_articles: bool) -> bool:
        """Whether this court can strike the act down as legislation."""
        court, title = self._court, (act.title or "").lower()
        if by_constitution:
            # Parliament's own rules are the one act below a law that the court reviews as such.
            reviewable = act.genus == "правилник" or (
                act.kind == "law" and act.genus != "конституция"
            )
            return reviewable and court in (None, CONSTITUTIONAL)
        if act.kind != "secondary" or not (court is None or court[:2] in ("SA", "AD")):
            return False
        if act.genus in _ALWAYS_NORMATIVE:
            return True
        of_government = "министерски" in title or re.search(r"\bп?мс\b", title)
        if act.genus == "постановление":
            return bool(of_government) and not title.startswith("наказател")
        if act.genus in ("договор", "анекс") and "рамков" in title:
            return True
        if re.search(r"\bсъд\b|\bдело\b|\bд\.|^решение.{0,40} народното събрание", title):
            return False
        if court == SUPREME_ADMINISTRATIVE and act.genus in _RULES:
            return True
        if act.genus == "решение" and of_government and not self._is_individual_case:
            return True
        return (has_articles and act.genus in ("заповед", "програма")) or self._is_normative_case

    @cached_property
    def _is_normative_case(self) -> bool:
        """A решение or a заповед is nearly always an individual act, unless the court says not."""
        ruling = self._ruling.tokens.span(0, 1)[0]
        return bool(_SAID_TO_BE_NORMATIVE.search(self._text)) or any(
            c.article in _PROCEDURE and c.title == "Административнопроцесуален кодекс"
            for c in self._citations
            if not _OPENING < c.start < ruling
        )

    @cached_property
    def _is_individual_case(self) -> bool:
        return bool(_INDIVIDUAL.search(self._text))

    def _citation(self, item: Item, act: Act) -> Citation:
        p = item.provision
        span = self._ruling.tokens.span(p.first, p.stop)
        return _act_citation(act, span, p.article, p.paragraph, p.point)


def _is_whole(item: Item) -> bool:
    return not (item.provision.article or item.provision.point)


def _act_citation(
    act: Act,
    span: tuple[int, int],
    article: str | None = None,
    paragraph: str | None = None,
    point: str | None = None,
) -> Citation:
    return Citation(
        "law" if act.kind == "law" else "secondary",
        *span,
        title=act.title,
        law=act.law,
        article=article,
        paragraph=paragraph,
        point=point,
        number=act.number,
        year=act.year,
    )
