"""The one upgrade: reading the stored originals again, and linking every decision again."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ecli_ld.collection.contents import Contents, contents_of
from ecli_ld.collection.data_folder import Collection
from ecli_ld.collection.publishing import Writer
from ecli_ld.errors import InputError
from ecli_ld.linking.findings import mentions_in
from ecli_ld.linking.register import EliScheme
from ecli_ld.model.decision import OUTLINE, TEXT, Decision
from ecli_ld.model.document import DEFECTS, Document
from ecli_ld.model.entry import Entry, Mention
from ecli_ld.readers.documents.reading import DecisionFile, read_safely, typed
from ecli_ld.storage.records.store import Records
from ecli_ld.storage.records.texts import READER_VERSION, packed_outline
from ecli_ld.upkeep.amendment_notes import note_sources
from ecli_ld.upkeep.cross_references import link_acts_again
from ecli_ld.upkeep.law_texts import read_laws_again

_BATCH = 50
_REACHED = "relink reached"  # a fact: what an unfinished run links with, and its last ECLI

Warn = Callable[[str], None]


class _Reading(NamedTuple):
    decision: Decision
    packed: dict[str, bytes]
    mentions: list[Mention]


def relink(collection: Collection, warn: Warn) -> Iterator[bool]:
    """For each decision, whether it changed. A run that was cut short goes on where it stopped."""
    records, scheme = collection.records, collection.scheme()
    writer = collection.writer(scheme)
    read_laws_again(records, scheme, warn)
    linking, _, reached = (records.database.fact(_REACHED) or "").rpartition(" ")
    entries = records.decisions.all(after=reached if linking == scheme.linking else "")
    while batch := list(islice(entries, _BATCH)):
        # Files are read outside the write lock, so that other commands get their turn.
        readings = [_read(records, scheme, entry.decision, warn) for entry in batch]
        changes = []
        with records.transaction(write=True):
            for seen, reading in zip(batch, readings, strict=True):
                entry = records.decisions.get(seen.decision.ecli)
                if entry and entry.is_live:
                    if entry.decision != seen.decision:  # another command has changed it
                        reading = _read(records, scheme, entry.decision, warn)
                    changes.append(_store(records, writer, entry, reading))
            records.database.set_fact(_REACHED, f"{scheme.linking} {batch[-1].decision.ecli.key}")
        yield from changes
    link_acts_again(records, scheme)
    note_sources(records)
    with records.transaction(write=True):
        records.database.set_fact("linked_with", scheme.linking)
        records.database.set_fact(_REACHED, "")
    collection.update_indexes()


def _store(records: Records, writer: Writer, entry: Entry, reading: _Reading) -> bool:
    if reading.decision != entry.decision:
        changed = replace(entry, decision=reading.decision)
        # Nobody has asked for anything to go, so searches and queries go on meanwhile.
        writer.write(
            changed, entry, reading.mentions, reading.packed, "read again", "relink", urgent=False
        )
        return True
    records.files.put(entry.decision.ecli.key, reading.packed)
    return writer.link_again(entry, reading.mentions, "relink")


def _read(records: Records, scheme: EliScheme, decision: Decision, warn: Warn) -> _Reading:
    packed: dict[str, bytes] = {}
    mentions: list[Mention] = []
    for part in sorted(decision.parts()):
        document = None
        if records.texts.reader_version(decision, part) < READER_VERSION:
            document, contents = _read_again(records, decision, part, warn)
            decision = decision.with_files(part, contents.files)
            packed |= contents.packed
        document = document or records.texts.document(decision, part)
        mentions += mentions_in(part, document, decision.court, decision.date, scheme.register)
    return _Reading(decision, packed, mentions)


def _read_again(
    records: Records, decision: Decision, part: str, warn: Warn
) -> tuple[Document, Contents]:
    """A text that was published stays, unless its source gives another in its place."""
    name, files = f"{decision.ecli}/{part}", decision.files_of(part)
    try:
        source = _source(records, decision, part)
    except InputError as error:
        warn(f"{name}: its original cannot be read again ({error}), so its text stays as it is")
        source = None
    document = source.document() if source else None
    for defect in document.defects if document else ():
        warn(f"{name}: {DEFECTS[defect]}")
    if source and document and (document.text.strip() or all(f.format != TEXT for f in files)):
        contents = contents_of(part, source, document)
        # The record of an original stays as it was, since its IRI has been given.
        kept = [file for file in files if file.format != TEXT]
        new = [file for file in contents.files if file.format == TEXT or not kept]
        paths = {f"{part}/{name}" for name in (OUTLINE, *(file.format for file in new))}
        packed = {path: content for path, content in contents.packed.items() if path in paths}
        return document, Contents((*kept, *new), packed)
    held = records.texts.document(decision, part)
    held = replace(held, defects=document.defects) if document else held
    return held, Contents(files, {f"{part}/{OUTLINE}": packed_outline(held)})


def _source(records: Records, decision: Decision, part: str) -> DecisionFile | None:
    """The original; or, where none was kept, the text, if that has never been through a reader."""
    if decision.imported:
        return None  # the text is its publisher's
    key = decision.ecli.key
    for file in decision.files_of(part):
        if file.format != TEXT:
            content = records.files.get(key, f"{part}/{file.format}") or b""
            return read_safely(content, f"original.{file.format}")
    if records.texts.reader_version(decision, part):
        return None
    return typed((records.files.get(key, f"{part}/{TEXT}") or b"").decode())
