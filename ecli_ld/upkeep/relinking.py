"""Linking every decision again, after the register of laws or the citation finder has changed."""

from collections.abc import Iterator
from itertools import islice

from ecli_ld.collection.data_folder import Collection
from ecli_ld.collection.publishing import mentions_in
from ecli_ld.linking.register import EliScheme
from ecli_ld.model.decision import TEXT, Decision
from ecli_ld.model.entry import Mention
from ecli_ld.storage.records.store import Records

_BATCH = 100


def relink(collection: Collection) -> Iterator[bool]:
    """For each decision, whether its links changed. Only those that did count as modified."""
    records, scheme = collection.records, collection.scheme()
    writer = collection.writer(scheme)
    entries = records.decisions.all()
    while batch := list(islice(entries, _BATCH)):
        found = [_mentions(records, scheme, entry.decision) for entry in batch]
        changes = []
        with records.transaction(write=True):
            for seen, mentions in zip(batch, found, strict=True):
                entry = records.decisions.get(seen.decision.ecli)
                if entry and entry.is_live:
                    # Another command may have changed it while the texts were being read.
                    if entry.decision != seen.decision:
                        mentions = _mentions(records, scheme, entry.decision)
                    changes.append(writer.link_again(entry, mentions, "relink"))
        yield from changes
    records.database.set_fact("linked_with", scheme.linking)
    collection.update_indexes()


def _mentions(records: Records, scheme: EliScheme, decision: Decision) -> list[Mention]:
    mentions = []
    for part in sorted(
        p.removesuffix(f"/{TEXT}") for p in decision.files() if p.endswith(f"/{TEXT}")
    ):
        text = records.files.get(decision.ecli.key, f"{part}/{TEXT}") or b""
        mentions += mentions_in(part, text.decode(), decision.date, scheme.register)
    return mentions
