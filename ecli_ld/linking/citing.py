"""The citations in a text that is not being stored, each with its IRI where it has one."""

import datetime
from dataclasses import asdict
from typing import Any

from ecli_ld.citations import find_citations
from ecli_ld.linking.register import EliScheme
from ecli_ld.linking.resolution import Resolution, Resolver
from ecli_ld.linking.wording import Verdict, cited_on
from ecli_ld.rdf.site import Site
from ecli_ld.storage.records.store import Records


def cite(
    text: str, day: datetime.date | None, scheme: EliScheme, site: Site, records: Records | None
) -> list[dict[str, Any]]:
    resolver = Resolver(scheme, records)
    found = []
    for citation in find_citations(text, day, scheme.register):
        resolution = resolver.found(citation, None)
        target = resolution.target
        fields = asdict(citation)
        fields["date"] = citation.date.isoformat() if citation.date else None
        fields["quote"] = text[citation.start : citation.end]
        fields["uri"] = site.resolve(target).value if target else None
        fields["wording"], fields["now"] = wording_of(resolution, day, site, records)
        found.append(fields)
    return found


def wording_of(
    resolution: Resolution, day: datetime.date | None, site: Site, records: Records | None
) -> tuple[Verdict, str | None]:
    """Whether the latest held text was in force on the day, and the IRI if it is another today."""
    row = resolution.rows[-1] if resolution.rows else None
    statute = records.statutes.get(row.law) if records and row and row.levels else None
    if not (row and statute and day):
        return "unknown", None
    levels = tuple(row.levels.split("/"))
    found = cited_on(statute, levels, day)
    return found.wording, site.iri(
        statute.key(found.levels)
    ).value if found.levels != levels else None
