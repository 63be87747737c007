"""What to do about an error of SQLite, which does not pass on the system's own."""

import errno
import os
import sqlite3
from pathlib import Path

from ecli_ld.system.faults import remedy_for

ANOTHER_WRITER = "another command is writing; try again when it ends"
# A quota, a limit on a file's size and a failing disk all give these.
_NOT_WRITTEN = tuple(f"SQLITE_IOERR_{step}" for step in ("WRITE", "FSYNC", "TRUNCATE", "SHMSIZE"))


def sqlite_remedy(error: sqlite3.Error, path: Path) -> str:
    """`path` is the database, or the folder of one that has no name."""
    name = getattr(error, "sqlite_errorname", "")
    if name.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB")):
        return "restore it from a backup"
    if name.startswith("SQLITE_BUSY"):
        return ANOTHER_WRITER
    if name in _NOT_WRITTEN:
        return "see that the disk and this user's quota have room, and run the command again"
    return remedy_for(OSError(_cause(name, path), ""))


def _cause(name: str, path: Path) -> int:
    if name == "SQLITE_FULL":
        return errno.ENOSPC
    if not name.startswith(("SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_PERM", "SQLITE_IOERR")):
        return 0
    folder = path if os.path.isdir(path) else path.parent  # noqa: PTH112 (Path's can raise)
    try:
        disk = os.statvfs(folder)
        files = [folder, *folder.glob(f"{path.name}*")]
    except OSError as error:
        return error.errno or 0
    if disk.f_flag & os.ST_RDONLY:
        return errno.EROFS
    if name == "SQLITE_PERM" or not all(os.access(file, os.R_OK | os.W_OK) for file in files):
        return errno.EACCES
    if (disk.f_blocks and not disk.f_bavail) or (disk.f_files and not disk.f_favail):
        return errno.ENOSPC
    return errno.EIO if name.startswith("SQLITE_IOERR") else 0
