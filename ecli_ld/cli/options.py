"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ecli_ld.errors import InputError, NoRepositoryError
from ecli_ld.settings import SETTINGS, flag_of, load_settings

if TYPE_CHECKING:
    from ecli_ld.collection.data_folder import Collection

_F = TypeVar("_F", bound=Callable[..., Any])

DEFAULT_DATA = Path("ecli-data")
# The settings that shape the data's IRIs. Every command that reads or writes data takes them.
SITE = ("base_url", "publisher", "eli_template", "database")
QUERY = tuple(name for name in SETTINGS if name.startswith("query_"))


def repository_options(*names: str, default: Path | None = DEFAULT_DATA) -> Callable[[_F], _F]:
    """`--data`, and a flag for each setting named. The command takes those as keywords."""

    def decorate(command: _F) -> _F:
        for name in reversed(dict.fromkeys((*SITE, *names))):
            setting = SETTINGS[name]
            shown = "" if setting.default in (None, "") else f"  [default: {shown_default(name)}]"
            command = click.option(
                flag_of(name), name, metavar="VALUE", help=setting.metadata["help"] + shown
            )(command)
        return click.option(
            "--data",
            type=click.Path(file_okay=False, path_type=Path),
            default=default,
            envvar="ECLI_LD_DATA" if default else None,
            show_default=True,
            metavar="DIR",
            help="The repository's folder.",
        )(command)

    return decorate


def shown_default(name: str) -> str:
    value = SETTINGS[name].default
    if isinstance(value, tuple):
        return ",".join(value)
    return str(value).lower() if isinstance(value, bool) else str(value or "")


def format_option(*choices: str) -> Callable[[_F], _F]:
    return click.option(
        "--format", "form", type=click.Choice(choices), default=choices[0], show_default=True
    )


def open_collection(data: Path, flags: dict[str, Any], *, create: bool = False) -> "Collection":
    """The repository, which is closed when the command ends."""
    from ecli_ld.collection.data_folder import Collection

    collection = Collection(data, load_settings(data, flags), create=create)
    return click.get_current_context().with_resource(collection)


def open_if_there(data: Path, flags: dict[str, Any]) -> "Collection | None":
    try:
        return open_collection(data, flags)
    except NoRepositoryError:
        return None


def checked_case_type(_: click.Context, __: click.Parameter, value: str | None) -> str | None:
    from ecli_ld.bulgaria.kinds import parse_case_type

    try:
        return parse_case_type(value) if value is not None else None
    except InputError as error:
        raise click.BadParameter(str(error)) from None
