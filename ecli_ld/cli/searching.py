"""`ecli-ld search`."""

from pathlib import Path
from typing import Any

import click

from ecli_ld.cli.options import format_option, open_collection, repository_options
from ecli_ld.errors import InputError
from ecli_ld.formats.record import as_json
from ecli_ld.model.search import FACETS, ORDERS
from ecli_ld.search import results
from ecli_ld.search.request import DEEPEST, read_request
from ecli_ld.settings import flag_of

_LIMIT = 20


@click.command()
@click.argument("words", nargs=-1, metavar="[QUERY]...")
@click.option("--court", multiple=True, help="A court's code or name.")
@click.option("--year", multiple=True, help="The year of the decision, or a span: 2015-2020.")
@click.option("--act-kind", multiple=True, help="A kind of act, such as Решение (judgment).")
@click.option("--case-kind", multiple=True, help="A kind of case.")
@click.option("--cites", multiple=True, help="A cited act, provision or decision.")
@click.option("--sort", type=click.Choice(ORDERS), help="By default, relevance if there are words.")
@click.option(
    "--limit",
    type=click.IntRange(1, DEEPEST),
    help=f"How many to print.  [default: {_LIMIT}; for csv, {DEEPEST}]",
)
@click.option("--offset", type=click.IntRange(0, DEEPEST - 1), default=0, help="How many to skip.")
@format_option("table", "json", "csv")
@repository_options()
def search(
    words: tuple[str, ...],
    sort: str | None,
    limit: int | None,
    offset: int,
    form: str,
    data: Path,
    **flags: Any,
) -> None:
    """Find decisions.

    By words, "a phrase", a citation (чл. 45 ЗЗД), a case number or an ECLI.

    A filter may be repeated, and then any of its values will do. To leave out a word, put a minus
    before it, inside the query's quotes: 'договор -кредит'.
    """
    filters = {facet: flags.pop(facet) for facet in FACETS}
    collection = open_collection(data, flags)
    limit = min(limit or (DEEPEST if form == "csv" else _LIMIT), DEEPEST - offset)

    def look_up() -> tuple[results.Results, dict[str, object] | None]:
        try:
            request = read_request(collection, " ".join(words), filters, sort)
        except InputError as error:
            hint = flag_of(error.field) if error.field in FACETS else "QUERY"
            raise click.BadParameter(str(error), param_hint=hint) from None
        found = results.search(collection, request, offset, limit, snippets=form != "csv")
        return found, results.results_record(collection, request, found) if form == "json" else None

    found, record = collection.search_guard.ask(look_up)
    if record:
        click.echo(as_json(record), nl=False)
        return
    if form == "csv":
        for piece in results.results_table(collection, found):
            click.echo(piece, nl=False)
    else:
        for entry, snippet in found.found:
            click.echo(f"{entry.decision.ecli}  {_harmless(entry.decision.title)}")
            if snippet:
                pieces = (click.style(_harmless(w), bold=marked) for w, marked in snippet.pieces())
                click.echo(f"    {''.join(pieces)}")
    click.echo(f"{len(found.found)} of {found.total} decisions", err=True)


def _harmless(text: str) -> str:
    """Nothing that a terminal would obey."""
    return "".join(c if c.isprintable() else " " for c in text)
