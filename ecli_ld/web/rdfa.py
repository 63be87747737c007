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
from ecli_ld.web.context import holdings, href, language, t

_LABELS = ("skos:prefLabel", "rdfs:label", "dcterms:title")
_EUROVOC = "http://eurovoc.europa.eu/"
_property_name = lru_cache(maxsize=1024)(compact)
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
        self._values: dict[str, dict[str, dict[Value, None]]] = defaultdict(dict)
        for triple in triples:
            subject, value = triple.subject, triple.object
            if isinstance(subject, NamedNode) and isinstance(value, NamedNode | Literal):
                by_property = self._values[subject.value]
                by_property.setdefault(_property_name(triple.predicate.value), {})[value] = None
        self._shown: set[tuple[str, str, Value]] = set()

    def values(self, subject: str, name: str) -> list[Value]:
        return list(self._values.get(subject, {}).get(name, ()))

    def iris(self, subject: str, name: str) -> list[str]:
        return [value.value for value in self.values(subject, name)]

    def instances(self, kind: str) -> list[str]:
        return [s for s in self._values if expand(kind) in self.values(s, "rdf:type")]

    def show(self, subject: str, name: str, separator: str = ", ") -> Markup:
        """Every value of a property."""
        values = self.values(subject, name)
        return Markup(separator).join(self.one(subject, name, value) for value in values)

    def best(self, subject: str, name: str) -> Markup:
        """One value, in the page's language if there is one."""
        values = self.values(subject, name)
        values.sort(key=lambda value: getattr(value, "language", None) != language())
        return self.one(subject, name, values[0]) if values else Markup()

    def label(self, iri: str) -> Markup:
        return next(filter(None, (self.best(iri, name) for name in _LABELS)), None) or (
            Markup.escape(_name_of(iri))
        )

    def link(self, subject: str, name: str, target: str, text: str, url: str = "") -> Markup:
        """A link in words of the template's own. It carries RDFa if the graph has the triple."""
        if NamedNode(target) not in self._values.get(subject, {}).get(name, ()):
            return filled('<a href="{}">{}</a>', url or href(target), text)
        self._shown.add((subject, name, NamedNode(target)))
        if not target.lower().startswith(("http://", "https://")):
            return filled(
                '<span about="{}" property="{}" resource="{}">{}</span>',
                subject,
                name,
                target,
                text,
            )
        return filled(
            '<a about="{}" property="{}" resource="{}" href="{}">{}</a>',
            subject,
            name,
            target,
            url or href(target),
            text,
        )

    def one(self, subject: str, name: str, value: Value, text: str | None = None) -> Markup:
        if isinstance(value, NamedNode):
            return self.link(subject, name, value.value, text or self.label(value.value))
        self._shown.add((subject, name, value))
        if value.language or value.datatype == XSD.string:
            # An empty lang keeps the page's language off a plain string.
            kind = filled('lang="{}"', value.language or "")
        else:
            kind = filled('datatype="{}"', compact(value.datatype.value))
        if text is None and value.datatype == XSD.date:
            text = f"{date.fromisoformat(value.value):%d.%m.%Y}"
        if text is not None:
            kind += filled(' content="{}"', value.value)
        return filled(
            '<span about="{}" property="{}" {}>{}</span>',
            subject,
            name,
            kind,
            value.value if text is None else text,
        )

    def rest(self) -> Iterator[tuple[str, list[tuple[str, Markup]]]]:
        """By subject, the statements not shown so far."""
        for subject, by_property in self._values.items():
            rows = []
            for name, values in by_property.items():
                cells = [
                    self.one(
                        subject, name, v, _short(v.value) if isinstance(v, NamedNode) else None
                    )
                    for v in values
                    if (subject, name, v) not in self._shown
                ]
                if cells:
                    rows.append((name, Markup(", ").join(cells)))
            if rows:
                yield _short(subject), rows


def filled(template: str, *values: str) -> Markup:
    """What `Markup(template).format` gives, without its formatter, which is written in Python."""
    return Markup(template.format(*map(escape, values)))


def _short(iri: str) -> str:
    return compact(iri).removeprefix(f"{holdings().site.base}/") or iri


def _name_of(iri: str) -> str:
    if iri == BULGARIA.value:
        return t("Bulgaria", "България")
    if iri in _NAMES:
        return t(*_NAMES[iri])
    scheme, _, key = iri.removeprefix(f"{holdings().site.base}/concept/").partition("/")
    if scheme in schemes() and (concept := schemes()[scheme].concepts.get(key)):
        return t(concept.en, concept.bg)
    if known := LANGUAGES.get(iri.removeprefix(LANGUAGE_TABLE).lower()):
        return t(known.name_en, known.name_bg)
    if iri.startswith(AUTHORITY):
        return iri.rpartition("/")[2]
    if iri.startswith(_EUROVOC):
        return f"EuroVoc {iri.removeprefix(_EUROVOC)}"
    return _short(iri.removeprefix(MEDIA_TYPES).removeprefix(RESOLVER))
