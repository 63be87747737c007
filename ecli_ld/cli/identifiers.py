"""Commands about identifiers, which need no repository."""

import json

import click

from ecli_ld.bulgaria import minting
from ecli_ld.bulgaria.courts import all_courts, find_court
from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.bulgaria.explanation import explain
from ecli_ld.bulgaria.kinds import case_types, find_case_kind, parse_case_type
from ecli_ld.cli.options import format_option
from ecli_ld.errors import InputError


@click.command()
@click.argument("ecli")
@format_option("text", "json")
def parse(ecli: str, form: str) -> None:
    """Explain an ECLI of any country, or say what is wrong with it."""
    parts = explain(minting.parse_ecli(ecli))
    if form == "json":
        click.echo(json.dumps(parts, ensure_ascii=False, indent=2))
        return
    for name, value in parts.items():
        if value is not None:
            click.echo(f"{name.replace('_', ' '):<18}{value}")


@click.command()
@click.option("--court", required=True, help="Its code or name.")
@click.option("--date", "day", required=True, help="The day of the act.")
@click.option("--case-type", metavar="NN", help="The two digits of the case type.")
@click.option("--case-kind", help='The kind of case, such as "гр. д.", instead of its type.')
@click.option("--case-number", required=True, help="48, 48/2014, or the 14 digits.")
@click.option("--case-year", type=int, help="The year of the case, unless the number has it.")
@click.option(
    "--serial", type=int, default=1, show_default=True, help="The act's place in its case."
)
def mint(
    court: str,
    day: str,
    case_type: str | None,
    case_kind: str | None,
    case_number: str,
    case_year: int | None,
    serial: int,
) -> None:
    """Print the ECLI of a Bulgarian act. Nothing is stored."""
    try:
        given_type = parse_case_type(case_type) if case_type else None
        case = minting.settle_case(
            find_court(court),
            minting.parse_case_number(case_number),
            year=case_year,
            case_type=given_type,
            kind=find_case_kind(case_kind) if case_kind else None,
        )
        ecli = minting.mint(case, parse_date(day), serial)
    except InputError as error:
        raise InputError(f"--{(error.field or '').replace('_', '-')}: {error}") from None
    if given_type not in (None, case.type):
        click.echo(f"warning: the 14-digit number has case type {case.type}, which wins", err=True)
    if case.type not in case_types() or case_types()[case.type].status != "official":
        click.echo(f"warning: case type {case.type} is not official (01 to 11 are)", err=True)
    click.echo(ecli)


@click.command()
def courts() -> None:
    """List the Bulgarian courts: code, Bulgarian name and English name."""
    for court in all_courts():
        click.echo(f"{court.code}\t{court.name_bg}\t{court.name_en}")
