"""The citations in a text that is not being stored, each with its IRI where it has one."""

import datetime
from dataclasses import asdict
from typing import Any

from ecli_ld.citations import find_citations
from ecli_ld.linking.register import EliScheme
from ecli_ld.linking.resolution import Resolver
from ecli_ld.rdf.site import Site
from ecli_ld.storage.records.store import Records


def cite(
    text: str, day: datetime.date | None, scheme: EliScheme, site: Site, records: Records | None
) -> list[dict[str, Any]]:
    resolver = Resolver(scheme, records)
    found = []
    for citation in find_citations(text, day, scheme.register):
        target = resolver.found(citation, None).target
        fields = asdict(citation)
        fields["date"] = citation.date.isoformat() if citation.date else None
        fields["quote"] = text[citation.start : citation.end]
        found.append(fields | {"uri": site.resolve(target).value if target else None})
    return found
