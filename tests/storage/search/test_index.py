"""The index follows the records, whatever happens."""

import json
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import tantivy

from ecli_ld.storage.search import engine, index
from tests.kit import COMMAND, ECLI, ROOT, Office, act, serving, write_table
from tests.search.kit import site_of

NEW = "ECLI:BG:RC125:2014:20140100049.001"
SECRET = "zebra"


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    office = Office(tmp_path_factory.mktemp("template"))
    office.add(act(text=f"Текст за {SECRET}.", subject="Наем"), other(2), other(3))
    return office


@pytest.fixture
def office(template, tmp_path):
    """Three decisions, of which number 2563 has the secret in its text."""
    shutil.copytree(template.data, tmp_path / "data")
    return Office(tmp_path)


def other(number):
    return act(act_number=str(number), case_number=str(number), text="Обикновен текст.")


def on_disk(office):
    """Every word of a text in the files of any generation, also those of deleted documents."""
    words = set()
    for folder in (office.data / "search/generations").iterdir():
        meta = json.loads((folder / "meta.json").read_text())
        segments = {segment["segment_id"].replace("-", "") for segment in meta["segments"]}
        assert {path.stem for path in folder.glob("*.term")} == segments
        searcher = tantivy.Index.open(str(folder)).searcher()
        words |= {word for word in (SECRET, "текст") if searcher.doc_freq("texts", word)}
    return words


CHANGES = {
    "withdrawn": lambda office: office.run("withdraw", ECLI),
    "replaced": lambda office: office.add(act(text="Текст за З.")),
    "private": lambda office: office.add(act(access_rights="private")),
}


@pytest.mark.parametrize("change", CHANGES)
def test_what_is_taken_down_leaves_the_results_and_the_files(office, change):
    office.add(act(references="чл. 45 ЗЗД"))  # which leaves a deleted copy in the first segment
    with site_of(office) as site:
        assert (site.numbers(SECRET), on_disk(office)) == (["2563"], {SECRET, "текст"})
        CHANGES[change](office)
        assert (site.search(SECRET)["total"], on_disk(office)) == (0, {"текст"})
        assert site.numbers("наем") == ([] if change == "withdrawn" else ["2563"])
        assert sorted(site.numbers("обикновен")) == ["2", "3"]
    assert office.run("check").exit_code == 0


def test_words_in_a_segment_too_large_to_rewrite_are_reported_until_reindex(office, monkeypatch):
    monkeypatch.setattr(index, "MOST_REWRITTEN", 2)
    office.run("withdraw", ECLI)
    office.add(other(4))
    with site_of(office) as site:
        assert (site.numbers(SECRET), SECRET in on_disk(office)) == ([], True)
        assert site.client.get("/health").json["search_index_leftovers"] is True
        office.run("reindex")
        assert site.client.get("/health").json["search_index_leftovers"] is False
        assert SECRET not in on_disk(office)


def test_a_renumbered_decision_is_found_once_by_either_ecli(office):
    office.run("renumber", ECLI, NEW)
    with site_of(office) as site:
        for q in (ECLI, NEW, SECRET, "49/2014"):
            assert [hit["ecli"] for hit in site.search(q)["results"]] == [NEW]


def test_a_server_follows_two_writers_and_a_reindex(office):
    tables = [
        write_table(office.folder / f"{start}.csv", [other(start + n) for n in range(10)])
        for start in (10, 30)
    ]
    calls = [["ingest", table] for table in tables] + [["reindex"]]

    def total():
        response = server.get("/search?q=обикновен", "application/json")
        assert response.status_code == 200
        return response.json()["total"]

    with serving(office.folder, "--data", office.data) as server, ThreadPoolExecutor(3) as pool:
        totals = [total()]
        commands = [[*COMMAND, *call, "--data", office.data] for call in calls]
        running = [pool.submit(subprocess.run, c, capture_output=True) for c in commands]
        while not all(job.done() for job in running):
            totals.append(total())
        assert [job.result().returncode for job in running] == [0, 0, 0]
        totals.append(total())
    assert (totals[0], totals[-1], totals) == (2, 22, sorted(totals))
    assert office.run("check").stdout.startswith("clean: 23")


def test_a_writer_killed_between_writing_and_publishing(office):
    script = (
        "import os, sys; from ecli_ld.cli import main; from ecli_ld.storage.search import index; "
        "index.Generations = type('Killed', (index.Generations,), "
        "{'publish': lambda *_: os.kill(os.getpid(), 9)}); main(sys.argv[1:])"
    )
    call = [sys.executable, "-c", script, "withdraw", ECLI, "--data", office.data]
    assert subprocess.run(call).returncode == -signal.SIGKILL
    assert office.run("check").exit_code == 0
    assert on_disk(office) == {"текст"}


def test_a_write_that_fails_keeps_the_index_that_was(office):
    """A limit on the size of files, set once the records are open, stands in for a full disk."""
    script = (
        "import resource, sys; from ecli_ld.cli import main; "
        "from ecli_ld.storage.search.engine import Engine; write = Engine.write; "
        "limit = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)); "
        "Engine.write = lambda *arguments: limit() or write(*arguments); "
        "main(sys.argv[1:])"
    )
    table = write_table(office.folder / "more.csv", [other(4)])
    call = [sys.executable, "-c", script, "ingest", table, "--data", office.data]
    result = subprocess.run(call, capture_output=True, text=True)
    assert (result.returncode, "Traceback" in result.stderr) == (1, False), result.stderr
    assert "search index" in result.stderr and "room" in result.stderr
    with site_of(office) as site:
        assert len(site.numbers("обикновен")) == 2
        assert office.run("check").exit_code == 0
        assert len(site.numbers("обикновен")) == 3


def _flip_a_bit(search):
    path = next(search.glob("generations/*/*.pos"))
    content = path.read_bytes()
    path.write_bytes(bytes([content[0] ^ 1]) + content[1:])


def _drop_a_decision(search):
    writer = tantivy.Index.open(str(next(search.glob("generations/*")))).writer()
    writer.delete_documents_by_term("key", ECLI)
    writer.commit()
    writer.wait_merging_threads()


def _take_another_stores(search):
    state = json.loads((search / "state.json").read_text())
    (search / "state.json").write_text(json.dumps(state | {"store": "another"}))


@pytest.mark.parametrize(
    ("harm", "said"),
    [
        (shutil.rmtree, "it is missing"),
        (_take_another_stores, "built for other records"),
        (lambda search: next(search.glob("generations/*/*.term")).write_text(""), "be read"),
        (_flip_a_bit, "is damaged"),
        (_drop_a_decision, f"{ECLI} differs"),
    ],
)
def test_check_finds_harm_and_reindex_mends_it(office, harm, said):
    harm(office.data / "search")
    result = office.run("check")
    assert (result.exit_code, said in result.stderr) == (1, True), result.stderr
    assert office.run("reindex").exit_code == office.run("check").exit_code == 0
    with site_of(office) as site:
        assert site.numbers(SECRET) == ["2563"]


def test_making_the_site_loads_no_search_engine(office):
    """The server forks after this, and tantivy's threads would not survive it."""
    script = (
        "import sys, pathlib; from tests.search.kit import *; from tests.kit import Office\n"
        "with site_of(Office(pathlib.Path(sys.argv[1]))) as site: site.client.get('/health')\n"
        "print('tantivy' in sys.modules)"
    )
    assert (
        subprocess.check_output([sys.executable, "-c", script, office.folder], cwd=ROOT)
        == b"False\n"
    )


def test_many_changes_are_written_in_several_commits(office, monkeypatch):
    monkeypatch.setattr(engine, "_DELETIONS", 2)
    for word in ("луна", "комета"):
        office.add(*(act(case_number=str(n), text=f"Спор за {word}.") for n in range(100, 105)))
    assert office.run("search", "комета").stdout.count("ECLI:") == 5
    assert "ECLI:" not in office.run("search", "луна").stdout
    assert office.run("check").exit_code == 0
