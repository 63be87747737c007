"""What the query page offers: the example questions, and the editor if it is installed."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ecli_ld.rdf.terms import PREFIXES, compact
from ecli_ld.rdf.vocabulary import ontology_turtle, shapes_turtle, triples_of

EXAMPLES = Path(__file__).parents[1] / "examples"
# The one style sheet that YASGUI writes into the page, for resizing a table's columns.
INLINE_STYLE = "sha256-zCK2EVMoPc04mRF/g5CotUvxbJPWS+8V0b+s9ptqQIk="
_INSTALLED = Path(__file__).parents[1] / "static/yasgui/VERSION"  # by scripts/build_hook.py
_TITLE = re.compile(r"^# (en|bg): (.+)\n", re.M)


class Example(NamedTuple):
    name: str
    titles: dict[str, str]  # by language
    query: str


def is_installed() -> bool:
    return _INSTALLED.is_file()


@cache
def examples() -> list[Example]:
    """Each declares its prefixes, or the editor would mark them as unknown."""
    found = []
    for path in sorted(EXAMPLES.glob("*.rq")):
        source = path.read_text(encoding="utf-8")
        query = _TITLE.sub("", source)
        used = [name for name in PREFIXES if re.search(rf"\b{name}:", query)]
        declared = "".join(f"PREFIX {name}: <{PREFIXES[name]}>\n" for name in used)
        found.append(Example(path.stem, dict(_TITLE.findall(source)), declared + query))
    return found


@cache
def completions() -> dict[str, object]:
    """The terms that the editor suggests. Left alone, it would ask another host for them."""
    properties, classes = set[str](), set[str]()
    for triple in [*triples_of(ontology_turtle()), *triples_of(shapes_turtle())]:
        for term in map(str, (triple.subject, triple.object)):
            iri = term.strip("<>")
            prefix, _, name = compact(iri).partition(":")
            if prefix in PREFIXES and prefix not in ("sh", "owl", "xsd") and name.isidentifier():
                (classes if name[0].isupper() else properties).add(iri)
    return {"prefixes": PREFIXES, "properties": sorted(properties), "classes": sorted(classes)}
