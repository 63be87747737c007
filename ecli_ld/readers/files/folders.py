"""The files under the paths that a user names, through folders and zips."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from ecli_ld.errors import InputError, Place, Problem
from ecli_ld.readers.files.archives import Archives

# Hidden files, and what Office, Windows and macOS leave beside a user's own: lock files, thumbnail
# caches, and the folder of pictures and styles that Word saves with a web page.
_LITTER = re.compile(r"(?i)\..*|~\$.*|__MACOSX|Thumbs\.db|desktop\.ini")
_PAGE_PARTS = re.compile(r"(.+)[_.-](?:files|файлове)")
_DEPTH = 100


class Found(NamedTuple):
    path: Path
    name: str  # for messages: the path as the user gave it, continued into any zip
    named: bool  # whether the user named this very file


class Search:
    def __init__(
        self, archives: Archives, leave_out: Callable[[Path], bool], *, allow_outside: bool
    ) -> None:
        self._archives = archives
        self._leave_out = leave_out
        self._allow_outside = allow_outside
        self._seen: set[str] = set()

    def files(self, paths: Iterable[Path]) -> Iterator[Found | Problem]:
        """Each file once, in the order of names, which is the same on every disk."""
        for path in paths:
            is_new, empty = os.path.realpath(path) not in self._seen, True
            for item in self._visit(path, str(path), path, 0):
                empty = False
                yield item
            if empty and is_new:
                yield Problem(Place(str(path)), "it holds no files")

    def _visit(self, path: Path, name: str, root: Path, depth: int) -> Iterator[Found | Problem]:
        name = os.fsencode(name).decode(errors="replace")  # a name need not be valid UTF-8
        try:
            real = os.path.realpath(path)
            if path.is_symlink() and depth and not self._is_allowed(real, root):
                raise InputError(
                    "it is a link that leads outside the folder; if you trust it, allow it with "
                    "--allow-outside"
                )
            if real in self._seen:
                return
            self._seen.add(real)
            if path.is_dir():
                yield from self._folder(path, name, root, depth)
            elif not path.is_file():
                raise InputError("it is not a file" if path.exists() else "there is no such file")
            elif path.suffix.lower() == ".zip":
                unpacked = self._archives.unpack(path)
                for entry, fault in unpacked.faults.items():
                    shown = "".join(c if c.isprintable() else "?" for c in entry[:200])
                    yield Problem(Place(f"{name}/{shown}"), fault)
                yield from self._folder(unpacked.folder, name, unpacked.folder, depth)
            else:
                yield Found(path, name, depth == 0)
        except InputError as error:
            yield Problem.of(Place(name), error)
        except OSError as error:
            yield Problem(Place(name), f"it cannot be read: {error.strerror}")

    def _folder(self, path: Path, name: str, root: Path, depth: int) -> Iterator[Found | Problem]:
        if depth > _DEPTH:
            raise InputError(f"folders are nested over the limit of {_DEPTH} deep")
        if depth and self._leave_out(path):
            return
        entries = sorted(entry.name for entry in path.iterdir())
        pages = {Path(entry).stem for entry in entries if re.search(r"(?i)\.html?$", entry)}
        for entry in entries:
            parts = _PAGE_PARTS.fullmatch(entry)
            if not _LITTER.fullmatch(entry) and not (parts and parts[1] in pages):
                shown = "".join(c if c.isprintable() else "?" for c in entry)
                yield from self._visit(path / entry, str(Path(name, shown)), root, depth + 1)

    def _is_allowed(self, real: str, root: Path) -> bool:
        return self._allow_outside or Path(real).is_relative_to(root.resolve())
