"""`ecli-ld validate`."""

from pathlib import Path

import click

from ecli_ld.cli.ingesting import allow_outside_option, case_type_option, map_option, paths_argument
from ecli_ld.cli.reporting import report
from ecli_ld.errors import InputError
from ecli_ld.ingest.options import IngestOptions
from ecli_ld.ingest.run import dry_run
from ecli_ld.rdf.terms import compact
from ecli_ld.rdf.validation import has_targets
from ecli_ld.rdf.validation import validate as findings_in
from ecli_ld.readers.files.limits import read_limited
from ecli_ld.readers.files.rdf import read_rdf, syntax_of
from ecli_ld.settings import load_settings


@click.command()
@paths_argument
@case_type_option
@allow_outside_option
@map_option
@click.option("--data", hidden=True, help="Taken, so that one set of flags serves every command.")
def validate(
    paths: tuple[Path, ...],
    case_type: str | None,
    allow_outside: bool,
    headings: tuple[tuple[str, str], ...],
    data: str | None,
) -> None:
    """Check RDF, or anything that `ingest` reads, against the SHACL shapes. Nothing is stored."""
    rdf = [path for path in paths if syntax_of(path) and path.is_file()]
    verdicts = [_validate_rdf(path) for path in rdf]
    if others := [path for path in paths if path not in rdf]:
        options = IngestOptions(case_type=case_type, allow_outside=allow_outside, headings=headings)
        counts = report(dry_run(None, load_settings(None, {}), others, options), verbose=False)
        valid = counts.added + counts.updated + counts.unchanged
        click.echo(f"{valid} valid, {counts.refused} refused")
        verdicts.append(not counts.refused)
    raise SystemExit(0 if all(verdicts) else 1)


def _validate_rdf(path: Path) -> bool:
    syntax = syntax_of(path)
    assert syntax
    try:
        triples = read_rdf(read_limited(path), syntax)
        # SHACL would say that such a graph conforms.
        if not has_targets(triples):
            raise InputError("it describes nothing that the shapes cover, such as an eld:Decision")
    except InputError as error:
        click.echo(f"{path}: {error}", err=True)
        return False
    findings = findings_in(triples)
    for finding in findings:
        where = f"{finding.focus} {compact(finding.path)}" if finding.path else finding.focus
        click.echo(f"{path}: {finding.severity}: {where}: {finding.message}")
    conforms = not any(finding.is_violation for finding in findings)
    click.echo(f"{path}: {'conforms' if conforms else 'does not conform'}")
    return conforms
