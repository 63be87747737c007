"""A page's triples, written as RDFa where the template shows them.

Each statement is an element that stands alone, with its own subject and language. What a template
leaves out is listed at the foot of the page, so the page always holds exactly the graph.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from functools import lru_cache

from markupsafe import Markup, escape
from pyoxigraph import Literal, NamedNode, Triple

from ecli_ld.formats.ecli_xml import RESOLVER
from ecli_ld.identifiers.languages import AUTHORITY as LANGUAGE_TABLE
from ecli_ld.identifiers.languages import LANGUAGES
from ecli_ld.rdf.concepts import schemes
from ecli_ld.rdf.decisions import BULGARIA
from ecli_ld.rdf.terms import AUTHORITY, ELI, MEDIA_TYPES, XSD, Value, compact, expand
from ecli_ld.web.context import address, collection, language, t

_LABELS = ("skos:prefLabel", "rdfs:label", "dcterms:title")
_EUROVOC = "http://eurovoc.europa.eu/"
_property_name = lru_cache(maxsize=1024)(compact)
_NOTHING = Markup()
_NAMES = {
    ELI["InForce-inForce"].value: ("in force", "в сила"),
    ELI["InForce-partiallyInForce"].value: ("partially in force", "частично в сила"),
    ELI["InForce-notInForce"].value: ("not in force", "не е в сила"),
    ELI.print_format.value: ("print", "печатно издание"),
    f"{AUTHORITY}resource-type/REG": ("Regulation", "Регламент"),
    f"{AUTHORITY}resource-type/DIR": ("Directive", "Директива"),
    f"{AUTHORITY}resource-type/DEC": ("Decision", "Решение"),
    f"{AUTHORITY}resource-type/DEC_FRAMW": ("Framework decision", "Рамково решение"),
    f"{AUTHORITY}resource-type/RECO": ("Recommendation", "Препоръка"),
    f"{AUTHORITY}resource-type/TREATY": ("Treaty", "Договор"),
    f"{AUTHORITY}corporate-body/EP": ("European Parliament", "Европейски парламент"),
    f"{AUTHORITY}corporate-body/CONSIL": ("Council of the EU", "Съвет на ЕС"),
    f"{AUTHORITY}corporate-body/COM": ("European Commission", "Европейска комисия"),
}


class Statements:
    def __init__(self, triples: Iterable[Triple]) -> None:
        # By subject and property, whether each value has been shown.
        self._values: dict[str, dict[str, dict[Value, bool]]] = defaultdict(
            lambda: defaultdict(dict)
        )
        for triple in triples:
            subject, value = triple.subject, triple.object
            if isinstance(subject, NamedNode) and isinstance(value, Value):
                self._values[subject.value][_property_name(triple.predicate.value)][value] = False
        self._base = collection().site.base
        self._language = language()

    def values(self, subject: str, name: str) -> list[Value]:
        return list(self._of(subject, name))

    def iris(self, subject: str, name: str) -> list[str]:
        return [value.value for value in self._of(subject, name)]

    def instances(self, kind: str) -> list[str]:
        return [s for s in self._values if expand(kind) in self._of(s, "rdf:type")]

    def show(self, subject: str, name: str, separator: str = ", ") -> Markup:
        """Every value of a property."""
        if not (values := self._of(subject, name)):
            return _NOTHING
        return Markup(str.join(escape(separator), [self.one(subject, name, v) for v in values]))

    def best(self, subject: str, name: str) -> Markup:
        """One value, in the page's language if there is one."""
        if not (values := self._of(subject, name)):
            return _NOTHING
        best = min(values, key=lambda value: getattr(value, "language", None) != self._language)
        return self.one(subject, name, best)

    def label(self, iri: str) -> Markup:
        for name in _LABELS if iri in self._values else ():
            if found := self.best(iri, name):
                return found
        return escape(_name_of(iri))

    def link(self, subject: str, name: str, target: str, text: str, url: str = "") -> Markup:
        """A link in words of the template's own. It carries RDFa if the graph has the triple."""
        values, node = self._of(subject, name), NamedNode(target)
        url = url or address(self._base, target)
        if node not in values:
            return Markup('<a href="{}">{}</a>').format(url, text)
        values[node] = True
        start, end = _link(target, url, text)
        return Markup(f"{start} {_statement(subject, name)} {end}")

    def one(self, subject: str, name: str, value: Value) -> Markup:
        if isinstance(value, NamedNode):
            return self.link(subject, name, value.value, self.label(value.value))
        if value in (values := self._of(subject, name)):
            values[value] = True
        return Markup(f"<span {_statement(subject, name)} {_literal(value)}")

    def rest(self) -> Iterator[tuple[str, Markup]]:
        """By subject, the statements not shown so far, as the content of a <dl>."""
        for subject, by_property in self._values.items():
            rows = []
            for name, values in by_property.items():
                if left := [value for value, shown in values.items() if not shown]:
                    statement = _statement(subject, name)
                    ends = [_on_its_own(self._base, value) for value in left]
                    cells = ", ".join([f"{start} {statement} {end}" for start, end in ends])
                    rows.append(f"<dt>{_escaped(name)}</dt><dd>{cells}</dd>")
            if rows:
                yield _short(self._base, subject), Markup("".join(rows))

    def _of(self, subject: str, name: str) -> dict[Value, bool]:
        return self._values.get(subject, {}).get(name, {})


# What follows gives markup as plain strings, since each `Markup` costs a call in Python. An element
# comes in two parts, between which its subject and property go.


@lru_cache(maxsize=1024)
def _escaped(name: str) -> str:
    return str.__str__(escape(name))


def _statement(subject: str, name: str) -> str:
    return f'about="{_escaped(subject)}" property="{_escaped(name)}"'


@lru_cache(maxsize=20_000, typed=True)  # typed: text that is Markup is not escaped
def _link(target: str, url: str, text: str) -> tuple[str, str]:
    resource = f'resource="{escape(target)!s}"'
    if not target.lower().startswith(("http://", "https://")):
        return "<span", f"{resource}>{escape(text)!s}</span>"
    return "<a", f'{resource} href="{escape(url)!s}">{escape(text)!s}</a>'


def _literal(value: Literal) -> str:
    text = escape(value.value)
    if value.language or value.datatype == XSD.string:
        # An empty lang keeps the page's language off a plain string.
        return f'lang="{_escaped(value.language or "")}">{text!s}</span>'
    datatype = f'datatype="{_escaped(_property_name(value.datatype.value))}"'
    if value.datatype == XSD.date:
        return f'{datatype} content="{text!s}">{date.fromisoformat(value.value):%d.%m.%Y}</span>'
    return f"{datatype}>{text!s}</span>"


def _on_its_own(base: str, value: Value) -> tuple[str, str]:
    return (
        _bare_link(base, value.value)
        if isinstance(value, NamedNode)
        else ("<span", _literal(value))
    )


@lru_cache(maxsize=20_000)
def _bare_link(base: str, iri: str) -> tuple[str, str]:
    return _link.__wrapped__(iri, address(base, iri), _short(base, iri))


def _short(base: str, iri: str) -> str:
    return compact(iri).removeprefix(f"{base}/") or iri


def _name_of(iri: str) -> str:
    if iri == BULGARIA.value:
        return t("Bulgaria", "България")
    if iri in _NAMES:
        return t(*_NAMES[iri])
    scheme, _, key = iri.removeprefix(f"{collection().site.base}/concept/").partition("/")
    if scheme in schemes() and (concept := schemes()[scheme].concepts.get(key)):
        return t(concept.en, concept.bg)
    if known := LANGUAGES.get(iri.removeprefix(LANGUAGE_TABLE).lower()):
        return t(known.name_en, known.name_bg)
    if iri.startswith(AUTHORITY):
        return iri.rpartition("/")[2]
    if iri.startswith(_EUROVOC):
        return f"EuroVoc {iri.removeprefix(_EUROVOC)}"
    return _short(collection().site.base, iri.removeprefix(MEDIA_TYPES).removeprefix(RESOLVER))
