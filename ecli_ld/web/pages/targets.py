"""How each cited law or provision is named. Few are cited often, so the answers are remembered."""

from collections.abc import Iterable
from typing import NamedTuple

from flask import current_app, g

from ecli_ld.formats.ecli_xml import RESOLVER
from ecli_ld.identifiers.eu import eu_source
from ecli_ld.identifiers.levels import cited_as, in_order
from ecli_ld.model.entry import Legislation
from ecli_ld.rdf.legislation import label_of
from ecli_ld.storage.records.provisions import ProvisionRow
from ecli_ld.storage.records.store import Records
from ecli_ld.web.context import collection

_MOST = 50_000  # remembered at once


class Part(NamedTuple):
    """A provision, as it stands in a list under its law."""

    law: str
    order: tuple[object, ...]
    label: str
    levels: tuple[str, ...] = ()  # of one of our own


class Target(NamedTuple):
    label: str
    year: str | None  # of its law, to tell it from another with the same label
    brief: tuple[str, str]  # a name and a detail, for little room
    part: Part | None
    article: ProvisionRow | None  # that it is or is in


def targets(keys: Iterable[str]) -> dict[str, Target]:
    """A decision that is held here is named by its ECLI alone."""
    records, keys = collection().records, list(keys)
    if "targets" not in g:
        # Any change to the store starts another memory. Each request keeps to the one for its view.
        revision = records.revisions.latest()
        memory = current_app.extensions.get("targets")
        if not memory or memory[0] != revision or len(memory[1]) > _MOST:
            memory = current_app.extensions["targets"] = revision, {}
        g.targets = memory[1]
    known: dict[str, Target] = g.targets
    if new := [key for key in keys if key not in known]:
        named, articles = records.laws.named(new), _articles(records, new)
        known.update({key: _target(key, named.get(key), articles.get(key)) for key in new})
    return {key: known[key] for key in keys}


def _target(key: str, known: Legislation | None, article: ProvisionRow | None) -> Target:
    source = eu_source(key)
    label = (known and label_of(known)) or (source.label if source else key.removeprefix(RESOLVER))
    law = known and (known.whole or known.law)
    published = law.value("date_publication") if law else None
    name, detail, part = label, "", None
    if known and known.whole:
        name, detail = cited_as(known.levels), known.whole.name("title_short")
        part = Part(known.whole.key, tuple(map(in_order, known.levels)), name, known.levels)
    elif source:
        name, _, detail = label.partition(" от ")
        if known and source.ancestors:
            part = Part(source.ancestors[-1], (len(key), key), name)
    elif law and law.is_ours:
        name = law.name("title_short")
    elif "://" in label:
        detail, _, name = label.partition("://")[2].partition("/")
    elif label.startswith("ECLI:"):
        parts = label.split(":")
        name, detail = ":".join(parts[3:]), ":".join(parts[:3])
    return Target(label, published and published[:4], (name or detail, detail), part, article)


def _articles(records: Records, keys: Iterable[str]) -> dict[str, ProvisionRow]:
    found = {}
    places = {key: key for key in keys}
    while places:
        rows = records.provisions.several(set(places.values()))
        reached = {key: rows[at] for key, at in places.items() if at in rows}
        places = {}
        for key, row in reached.items():
            if row.parent == row.law:
                found[key] = row
            elif row.parent:
                places[key] = row.parent
    return found
