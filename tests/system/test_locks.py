import fcntl
import os

import pytest

from ecli_ld.system.locks import locked, locked_in_turn, sync


def test_a_turn_is_not_awaited_for_ever(tmp_path):
    lock = tmp_path / "a.lock"
    with locked_in_turn(lock, 0), pytest.raises(TimeoutError), locked_in_turn(lock, 0.01):
        pass
    with locked(lock, wait=False) as free:
        assert free


@pytest.mark.parametrize("supported", [True, False])
def test_a_mac_is_asked_to_empty_the_drives_cache(tmp_path, monkeypatch, supported):
    calls = []

    def control(_, command):
        calls.append(command)
        if not supported:
            raise OSError

    monkeypatch.setattr(fcntl, "F_FULLFSYNC", 51, raising=False)
    monkeypatch.setattr(fcntl, "fcntl", control)
    monkeypatch.setattr(os, "fsync", lambda _: calls.append("fsync"))
    sync(tmp_path)
    assert calls == ([51] if supported else [51, "fsync"])
