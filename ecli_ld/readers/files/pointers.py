"""The files that the tables of one run point at."""

import os
import re
import unicodedata
from functools import lru_cache
from pathlib import Path

from ecli_ld.errors import InputError, quoted
from ecli_ld.model.submission import Source
from ecli_ld.readers.files.archives import Archives


class Pointers:
    """Follows a table's paths, and remembers them, so that no file goes in twice."""

    def __init__(self, archives: Archives | None = None, *, allow_outside: bool = False) -> None:
        self._archives = archives
        self._allow_outside = allow_outside
        self._paths: set[str] = set()
        self._names: set[str] = set()
        self._awaited: dict[Path, str] = {}
        self._listing = lru_cache(maxsize=64)(_listing)

    def source(self, name: str, folder: Path) -> Source:
        try:
            path = self._follow(name, folder)
        except InputError:
            self.mention(name)
            raise
        self._paths.add(str(path))
        if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises for a name too long)
            self.mention(name)
        return Source(name, path)

    def mention(self, name: str) -> None:
        """Note a file that a table means, but by a path that leads nowhere."""
        self._names.add(_as_on_windows(re.split(r"[\\/]", name)[-1].strip()))

    def hold_back(self, folder: Path, until: str) -> None:
        """Note that any document in the folder may be a private one, and what would settle it."""
        self._awaited.setdefault(folder.resolve(), until)

    def held_back_until(self, path: Path) -> str | None:
        return next(filter(None, map(self._awaited.get, path.resolve().parents)), None)

    def is_pointed_at(self, path: Path) -> bool:
        return str(path.resolve()) in self._paths

    def is_mentioned(self, path: Path) -> bool:
        return _as_on_windows(path.name) in self._names

    def origin(self, source: Source) -> Path:
        """Where a user finds the file, which may be in a zip."""
        return self._archives.origin(source.path) if self._archives else source.path

    def _follow(self, name: str, folder: Path) -> Path:
        folder = folder.resolve()
        if re.match(r"\w+://", name) and not name.lower().startswith("file:"):
            raise InputError(
                f"{quoted(name)} is a web address, and nothing is ever fetched; put the file "
                "beside the table, and give its path from there"
            )
        parts = name.replace("\\", "/")
        if re.match(r"(?i)[a-z]:/|//|file:", parts):
            parts = self._moved(name, parts.split("/"), folder)
        try:
            path = self._spelt(folder, parts).resolve()
        except (OSError, RuntimeError, ValueError):
            raise InputError(f"{quoted(name)} cannot be followed; check the path") from None
        home = self._archives.home(folder) if self._archives else None
        if not (self._allow_outside or path.is_relative_to(home.folder if home else folder)):
            raise InputError(
                f"{quoted(name)} lies outside the table's folder; move it there, or, if you trust "
                "the table, allow it with --allow-outside"
            )
        return self._archives.follow(path) if self._archives else path

    def _moved(self, name: str, parts: list[str], folder: Path) -> str:
        """C:\\Актове\\2014\\48.pdf is 2014/48.pdf once the folder is copied here with its table."""
        endings = ["/".join(parts[start:]) for start in range(1, min(len(parts), 50))]
        found = [e for e in endings if e[:1] != "/" and os.path.isfile(self._spelt(folder, e))]  # noqa: PTH113
        if len(found) != 1:
            raise InputError(
                f"{quoted(name)} is a place on another computer; put the file beside the table, "
                "and give its path from there"
            )
        return found[0]

    def _spelt(self, folder: Path, name: str) -> Path:
        """The path as the disk spells it. Windows heeds no letter case, and a Mac decomposes й."""
        if os.path.lexists(folder / name) or name.startswith("/") or ".." in name.split("/"):
            return folder / name
        path = folder
        for part in name.split("/"):
            alike = self._listing(path).get(_as_on_windows(part), [])
            path /= alike[0] if len(alike) == 1 else part
        return path


def _listing(folder: Path) -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    try:
        for entry in folder.iterdir():
            names.setdefault(_as_on_windows(entry.name), []).append(entry.name)
    except (OSError, ValueError):
        return {}
    return names


def _as_on_windows(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()
