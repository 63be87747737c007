"""Read what a decision's ruling (диспозитив) does to other decisions and to legislation.

The steps: `orders` splits the ruling at the court's verbs, and `objects` finds what each acts on.
`review` settles which decision that is, and `challenge` which acts and provisions.
Where the words leave doubt there is no effect: a false "struck down" is worse than a missing one.
"""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from ecli_ld.bulgaria.laws import Register
from ecli_ld.citations.effects.acts import ActReader
from ecli_ld.citations.effects.challenge import Challenge
from ecli_ld.citations.effects.descriptions import DECISION_NOUNS
from ecli_ld.citations.effects.objects import find_object
from ecli_ld.citations.effects.orders import RELATIVES, Order, read_orders
from ecli_ld.citations.effects.passage import Passage
from ecli_ld.citations.effects.review import Review
from ecli_ld.citations.grammar.titles import TitleIndex, title_index
from ecli_ld.model.citation import Citation
from ecli_ld.model.document import Document, Paragraph
from ecli_ld.model.effect import Effect, EffectKind

__all__ = ["read_effects", "read_reviewed"]

_ON_DECISION: dict[str, EffectKind] = {
    "uphold": "upholds",
    "quash": "reverses",
    "invalidate": "invalidates",
    "modify": "modifies",
    "void": "invalidates",
}
_TITLE = 200  # characters
_OPENING = 4000  # characters of the reasons, in which a court says what is before it


def read_effects(
    document: Document,
    court: str | None,
    date: datetime.date | None,
    register: Register,
    citations: Sequence[Citation],
    *,
    unnamed: bool = False,
) -> list[Effect]:
    """The effects of the ruling, in its order.

    `court` and `date` are the decision's own, and `citations` those found in `document.text`.
    With `unnamed`, a bare "решението" is a target as it stands, for a table to fill in.
    """
    paragraphs = document.of_part("ruling")
    if not paragraphs or _is_interpretative(document):
        return []
    ruling, index = Passage(document, paragraphs), title_index(register)
    opening = cache(lambda: _opening(document))
    review = Review(ruling, opening, court, citations, unnamed)
    acts = ActReader(index, date, citations)
    challenge = Challenge(document.text, ruling, opening, court, acts, citations)
    return _merged(
        Effect(kind, target, partly, ruling.paragraph_at(order.at))
        for order in read_orders(ruling)
        for kind, targets in _read_order(ruling, order, index, review, challenge)
        for target, partly in targets
    )


def read_reviewed(words: str, court: str) -> Citation | None:
    """The decision that a table says is under review at `court`: "решение от … по гр. д. № …"."""
    document = Document(words, (Paragraph("p1", "ruling", 0, len(words)),))
    passage = Passage(document, document.paragraphs)
    head = next((i for i, word in enumerate(passage.low) if word in DECISION_NOUNS), None)
    return None if head is None else Review(passage, lambda: None, court, ()).named_at(head)


def _is_interpretative(document: Document) -> bool:
    """Its ruling says what courts are to do with a decision, and does nothing to any."""
    title = "".join(map(document.words, document.of_part("heading")))[:_TITLE]
    return bool(re.search("тълкувателно(?:решение|постановление)", "".join(title.lower().split())))


def _opening(document: Document) -> Passage | None:
    reasons = document.of_part("reasons")
    if not reasons:
        return None
    end = reasons[0].start + _OPENING
    return Passage(document, [p._replace(end=min(p.end, end)) for p in reasons if p.start < end])


def _read_order(
    ruling: Passage, order: Order, index: TitleIndex, review: Review, challenge: Challenge
) -> Iterator[tuple[EffectKind, list[tuple[Citation, bool]]]]:
    action = _declared(ruling, order) if order.verb == "declare" else order.verb
    if action == "reject":
        yield "sustains", challenge.sustained(order)
        return
    head = None if action == "other" else find_object(ruling, order.first, order.stop, index)
    if head is None:
        review.note(order)
        challenge.note(order)
        if action in _ON_DECISION:
            yield _ON_DECISION[action], review.implied(order)
    elif action == "unconstitutional":
        yield "unconstitutional", challenge.struck(order, head, by_constitution=True)
    else:
        word = ruling.low[head]
        may_be_decision = word in DECISION_NOUNS or word in ("същото", "същата")
        if may_be_decision and (targets := review.targets(order, head)):
            yield _ON_DECISION[action], targets
        elif action in ("quash", "void"):
            yield "annuls", challenge.struck(order, head, by_constitution=False)


def _declared(ruling: Passage, order: Order) -> str:
    """What the court declares its object to be. A conflict with a treaty alone is no effect."""
    for i in ruling.own(order.first, order.stop):
        word = ruling.low[i]
        if word == "не" or (word in RELATIVES and ruling.low[i - 1] in ("с", "със")):
            break
        if word.startswith("противоконституц"):
            return "unconstitutional"
        if word.startswith("нищож"):
            return "void"
    return "other"


def _merged(effects: Iterable[Effect]) -> list[Effect]:
    """One effect of a kind on a target. A target that meets two fates meets each in part."""
    merged: dict[tuple[EffectKind, Citation], Effect] = {}
    kinds = defaultdict(set)
    for effect in effects:
        target = replace(effect.target, start=0, end=0)
        first = merged.setdefault((effect.kind, target), effect)
        merged[effect.kind, target] = replace(first, partly=first.partly and effect.partly)
        kinds[target].add(effect.kind)
    return [
        replace(effect, partly=True) if len(kinds[target]) > 1 else effect
        for (_, target), effect in merged.items()
    ]
