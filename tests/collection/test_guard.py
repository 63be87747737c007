"""No index answers with what has been taken down, and each catches up by itself."""

import json
import os
import shutil
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from datetime import timedelta

import pytest

from ecli_ld import Repository
from ecli_ld.collection import catching_up, guard
from ecli_ld.collection.data_folder import Collection
from ecli_ld.errors import StoreError
from ecli_ld.storage.graph.embedded import GraphIndex
from ecli_ld.storage.search import postgres
from ecli_ld.system.locks import locked
from tests.kit import COMMAND, ECLI, act, eventually
from tests.search.kit import site_of

SECRET = "Zebra"
ROW = act(text=f"Текст за {SECRET}.", judges=SECRET)
OTHER = act(act_number="2", case_number="2", text="Обикновен текст.")
NAMED = f'ASK {{ ?d dcterms:contributor "{SECRET}" }}'
COUNT = "SELECT (COUNT(*) AS ?n) { ?d a eld:Decision }"


@contextmanager
def dying():
    """Commands store their change, and end before they reach an index."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Collection, "update_indexes", lambda *_, **__: False)
        yield


@pytest.fixture
def stuck(monkeypatch):
    """A server that cannot catch up, and does not wait."""
    monkeypatch.setattr(catching_up.CatchUp, "start", lambda _: None)
    monkeypatch.setattr(guard, "PATIENCE", 0)


def sparql(site, query=NAMED):
    return site.client.get("/sparql", query_string={"query": query})


def statuses(site):
    return sparql(site).status_code, site.get(q=SECRET).status_code


def health(site):
    return site.client.get("/health").json


def answered(ask):
    return eventually(lambda: (response := ask()).status_code != 503 and response).json


def first_answers(site):
    """Whether SPARQL has the secret, and how often search has, once they answer."""
    return answered(lambda: sparql(site))["boolean"], answered(lambda: site.get(q=SECRET))["total"]


def test_which_changes_silence_an_index_that_lacks_them(office, stuck):
    new = ECLI[:-1] + "7"
    motives = office.file("m.txt", "Мотиви")
    changes = [
        (200, OTHER),
        (200, act(subject="Наем", abstract="Накратко", title="Заглавие", motives_file=motives)),
        (200, act(judges=f"{SECRET}; Втори", references="чл. 45 ЗЗД")),
        (503, act(text="Текст за Z****.")),
        (503, act(judges="Втори")),
        (503, act(title="Друго")),
        (503, act(abstract="Друго")),
        (503, act(references="чл. 49 ЗЗД")),
        (503, act(access_rights="private")),
        (200, act(access_rights="public")),
        (503, ("renumber", ECLI, new)),
        (503, ("withdraw", new)),
        (200, ("restore", new)),
    ]
    office.add(ROW)
    with site_of(office) as site:
        for status, change in changes:
            with dying():
                result = office.add(change) if isinstance(change, dict) else office.run(*change)
            assert (result.exit_code, health(site)["graph_index_behind"] > 0) == (0, True)
            assert statuses(site) == (status, status), change
            site.collection.update_indexes()


@pytest.mark.both_stores
def test_every_form_of_answer_is_refused_meanwhile(office, stuck):
    office.add(ROW, OTHER)
    with site_of(office) as site:
        assert "void#triples" in site.client.get("/dataset/metadata.nt").text
        with dying():
            office.run("withdraw", ECLI)
        responses = [site.get(form) for form in ("text/html", "text/csv", "application/json")]
        for response in (*responses, sparql(site)):
            assert (response.status_code, response.headers["Retry-After"]) == (503, "5")
            assert response.headers["Cache-Control"] == "no-store"
        assert "void#triples" not in site.client.get("/dataset/metadata.nt").text
        assert health(site)["status"] == "degraded"


@pytest.mark.both_stores
def test_the_server_catches_up_and_so_do_those_that_cited_it(office):
    office.add(ROW, OTHER | {"text": f"Съдът намери следното.\nСпоред {ECLI}."})
    with site_of(office) as site:
        assert first_answers(site) == (True, 1)
        with dying():
            office.run("withdraw", ECLI)
        revisions = site.collection.records.revisions
        assert revisions.takedown() == revisions.latest()
        assert first_answers(site) == (False, 0)
        assert sparql(site, f"ASK {{ ?s ?p </{ECLI}> }}").json["boolean"] is False
        assert [year["count"] for year in site.search()["facets"]["year"]] == [1]
        assert health(site)["status"] == "ok"


def test_what_a_killed_ingest_added_is_indexed_in_time(office, monkeypatch):
    office.add(OTHER)
    with dying():
        office.add(ROW)
    monkeypatch.setattr(guard, "_QUIET", timedelta(seconds=-1))
    with site_of(office) as site:
        assert statuses(site) == (200, 200)
        eventually(lambda: first_answers(site) == (True, 1))


@pytest.mark.both_stores
def test_an_answer_that_a_withdrawal_overtakes_is_made_again(office, monkeypatch):
    office.add(ROW, OTHER | {"judges": "Друг"})

    def overtake(reader, method, ecli):
        read = getattr(reader, method)

        def overtaken(*arguments):
            answer = read(*arguments)
            monkeypatch.setattr(reader, method, read)
            with dying(), ThreadPoolExecutor(1) as apart:  # from this request's view of the store
                assert apart.submit(office.run, "withdraw", ecli).result().exit_code == 0
            return answer

        monkeypatch.setattr(reader, method, overtaken)

    with site_of(office) as site:
        overtake(site.collection.queries, "run", ECLI)
        assert first_answers(site) == (False, 0)
        overtake(site.collection.search, "count", office.eclis()[0])
        assert answered(lambda: site.get(q="обикновен"))["total"] == 0


def test_a_store_of_the_first_release_whose_withdraw_was_killed(office, stuck):
    office.add(ROW)
    with dying():
        office.run("withdraw", ECLI)
    with site_of(office) as site:
        site.collection.records.database.run("DELETE FROM facts WHERE name = 'takedown'")
        assert statuses(site) == (503, 503)
        with dying():
            office.add(OTHER)
        assert statuses(site) == (503, 503)
        site.collection.update_indexes()
        assert first_answers(site) == (False, 0)


def test_an_index_that_cannot_be_written(office, monkeypatch, caplog):
    """A folder in the place of a draft stands in for permissions, which root would not heed."""
    office.add(ROW, OTHER)
    drafts = [path.with_name("state.json.draft") for path in office.data.rglob("state.json")]
    for draft in drafts:
        draft.mkdir()
    result = office.run("withdraw", ECLI)
    assert (result.exit_code, result.stdout) == (1, f"{ECLI} is withdrawn\n")
    for command in (("query", NAMED), ("search", SECRET)):
        result = office.run(*command)
        assert (result.exit_code, result.stdout) == (1, "")
    with Repository.open(office.data) as repository:
        for ask in (lambda: repository.ask(NAMED), lambda: repository.search(SECRET)):
            with pytest.raises(StoreError, match="cannot be written"):
                ask()

    attempts, attempt = [], catching_up.CatchUp._attempt
    monkeypatch.setattr(guard, "PATIENCE", 0)
    monkeypatch.setattr(
        catching_up.CatchUp, "_attempt", lambda self: (attempt(self), attempts.append(self))[0]
    )
    with site_of(office) as site:
        while len(attempts) < 4:
            assert statuses(site) == (503, 503)
            time.sleep(0.1)
        assert caplog.text.count("cannot catch up") == 2  # once for each index
        for draft in drafts:
            draft.rmdir()
        # With no request to set it going.
        held = site.collection
        eventually(lambda: held.graph.lag(held.records) == held.search.lag() == 0)
        assert first_answers(site) == (False, 0)


@pytest.mark.both_stores
def test_a_withdrawal_does_not_wait_for_a_rebuild_which_does_not_undo_it(
    office, monkeypatch, stuck
):
    office.add(ROW, OTHER)
    write, results = GraphIndex._write, []

    def overtaken(*arguments):
        monkeypatch.setattr(GraphIndex, "_write", write)
        with ExitStack() as locks:
            for job in ("graph", "search"):
                locks.enter_context(site.collection.records.database.alone(job))
            for folder in office.data.glob("search/generations"):
                locks.enter_context(locked(folder))
            call = [*COMMAND, "withdraw", ECLI, "--data", office.data]
            results.append(subprocess.run(call, capture_output=True, text=True, timeout=100))
        assert statuses(site) == (503, 503)
        return write(*arguments)

    monkeypatch.setattr(GraphIndex, "_write", overtaken)
    with site_of(office) as site:
        assert office.run("reindex").exit_code == 0
        assert (results[0].returncode, results[0].stdout) == (0, f"{ECLI} is withdrawn\n")
        assert "another command is updating an index" in results[0].stderr
        assert (statuses(site), first_answers(site)) == ((200, 200), (False, 0))


@pytest.mark.parametrize("office", ["postgresql"], indirect=True)
def test_batches_that_pass_the_takedown_but_not_its_decision(office, monkeypatch, stuck):
    office.add(ROW)
    with dying():
        office.add(act(access_rights="private"))
        office.add(OTHER)
        office.add(act(subject="Наем"))  # which moves it behind the other
    monkeypatch.setattr(postgres, "_BATCH", 1)
    with site_of(office) as site:
        site.collection.search._take_batch()
        assert site.get(q="текст").status_code == 503


@pytest.mark.parametrize("office", ["postgresql"], indirect=True)
def test_a_search_table_that_is_lost_is_filled_again(office):
    office.add(ROW)
    with site_of(office) as site:
        for harm in ("TRUNCATE search", "DROP TABLE search"):
            site.collection.records.database.run(harm)
            assert health(site)["search_index_behind"] is None
            assert first_answers(site) == (True, 1)


def overwrite(files):
    for path in files:
        path.write_bytes(b"x" * path.stat().st_size)


def rot(files):
    """As a disk does it, leaving sizes and times as they were."""
    for path in files:
        status = path.stat()
        half = status.st_size // 2
        path.write_bytes(b"x" * half + path.read_bytes()[half:])
        os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))


def data_files(office):
    return [*office.data.glob("graph/**/*.sst"), *office.data.glob("search/**/*.store")]


@pytest.mark.parametrize("harm", [overwrite, lambda files: list(map(os.remove, files))])
def test_health_tells_of_damage_and_it_is_mended(office, harm):
    office.add(ROW)
    with site_of(office) as site:
        assert (health(site)["status"], first_answers(site)) == ("ok", (True, 1))
        harm(data_files(office))
        state = health(site)
        assert state["status"] == "degraded"
        assert state["graph_index_behind"] is state["search_index_behind"] is None
        eventually(lambda: health(site)["status"] == "ok")
        assert first_answers(site) == (True, 1)
    assert office.run("check").exit_code == 0


def test_damage_that_only_reading_shows_is_mended_too(office):
    office.add(ROW)
    rot(data_files(office))
    with site_of(office) as site:
        assert first_answers(site) == (True, 1)
    rot(data_files(office))
    assert office.select(COUNT) == [("1",)]
    assert json.loads(office.run("search", SECRET, "--format", "json").stdout)["total"] == 1


def test_neither_a_copy_nor_an_index_of_the_first_release_is_taken_for_damaged(office):
    office.add(ROW)
    generations = set(office.data.glob("**/generations/*"))
    office.data.rename(office.folder / "original")
    shutil.copytree(office.folder / "original", office.data, copy_function=shutil.copy)
    with site_of(office) as site:
        assert health(site)["status"] == "ok"
        for generation in generations:
            (generation / "inventory").unlink()
        assert health(site)["status"] == "ok"
        site.collection.update_indexes()
        assert set(office.data.glob("**/generations/*")) == generations
        overwrite(data_files(office))
        assert health(site)["status"] == "degraded"
