"""Backups. One is a repository without its indexes, so it can also be served as it is."""

import re
import shutil
import uuid
from pathlib import Path

from ecli_ld.errors import InputError, StoreError
from ecli_ld.linking.register import OWN_LAWS
from ecli_ld.settings import CONFIG_FILE
from ecli_ld.storage.records.store import FILE_NAME, Records
from ecli_ld.system.locks import sync
from ecli_ld.text.decoding import decode

# A copy must not take the live site's database and graph for its own.
_SHARED = re.compile(r"""^[ \t]*["']?(?:database|graph[_-]\w+(?:-url)?)["']?[ \t]*=""", re.M)


def copy_repository(records: Records, source: Path, target: Path) -> int:
    """Copy one consistent state, checked, to a new or empty folder. Counts its decisions."""
    if target.exists() and (not target.is_dir() or any(target.iterdir())):
        raise InputError(f"{target} is not empty, and nothing is overwritten; give a new folder")
    existed = target.exists()
    draft = target / f"unfinished-{uuid.uuid4().hex[:8]}"
    draft.mkdir(parents=True)
    try:
        records.database.copy_to(draft / FILE_NAME)
        copy = Records.open(draft)
        try:
            if damage := copy.database.damage():
                raise StoreError(f"the copy is damaged: {damage[0]}; run `ecli-ld check`")
            # From here the two stores go their own ways, and must not share an index.
            copy.database.set_fact("store", uuid.uuid4().hex)
            count = copy.decisions.count()
        finally:
            copy.database.close()
        if (source / OWN_LAWS).is_file():
            shutil.copyfile(source / OWN_LAWS, target / OWN_LAWS)
        if (source / CONFIG_FILE).is_file():
            config = decode((source / CONFIG_FILE).read_bytes()).text
            (target / CONFIG_FILE).write_text(_SHARED.sub(r"# \g<0>", config), "utf-8")
        # The store comes last, so that a folder that has one is whole.
        (draft / FILE_NAME).rename(target / FILE_NAME)
        for path in (*target.glob("*.*"), target):
            sync(path)
    except BaseException:
        shutil.rmtree(draft if existed else target, ignore_errors=True)
        raise
    shutil.rmtree(draft)
    return count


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
