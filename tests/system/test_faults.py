import errno
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from ecli_ld.system.faults import remedy_for
from tests.kit import COMMAND, ECLI, Office, act

PERMISSION = "may read and write"
# Everything is imported first: the checkout need not be readable by others.
UNPRIVILEGED = """
import os, sys
import pyoxigraph, tantivy
from ecli_ld.system.faults import remedy_for
from ecli_ld.storage.records.sqlite import Sqlite
from pathlib import Path
"""
DROP = "os.geteuid() or (os.setgid(65534), os.setuid(65534))\n"


@pytest.mark.parametrize(
    ("code", "words"),
    [
        (errno.ENOSPC, "room on the disk"),
        (errno.EDQUOT, "quota"),
        (errno.EACCES, PERMISSION),
        (errno.EPERM, PERMISSION),
        (errno.EROFS, "read-only"),
        (errno.EMFILE, "ulimit -n"),
        (errno.ELOOP, "remove the cause"),
    ],
)
def test_each_cause_has_its_remedy(code, words):
    text = os.strerror(code)
    wrapped = RuntimeError("it failed")
    wrapped.__cause__ = OSError(code, text)
    for error in (
        wrapped,
        OSError(code, text),
        OSError(f"IO error: While appending to file: /srv/000004.log: {text}"),
        ValueError(f"An IO error occurred in /Permission denied/: 'unknown (os error {code})'"),
        ValueError(f"Failed to open file for write: 'IoError {{ io_error: Os {{ code: {code}, "),
    ):
        assert words in remedy_for(error), error
        assert ("room" in remedy_for(error)) == (code in (errno.ENOSPC, errno.EDQUOT))


@pytest.fixture
def reachable():
    """Other users cannot get into pytest's own folders."""
    with TemporaryDirectory() as folder:
        yield Path(folder)


def unprivileged(folder, script):
    """What a script prints when it runs as a user who may only read `folder`."""
    for path in (folder, *folder.rglob("*")):
        path.chmod(0o555 if path.is_dir() else 0o444)
    result = subprocess.run(
        [sys.executable, "-c", UNPRIVILEGED + DROP + script],
        cwd=folder,
        capture_output=True,
        text=True,
    )
    for path in (folder, *folder.rglob("*")):
        path.chmod(0o755)
    return result.stdout + result.stderr


def test_a_real_lack_of_permission(reachable):
    script = """
schema = tantivy.SchemaBuilder()
schema.add_text_field("text")
for attempt in (
    lambda: pyoxigraph.Store("."),
    lambda: pyoxigraph.Store("new"),
    lambda: tantivy.Index(schema.build(), "."),
):
    try:
        attempt()
    except Exception as error:
        print(remedy_for(error))
"""
    output = unprivileged(reachable, script)
    assert [PERMISSION in line for line in output.splitlines()] == [True] * 3, output


def test_a_store_that_may_not_be_written(reachable):
    office = Office(reachable)
    office.add(act())
    script = """
for folder in ("data", "new"):
    try:
        Sqlite(Path(folder, "records.sqlite"), create=True).set_fact("a", "b")
    except Exception as error:
        print(error)
"""
    output = unprivileged(office.folder, script)
    assert (output.count(PERMISSION), "room" in output) == (2, False), output


@pytest.mark.parametrize(
    ("mount", "call", "words"),
    [
        (
            "mount --bind data data && mount -o remount,bind,ro data",
            ("withdraw", ECLI),
            "read-only",
        ),
        ("mount -t tmpfs -o ro tmpfs disk", ("backup", "disk/new"), "read-only"),
        ("mount -t tmpfs -o size=64k tmpfs disk", ("backup", "disk/new"), "to disk/new"),
    ],
)
def test_a_file_system_that_takes_nothing(office, mount, call, words):
    """In a mount namespace of the test's own."""
    office.add(act())
    (office.folder / "disk").mkdir()
    script = f'{mount} || exit 77; "$@" --data data; ls -A disk'
    try:
        result = subprocess.run(
            ["unshare", "-rm", "sh", "-c", script, "sh", *COMMAND, *call],
            cwd=office.folder,
            capture_output=True,
            text=True,
        )
    except FileNotFoundError:
        pytest.skip("this system has no unshare")
    if result.returncode == 77 or result.stderr.startswith("unshare:"):
        pytest.skip("this system lets no user mount a file system")
    assert (words in result.stderr, result.stdout) == (True, ""), result.stderr
    assert ("room" in result.stderr) == ("size" in mount)
