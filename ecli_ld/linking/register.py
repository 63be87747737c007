"""Entering the register of laws in the store, under the repository's ELI template."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from pathlib import Path

from ecli_ld.bulgaria.laws import Law, Register, load_register
from ecli_ld.bulgaria.legislation import eli_of, legislation_types
from ecli_ld.bulgaria.secondary import secondary_fingerprint
from ecli_ld.citations import EXTRACTOR_VERSION
from ecli_ld.errors import InputError, SettingsError
from ecli_ld.identifiers.eli import DEFAULT_TEMPLATE, Eli, EliTemplate
from ecli_ld.identifiers.languages import AUTHORITY
from ecli_ld.linking.catalogue import Catalogue, as_registered, registered_act
from ecli_ld.linking.namesakes import NATURAL_ID
from ecli_ld.model.legislation import (
    LegalExpression,
    LegalFormat,
    LegalResource,
    Statement,
    ordered,
)
from ecli_ld.rdf.decisions import BULGARIA
from ecli_ld.rdf.legislation import resource_triples
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.terms import ELI
from ecli_ld.rdf.validation import validate
from ecli_ld.storage.records.store import Records
from ecli_ld.storage.records.texts import READER_VERSION

OWN_LAWS = "laws.csv"
URI_SCHEMA = "/eli#template"
PRINT = "print"  # the format of a law in the State Gazette


@dataclass(frozen=True, slots=True)
class EliScheme:
    """What decides the ELIs of one repository."""

    template: EliTemplate
    register: Register

    @property
    def fingerprint(self) -> str:
        said = (self.template.text, list(self.register), secondary_fingerprint())
        return hashlib.sha256(repr(said).encode()).hexdigest()

    @property
    def linking(self) -> str:
        """Changes whenever the same text might get other links."""
        return f"{EXTRACTOR_VERSION}.{READER_VERSION} {self.fingerprint}"


def register_in(folder: Path | None) -> Register:
    """The packaged register, with the additions in a repository's folder."""
    extra = folder / OWN_LAWS if folder else None
    return load_register(extra if extra and extra.exists() else None)


def stored_template(records: Records) -> str:
    return records.database.fact("eli_template") or DEFAULT_TEMPLATE


def own_statements(eli: Eli) -> list[Statement]:
    """What follows from a law's being ours, with this ELI."""
    kind = eli.type if eli.type in legislation_types() else "other"
    return [
        Statement("uri_schema", URI_SCHEMA, "iri"),
        Statement("type_document", f"/concept/legislation-type/{kind}", "iri"),
    ]


def enter_register(records: Records, site: Site, scheme: EliScheme) -> None:
    """Bring the store's laws up to the register. A law that has left it keeps its ELI."""
    database = records.database
    if database.fact("register") == scheme.fingerprint:
        return
    laws = _valid_laws(scheme.template.text, scheme.register, site)
    with records.transaction(write=True):
        if (former := stored_template(records)) != scheme.template.text:
            if records.laws.any_ingested() or records.links.any():
                raise SettingsError(
                    f"this repository has published ELIs under the template {former}, and they are "
                    "permanent; remove the eli_template setting, or ingest into a new repository"
                )
            records.laws.forget_register()
        for law in laws.values():
            held = records.laws.get(law.key)
            if held is None or held.registered != law:
                records.laws.put(law, held.ingested if held else None)
        for held in list(records.laws.all()) if database.fact("register") else ():
            act = secondary_resource(records, held.law.key) if held.registered else None
            if act and act != held.registered and act.key not in laws:
                records.laws.put(act, held.ingested)
        database.set_fact("eli_template", scheme.template.text)
        database.set_fact("register", scheme.fingerprint)


def secondary_resource(records: Records, path: str) -> LegalResource | None:
    """The act of the register of secondary legislation that a path names, or is under."""
    for law, eli, template in _secondary_readings(records, path):
        if _held_as(records, law, eli, template) is None:
            return _resource_of(law, template)
    return None


def held_elsewhere(records: Records, path: str) -> str | None:
    """For a path under the register's ELI of an act, that under the ELI which the store gave it."""
    for law, eli, template in _secondary_readings(records, path):
        if work := _held_as(records, law, eli, template):
            below = replace(work, levels=eli.levels, point_in_time=eli.point_in_time)
            return template.expand(replace(below, version=eli.version, language=eli.language))
    return None


def _secondary_readings(records: Records, path: str) -> Iterator[tuple[Law, Eli, EliTemplate]]:
    if path.startswith("/eli/") and NATURAL_ID.search(path):
        template = _template(stored_template(records))
        for eli in template.readings(path.removesuffix(f"/{PRINT}")):
            law = registered_act(eli)
            if law and template.expand(eli_of(law)) == template.expand(eli.work):
                yield law, eli, template


def _held_as(records: Records, law: Law, eli: Eli, template: EliTemplate) -> Eli | None:
    """A store that held an act before the register did has given it its ELI."""
    same = Catalogue(template, records.laws).same_as(as_registered(law))
    return same if same and template.expand(same) != template.expand(eli.work) else None


_template = lru_cache(maxsize=4)(EliTemplate)


@lru_cache(maxsize=4)
def _valid_laws(template: str, register: Register, site: Site) -> dict[str, LegalResource]:
    laws: dict[str, LegalResource] = {}
    for law in map(partial(_resource_of, template=EliTemplate(template)), register):
        if laws.setdefault(law.key, law) is not law:
            raise SettingsError(
                f"eli_template gives two laws the ELI {law.key}; put {{year}} and {{type}} in it"
            )
    for finding in validate(t for law in laws.values() for t in resource_triples(site, law)):
        if finding.is_violation:
            raise InputError(f"the register of laws, {finding.focus}: {finding.message}")
    return laws


def _resource_of(law: Law, template: EliTemplate) -> LegalResource:
    eli = eli_of(law)
    days = {
        "date_publication": law.gazette_date,
        "first_date_entry_in_force": law.in_force_from,
        "date_no_longer_in_force": law.in_force_until,
    }
    work = [*own_statements(eli), Statement("relevant_for", BULGARIA.value, "iri")]
    work += [Statement(term, day.isoformat(), "date") for term, day in days.items() if day]
    # The register knows of repeals, but cannot vouch that a law is still in force.
    if law.repealed:
        work.append(Statement("in_force", ELI["InForce-notInForce"].value, "iri"))

    names = {
        "title": law.title,
        "title_short": next(iter(law.abbreviations), None),
        "title_alternative": next(iter(law.former_titles), None),
    }
    words = [Statement(term, name, "text", "bg") for term, name in names.items() if name]
    words.append(Statement("language", f"{AUTHORITY}BUL", "iri"))
    expression = template.expand(replace(eli, language="bul"))
    printed = [
        Statement("format", ELI.print_format.value, "iri"),
        Statement("published_in", f"ДВ, бр. {law.gazette_issue} от {law.year} г."),
    ]
    formats = (LegalFormat(f"{expression}/{PRINT}", ordered(printed)),) if law.gazette_issue else ()
    return LegalResource(
        template.expand(eli), ordered(work), (LegalExpression(expression, ordered(words), formats),)
    )
