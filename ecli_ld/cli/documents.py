"""`ecli-ld read`."""

from pathlib import Path
from typing import Any

import click

from ecli_ld.bulgaria.headings import Heading, read_heading
from ecli_ld.cli.options import format_option
from ecli_ld.errors import InputError
from ecli_ld.formats.record import as_json, paragraph_records
from ecli_ld.linking.findings import mentions_in
from ecli_ld.linking.register import register_in
from ecli_ld.linking.targets import in_words_as_target
from ecli_ld.model.document import DEFECTS
from ecli_ld.model.effect import ON_DECISIONS, Effect
from ecli_ld.readers.documents.numbers import numbers_in, some
from ecli_ld.readers.documents.reading import DecisionFile, read_safely
from ecli_ld.readers.files.limits import read_limited

_LEVELS = ("article", "paragraph", "point")


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@format_option("text", "json")
def read(file: Path, form: str) -> None:
    """Show what a decision's file says: its heading, paragraphs and effects. Nothing is stored."""
    try:
        source = read_safely(read_limited(file), file.name)
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    document, warnings = source.document(), _hazards(source)
    heading = None
    try:
        heading = read_heading(source.text)
        warnings += [*heading.warnings, *(f"{k}: {why}" for k, why in heading.doubts.items())]
    except InputError as error:
        warnings += [str(error)] if source.text.strip() else []
    warnings += [DEFECTS[defect] for defect in document.defects]
    fields = _fields(heading) if heading else {}
    mentions = mentions_in(
        "bul", document, fields.get("court"), fields.get("date"), register_in(None)
    )
    effects = [m.effect for m in mentions if m.effect and not m.effect.is_unnamed]
    if form == "json":
        said = {"heading": fields, "paragraphs": paragraph_records(document)}
        said |= {"effects": list(map(_effect, effects)), "defects": document.defects}
        click.echo(as_json(said | {"warnings": warnings}), nl=False)
        return
    for name, value in fields.items():
        if value:
            click.echo(f"{name:<13}{'; '.join(value) if isinstance(value, tuple) else value}")
    click.echo()
    for p in document.paragraphs:
        click.echo(f"{p.id:<6}{p.part:<12}{' '.join(document.words(p).split())}")
    click.echo()
    for effect in effects:
        target = " ".join(in_words_as_target(effect.target).split())
        click.echo(f"{effect.paragraph:<6}{effect.kind}{' in part' * effect.partly}: {target}")
    for warning in warnings:
        click.echo(f"{file}: warning: {warning}", err=True)


def _hazards(source: DecisionFile) -> list[str]:
    """What ingest would refuse the file for."""
    in_text, elsewhere = numbers_in(source)
    found = []
    if numbers := in_text + elsewhere:
        found.append(f"an unmasked personal number (ЕГН) is at {some(numbers)}")
    if hidden := list(map(str, source.hidden)):
        found.append(f"the file holds what a reader does not see: {some(hidden)}")
    return found


def _fields(heading: Heading) -> dict[str, Any]:
    """Under the names of a table's columns."""
    return {
        "court": heading.court and heading.court.code,
        "act_kind": heading.act_kind.name_bg,
        "act_number": heading.act_number,
        "date": heading.date,
        "case_kind": heading.case_kind and heading.case_kind.name_bg,
        "case_number": heading.case_number,
        "case_year": heading.case_year,
        "judges": heading.judges,
    }


def _effect(effect: Effect) -> dict[str, object]:
    on_decision = effect.kind in ON_DECISIONS
    names = ("court", "number", "date", "case") if on_decision else ("title", *_LEVELS)
    target = {name: getattr(effect.target, name) for name in names}
    return {"effect": effect.kind, "partly": effect.partly, **target, "stated_in": effect.paragraph}
