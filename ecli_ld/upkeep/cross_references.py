"""Finding the citations in every held text of legislation again."""

from ecli_ld.linking.cross_references import ActLinker
from ecli_ld.linking.register import EliScheme
from ecli_ld.storage.records.store import Records


def link_acts_again(records: Records, scheme: EliScheme) -> None:
    linker = ActLinker(scheme, records)
    for act in records.cross_references.acts_with_text():
        # One transaction for each, so that other commands get their turn.
        with records.transaction(write=True):
            linker.link(act)
