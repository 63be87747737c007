"""Every setting, with its default and help. A flag wins, then a variable, then config.toml."""

import os
import re
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from ecli_ld.bulgaria.kinds import act_kinds, find_act_kind
from ecli_ld.errors import InputError, SettingsError, quoted, suggestion
from ecli_ld.identifiers.eli import EliTemplate
from ecli_ld.text.decoding import decode

DEFAULT_BASE_URL = "http://127.0.0.1:8000"
CONFIG_FILE = "config.toml"

_ADDRESS = re.compile(r"https?://([a-z0-9._-]+|\[[0-9a-f:]+\])(:[0-9]+)?(/[\w.~/-]*)?", re.A | re.I)


def _address(value: str) -> str:
    if not _ADDRESS.fullmatch(value):
        raise ValueError(
            "a web address in ASCII, such as https://example.org/law, with no query or fragment"
        )
    try:
        urlsplit(value).port  # noqa: B018 (reading it checks it)
    except ValueError:
        raise ValueError("a web address with a valid host and port") from None
    return value


def _base_url(value: str) -> str:
    parts = urlsplit(_address(value))
    return f"{parts.scheme}://{parts.netloc.lower()}{parts.path.rstrip('/')}"


def _whole(low: int, high: int) -> Callable[[str], int]:
    def read(value: str) -> int:
        if not (re.fullmatch("[0-9]{1,12}", value) and low <= int(value) <= high):
            raise ValueError(f"a whole number from {low} to {high}")
        return int(value)

    return read


def _seconds(value: str) -> float:
    if not (re.fullmatch(r"[0-9]{1,6}(\.[0-9]+)?", value) and float(value) > 0):
        raise ValueError("a number of seconds above 0")
    return float(value)


def _one_of(*choices: str) -> Callable[[str], str]:
    def read(value: str) -> str:
        if value.lower() not in choices:
            raise ValueError(" or ".join(choices))
        return value.lower()

    return read


def _yes_or_no(value: str) -> bool:
    yes = value.lower() in ("true", "yes", "on", "1")
    if not yes and value.lower() not in ("false", "no", "off", "0"):
        raise ValueError("true or false")
    return yes


def _act_kinds(value: str) -> tuple[str, ...]:
    if value.lower() == "all":
        return ("", *act_kinds())  # "" is a decision whose kind is not given
    return tuple(find_act_kind(name).key for name in value.split(","))


def _postgresql(value: str) -> str:
    if not value.startswith(("postgresql://", "postgres://")):
        # Not a ValueError, whose message would repeat the value and any password in it.
        raise InputError("it must be a URL such as postgresql://user@host/name")
    return value


def _line(value: str) -> str:
    if not value.isprintable():
        raise ValueError("one line of text")
    return value


def _login(value: str) -> str:
    if not value.isprintable():
        raise InputError("it must be user:password, on one line")
    return value


def _token(value: str) -> str:
    if not re.fullmatch("[!-~]*", value):
        raise InputError("it must be the token alone, in ASCII, without `Bearer` or any space")
    return value


def _about(read: Callable[[str], object], help: str) -> dict[str, Any]:
    return {"read": read, "help": help}


@dataclass(frozen=True, slots=True, kw_only=True)
class Settings:
    base_url: str | None = field(
        default=None,
        metadata=_about(
            _base_url,
            f"The start of every IRI. Unset, it is {DEFAULT_BASE_URL}, or for `serve` its own "
            "address. It is never taken from a request.",
        ),
    )
    publisher: str | None = field(
        default=None,
        metadata=_about(_address, "The web address given as dcterms:publisher. Unset, the site's."),
    )
    eli_template: str | None = field(
        default=None,
        metadata=_about(
            lambda value: EliTemplate(value).text,
            "The RFC 6570 template of our ELIs. The repository remembers it, and once it holds "
            "legislation or links it cannot change.",
        ),
    )
    contact: str = field(
        default="",
        metadata=_about(_line, "The coordinator's name and address, shown at /ecli and /eli."),
    )
    licence: str | None = field(
        default=None, metadata=_about(_address, "The web address of the data's licence.")
    )
    feed_kinds: tuple[str, ...] = field(
        default=("reshenie", "prisada", "opredelenie", "talkuvatelno-reshenie"),
        metadata=_about(_act_kinds, "The kinds of act sent to e-Justice, with commas; or `all`."),
    )
    allow_indexing: bool = field(
        default=False,
        metadata=_about(_yes_or_no, "Whether search engines may index decisions, names and all."),
    )
    site_title: str = field(default="ecli-ld", metadata=_about(_line, "The name on every page."))
    language: str = field(
        default="bg",
        metadata=_about(_one_of("bg", "en"), "Pages' language for a visitor who states none."),
    )
    database: str | None = field(
        default=None,
        metadata=_about(_postgresql, "A PostgreSQL URL, to keep the records and search there."),
    )
    graph_query_url: str | None = field(
        default=None,
        metadata=_about(_address, "The query endpoint of a SPARQL 1.1 store to keep the graph in."),
    )
    graph_update_url: str | None = field(
        default=None, metadata=_about(_address, "That store's SPARQL Update endpoint.")
    )
    graph_store_url: str | None = field(
        default=None, metadata=_about(_address, "That store's Graph Store Protocol endpoint.")
    )
    graph_login: str = field(
        default="",
        repr=False,
        metadata=_about(_login, "`user:password` for that store, by Basic or Digest."),
    )
    graph_token: str = field(
        default="",
        repr=False,
        metadata=_about(_token, "A Bearer token for that store, in place of a login."),
    )
    host: str = field(default="127.0.0.1", metadata=_about(_line, "The address to listen on."))
    port: int = field(
        default=8000, metadata=_about(_whole(0, 65535), "The port to listen on; 0 for a free one.")
    )
    workers: int = field(default=2, metadata=_about(_whole(1, 256), "Server processes."))
    request_log: str = field(
        default="-",
        metadata=_about(
            _line, "The file that requests are logged to; - for standard error; or off."
        ),
    )
    query_timeout: float = field(
        default=20, metadata=_about(_seconds, "Seconds after which a SPARQL query is stopped.")
    )
    query_memory: int = field(
        default=1024, metadata=_about(_whole(256, 1 << 20), "Memory for one query, in MB.")
    )
    query_result_size: int = field(
        default=50, metadata=_about(_whole(1, 2000), "The largest result of a query, in MB.")
    )
    query_length: int = field(
        default=100_000, metadata=_about(_whole(100, 10**7), "The longest query, in characters.")
    )
    query_concurrency: int = field(
        default=2, metadata=_about(_whole(1, 256), "Queries that a server runs at one time.")
    )

    def __post_init__(self) -> None:
        graph = (self.graph_query_url, self.graph_update_url, self.graph_store_url)
        if any(graph) and not (all(graph) and self.base_url):
            raise SettingsError(
                "a graph store needs all of graph_query_url, graph_update_url, "
                "graph_store_url and base_url, so that every node has the same graph"
            )
        if self.graph_login and self.graph_token:
            raise SettingsError("graph_login and graph_token are both set; keep one of them")

    def embedded(self) -> "Settings":
        """The same site, kept in a folder alone."""
        return replace(
            self, database=None, graph_query_url=None, graph_update_url=None, graph_store_url=None
        )

    @property
    def base(self) -> str:
        return self.base_url or DEFAULT_BASE_URL


SETTINGS = {setting.name: setting for setting in fields(Settings)}


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def variable_of(name: str) -> str:
    return "ECLI_LD_" + name.upper()


def load_settings(data: Path | None, flags: Mapping[str, object]) -> Settings:
    """The settings in force for the repository in `data`. A flag that is None is not given."""
    config = _read_config(data / CONFIG_FILE) if data else {}
    _check_names(flags, "the call")
    values = {}
    for name, setting in SETTINGS.items():
        sources = (
            (flag_of(name), flags.get(name)),
            (variable_of(name), os.environ.get(variable_of(name)) or None),
            (f"{data}/{CONFIG_FILE}, {name}", config.get(name)),
        )
        where, value = next((source for source in sources if source[1] is not None), ("", None))
        if value is None:
            continue
        text = ",".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
        try:
            values[name] = setting.metadata["read"](text.strip())
        except InputError as error:
            raise SettingsError(f"{where}: {error}") from None
        except ValueError as error:
            raise SettingsError(f"{where}: {quoted(text)} must be {error}") from None
    return Settings(**values)


def _read_config(path: Path) -> dict[str, object]:
    try:
        table = tomllib.loads(decode(path.read_bytes()).text)
    except (FileNotFoundError, NotADirectoryError):
        return {}
    except (OSError, InputError, tomllib.TOMLDecodeError) as error:
        raise SettingsError(f"{path}: {error}") from None
    config = {name.replace("-", "_"): value for name, value in table.items()}
    _check_names(config, str(path))
    return config


def _check_names(given: Mapping[str, object], where: str) -> None:
    for name in given:
        if name not in SETTINGS:
            raise SettingsError(
                f"{where}: {quoted(name)} is not a setting{suggestion(name, SETTINGS)}"
            )
