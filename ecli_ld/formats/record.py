"""A decision as plain data, keyed by the columns of a decisions table."""

import json

from ecli_ld.bulgaria.kinds import act_kinds, case_kinds
from ecli_ld.model.annotated import Recorded
from ecli_ld.model.decision import TEXT, Expression
from ecli_ld.model.document import Document
from ecli_ld.model.effect import EffectLink
from ecli_ld.model.entry import Entry
from ecli_ld.model.imported import Imported
from ecli_ld.model.legislation import Described, LegalResource
from ecli_ld.rdf.site import Site


def decision_record(site: Site, entry: Entry, text: str | None = None) -> dict[str, object]:
    """`file` and `motives_file` are URLs. Further languages stand under `translations`."""
    decision = entry.decision

    def version(expression: Expression) -> dict[str, object]:
        def url(motives: bool) -> str | None:
            files = [f for f in expression.files if f.motives == motives and decision.is_public]
            file = min(files, key=lambda f: f.format == TEXT, default=None)
            path = expression.path_of(file) if file else None
            return site.decision(decision.ecli, f"{path}/content").value if path else None

        return {
            "language": expression.language,
            "title": expression.title or decision.title,
            "subject": list(expression.subject),
            "abstract": expression.abstract,
            "description": expression.description,
            "file": url(motives=False),
            "motives_file": url(motives=True),
        }

    case, said = decision.case, decision.imported or Imported()
    first, *others = decision.expressions
    return {
        "ecli": str(decision.ecli),
        "ecli_origin": decision.ecli_origin,
        "uri": site.decision(decision.ecli).value,
        "court": decision.court,
        "act_kind": act_kinds()[decision.act_kind].name_bg if decision.act_kind else None,
        "act_number": decision.act_number,
        "date": decision.date.isoformat(),
        "case_kind": case_kinds()[decision.case_kind].name_bg if decision.case_kind else None,
        "case_type": case.type if case else None,
        "case_number": str(case.number) if case else said.case_label,
        "case_year": case.year if case else None,
        "judges": list(decision.judges),
        "issued": decision.issued.isoformat() if decision.issued else None,
        "references": list(decision.references),
        "reviews": list(decision.reviews),
        "effects": [effect_record(site, effect) for effect in entry.links.effects],
        "links": {
            "stated": [site.resolve(target).value for target in entry.links.stated],
            "found": [site.resolve(target).value for target in entry.links.found],
            **{
                relation: [site.resolve(t).value for r, t in entry.links.related if r == relation]
                for relation, _ in entry.links.related
            },
            "in_opinion": [site.resolve(target).value for target in entry.links.in_opinion],
            "unresolved": list(entry.links.unresolved),
        },
        "publishers": [words.text for words in said.publishers] or [site.publisher],
        "former_eclis": [str(old) for old, _ in decision.renumberings],
        "replaced_by": str(entry.replaced_by) if entry.replaced_by else None,
        "access_rights": decision.access_rights,
        **version(first),
        "translations": [version(expression) for expression in others],
        "modified": entry.modified.isoformat() if entry.modified else None,
        "text": text,
    }


def effect_record(site: Site, effect: EffectLink) -> dict[str, object]:
    return {
        "effect": effect.kind,
        "partly": effect.partly,
        "target": site.resolve(effect.target).value if effect.target else None,
        "target_label": effect.words,
        "stated_in": effect.paragraph,
    }


def paragraph_records(document: Document) -> list[dict[str, object]]:
    return [
        {"id": p.id, "part": p.part, "text": document.words(p), "is_title": p.is_title}
        for p in document.paragraphs
    ]


def as_json(data: object) -> bytes:
    return (json.dumps(data, ensure_ascii=False, indent=2, default=str) + "\n").encode()


def legislation_record(site: Site, law: LegalResource) -> dict[str, object]:
    """A law, keyed by ELI's terms, in the form that `ingest` reads."""

    def fields(part: Described) -> dict[str, object]:
        values: dict[str, list[str]] = {}
        for term, value, kind, _ in part.statements:
            values.setdefault(term, []).append(
                site.resolve(value).value if kind == "iri" else value
            )
        return {term: found[0] if len(found) == 1 else found for term, found in values.items()}

    expressions = [fields(e) | {"formats": list(map(fields, e.formats))} for e in law.expressions]
    return {"id_document": site.resolve(law.key).value, **fields(law), "expressions": expressions}


def history_record(site: Site, recorded: Recorded) -> dict[str, object]:
    amendment = recorded.change.amendment
    return {
        "kind": amendment.kind,
        "provision": site.iri(recorded.provision).value,
        "note": amendment.words,
        "gazette_issue": amendment.issue and amendment.issue.number,
        "gazette_year": amendment.issue and amendment.issue.year,
        "published": amendment.published,
        "in_force": amendment.in_force,
        "in_force_stated": amendment.is_stated,
        "formerly": recorded.former_key and site.iri(recorded.former_key).value,
        "made_by": recorded.source and site.resolve(recorded.source).value,
    }
