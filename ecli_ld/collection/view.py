"""One decision as the server, the command and the API give it: with what later rulings did."""

from datetime import datetime

from pyoxigraph import Triple

from ecli_ld.collection.data_folder import Collection
from ecli_ld.formats.akoma_ntoso import Text, akoma_ntoso
from ecli_ld.formats.record import decision_record, effect_record, paragraph_records
from ecli_ld.linking.history import incoming_triples, rulings_on
from ecli_ld.model.decision import TEXT
from ecli_ld.model.document import Document
from ecli_ld.model.entry import Entry
from ecli_ld.rdf.decisions import decision_graph


class View:
    def __init__(self, collection: Collection, entry: Entry) -> None:
        self._collection = collection
        self._site = collection.site
        self._entry = entry
        self._key = f"/{entry.decision.ecli}"
        self._language = entry.decision.expressions[0].language
        self.rulings = rulings_on(collection.records, self._key)

    @property
    def modified(self) -> datetime | None:
        entries = (self._entry, *(ruling.entry for ruling in self.rulings))
        return max(filter(None, (entry.modified for entry in entries)), default=None)

    @property
    def has_text(self) -> bool:
        decision = self._entry.decision
        return decision.is_public and f"{self._language}/{TEXT}" in decision.files()

    def graph(self) -> list[Triple]:
        own = decision_graph(self._site, self._entry)
        return own + incoming_triples(self._site, self._key, self.rulings)

    def record(self) -> dict[str, object]:
        document = self._document(self._language)
        reviewed_by = [
            {"ecli": str(entry.decision.ecli)} | effect_record(self._site, effect)
            for entry, effect, _ in self.rulings
        ]
        return decision_record(self._site, self._entry, document.text or None) | {
            "paragraphs": paragraph_records(document),
            "defects": list(document.defects),
            "reviewed_by": reviewed_by,
        }

    def akoma_ntoso(self) -> bytes:
        spans = sorted(self._collection.records.links.spans(self._entry.decision.ecli))
        own, motives = (
            Text(self._document(part), [span for span in spans if span.part == part], prefix)
            for part, prefix in ((self._language, ""), (f"{self._language}/motives", "motives-"))
        )
        return akoma_ntoso(self._site, self._entry, own, motives)

    def _document(self, part: str) -> Document:
        return self._collection.document(self._entry.decision, part) or Document("")
