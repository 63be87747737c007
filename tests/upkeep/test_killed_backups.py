import signal
import subprocess
import sys

import pytest

from ecli_ld.errors import StoreError
from ecli_ld.storage.records.sqlite import Sqlite
from tests.kit import ECLI, Office, act

# The command, killed as it comes to a function with an argument that ends in these words.
KILLED = """
import os, pkgutil, sys
from ecli_ld.cli import main
owner, name, ending = pkgutil.resolve_name(sys.argv[1]), *sys.argv[2:4]
real = getattr(owner, name)
def fatal(*arguments, **keywords):
    if str(arguments[-1]).endswith(ending):
        os.kill(os.getpid(), 9)
    return real(*arguments, **keywords)
setattr(owner, name, fatal)
main(sys.argv[4:])
"""
CHECKING = ("ecli_ld.storage.records.sqlite:Sqlite", "damage", "")
PUBLISHING = ("pathlib:Path", "rename", "records.sqlite")
INDEXING = ("ecli_ld.collection.data_folder:Collection", "update_indexes", "")


def kill(moment, *call):
    result = subprocess.run([sys.executable, "-c", KILLED, *moment, *call])
    assert result.returncode == -signal.SIGKILL


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.fixture
def copy(office):
    office.file("data/config.toml", 'site_title = "Съд"')
    office.add(act(judges="Unmistakable"))
    return Office(office.folder / "copy")


@pytest.mark.parametrize("moment", [CHECKING, PUBLISHING])
def test_the_next_backup_clears_what_a_killed_one_left(office, copy, moment):
    kill(moment, "backup", copy.data, "--data", office.data)
    office.run("withdraw", ECLI)
    assert office.run("backup", copy.data).exit_code == 0
    assert names(copy.data) == ["config.toml", "records.sqlite"]
    assert b"Unmistakable" not in (copy.data / "records.sqlite").read_bytes()


@pytest.mark.parametrize("moment", [PUBLISHING, INDEXING])
def test_a_killed_restore_is_run_again(office, copy, moment):
    kill(moment, "restore", "--backup", office.data, "--data", copy.data)
    assert copy.run("restore", "--backup", office.data).stdout.startswith("1 decisions restored")
    assert copy.run("check").exit_code == 0
    assert not list(copy.data.glob("unfinished-*"))


def test_a_restored_store_that_has_been_used_is_kept(office, copy):
    kill(INDEXING, "restore", "--backup", office.data, "--data", copy.data)
    copy.add(act(act_number="1"))
    assert "not empty" in copy.run("restore", "--backup", office.data).stderr
    assert (len(copy.eclis()), (copy.data / "config.toml").exists()) == (2, True)


def test_nothing_of_the_users_is_cleared(office, copy):
    kill(PUBLISHING, "backup", copy.data, "--data", office.data)
    copy.file("data/config.toml", "# edited")
    copy.file("data/unfinished-20300208/notes.txt", "mine")
    assert "not empty" in office.run("backup", copy.data).stderr
    assert names(copy.data) == ["config.toml", "unfinished-20300208"]


def meanwhile(monkeypatch, action):
    """Do this once, in the middle of the next backup."""

    def damage(_):
        monkeypatch.undo()
        action()
        return []

    monkeypatch.setattr(Sqlite, "damage", damage)


def test_a_second_backup_leaves_a_live_one_alone(office, copy, monkeypatch):
    second = []
    meanwhile(monkeypatch, lambda: second.append(office.run("backup", copy.data)))
    assert office.run("backup", copy.data).exit_code == 0
    assert "another backup or restore is writing" in second[0].stderr
    assert copy.eclis() == [ECLI]


def test_a_store_that_appears_meanwhile_is_not_overwritten(office, copy, monkeypatch):
    copy.folder.mkdir()
    meanwhile(monkeypatch, lambda: copy.add(act(act_number="1")))
    assert "not empty" in office.run("backup", copy.data).stderr
    assert copy.numbers() == {"001": "1"}


def test_a_backup_that_fails_removes_only_its_own(office, copy, monkeypatch):
    def fail():
        copy.file("data/notes.txt", "mine")
        raise StoreError("it failed")

    meanwhile(monkeypatch, fail)
    assert office.run("backup", copy.data).exit_code == 1
    assert names(copy.data) == ["notes.txt"]
