"""What stands near a decision or a provision in the web of citations. The work is bounded."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal, NamedTuple

from ecli_ld.bulgaria.courts import courts_by_code
from ecli_ld.bulgaria.kinds import act_kinds
from ecli_ld.model.decision import Decision
from ecli_ld.model.document import Span
from ecli_ld.model.entry import Links
from ecli_ld.storage.records.provisions import ProvisionRow
from ecli_ld.web.context import collection
from ecli_ld.web.pages.references import (
    Citers,
    Ranked,
    decisions_among,
    is_case_law,
    labels,
    ranked,
)
from ecli_ld.web.pages.targets import targets

SAMPLE = 200  # of the latest decisions that cite a provision
_COMPANIONS = 10
_A_SIDE = 7  # nodes of the graph


class Companions(NamedTuple):
    sampled: int
    articles: list[Ranked]  # each with the decisions that cite both


class Node(NamedTuple):
    kind: Literal["citing", "case-law", "legislation"]
    key: str
    name: str
    detail: str
    title: str


class Graph(NamedTuple):
    left: list[Node]
    right: list[Node]
    is_whole: bool


def cited_with(key: str) -> Companions:
    """The other articles that the latest citers of a provision cite most."""
    sample = [links.targets for links in collection().records.links.of_latest_citers(key, SAMPLE)]
    articles = {k: row.key for k, row in _articles({key}.union(*sample)).items()}
    counts = Counter(a for keys in sample for a in {articles[k] for k in keys if k in articles})
    del counts[articles.get(key, key)]
    top = sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))[:_COMPANIONS]
    return Companions(len(sample), ranked(top))


def graph_around(links: Links, spans: Iterable[Span], citers: Citers) -> Graph:
    """Those that cite a decision on the left, and what it mentions most on the right."""
    rows = _articles(links.targets)
    articles, wholes = (
        {key: row.key for key, row in rows.items()},
        {row.law for row in rows.values()},
    )
    cited = {articles.get(key, key) for key in links.targets} - wholes
    weight = Counter(articles.get(span.target, span.target) for span in spans)
    in_order = sorted(cited, key=lambda key: (-weight[key], key))
    cases = [key for key in in_order if is_case_law(key)]
    laws = [key for key in in_order if not is_case_law(key)]
    left = [_decision("citing", entry.decision) for entry in citers.entries[:_A_SIDE]]
    room = _A_SIDE if left else 2 * _A_SIDE
    cases = cases[: max(room // 2, room - len(laws))]
    right = _nodes([*cases, *laws][:room])
    is_whole = len(left) == citers.total and len(right) == len(cited)
    if not left:
        left, right = right[: len(right) // 2], right[len(right) // 2 :]
    return Graph(left, right, is_whole)


def _articles(keys: Iterable[str]) -> dict[str, ProvisionRow]:
    """For each of these that is a provision, the article that it is or is in."""
    return {key: target.article for key, target in targets(keys).items() if target.article}


def _nodes(keys: list[str]) -> list[Node]:
    decisions = decisions_among(keys)
    titles = labels(key for key in keys if key not in decisions)
    return [
        _decision("case-law", decisions[key])
        if key in decisions
        else Node("case-law" if is_case_law(key) else "legislation", key, *named.brief, titles[key])
        for key, named in targets(keys).items()
    ]


def _decision(kind: Literal["citing", "case-law"], decision: Decision) -> Node:
    name, court = decision.ecli.ordinal, decision.court
    if decision.case:
        known = courts_by_code()[decision.court]
        court = next(iter(known.abbreviations), None) or (
            f"{known.type.abbreviations[0]} {known.seat}"
            if known.type.abbreviations and known.seat
            else known.name_bg
        )
        name = act_kinds()[decision.act_kind].name_bg if decision.act_kind else "Акт"
        name += f" № {decision.act_number}" if decision.act_number else ""
    return Node(kind, f"/{decision.ecli}", name, f"{court}, {decision.date.year}", decision.title)
