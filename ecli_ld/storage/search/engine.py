"""One folder of tantivy's files. Opening it starts a thread, so do that only after any fork."""

import json
import zlib
from collections.abc import Iterable, Iterator
from functools import cache
from mmap import ACCESS_READ, mmap
from pathlib import Path

import tantivy
from tantivy import Occur, Query

from ecli_ld.model.search import FACETS, Clause, Criteria, Matches, Order
from ecli_ld.storage.search.documents import MOST_VALUES, Document

_HEAP = 200_000_000  # bytes that a writer fills before it starts another segment
_DELETIONS = 50_000  # each takes over a kilobyte of memory until the next commit
_ABOUT_WEIGHT = 2.0  # of a word in the title, subject or abstract, against one in the text
_LONGEST_TERM = 2000  # characters; a publisher may state an IRI of any length


@cache
def _schema() -> tantivy.Schema:
    builder = tantivy.SchemaBuilder()
    for name in ("key", "wording", "revision"):
        builder.add_text_field(name, stored=True, tokenizer_name="raw", index_option="basic")
    for name in ("names", "targets"):
        builder.add_text_field(name, tokenizer_name="raw", index_option="basic")
    for name in FACETS:
        builder.add_text_field(name, fast=True, tokenizer_name="raw", index_option="basic")
    # Not stored: snippets are cut from the record store, so no text has a second copy here.
    for name in ("about", "texts"):
        builder.add_text_field(name, tokenizer_name="whitespace")
    builder.add_integer_field("order", fast=True)
    return builder.build()


class Engine:
    def __init__(self, path: Path, *, create: bool = False) -> None:
        self.path = path
        self._index = (
            tantivy.Index(_schema(), str(path)) if create else tantivy.Index.open(str(path))
        )
        self._index.config_reader("manual")
        self._searcher = self._index.searcher()

    def __len__(self) -> int:
        return self._searcher.num_docs

    def find(self, criteria: Criteria, order: Order, offset: int, limit: int) -> Matches:
        result = self._searcher.search(
            _query(criteria),
            limit,
            offset=offset,
            order_by_field=None if order == "relevance" else "order",
            order=tantivy.Order.Asc if order == "oldest" else tantivy.Order.Desc,
        )
        page = [self._searcher.doc(address)["key"][0] for _, address in result.hits]
        return Matches(result.count, page)  # type: ignore[attr-defined]

    def count(self, criteria: Criteria) -> dict[str, dict[str, int]]:
        """Each facet is counted without its own filter, so that its other values stay on offer."""
        counts = {}
        for ignored, facets in criteria.facet_passes().items():
            wanted = {
                # Counts are exact unless a segment has more values than `segment_size`.
                facet: {
                    "terms": {
                        "field": facet,
                        "size": MOST_VALUES[facet],
                        "segment_size": 5000,
                    }
                }
                for facet in facets
            }
            for facet, found in self._searcher.aggregate(_query(criteria, ignored), wanted).items():
                counts[facet] = {item["key"]: item["doc_count"] for item in found["buckets"]}
        return counts

    def stored(self, key: str, field: str) -> list[str]:
        """The values of a stored field in the documents with this key, of which one is right."""
        hits = self._searcher.search(_term("key", key), 2, count=False).hits
        return [value for _, address in hits for value in self._searcher.doc(address)[field]]

    def keeps_deleted(self, key: str) -> bool:
        # The frequency of a term counts deleted documents too.
        return self._searcher.doc_freq("key", key) > len(self.stored(key, "key"))

    def damaged(self) -> Iterator[str]:
        """The files whose content is not what was written. Each ends with a note of its CRC-32,
        the length of that note, and four bytes of magic."""
        for path in self.files():
            if path.suffix == ".json":
                continue
            with path.open("rb") as file, mmap(file.fileno(), 0, access=ACCESS_READ) as content:
                end = len(content) - 8 - int.from_bytes(content[-8:-4], "little")
                with memoryview(content) as view:
                    if f'"crc":{zlib.crc32(view[:end])}'.encode() not in content[end:]:
                        yield path.name

    def write(self, changes: Iterable[tuple[str, Document | None]]) -> None:
        """Put each document in place of the one with its key, and wait until all is on disk.
        No key may come twice."""
        writer = self._index.writer(_HEAP, 1)
        deletions = 0
        try:
            for key, document in changes:
                if self._searcher.doc_freq("key", key):
                    writer.delete_documents_by_term("key", key)
                    deletions += 1
                    if deletions % _DELETIONS == 0:
                        writer.commit()
                if document:
                    writer.add_document(_fields(document))
            writer.commit()
        finally:
            writer.wait_merging_threads()
        self._index.reload()
        self._searcher = self._index.searcher()

    def files(self) -> list[Path]:
        """Those that the index consists of. The folder may also have some of former segments."""
        meta = json.loads((self.path / "meta.json").read_text())
        starts = {segment["segment_id"].replace("-", "") for segment in meta["segments"]}
        return [
            path
            for path in self.path.iterdir()
            if path.suffix == ".json" or path.name.partition(".")[0] in starts
        ]

    def segments_with_deletions(self) -> Iterator[tuple[int, Iterator[str]]]:
        """The size and the keys, deleted or not, of each segment that keeps deleted documents."""
        segments = json.loads((self.path / "meta.json").read_text())["segments"]
        searcher = self._searcher

        def keys(ordinal: int, size: int) -> Iterator[str]:
            for number in range(size):
                yield searcher.doc(tantivy.DocAddress(ordinal, number))["key"][0]

        for ordinal, segment in enumerate(segments):
            if segment["deletes"]:
                yield segment["max_doc"], keys(ordinal, segment["max_doc"])


def _fields(document: Document) -> tantivy.Document:
    fields = tantivy.Document()
    fields.add_text("key", document.key)
    fields.add_text("revision", document.revision)
    words = {"wording": sorted(document.wording), "about": document.about, "texts": document.texts}
    for name, values in words.items():
        for value in values:
            fields.add_text(name, value)
    exact = {"names": document.names, "targets": document.targets, **document.facets}
    for name, values in exact.items():
        for value in values:
            fields.add_text(name, value[:_LONGEST_TERM])
    fields.add_integer("order", document.order)
    return fields


def _query(criteria: Criteria, ignored: str | None = None) -> Query:
    parts = [
        (Occur.MustNot if clause.excluded else Occur.Must, _clause(clause))
        for clause in criteria.clauses
    ]
    for facet, values in criteria.filters.items():
        if facet != ignored:
            # The counts are of whole laws, but the filter also takes a provision or a decision.
            field = "targets" if facet == "cites" else facet
            either = _either([_term(field, value) for value in values])
            parts.append((Occur.Must, Query.const_score_query(either, 0)))
    if not any(occur == Occur.Must for occur, _ in parts):
        parts.append((Occur.Must, Query.all_query()))
    return Query.boolean_query(parts)


def _clause(clause: Clause) -> Query:
    options = [_term("names", name) for name in clause.names]
    options += [_term("targets", target) for target in clause.targets]
    # Worth the same for all, or the rarer of two successive laws would always come first.
    options = [Query.const_score_query(_either(options), 1)] if options else []
    if clause.stems:
        options.append(_words("texts", clause.stems))
        options.append(Query.boost_query(_words("about", clause.stems), _ABOUT_WEIGHT))
    return _either(options)


def _words(field: str, stems: tuple[str, ...]) -> Query:
    if len(stems) == 1:
        return Query.term_query(_schema(), field, stems[0], "freq")
    return Query.phrase_query(_schema(), field, list(stems))


def _term(field: str, value: str) -> Query:
    return Query.term_query(_schema(), field, value[:_LONGEST_TERM], "basic")


def _either(options: list[Query]) -> Query:
    return Query.boolean_query([(Occur.Should, option) for option in options])
