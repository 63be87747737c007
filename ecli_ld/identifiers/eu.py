"""What the IRI of an EU act, provision or case says by itself."""

import re
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote

# By the word in the ELI: the CELEX letter, the EU's resource type, and the Bulgarian name.
_TYPES = {
    "reg": ("R", "REG", "Регламент"),
    "dir": ("L", "DIR", "Директива"),
    "dec": ("D", "DEC", "Решение"),
    "dec_framw": ("F", "DEC_FRAMW", "Рамково решение"),
    "reco": ("H", "RECO", "Препоръка"),
}
_TREATIES = {
    "tfeu": ("E", "Договор за функционирането на ЕС"),
    "teu": ("M", "Договор за Европейския съюз"),
    "char": ("P", "Харта на основните права на ЕС"),
}
_ELI = re.compile(
    rf"(http://data\.europa\.eu/eli/(?:({'|'.join(_TYPES)})/(\d{{4}})/(\d{{1,4}})"
    rf"|treaty/({'|'.join(_TREATIES)})_(\d{{4}})))((?:/(?:art|par|pnt)_[0-9a-z]+)*)/oj"
)
_OFFICE = re.compile(r"http://publications\.europa\.eu/resource/(celex|case)/([\w%.-]+)")
_MARKS = {"art": "чл.", "par": "§", "pnt": "т."}


class EuSource(NamedTuple):
    label: str  # in Bulgarian
    celex: str | None = None
    resource_type: str | None = None  # None for what is not known to be legislation
    ancestors: tuple[str, ...] = ()  # of a provision: its parent first, and its act last


@lru_cache(maxsize=20_000)
def eu_source(iri: str) -> EuSource | None:
    if match := _OFFICE.fullmatch(iri):
        name = unquote(match[2]).removesuffix("/TXT")
        return EuSource(f"Дело {name}") if match[1] == "case" else EuSource(f"CELEX {name}", name)
    match = _ELI.fullmatch(iri)
    if match is None:
        return None
    stem, word, year, number, treaty, treaty_year, below = match.groups()
    if treaty:
        letter, label = _TREATIES[treaty]
        celex, resource_type = f"1{treaty_year}{letter}", "TREATY"
    else:
        letter, resource_type, name = _TYPES[word]
        celex = f"3{year}{letter}{int(number):04}"
        # Until 2015 a regulation was cited by number first, and until 1999 a year had two digits.
        short = year[2:] if year < "1999" else year
        old_regulation = word == "reg" and year < "2015"
        label = f"{name} № {number}/{short}" if old_regulation else f"{name} {short}/{number}"
    levels = below.split("/")[1:]
    if not levels:
        return EuSource(label, celex, resource_type)
    cited = ", ".join(f"{_MARKS[name[:3]]} {name[4:]}" for name in levels)
    ancestors = ("/".join([stem, *levels[:depth], "oj"]) for depth in reversed(range(len(levels))))
    return EuSource(f"{cited} от {label}", None, resource_type, tuple(ancestors))
