"""Settle which court gave each cited decision, and leave out the decisions that are no court's."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ecli_ld.bulgaria.courts import courts_by_code
from ecli_ld.citations.context.heading import Heading
from ecli_ld.citations.grammar.courts import CASSATION, CONSTITUTIONAL, SUPREME_ADMINISTRATIVE
from ecli_ld.citations.grammar.mentions import CourtName, Ruling
from ecli_ld.citations.grammar.tokens import Tokens, words
from ecli_ld.model.citation import Citation

_ONLY_COURTS_GIVE = words("prisada opredelenie")
# The Constitutional Court has never given more decisions of a kind in a year.
_MOST_CONSTITUTIONAL = 40
_LIST_GLUE = words(", ; и както в . така също вж")
_LEAD_IN = 30  # tokens between a court and the decisions that are said to be its practice


def settle_rulings(
    tokens: Tokens,
    mentions: Sequence[Ruling | CourtName],
    heading: Heading,
    date: datetime.date | None,
) -> Iterator[Citation]:
    """The citations of Bulgarian courts' decisions."""
    rulings = [m for m in mentions if isinstance(m, Ruling) and not _is_heading(tokens, m, heading)]
    named = Counter(
        codes[0]
        for m in mentions
        if len(codes := m.courts if isinstance(m, Ruling) else m.codes) == 1
    )
    for ruling in rulings:
        if len(ruling.courts) > 1:
            ruling.courts = _narrow(ruling, heading.court, named)
        elif not ruling.courts and _is_constitutional_case(ruling, heading.court):
            ruling.courts = (CONSTITUTIONAL,)
    _share_between_mentions(rulings)
    _share_along_lists(tokens, rulings)
    _take_from_lead_in(tokens, mentions)
    _share_between_mentions(rulings)
    for ruling in rulings:
        court = ruling.courts[0] if ruling.courts else _presumed(ruling, heading.court, named)
        if ruling.judicial is False or _is_itself(ruling, court, heading, date):
            continue
        if court or ruling.judicial or ruling.act_kind in _ONLY_COURTS_GIVE:
            yield Citation(
                "decision",
                *tokens.span(ruling.first, ruling.stop),
                court=court,
                act_kind=ruling.act_kind,
                interpretative=ruling.interpretative,
                number=ruling.number,
                year=ruling.year,
                date=ruling.date,
                case=ruling.case,
                ecli=ruling.ecli,
            )


def _is_heading(tokens: Tokens, ruling: Ruling, heading: Heading) -> bool:
    """Whether this is the title of the decision, or of its neighbour on a page of the Gazette."""
    if ruling.first < heading.stop:
        return True
    head = tokens.cased[ruling.first]
    before = tokens.cased[ruling.first - 1]
    in_sentence = before.islower() or before in (
        "С",
        "В",
        "ОТМЕНЯ",
        "ПОТВЪРЖДАВА",
        "СИЛА",
        "ИЗМЕНЯ",
    )
    in_words = ruling.date is not None and tokens.low[ruling.first + 5].isalpha()
    return len(head) > 5 and head.isupper() and in_words and not in_sentence


def _is_itself(
    ruling: Ruling, court: str | None, heading: Heading, date: datetime.date | None
) -> bool:
    if date is None or (court and heading.court and court != heading.court):
        return False
    if heading.number is None:
        return heading.stop == 0 and ruling.date == date
    return ruling.number == heading.number and (
        ruling.date == date if ruling.date else ruling.year in (None, date.year)
    )


def _narrow(ruling: Ruling, own: str | None, named: Counter[str]) -> tuple[str, ...]:
    """Choose among the courts that "БРС" or "АС – Варна" can mean, or choose none."""
    courts, codes = courts_by_code(), list(ruling.courts)
    administrative = "ад" in ruling.case_kind or ruling.case_kind.startswith(("кан", "кна", "ах"))
    if not ruling.case_kind:
        administrative = own is not None and own.startswith(("SA", "AD"))
    codes = [code for code in codes if code.startswith("AD") == administrative] or codes
    seats = {courts[code].seat for code in named}
    for likelier in (
        [code for code in codes if code in named],
        [code for code in codes if courts[code].seat in seats],
        codes,
    ):
        if likelier:
            return (likelier[0],) if len(likelier) == 1 else (own,) if own in likelier else ()
    return ()


def _is_constitutional_case(ruling: Ruling, own: str | None) -> bool:
    """Elsewhere "к. д." also stands for a cassation case, but those have larger numbers."""
    if ruling.case_kind.startswith("конст"):
        return True
    small = int(ruling.number) <= _MOST_CONSTITUTIONAL
    return ruling.case_kind in ("кд", "кдело") and (small or own == CONSTITUTIONAL)


def _share_between_mentions(rulings: Sequence[Ruling]) -> None:
    """Complete a short mention from a fuller one of the same decision."""
    groups: dict[tuple[str, str], list[Ruling]] = defaultdict(list)
    for ruling in rulings:
        groups[ruling.act_kind, ruling.number].append(ruling)
    for group in groups.values():
        years = {ruling.year for ruling in group} - {None}
        year_by_case = {ruling.case: ruling.year for ruling in group if ruling.year}
        by_year: dict[int | None, list[Ruling]] = defaultdict(list)
        for ruling in group:
            if ruling.year is None and len(years) == 1 and ruling.case is None:
                (ruling.year,) = years
            elif ruling.year is None and ruling.case:
                ruling.year = year_by_case.get(ruling.case)
            by_year[ruling.year].append(ruling)
        for same in by_year.values():
            courts = {ruling.courts for ruling in same} - {()}
            cases = {ruling.case for ruling in same} - {None}
            verdicts = {ruling.judicial for ruling in same} - {None}
            dates = {ruling.date for ruling in same} - {None}
            if max(len(courts), len(verdicts), len(dates)) > 1 or (len(cases) > 1 and not dates):
                continue
            for ruling in same:
                ruling.courts = next(iter(courts), ())
                if len(cases) == 1:
                    (ruling.case,) = cases
                ruling.judicial = next(iter(verdicts), None)


def _share_along_lists(tokens: Tokens, rulings: Sequence[Ruling]) -> None:
    """In a list the court is named once, usually at the end."""
    pairs = [
        (one, other)
        for one, other in pairwise(rulings)
        if other.first - one.stop <= 4 and _LIST_GLUE.issuperset(tokens.low[one.stop : other.first])
    ]
    for taker, giver in (*reversed(pairs), *((other, one) for one, other in pairs)):
        if not taker.courts and taker.judicial is not False:
            if giver.courts == (CONSTITUTIONAL,) and taker.case_kind not in ("", "д", "дело"):
                continue
            taker.courts = giver.courts
            if taker.judicial is None:
                taker.judicial = giver.judicial


def _take_from_lead_in(tokens: Tokens, mentions: Sequence[Ruling | CourtName]) -> None:
    """Settle "практиката на ВКС (решение № …; решение № …)" (the practice of the court)."""
    codes: tuple[str, ...] = ()
    stop = 0
    for mention in mentions:
        if isinstance(mention, CourtName):
            codes, stop = mention.codes, mention.stop
        elif (
            mention.courts
            or mention.judicial is False
            or len(codes) != 1
            or mention.first - stop > _LEAD_IN
            or not tokens.one_sentence(stop, mention.first)
        ):
            codes = ()
        elif _can_be_of(mention, codes[0]):
            # "Съдът е отменил решение № …" (has quashed) speaks of another court's decision.
            between = tokens.low[stop : mention.first]
            if not any(word.startswith(("отмен", "потвър", "срещу", "против")) for word in between):
                mention.courts, stop = codes, mention.stop


def _can_be_of(ruling: Ruling, court: str) -> bool:
    if court == CONSTITUTIONAL:
        plain = ruling.case_kind in ("", "д", "дело")
        return plain and int(ruling.number) <= _MOST_CONSTITUTIONAL and ruling.year is not None
    return bool(ruling.judicial) or ruling.act_kind in _ONLY_COURTS_GIVE


def _presumed(ruling: Ruling, own: str | None, named: Counter[str]) -> str | None:
    """The court that a reader would take for granted where none is named."""
    if own == CONSTITUTIONAL and ruling.act_kind in ("reshenie", "opredelenie"):
        return own if _can_be_of(ruling, own) and (ruling.year or 0) >= 1991 else None
    if ruling.interpretative:
        if own == SUPREME_ADMINISTRATIVE:
            return own
        return None if SUPREME_ADMINISTRATIVE in named else CASSATION
    if ruling.own_case:
        return own
    # Few other bodies reach four digits in a year.
    large = (
        int(ruling.number) > 1000 and ruling.year and ruling.act_kind in ("reshenie", "opredelenie")
    )
    if own == SUPREME_ADMINISTRATIVE and (large or ruling.case_kind.startswith("ад")):
        return own
    # A court of first instance gave the interim orders that it mentions.
    interim = ruling.act_kind in ("opredelenie", "razporezhdane") and ruling.case is None
    # A claim on an order for payment comes before the court that gave the order.
    if own and own.startswith("RC") and (interim or ruling.act_kind == "zapoved"):
        return own
    return None
