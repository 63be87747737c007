"""Records as the JSON that the store holds. These keys are part of the store's format."""

import json
from datetime import date
from typing import Any

from ecli_ld.bulgaria.minting import Case
from ecli_ld.identifiers.ecli import Ecli
from ecli_ld.model.decision import Decision, Expression, Manifestation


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
    for name in ("judges", "references", "marks"):
        fields[name] = tuple(fields[name])
    fields.update(
        ecli=Ecli.parse(fields["ecli"]),
        date=day(fields["date"]),
        issued=day(fields["issued"]),
        case=Case(**fields["case"]),
        expressions=tuple(map(_expression, fields["expressions"])),
    )
    return Decision(**fields)


def _expression(fields: dict[str, Any]) -> Expression:
    files = tuple(Manifestation(**file) for file in fields["files"])
    fields.update(subject=tuple(fields["subject"]), files=files)
    return Expression(**fields)
