"""What stands near a decision or a provision in the web of citations. The work is bounded."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal, NamedTuple

from ecli_ld.bulgaria.courts import courts_by_code
from ecli_ld.bulgaria.kinds import act_kinds
from ecli_ld.identifiers.eu import eu_source
from ecli_ld.identifiers.levels import cited_as
from ecli_ld.model.decision import Decision
from ecli_ld.model.entry import Links, Mention
from ecli_ld.web.context import holdings
from ecli_ld.web.references import Citers, Ranked, is_case_law, labels, ranked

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
    sample = [e.links.targets for e in holdings().records.links.citing(key, None, SAMPLE)]
    articles = _articles({key}.union(*sample))
    counts = Counter(a for keys in sample for a in {articles[k] for k in keys if k in articles})
    del counts[articles.get(key, key)]
    top = sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))[:_COMPANIONS]
    return Companions(len(sample), ranked(top))


def graph_around(links: Links, mentions: Iterable[Mention], citers: Citers) -> Graph:
    """Those that cite a decision on the left, and what it mentions most on the right."""
    records = holdings().records
    articles = _articles(links.targets)
    acts = {row.act for row in records.provisions.several(articles).values()}
    cited = {articles.get(key, key) for key in links.targets} - acts
    weight = Counter(articles.get(m.target, m.target) for m in mentions if m.target)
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


def _articles(keys: Iterable[str]) -> dict[str, str]:
    """For each of these that is a provision, the article that it is or is in."""
    found = {}
    places = {key: key for key in keys}
    while places:
        rows = holdings().records.provisions.several(set(places.values()))
        parents = {key: (rows[at], at) for key, at in places.items() if at in rows}
        places = {}
        for key, (row, at) in parents.items():
            if row.parent == row.act:
                found[key] = at
            elif row.parent:
                places[key] = row.parent
    return found


def _nodes(keys: list[str]) -> list[Node]:
    records, titles = holdings().records, labels(keys)
    decisions = records.decisions.several(key[1:].upper() for key in keys)
    named, nodes = records.acts.named(keys), []
    for key in keys:
        if entry := decisions.get(key[1:].upper()):
            nodes.append(_decision("case-law", entry.decision))
            continue
        name, detail, known = titles[key], "", named.get(key)
        if known and known.whole:
            name, detail = cited_as(known.levels), known.whole.name("title_short")
        elif eu_source(key):
            name, _, detail = name.partition(" от ")
        elif known and known.act and known.act.is_ours:
            name = known.act.name("title_short")
        elif "://" in name:
            detail, _, name = name.partition("://")[2].partition("/")
        elif name.startswith("ECLI:"):
            parts = name.split(":")
            name, detail = ":".join(parts[3:]), ":".join(parts[:3])
        kind: Literal["case-law", "legislation"] = "case-law" if is_case_law(key) else "legislation"
        nodes.append(Node(kind, key, name or detail, detail, titles[key]))
    return nodes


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
