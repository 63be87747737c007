"""A list of a generation's files as they were written, by which damage is found cheaply.

A file that has kept its size and time is taken to be whole, so the usual look reads none of them.
"""

import json
import os
import zlib
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ecli_ld.system.locks import write_atomically

_FILE = "inventory"


class _Item(NamedTuple):
    size: int
    modified: int
    crc: int


def take(folder: Path, source: Path | None = None) -> None:
    """List the files. Those that are hard links into `source` are not read again."""
    known, items = _read(source) if source else {}, {}
    for path in folder.iterdir():
        status = path.stat()
        if status.st_size and not path.name.startswith(_FILE):  # the empty ones are locks
            is_link = source and path.name in known and path.samefile(source / path.name)
            crc = known[path.name].crc if is_link else _crc(path)
            items[path.name] = _Item(status.st_size, status.st_mtime_ns, crc)
    _write(folder, items)


def exists(folder: Path) -> bool:
    """The first release made none."""
    return (folder / _FILE).exists()


def is_current(folder: Path) -> bool:
    """False if there is none, or if the files have other times, as they do in a copy."""
    items = _read(folder).items()
    return exists(folder) and all((folder / n).stat().st_mtime_ns == i.modified for n, i in items)


def damaged(folder: Path) -> list[str]:
    """The files that are gone, cannot be read, or have been changed."""
    try:
        items = _read(folder)
    except (OSError, ValueError):
        return [_FILE]
    return [name for name, item in items.items() if not _is_whole(folder / name, item)]


def verify(folder: Path) -> None:
    """Read every file, so that `damaged` also knows of harm that changed no size and no time."""
    with suppress(OSError, ValueError):  # `damaged` sees those by itself
        items = _read(folder)
        harmed = [name for name, item in items.items() if _crc(folder / name) != item.crc]
        if harmed:
            _write(folder, items | {name: items[name]._replace(size=-1) for name in harmed})


def _is_whole(path: Path, item: _Item) -> bool:
    try:
        status = path.stat()
        if status.st_size != item.size or not os.access(path, os.R_OK):
            return False
        modified = status.st_mtime_ns
        return modified == item.modified or _remembered_crc(path, modified) == item.crc
    except OSError:
        return False


@lru_cache(maxsize=4096)
def _remembered_crc(path: Path, _modified: int) -> int:
    return _crc(path)


def _crc(path: Path) -> int:
    crc = 0
    with path.open("rb") as file:
        while piece := file.read(2**20):
            crc = zlib.crc32(piece, crc)
    return crc


def _read(folder: Path) -> dict[str, _Item]:
    try:
        return {name: _Item(*item) for name, *item in json.loads((folder / _FILE).read_bytes())}
    except FileNotFoundError:
        return {}
    except TypeError as error:
        raise ValueError(f"{folder / _FILE} is not a list of files") from error


def _write(folder: Path, items: dict[str, _Item]) -> None:
    write_atomically(folder / _FILE, json.dumps([(name, *item) for name, item in items.items()]))
