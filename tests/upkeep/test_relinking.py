"""`relink` brings a store of format 1 to documents and effects."""

import sqlite3
from contextlib import closing

import pytest

from ecli_ld.collection.data_folder import Collection
from ecli_ld.model.document import Document
from ecli_ld.readers.documents.reading import DecisionFile
from ecli_ld.settings import Settings
from ecli_ld.upkeep import relinking
from tests.kit import ECLI, act, pdf
from tests.linking.test_effects import APPEAL, appeal, effects
from tests.search.kit import site_of

BROKEN = "Съдът намери, че се дължи обез-\nщетение по чл. 45 ЗЗД."
THIRD = ECLI.replace("48.001", "49.001")


@pytest.fixture
def old(office, monkeypatch):
    """As the first release left it: texts as they came, with no outlines and no effects."""
    page = "".join(f"<p>{line}</p>" for line in appeal()["text"].splitlines())
    with monkeypatch.context() as patch:
        patch.setattr(DecisionFile, "document", lambda file: Document(file.text))
        office.add(
            act(text=BROKEN),
            appeal(text="", file=office.file("a.html", page)),
            act(case_number="49", file=office.file("a.pdf", pdf("The only text."))),
        )
    with closing(sqlite3.connect(office.data / "records.sqlite")) as database, database:
        database.execute("DELETE FROM files WHERE path LIKE '%/outline'")
    office.run("reindex")
    return office


def test_before_and_after(old):
    with site_of(old) as site:
        assert (old.record()["text"], effects(old, APPEAL)) == (BROKEN, [])
        assert site.numbers("обезщетение") == ["2563"]
        assert 'id="ruling"' in site.client.get(f"/{APPEAL}").text
        assert old.run("relink").stdout == "2 changed, 1 unchanged\n"
        assert "обезщетение по чл. 45" in old.record()["text"]
        assert site.client.get(f"/{ECLI}/bul/original-txt/content").text == BROKEN
        assert site.numbers("обезщетение") == ["2563"]
    assert effects(old, APPEAL) == [("reverses", False, f"/{ECLI}")]
    assert old.run("relink").stdout == "0 changed, 3 unchanged\n"
    assert "1 unchanged" in old.add(act(text=BROKEN)).stdout
    assert old.run("check").exit_code == 0


def test_a_run_that_is_stopped_holds_up_no_search_and_is_taken_up_again(old, monkeypatch):
    monkeypatch.setattr(relinking, "_BATCH", 2)
    with Collection(old.data, Settings()) as collection:
        mark = collection.records.revisions.takedown()
        assert next(relinking.relink(collection, print))
        assert collection.records.revisions.takedown() == mark
    assert old.run("relink").stdout == "0 changed, 1 unchanged\n"
    assert effects(old, APPEAL) == [("reverses", False, f"/{ECLI}")]
    assert old.run("relink").stdout == "0 changed, 3 unchanged\n"


def test_an_original_that_cannot_be_read_again_costs_no_text(old):
    with closing(sqlite3.connect(old.data / "records.sqlite")) as database, database:
        database.execute("DELETE FROM files WHERE path = 'bul/pdf'")
    assert f"{THIRD}/bul: its original cannot be read again" in old.run("relink").stderr
    assert old.record(THIRD)["text"] == "The only text.\n"
