"""Records as the JSON that the store holds. These keys are part of the store's format."""

import json
from datetime import date
from typing import Any

from ecli_ld.bulgaria.minting import Case
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.model.citation import FIELD_NAMES, Citation, field_values
from ecli_ld.model.decision import Decision, Expression, Identity, Manifestation
from ecli_ld.model.designation import Designation, Issue
from ecli_ld.model.document import Span
from ecli_ld.model.effect import Effect, EffectLink
from ecli_ld.model.entry import Links, Mention
from ecli_ld.model.imported import Copy, Imported, Relation, Words
from ecli_ld.model.legislation import (
    LegalExpression,
    LegalFormat,
    LegalResource,
    Provision,
    Statement,
)


def dumps(record: object) -> str:
    return json.dumps(record, default=_plain, ensure_ascii=False, separators=(",", ":"))


def _plain(value: Any) -> object:
    if isinstance(value, Ecli | date):
        return str(value)
    return {name: getattr(value, name) for name in value.__dataclass_fields__}


def day(text: str | None) -> date | None:
    return date.fromisoformat(text) if text else None


def load_decision(text: str) -> Decision:
    fields = json.loads(text)
    for name in ("judges", "references", "reviews", "marks"):
        fields[name] = tuple(fields.get(name, ()))
    fields.update(
        ecli=Ecli.parse(fields["ecli"]),
        date=day(fields["date"]),
        renumberings=tuple(tuple(map(Ecli.parse, pair)) for pair in fields["renumberings"]),
        issued=day(fields["issued"]),
        case=_case(fields),
        corrected=tuple(
            Identity(_case(f), date.fromisoformat(f["date"]), f["act_kind"], f["act_number"])
            for f in fields["corrected"]
        ),
        imported=_imported(fields["imported"]) if fields["imported"] else None,
        expressions=tuple(map(_expression, fields["expressions"])),
    )
    return Decision(**fields)


def _case(fields: dict[str, Any]) -> Case | None:
    return Case(**fields["case"]) if fields["case"] else None


def _imported(fields: dict[str, Any]) -> Imported:
    for name in ("court_names", "country_names", "publishers"):
        fields[name] = tuple(Words(*words) for words in fields[name])
    fields.update(
        type_name=Words(*fields["type_name"]) if fields["type_name"] else None,
        copies=tuple(Copy(*copy) for copy in fields["copies"]),
        relations=tuple(Relation(*relation) for relation in fields["relations"]),
        found=tuple(fields["found"]),
        in_opinion=tuple(fields.get("in_opinion", ())),
        effects=tuple(EffectLink(*effect) for effect in fields.get("effects", ())),
    )
    return Imported(**fields)


def _expression(fields: dict[str, Any]) -> Expression:
    files = tuple(Manifestation(**file) for file in fields["files"])
    fields.update(subject=tuple(fields["subject"]), files=files)
    return Expression(**fields)


def load_links(text: str) -> Links:
    fields = {name: tuple(values) for name, values in json.loads(text).items()}
    fields["related"] = tuple(map(tuple, fields["related"]))
    fields["effects"] = tuple(EffectLink(*effect) for effect in fields.get("effects", ()))
    return Links(**fields)


def dump_linked(mentions: list[Mention], reached: list[str], awaited: list[str]) -> bytes:
    def set_fields(citation: Citation) -> dict[str, object]:
        values = zip(FIELD_NAMES, field_values(citation), strict=True)
        return {name: value for name, value in values if value is not None and value is not False}

    def rare_fields(mention: Mention) -> list[object]:
        if effect := mention.effect:
            return [False, (effect.kind, effect.partly, effect.paragraph)]
        return [True] if mention.in_opinion else []

    rows = [(m.part, set_fields(m.citation), m.target, *rare_fields(m)) for m in mentions]
    return dumps({"mentions": rows, "reached": reached, "awaited": awaited}).encode()


def load_linked(content: bytes) -> tuple[list[Mention], list[str], list[str]]:
    stored = json.loads(content)
    mentions = []
    for part, fields, target, *rare in stored["mentions"]:
        for name in ("date", "cited_on"):
            if name in fields:
                fields[name] = day(fields[name])
        if "designation" in fields:
            fields["designation"] = _designation(Designation(*fields["designation"]))
        citation = Citation(**fields)
        effect = Effect(rare[1][0], citation, *rare[1][1:]) if rare[1:] else None
        mentions.append(Mention(part, citation, target, bool(rare and rare[0]), effect))
    return mentions, stored["reached"], stored["awaited"]


def _designation(stored: Any) -> Designation:
    loaded: Designation = stored._replace(
        adopted=day(stored.adopted),
        words=tuple(stored.words),
        issue=Issue(*stored.issue) if stored.issue else None,
        issue_elsewhere=Issue(*stored.issue_elsewhere) if stored.issue_elsewhere else None,
    )
    return loaded


def load_indexed(content: bytes) -> tuple[list[str], list[str]]:
    stored = json.loads(content)
    return stored["reached"], stored["awaited"]


def load_spans(content: bytes) -> list[Span]:
    mentions = json.loads(content)["mentions"]
    return [
        Span(at["start"], at["end"], target, part)
        for part, at, target, *rare in mentions
        # The law that an effect names is among the citations too, and with a truer span.
        if target and not (rare[1:] and at["kind"] == "law")
    ]


def load_resource(text: str) -> LegalResource:
    def statements(part: dict[str, Any]) -> tuple[Statement, ...]:
        return tuple(Statement(*row) for row in part["statements"])

    def expression(part: dict[str, Any]) -> LegalExpression:
        formats = (
            LegalFormat(f["key"], statements(f), f["sha256"], f["encoding"])
            for f in part["formats"]
        )
        return LegalExpression(part["key"], statements(part), tuple(formats))

    law = json.loads(text)
    return LegalResource(law["key"], statements(law), tuple(map(expression, law["expressions"])))


def load_provision(text: str) -> Provision:
    def provision(fields: dict[str, Any]) -> Provision:
        fields["content"] = tuple(fields["content"])
        return Provision(**fields)

    loaded: Provision = json.loads(text, object_hook=provision)
    return loaded
