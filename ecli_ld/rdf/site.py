"""The IRIs of one site. Records hold none of them, so a site can move."""

from dataclasses import dataclass
from typing import Self

from pyoxigraph import NamedNode

from ecli_ld.bulgaria.minting import Case
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.settings import Settings


@dataclass(frozen=True, slots=True)
class Site:
    """All that the graph depends on besides the records."""

    base: str
    publisher: str

    @classmethod
    def of(cls, settings: Settings) -> Self:
        return cls(settings.base, settings.publisher or f"{settings.base}/")

    def iri(self, path: str) -> NamedNode:
        return NamedNode(self.base + path)

    def resolve(self, key: str) -> NamedNode:
        """The IRI of a link's target, which is ours if it starts with "/"."""
        return NamedNode(self.base + key if key.startswith("/") else key)

    def decision(self, ecli: Ecli, part: str = "") -> NamedNode:
        return self.iri(f"/{ecli}/{part}" if part else f"/{ecli}")

    def court(self, code: str) -> NamedNode:
        return self.iri(f"/court/{code}")

    def case(self, case: Case) -> NamedNode:
        return self.iri(f"/case/{case.court}/{case.digits}")

    def scheme(self, scheme: str) -> NamedNode:
        return self.iri(f"/concept/{scheme}")

    def concept(self, scheme: str, key: str) -> NamedNode:
        return self.iri(f"/concept/{scheme}/{key}")
