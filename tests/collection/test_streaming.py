"""A dump that a withdrawal overtakes."""

import pytest

from ecli_ld.collection import streaming
from ecli_ld.formats import dumps
from tests.kit import ECLI, act
from tests.search.kit import site_of

LAST = ECLI[:-1] + "2"


@pytest.fixture
def begun(office, monkeypatch):
    """The rest of a dump that has come to the first of two decisions."""
    monkeypatch.setattr(dumps, "_PIECE", 5)
    monkeypatch.setattr(streaming, "gzipped", iter)  # which would gather all into one piece
    office.add(act(act_number="1", judges="First"), act(act_number="2", judges="Last"))
    with site_of(office) as site:
        pieces = site.client.get("/dump.nt.gz").iter_encoded()
        next(piece for piece in pieces if ECLI.encode() in piece)
        yield pieces


def test_what_it_has_not_come_to_is_left_out(office, begun):
    office.run("withdraw", LAST)
    rest = b"".join(begun)
    assert (b'"First"' in rest, b'"Last"' in rest) == (True, False)


def test_it_is_broken_off_if_it_has_read_the_decision(office, begun):
    office.run("withdraw", ECLI)
    with pytest.raises(ConnectionResetError):
        next(begun)
