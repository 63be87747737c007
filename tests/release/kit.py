"""How a release is looked at, when it is recorded and ever after: only as its users can."""

import csv
import dataclasses
import hashlib
import inspect
import io
import json
import re
import shutil
import tarfile
from contextlib import chdir, contextmanager
from pathlib import Path

import click
import pyarrow.parquet

import ecli_ld
from ecli_ld.cli import main
from tests.kit import Office, run, serving, write_table

BASE = "https://example.org"  # in each store's config.toml; nothing is ever asked of it
PROTOCOLS = ("enter", "exit", "len", "iter", "contains", "getitem", "str", "eq", "lt", "hash")


class Release:
    def __init__(self, folder):
        self.folder = folder
        self.answers = json.loads((folder / "answers.json").read_bytes())
        self.surface = json.loads((folder / "surface.json").read_bytes())

    def unpack(self, folder):
        """An office with the release's input files, and the store that it wrote."""
        shutil.copytree(self.folder / "input", folder, dirs_exist_ok=True)
        with tarfile.open(self.folder / "store.tar.xz") as archive:
            archive.extraction_filter = getattr(tarfile, "data_filter", None)
            archive.extractall(folder)
        return Office(folder)


def lost(then, now, where=""):
    """What `then` has and `now` lacks. Anything may be added, and a null may be filled in."""
    if isinstance(then, dict) and isinstance(now, dict):
        gone = [f"{where} > {key} is gone" for key in then if key not in now]
        kept = (lost(then[key], now[key], f"{where} > {key}") for key in then if key in now)
        return gone + [fault for faults in kept for fault in faults]
    if isinstance(then, list):
        # An act's record gives a lone value without its list.
        now = now if isinstance(now, list) else [now]
        missing = (old for old in then if old not in now and all(lost(old, new) for new in now))
        return [f"{where} lacks {old!r}" for old in missing]
    if then is None or then == now or (isinstance(now, list) and then in now):
        return []
    return [f"{where} was {then!r}, and is {now!r}"]


def assert_kept(then, now):
    faults = lost(then, now)
    assert not faults, "\n".join(faults)


def done(office, *arguments):
    """A command that must succeed, run in the office so that its paths can be relative."""
    with chdir(office.folder):
        result = run(*arguments, "--data", "data")
    assert result.exit_code == 0, (arguments, result.output)
    return result


@contextmanager
def served(office):
    with serving(office.folder, "--data", "data", "--workers", 1, "--request-log", "off") as server:
        yield server


def sha256(content):
    return hashlib.sha256(content).hexdigest()


def listed(office):
    return {
        "eclis": done(office, "list").stdout.split(),
        "elis": done(office, "list", "--legislation").stdout.split(),
    }


def status(server, path, accept="text/turtle"):
    """Such as "200", or "301 /where/to"."""
    response = server.get(path, accept)
    return (
        f"{response.status_code} {response.headers.get('Location', '').removeprefix(BASE)}".strip()
    )


def comparable(record):
    """A JSON record, without what a migration or a better reader may rightly change."""
    if "modified" in record:
        record["modified"] = None
    if record.get("text"):
        record["text"] = " ".join(record["text"].split())
    return record


def record_at(server, path):
    response = server.get(path, "application/json")
    assert response.status_code == 200, (path, response.text)
    return comparable(response.json())


def found(server, query):
    response = server.get("/search", "application/json", params={"q": query})
    assert response.status_code == 200, (query, response.text)
    return sorted(hit["ecli"] for hit in response.json()["results"])


def key_paths(value, depth=99):
    """Such as ".results[].ecli"."""
    if isinstance(value, list):
        return sorted({f"[]{path}" for item in value for path in key_paths(item, depth)})
    if isinstance(value, dict) and depth:
        below = {key: ["", *key_paths(item, depth - 1)] for key, item in value.items()}
        return sorted(f".{key}{path}" for key, paths in below.items() for path in paths)
    return []


def header(content):
    return next(csv.reader(io.StringIO(content.decode("utf-8-sig"))))


def reply(server, ask):
    """The shape of the answer to a request, and which of the words asked about are in it."""
    headers = {"Content-Type": ask["type"]} if "type" in ask else {}
    body = ask.get("body", "").encode()
    response = server.request(
        ask.get("method", "GET"), ask["path"], ask.get("accept"), headers, data=body
    )
    media_type = response.headers.get("Content-Type", "").partition(";")[0]
    shape = {"status": response.status_code, "type": media_type}
    if "Location" in response.headers:
        shape["location"] = response.headers["Location"]
    if response.content and media_type.endswith("json"):
        shape["keys"] = key_paths(response.json(), ask.get("depth", 99))
    if response.content and media_type == "text/csv":
        shape["columns"] = header(response.content)
    for name, wanted in (("shows", True), ("hides", False)):
        if name in ask:
            shape[name] = [words for words in ask[name] if (words in response.text) == wanted]
    return shape


def output(office, arguments):
    """The keys or the columns of what a command prints, or writes to a file named out.*."""
    result = run(*arguments) if arguments[0] == "parse" else done(office, *arguments)
    name = next((word for word in arguments if word.startswith("out.")), "")
    if name.endswith(".parquet"):
        return {
            field.name: str(field.type)
            for field in pyarrow.parquet.read_schema(office.folder / name)
        }
    content = (office.folder / name).read_bytes() if name else result.stdout_bytes
    return key_paths(json.loads(content)) if "json" in arguments else header(content)


def read_as(office, row):
    """The record that a table of this one row makes. Each of its headings must be known."""
    row = row | {"stranger": ""}
    write_table(office.folder / "row.csv", [row])
    result = done(office, "ingest", "row.csv", "--verbose")
    assert [heading for heading in row if f'"{heading}"' in result.stderr] == ["stranger"]
    identifier = re.search(r"row 2: (\S+)", result.output)[1]
    return comparable(json.loads(done(office, "show", identifier, "--format", "json").stdout))


def _parameter(parameter):
    info = parameter.to_info_dict()
    default = info["default"]
    shown = re.search(r"\[default: (.*)\]$", info.get("help") or "")  # a setting's
    facts = {
        "takes_value": not info.get("is_flag"),
        "repeats": parameter.multiple or parameter.nargs == -1 or None,
        "choices": list(info["type"].get("choices", ())) or None,
        "variable": parameter.envvar,
        "default": shown[1] if shown else str(default) if default else None,
    }
    return {name: fact for name, fact in facts.items() if fact is not None}


def commands():
    """Each command's flags in every spelling, and its arguments by position."""
    top = click.Context(main, **main.context_settings)
    contexts = {"ecli-ld": top} | {
        name: click.Context(main.get_command(top, name), top) for name in main.list_commands(top)
    }
    surface = {}
    for name, context in contexts.items():
        takes, requires, position = {}, [], 0
        for parameter in context.command.get_params(context):
            spellings = sorted([*parameter.opts, *parameter.secondary_opts])
            if isinstance(parameter, click.Argument):
                position += 1
                spellings = [f"argument {position}"]
            takes |= dict.fromkeys(spellings, _parameter(parameter))
            requires += spellings[:1] * parameter.required
        surface[name] = {"takes": takes, "requires": requires}
    return surface


def _signature(function):
    takes, requires = {}, []
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    for position, parameter in enumerate(parameters):
        kind = parameter.kind
        if kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            takes["*" if kind == parameter.VAR_POSITIONAL else "**"] = {}
            continue
        facts = takes[parameter.name] = {}
        if kind != parameter.KEYWORD_ONLY:
            facts["position"] = position
        if kind != parameter.POSITIONAL_ONLY:
            facts["keyword"] = True
        if parameter.default is parameter.empty:
            requires.append(parameter.name)
        else:
            facts["default"] = repr(parameter.default)
    return {"takes": takes, "requires": requires}


def python_names():
    """Every public name, and every public member of one, as "Class.member"."""
    surface = {}
    for name in ecli_ld.__all__:
        thing = getattr(ecli_ld, name)
        if not inspect.isclass(thing):
            surface[name] = _signature(thing)
            continue
        public = (
            b
            for b in thing.__mro__[1:-1]
            if b.__module__ == "builtins" or b.__name__ in ecli_ld.__all__
        )
        surface[name] = {"bases": [base.__name__ for base in public]}
        if dataclasses.is_dataclass(thing):
            surface[name]["fields"] = [field.name for field in dataclasses.fields(thing)]
            surface[name]["frozen"] = thing.__dataclass_params__.frozen
        # A Repository is opened, never constructed.
        if inspect.isfunction(thing.__init__) and thing is not ecli_ld.Repository:
            surface[name] |= _signature(thing.__init__)
        ours = [base for base in thing.__mro__ if base.__module__ != "builtins"]
        for member in sorted({member for base in ours for member in vars(base)}):
            value = getattr(thing, member, None)
            if member in [f"__{protocol}__" for protocol in PROTOCOLS] and value:
                surface[f"{name}.{member}"] = {}
            elif member.startswith("_") or member in surface[name].get("fields", ()):
                continue
            elif callable(value):
                on_class = inspect.ismethod(value) or isinstance(
                    inspect.getattr_static(thing, member), staticmethod
                )
                kind = "class method" if on_class else "method"
                surface[f"{name}.{member}"] = {"is": kind, **_signature(value)}
            else:
                surface[f"{name}.{member}"] = {"is": "attribute"}
    return surface


def releases():
    return [Release(path.parent) for path in sorted(Path(__file__).parent.glob("*/answers.json"))]
