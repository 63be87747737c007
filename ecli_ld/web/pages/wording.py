"""Time on a page: where a decision's links lead, and who cited a provision under each wording."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from ecli_ld.bulgaria.amendments import Amendment, Levels
from ecli_ld.identifiers.levels import cited_as
from ecli_ld.linking.periods import Period, period_on, stretches_of
from ecli_ld.linking.wording import best_text, cited_on, is_in_force
from ecli_ld.model.entry import Entry
from ecli_ld.storage.records.links import Stretch
from ecli_ld.storage.records.statutes import Statute
from ecli_ld.web.context import collection, t
from ecli_ld.web.pages.references import PAGE, Citers, page_of, page_start
from ecli_ld.web.pages.targets import targets

_FEWEST = 5  # decisions that a first page lists under each wording


class DatedLink(NamedTuple):
    path: str  # the ELI at the decision's date
    changed: Amendment | None  # the first change since
    now: str | None  # its number today, if that is another

    @property
    def url(self) -> str:
        return page_of(self.path)

    @property
    def remark(self) -> str:
        if self.changed is None:
            return ""
        remark = t("changed since: %s", "по-късно променена: %s") % when(self.changed)
        return remark + (t("; now %s", "; сега %s") % self.now if self.now else "")


class Group(NamedTuple):
    """The decisions given under one wording."""

    period: Period
    total: int
    entries: list[Entry]
    in_opinion: set[int]
    more: bool
    text: str | None  # the ELI of that wording, if it is held and is not the latest


def when(amendment: Amendment) -> str:
    """The day on which it took effect; or, if that is not known, the year of its issue."""
    if amendment.in_force:
        return f"{amendment.in_force:%d.%m.%Y}{t('', ' г.')}"
    if amendment.issue:
        return f"{amendment.issue.year}{t('', ' г.')}"
    return t("an unknown day", "неизвестна дата")


def dated_links(keys: Iterable[str], day: date) -> dict[str, DatedLink]:
    """For those cited provisions whose latest text will not do for a decision of this day."""
    parts = {key: it.part for key, it in targets(keys).items() if it.part and it.part.levels}
    laws = {law: collection().records.statutes.get(law) for law in {p.law for p in parts.values()}}
    return {
        key: link
        for key, part in parts.items()
        if (statute := laws[part.law]) and (link := _dated_link(statute, part.levels, day))
    }


@lru_cache(maxsize=20_000)
def _dated_link(statute: Statute, levels: Levels, day: date) -> DatedLink | None:
    if not is_in_force(statute, day):
        return None
    latest = cited_on(statute, levels, day)
    if latest.wording == "same":
        return None
    if not latest.since and best_text(statute, levels, day, statute.texts).text is latest.text:
        return None
    return DatedLink(
        _dated(statute, levels, day),
        latest.since[0].amendment if latest.since else None,
        cited_as(latest.levels) if latest.levels != levels else None,
    )


def citers_by_wording(statute: Statute, levels: Levels) -> tuple[Citers, list[Group]]:
    """Newest first. A first page has some decisions of every wording; later pages run on."""
    links, text = collection().records.links, statute.latest
    stretches = stretches_of(statute, levels)
    by_day = links.by_day(stretches)
    by_year, days = Counter[int](), dict[Period, list[date]]()
    for day, count in by_day.items():
        by_year[day.year] += count
        days.setdefault(period_on(text, levels, day), []).append(day)

    def group(period: Period, entries: list[Entry], more: bool) -> Group:
        day, number = days[period][-1], period.number or levels
        best = best_text(statute, number, day, statute.texts)
        is_older = period.number and best.wording == "same" and best.text is not statute.texts[-1]
        key = statute.key(number)
        in_opinion = {n for n, entry in enumerate(entries) if entry.links.only_in_opinion(key)}
        total = sum(by_day[day] for day in days[period])
        held = _dated(statute, number, day) if is_older else None
        return Group(period, total, entries, in_opinion, more, held)

    groups = []
    if (start := page_start()) or by_year.total() <= PAGE:
        entries = links.citing_in(stretches, start, PAGE + 1)
        for period, run in groupby(
            entries[:PAGE], lambda e: period_on(text, levels, e.decision.date)
        ):
            listed = list(run)
            groups.append(group(period, listed, len(entries) > PAGE and listed[-1] is entries[-2]))
    else:
        most = max(_FEWEST, PAGE // len(days))
        for period, its in reversed(days.items()):
            end = date.fromordinal(its[-1].toordinal() + 1)
            within = [Stretch(key, max(a, its[0]), min(b, end)) for key, a, b in stretches]
            entries = links.citing_in(within, None, most + 1)
            groups.append(group(period, entries[:most], len(entries) > most))
    return Citers(by_year.total(), dict(by_year), [], False, set()), groups


def counts_of_parts(
    statute: Statute, parts: dict[str, Levels], counts: dict[str, int]
) -> dict[str, int]:
    """The counts by number, corrected for the parts that have had or taken another."""
    text, links = statute.latest, collection().records.links
    moved = {
        key: sum(links.by_day(stretches_of(statute, levels)).values())
        for key, levels in parts.items()
        if text.former_numbers(levels) or text.heirs(levels)
    }
    return {key: count for key, count in (counts | moved).items() if count}


def _dated(statute: Statute, levels: Levels, day: date) -> str:
    return statute.template.expand(replace(statute.eli.at(levels), point_in_time=day))
