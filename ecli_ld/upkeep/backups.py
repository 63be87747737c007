"""Backups. One is a repository without its indexes, so it can also be served as it is.

A copy is made in a draft folder inside its target. Its maker holds a lock on the draft's mark, so
a draft whose mark is free was left by a process that died, and the next copy clears it away.
"""

import re
import shutil
import uuid
from collections.abc import Callable
from contextlib import ExitStack, closing, suppress
from pathlib import Path

from ecli_ld.errors import InputError, StoreError
from ecli_ld.linking.register import OWN_LAWS
from ecli_ld.settings import CONFIG_FILE
from ecli_ld.storage.records.store import FILE_NAME, Records
from ecli_ld.system.faults import remedy_for
from ecli_ld.system.locks import locked, sync
from ecli_ld.text.decoding import decode

# A copy must not take the live site's database and graph for its own.
_SHARED = re.compile(r"""^[ \t]*["']?(?:database|graph[_-]\w+(?:-url)?)["']?[ \t]*=""", re.M)
_DRAFT = re.compile(r"unfinished-[0-9a-f]{8}")
_MARK = "source"  # holds the identity of the store that is being copied
_USERS_FILES = (OWN_LAWS, CONFIG_FILE)
_IN_A_DRAFT = {
    *(FILE_NAME + ending for ending in ("", "-wal", "-shm", "-journal")),
    *(name + ending for name in _USERS_FILES for ending in ("", ".draft")),
    *(_MARK, "alone.lock", "write.lock", "write.queue"),
}


def copy_repository(
    records: Records, source: Path, target: Path, finish: Callable[[], None] = lambda: None
) -> int:
    """Copy one consistent state, checked, to a new or empty folder. Counts its decisions.

    `finish` is called once the copy is whole. If it is cut short, the next call goes on from there.
    """
    made = not target.exists()
    with ExitStack() as stack:
        try:
            target.mkdir(parents=True, exist_ok=True)
            draft, count = _claim(stack, records, target)
            if count is None:
                count = _copy(records, source, draft)
        except BaseException as error:
            if made:
                with suppress(OSError):
                    target.rmdir()  # only if nobody else has put anything there
            if isinstance(error, OSError):
                raise StoreError(
                    f"the copy in {target} cannot be made: {error}; {remedy_for(error)}"
                ) from error
            raise
        finish()
        with locked(target):
            shutil.rmtree(draft)
    return count


def _claim(stack: ExitStack, records: Records, target: Path) -> tuple[Path, int | None]:
    """A draft of our own, and the count of decisions if a dead process had copied them all."""
    with locked(target):
        drafts = list(filter(_is_draft, target.iterdir()))
        if any(map(_is_in_use, drafts)):
            raise InputError(f"another backup or restore is writing to {target}; give a new folder")
    # Outside the lock, which opening a store takes too.
    count = _count_if_copied(records, target, drafts)
    with locked(target):
        for dead in filter(_is_draft, drafts):
            if not _is_in_use(dead):
                _clear(dead)
        if count is None and any(target.iterdir()):
            raise _not_empty(target)
        draft = target / f"unfinished-{uuid.uuid4().hex[:8]}"
        draft.mkdir()
        (draft / _MARK).write_text(records.identity)
        stack.enter_context(locked(draft / _MARK))
    return draft, count


def _not_empty(target: Path) -> InputError:
    return InputError(f"{target} is not empty, and nothing is overwritten; give a new folder")


def _is_draft(path: Path) -> bool:
    """A folder that has anything else in it is the user's, whatever its name."""
    return (
        bool(_DRAFT.fullmatch(path.name))
        and path.is_dir()
        and not path.is_symlink()
        and all(file.name in _IN_A_DRAFT and file.is_file() for file in path.iterdir())
    )


def _is_in_use(draft: Path) -> bool:
    with suppress(FileNotFoundError), locked(draft / _MARK, wait=False) as free:
        return not free
    return False


def _count_if_copied(records: Records, target: Path, drafts: list[Path]) -> int | None:
    """None unless one of these drafts became the target's store, and neither has changed since."""
    ours = records.identity.encode()
    if not (target / FILE_NAME).exists() or not any(
        _content(draft / _MARK) == ours and not (draft / FILE_NAME).exists() for draft in drafts
    ):
        return None
    copy = Records.open(target)
    with closing(copy.database):
        same = copy.revisions.latest() == records.revisions.latest()
        return copy.decisions.count() if same else None


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def _clear(draft: Path) -> None:
    """Remove a draft, and what it has put in its target unless that is edited or in use."""
    target = draft.parent
    for name in () if (target / FILE_NAME).exists() else _USERS_FILES:
        content, was_put = _content(draft / name), not (draft / f"{name}.draft").exists()
        if was_put and content is not None and content == _content(target / name):
            (target / name).unlink()
    shutil.rmtree(draft)


def _copy(records: Records, source: Path, draft: Path) -> int:
    try:
        records.database.copy_to(draft / FILE_NAME)
        copy = Records.open(draft)
        with closing(copy.database):
            if damage := copy.database.damage():
                raise StoreError(f"the copy is damaged: {damage[0]}; run `ecli-ld check`")
            # From here the two stores go their own ways, and must not share an index.
            copy.database.set_fact("store", uuid.uuid4().hex)
            count = copy.decisions.count()
        _publish(draft, _users_files(source))
    except BaseException:
        with suppress(OSError), locked(draft.parent):
            _clear(draft)
        raise
    return count


def _users_files(source: Path) -> dict[str, bytes]:
    files = {
        name: (source / name).read_bytes() for name in _USERS_FILES if (source / name).is_file()
    }
    if CONFIG_FILE in files:
        files[CONFIG_FILE] = _SHARED.sub(r"# \g<0>", decode(files[CONFIG_FILE]).text).encode()
    return files


def _publish(draft: Path, files: dict[str, bytes]) -> None:
    target = draft.parent
    for name, content in files.items():
        # One is moved to the target. The other stays, and shows that the first is ours to remove.
        for path in (draft / f"{name}.draft", draft / name):
            path.write_bytes(content)
            sync(path)
    sync(draft / FILE_NAME)
    with locked(target):
        if any((target / name).exists() for name in (*files, FILE_NAME)):
            raise _not_empty(target)
        for name in files:
            (draft / f"{name}.draft").rename(target / name)
        sync(target)
        # The store comes last, so that a folder that has one is whole.
        (draft / FILE_NAME).rename(target / FILE_NAME)
        sync(target)


def move_records(source: Records, target: Records) -> int:
    """All or nothing. The source can still be read, but takes no more changes."""
    with source.transaction(write=True):
        if source.database.fact("moved"):
            raise InputError(f"{source.database} has been moved already; move a backup instead")
        with target.transaction(write=True):
            if next(target.log.read(), None):
                raise InputError(f"{target.database} holds records, and nothing is overwritten")
            target.database.fill_from(source.database)
        source.database.set_fact("moved", "yes")
    return target.decisions.count()
