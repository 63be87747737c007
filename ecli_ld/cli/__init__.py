"""The `ecli-ld` command. Exit status: 0 done, 1 some input refused or invalid, 2 wrong call."""

from importlib import import_module

import click

from ecli_ld.errors import EcliLdError, SettingsError
from ecli_ld.system.faults import remedy_for
from ecli_ld.system.posix import NoPosixError, posix_needed_by

# Each command's module, which is imported only when the command is called.
COMMANDS = {
    "demo": "serving",
    "ingest": "ingesting",
    "validate": "validating",
    "serve": "serving",
    "list": "reading",
    "show": "reading",
    "search": "searching",
    "query": "querying",
    "read": "documents",
    "cite": "linking",
    "relink": "linking",
    "export": "exporting",
    **dict.fromkeys(("renumber", "withdraw", "restore", "log"), "upkeep"),
    **dict.fromkeys(("backup", "check", "reindex", "move"), "upkeep"),
    "parse": "identifiers",
    "mint": "identifiers",
    "courts": "identifiers",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        try:
            with posix_needed_by(f"`ecli-ld {cmd_name}`"):
                members = vars(import_module(f"{__name__}.{COMMANDS[cmd_name]}")).values()
        except NoPosixError as error:
            return _unavailable(cmd_name, error)
        return next(m for m in members if isinstance(m, click.Command) and m.name == cmd_name)

    def invoke(self, ctx: click.Context) -> object:
        try:
            with posix_needed_by("this command"):
                return super().invoke(ctx)
        except SettingsError as error:
            raise click.UsageError(str(error)) from error
        except EcliLdError as error:
            raise click.ClickException(str(error)) from error
        except BrokenPipeError:
            raise  # click ends quietly
        except OSError as error:
            where = f"{error.filename}: " if error.filename else ""
            message = f"{where}{error.strerror or error}; {remedy_for(error)}"
            raise click.ClickException(message) from error


def _unavailable(name: str, error: NoPosixError) -> click.Command:
    """Stands in for a command that cannot be loaded, so that `--help` still lists them all."""

    @click.command(name, add_help_option=False, context_settings={"ignore_unknown_options": True})
    @click.argument("arguments", nargs=-1)
    def refuse(arguments: tuple[str, ...]) -> None:
        """Needs a POSIX system."""
        raise error

    return refuse


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="ecli-ld")
def main() -> None:
    """Publish case law (ECLI) and legislation (ELI) as linked data."""
