"""Which changes of a decision take something down, so that no index may answer without them."""

from pyoxigraph import Literal

from ecli_ld.model.entry import Entry
from ecli_ld.rdf.decisions import decision_triples
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import DCTERMS
from ecli_ld.storage.search.documents import wording_of


def takes_down(site: Site, old: Entry, new: Entry) -> bool:
    """Whether anything that an index has of `old` is not in `new`.

    It compares what is indexed, not fields, so a new field is covered without a change here.
    """
    was, now = old.decision, new.decision
    if was.is_public and not now.is_public:
        return True
    if old.is_live and not wording_of(was) <= wording_of(now):
        return True
    lost = set(decision_triples(site, old)) - set(decision_triples(site, new))
    # Opening a private decision hides nothing, nor does a title in place of the one that we made.
    made = Literal(was.citation, language="bg")
    return any(t.predicate != DCTERMS.accessRights and t.object != made for t in lost)
