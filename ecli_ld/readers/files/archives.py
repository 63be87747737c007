"""Zips, unpacked under limits into a scratch folder, where they are read as any folder is."""

import re
import stat
import zipfile
import zlib
from dataclasses import dataclass, field
from pathlib import Path

from ecli_ld.errors import InputError
from ecli_ld.readers.files.limits import FILE_SIZE, ZIP_DEPTH, ZIP_ENTRIES, ZIP_FREE, ZIP_RATIO

_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError)
_STREAMED = (".csv", ".tsv", ".jsonl", ".ndjson", ".zip")  # these may be of any size
_UTF8_NAME = 0x800


@dataclass(slots=True)
class _Allowance:
    """What a zip may expand to, together with every zip inside it."""

    size: int
    entries: int = ZIP_ENTRIES


@dataclass(slots=True)
class Unpacked:
    folder: Path
    origin: Path  # the zip, as a user would name it
    depth: int
    allowance: _Allowance
    faults: dict[str, str] = field(default_factory=dict)  # by the name of an entry left out


class Archives:
    """The zips of one run. `scratch` must outlive the submissions that point into it."""

    def __init__(self, scratch: Path) -> None:
        self._scratch = scratch.resolve()
        self._by_zip: dict[Path, Unpacked | InputError] = {}
        self._by_folder: dict[str, Unpacked] = {}

    def unpack(self, path: Path) -> Unpacked:
        path = path.resolve()
        if path not in self._by_zip:
            try:
                self._by_zip[path] = self._unpack(path)
            except InputError as error:
                self._by_zip[path] = error
        found = self._by_zip[path]
        if isinstance(found, InputError):
            raise InputError(str(found))
        return found

    def follow(self, path: Path) -> Path:
        """The file that a path such as acts.zip/2014/48.pdf stands for."""
        if ".zip/" not in str(path).lower():
            return path
        for parent in reversed(path.parents):
            if parent.suffix.lower() == ".zip" and parent.is_file():
                return self.follow(self.unpack(parent).folder / path.relative_to(parent))
        return path

    def origin(self, path: Path) -> Path:
        """The inverse of `follow`."""
        home = self.home(path)
        return home.origin / path.relative_to(home.folder) if home else path

    def home(self, path: Path) -> Unpacked | None:
        """The zip that a file came from."""
        if not self._by_folder or not path.is_relative_to(self._scratch):
            return None
        return self._by_folder.get(next(iter(path.relative_to(self._scratch).parts), ""))

    def _unpack(self, path: Path) -> Unpacked:
        outer = self.home(path)
        if outer and outer.depth >= ZIP_DEPTH:
            raise InputError(f"zips are nested over the limit of {ZIP_DEPTH} deep; unpack it first")
        try:
            left = (
                outer.allowance if outer else _Allowance(ZIP_FREE + ZIP_RATIO * path.stat().st_size)
            )
            with zipfile.ZipFile(path) as archive:
                entries = [
                    entry for entry in archive.infolist() if entry.filename[-1:] not in "/\\"
                ]
                _charge(left, entries)
                folder = self._scratch / str(len(self._by_folder))
                folder.mkdir()
                unpacked = Unpacked(
                    folder, self.origin(path), outer.depth + 1 if outer else 1, left
                )
                self._by_folder[folder.name] = unpacked
                for entry in entries:
                    name = _name(entry)
                    if fault := _refusal(entry, name) or _extract(archive, entry, folder / name):
                        unpacked.faults[name] = fault
        except _FAULTS as error:
            if isinstance(error, InputError):
                raise
            raise InputError("the zip is damaged or cut short; download it again") from None
        except OSError as error:
            raise InputError(f"it cannot be unpacked: {error.strerror}") from None
        return unpacked


def _charge(left: _Allowance, entries: list[zipfile.ZipInfo]) -> None:
    # The stated sizes can be trusted: zipfile never gives more than an entry states.
    size = sum(entry.file_size for entry in entries if not _refusal(entry, entry.filename))
    if len(entries) > left.entries:
        raise InputError(f"the zip is over the limit of {ZIP_ENTRIES:,} files; unpack it first")
    if size > left.size:
        raise InputError(
            f"the zip expands to {size // 2**20:,} MB, over the limit of {ZIP_FREE // 2**20} MB "
            f"and {ZIP_RATIO} times its own size; if you trust it, unpack it first"
        )
    left.size -= size
    left.entries -= len(entries)


def _name(entry: zipfile.ZipInfo) -> str:
    name = entry.filename
    if not entry.flag_bits & _UTF8_NAME:
        raw = name.encode("cp437", "replace")
        try:
            name = raw.decode()
        except UnicodeDecodeError:
            name = raw.decode("cp866")  # what a Bulgarian Windows writes
    return name.replace("\\", "/")


def _refusal(entry: zipfile.ZipInfo, name: str) -> str | None:
    if re.match(r"/|[A-Za-z]:", name) or ".." in name.split("/"):
        return "its path leads outside the zip's own folder"
    if stat.S_ISLNK(entry.external_attr >> 16):
        return "it is a link, which may lead outside the zip's own folder"
    if entry.flag_bits & 1:
        return "it needs a password; unpack the zip first"
    # zipfile bounds what one read expands to only for these two methods.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return "it is packed by an unusual method; unpack the zip first"
    if entry.file_size > FILE_SIZE and not name.lower().endswith(_STREAMED):
        return f"it has {entry.file_size // 2**20} MB, over the limit of {FILE_SIZE // 2**20} MB"
    return None


def _extract(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, target: Path) -> str | None:
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        file = target.open("xb")
    except FileExistsError:
        return "the zip has two entries of this name, and only the first is read"
    except (OSError, RecursionError):
        return "its name cannot be a file's"
    try:
        with file, archive.open(entry) as source:
            while chunk := source.read(1 << 20):
                file.write(chunk)
    except _FAULTS:
        target.unlink()
        return "it is damaged in the zip; download the zip again"
    return None
