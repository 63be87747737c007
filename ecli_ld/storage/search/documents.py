"""What is indexed of a decision."""

import hashlib
import re
import zlib
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

from ecli_ld.bulgaria import words
from ecli_ld.bulgaria.courts import courts_by_code
from ecli_ld.bulgaria.kinds import act_kinds, case_kinds
from ecli_ld.bulgaria.minting import Case
from ecli_ld.bulgaria.words import stemmed
from ecli_ld.formats.ecli_xml import RESOLVER
from ecli_ld.model.decision import TEXT, Decision
from ecli_ld.model.entry import Entry
from ecli_ld.model.search import FACETS
from ecli_ld.readers.structure.hyphens import unbroken
from ecli_ld.storage.records.store import Records

# Raise it when the same records give other documents: every index is then rebuilt.
VERSION = 2

_CASE_LAW = re.compile(rf"/ECLI:|{re.escape(RESOLVER)}|.*/resource/(case/|celex/6)")
_BATCH = 200
# How many values of each facet are counted. Only cited laws run to more than a few hundred.
MOST_VALUES = dict.fromkeys(FACETS, 1000) | {"cites": 30}


class Document(NamedTuple):
    key: str
    wording: frozenset[str]
    revision: str  # changes when anything does
    order: int  # by date, and the same on every page among those of one day
    names: list[str]
    targets: list[str]
    facets: dict[str, list[str]]
    about: list[str]  # stems with spaces between; a phrase does not run from one item to the next
    texts: list[str]


@cache
def mapping() -> str:
    """Changes with the code, and with the national tables from which titles are made."""
    tables = ascii((courts_by_code(), act_kinds(), case_kinds())).encode()
    return f"{VERSION}-{words.VERSION}-{hashlib.sha256(tables).hexdigest()[:12]}"


def documents(records: Records, keys: Iterable[str]) -> Iterator[tuple[str, Document | None]]:
    """None for a decision that is withdrawn or replaced."""
    remaining = iter(keys)
    while some := list(islice(remaining, _BATCH)):
        live = records.decisions.several(some)
        for key in some:
            yield key, _document(records, live[key]) if key in live else None


def text_parts(decision: Decision) -> list[str]:
    """The texts that may be searched and shown: bul, bul/motives. A private decision has none."""
    paths = decision.files() if decision.is_public else {}
    return [path.removesuffix(f"/{TEXT}") for path in paths if path.endswith(f"/{TEXT}")]


def wording_of(decision: Decision) -> frozenset[str]:
    """A digest of each text, name and heading. If one goes, words have been taken down."""
    files = decision.files()
    texts = [files[f"{part}/{TEXT}"].sha256 for part in text_parts(decision)]
    return frozenset(map(_digest, (*_about(decision), *texts)))


def revision_of(entry: Entry) -> str:
    return _digest(sorted(wording_of(entry.decision)), entry.links.targets, str(entry.modified))


def is_case_law(target: str) -> bool:
    return _CASE_LAW.match(target) is not None


def _long_number(case: Case) -> str:
    return f"{case.year}{case.court[2:]}{case.type}{case.number:05}"


def _document(records: Records, entry: Entry) -> Document:
    decision = entry.decision
    key, case = decision.ecli.key, decision.case
    reached, awaited = records.links.indexed(decision.ecli)
    parts = {row.key for row in records.provisions.several(reached).values() if row.parent}
    texts = (records.texts.searchable(decision, part) for part in text_parts(decision))
    return Document(
        key,
        wording_of(decision),
        revision_of(entry),
        order=decision.date.toordinal() << 32 | zlib.crc32(key.encode()),
        names=[
            key,
            *(old.key for old, _ in decision.renumberings),
            *((str(case), _long_number(case)) if case else ()),
        ],
        # A cited ECLI is awaited whether or not its decision is held.
        targets=[*reached, *(name for name in awaited if name.startswith("ECLI:"))],
        facets={
            "court": [decision.court],
            "year": [str(decision.date.year)],
            "act_kind": [decision.act_kind] if decision.act_kind else [],
            "case_kind": [decision.case_kind] if decision.case_kind else [],
            "cites": [t for t in reached if t not in parts and not is_case_law(t)],
        },
        about=[stemmed(unbroken(item)) for item in _about(decision)],
        texts=list(map(stemmed, texts)),
    )


def _about(decision: Decision) -> list[str]:
    items = [decision.citation if decision.case else None, *decision.judges]
    items.append(decision.imported.case_label if decision.imported else None)
    for version in decision.expressions:
        items += [version.title, *version.subject, version.abstract, version.description]
    return list(filter(None, items))


def _digest(*values: object) -> str:
    return hashlib.sha256(ascii(values).encode()).hexdigest()[:16]
