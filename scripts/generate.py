"""Write the files that follow from tables in the code: `make generated`."""

import re
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

import click

from ecli_ld.bulgaria.courts import all_courts
from ecli_ld.cli import main
from ecli_ld.cli.options import shown_default
from ecli_ld.rdf.concepts import scheme_triples, schemes
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.syntaxes import write
from ecli_ld.settings import SETTINGS

ROOT = Path(__file__).parents[1]
MARK = "# What follows is written by `make generated` from the table of courts. Do not edit it.\n"

COURT_RULES = """
shape:CourtExists a sh:NodeShape ;
    sh:targetClass eld:Decision ;
    rdfs:label "Съдът съществува"@bg, "The court exists"@en ;
    sh:property [
        sh:path dcterms:isVersionOf ;
        sh:pattern "^ECLI:([^B]|B[^G]|BG:({codes}):)" ; sh:flags "i" ;
        sh:message "The court in the ECLI is not in the list of Bulgarian courts."@en ,
            "Съдът в ECLI не е в списъка на българските съдилища."@bg ] .

# SHACL Core cannot compare a part of one string with another string. But it can ask that two
# values match one pattern, so the two rules below go through their values place by place.

_:ecliAndDate sh:alternativePath ( dcterms:isVersionOf dcterms:date ) .
_:ecliAndCourt sh:alternativePath ( dcterms:isVersionOf ( dcterms:creator skos:notation ) ) .

shape:YearAgrees a sh:NodeShape ;
    sh:targetClass eld:Decision ;
    rdfs:label "Годината съвпада"@bg, "The year agrees"@en ;
    sh:message "The year in the ECLI must be the year of the decision's date."@en ,
        "Годината в ECLI трябва да е годината от датата на акта."@bg ;
    # Another country's year is its own publisher's affair.
    sh:or (
        [ sh:path dcterms:isVersionOf ; sh:pattern "^ECLI:([^B]|B[^G])" ; sh:flags "i" ]
        [ sh:and (
{year} ) ] ) .

shape:CourtAgrees a sh:NodeShape ;
    sh:targetClass eld:Decision ;
    rdfs:label "Съдът съвпада"@bg, "The court agrees"@en ;
    sh:message "The court in the ECLI must be the court that gave the decision."@en ,
        "Съдът в ECLI трябва да е съдът, постановил акта."@bg ;
    sh:or (
        [ sh:path dcterms:isVersionOf ; sh:pattern "^ECLI:([^B]|B[^G])" ; sh:flags "i" ]
        [ sh:and (
{court} ) ] ) .
"""

REFERENCE = """<!-- Written by `make generated`. -->
# Reference

## Commands

`ecli-ld COMMAND --help` lists each one's flags. Results go to standard output, and progress and \
problems to standard error. The exit status is 0 when done, 1 when some input was refused or is \
invalid, and 2 for a wrong call.

| command | does |
|---|---|
{commands}

The repository is `--data DIR`, or `ECLI_LD_DATA`, or else `./ecli-data`.

## Settings

A flag (`--base-url`) wins over a variable (`ECLI_LD_BASE_URL`), and that over `DIR/config.toml` \
(`base_url = "…"`). `serve` takes a flag for every setting; other commands, for those they use most.

| setting | default | meaning |
|---|---|---|
{settings}
"""


def _one_of(path: str, patterns: Iterable[str]) -> str:
    choices = "".join(f'\n            [ sh:path {path} ; sh:pattern "{p}" ]' for p in patterns)
    return f"        [ sh:or ({choices} ) ]"


def court_rules() -> str:
    by_type = groupby(sorted(court.code for court in all_courts()), lambda code: code[:2])
    codes = "|".join(f"{kind}({'|'.join(c[2:] for c in group)})" for kind, group in by_type)
    centuries = ["18", "19", "20"]
    year_places = [centuries, *([f"{'.' * n}{d}" for d in range(10)] for n in (2, 3))]
    court_places = [sorted({"." * n + court.code[n] for court in all_courts()}) for n in (2, 3, 4)]
    year = [
        _one_of("_:ecliAndDate", (f"^(ECLI:[^:]*:[^:]*:)?{p}" for p in place))
        for place in year_places
    ]
    court = [
        _one_of("_:ecliAndCourt", (f"^(ECLI:..:)?{p}" for p in place)) for place in court_places
    ]
    return COURT_RULES.format(codes=codes, year="\n".join(year), court="\n".join(court))


def concepts() -> str:
    site = Site("http://site", "http://site/")
    triples = [triple for name in schemes() for triple in scheme_triples(site, name)]
    turtle = write(triples, "ttl").decode().replace("<http://site/", "<")
    return (
        "# The SKOS schemes. Their IRIs are relative: each site has them under its own base URL.\n"
        "# Written by `make generated` from ecli_ld/bulgaria/data/. Do not edit it.\n\n"
        + re.sub(r"\n<", "\n\n<", turtle).replace("\t", "    ")
    )


def reference() -> str:
    context = click.Context(main)
    commands = [main.get_command(context, name) for name in main.list_commands(context)]
    return REFERENCE.format(
        commands="\n".join(f"| `{c.name}` | {c.get_short_help_str(200)} |" for c in commands if c),
        settings="\n".join(
            f"| `{name}` | {shown_default(name)} | {setting.metadata['help']} |"
            for name, setting in SETTINGS.items()
        ),
    )


def generated() -> dict[Path, str]:
    shapes = ROOT / "shapes" / "decision.ttl"
    written = shapes.read_text("utf-8").partition(MARK)[0]
    return {
        shapes: written + MARK + court_rules(),
        ROOT / "ontology" / "concepts.ttl": concepts(),
        ROOT / "docs" / "reference.md": reference(),
    }


if __name__ == "__main__":
    for path, content in generated().items():
        path.write_text(content, "utf-8")
