"""What to do about a fault of the disk or the system."""

import errno
import os
import re

_AGAIN = "and run the command again"
_PERMISSION = "see that this user may read and write the folder and the files in it"
_REMEDIES = {
    errno.ENOSPC: "make room on the disk",
    errno.EDQUOT: "this user's disk quota is used up: make room or have it raised",
    errno.EFBIG: "the file has no room to grow: raise `ulimit -f` or use another file system",
    errno.EACCES: _PERMISSION,
    errno.EPERM: _PERMISSION,
    errno.EROFS: "the file system is read-only: mount it for writing or use another",
    errno.EMFILE: "raise the limit on open files (`ulimit -n`)",
    errno.ENOMEM: "free some memory",
    errno.EIO: "have the disk checked",
    errno.ENOENT: "see that the path exists or can be made",
}
# RocksDB, under Oxigraph, ends its text with the system's words. Rust, under tantivy, gives the
# number, as "(os error 13)" or as "Os { code: 13, …".
_BY_WORDS = {os.strerror(code): code for code in _REMEDIES}
_IN_TEXT = re.compile(rf"(?:os error|Os \{{ code:) (\d+)|{'|'.join(map(re.escape, _BY_WORDS))}")


def remedy_for(error: BaseException) -> str:
    """The end of a message about `error`, in lower case and without a full stop."""
    return f"{_REMEDIES.get(_code_of(error), 'remove the cause')}, {_AGAIN}"


def _code_of(error: BaseException) -> int:
    if isinstance(error, OSError) and error.errno:
        return error.errno
    if found := list(_IN_TEXT.finditer(str(error))):
        last = found[-1]  # a path comes before the cause, and may hold any words
        return int(last[1]) if last[1] else _BY_WORDS[last[0]]
    if isinstance(error, PermissionError):  # pyoxigraph picks the class, and gives no number
        return errno.EACCES
    return _code_of(error.__cause__) if error.__cause__ else 0
