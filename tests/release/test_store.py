"""A store that a release wrote opens whole, and answers what it answered then."""

import gzip
import json
import shutil

import pytest
from rdflib import Graph

from ecli_ld import NotFoundError, Repository
from ecli_ld.storage.records.schema import MIGRATIONS
from tests.kit import Office
from tests.release.kit import (
    BASE,
    assert_kept,
    comparable,
    done,
    found,
    listed,
    record_at,
    served,
    sha256,
    status,
)


def move(office, postgresql):
    with (office.data / "config.toml").open("a") as config:
        config.write(f'database = "{postgresql.new_database()}"\n')
    done(office, "move")


@pytest.fixture(scope="module")
def moved(release, postgresql, tmp_path_factory):
    office = release.unpack(tmp_path_factory.mktemp("moved"))
    move(office, postgresql)
    with served(office) as server:
        yield office, server


@pytest.fixture(params=["embedded", "moved"])
def opened(request, release):
    return request.getfixturevalue(request.param)


def assert_same_identifiers(release, office):
    now = listed(office)
    assert sorted(now["eclis"]) == sorted(release.answers["eclis"])
    assert_kept(release.answers["elis"], now["elis"])  # the register of laws may grow


def assert_same_records(release, office):
    then = release.answers["records"]
    shown = {path: done(office, "show", path, "--format", "json").stdout for path in then}
    assert_kept(then, {path: comparable(json.loads(text)) for path, text in shown.items()})


def test_its_migrations_are_unedited(release):
    then = release.answers["migrations"]
    assert [sha256(step.encode()) for step in MIGRATIONS[: len(then)]] == then


def test_its_identifiers(release, opened):
    assert_same_identifiers(release, opened[0])


def test_its_original_files_byte_for_byte(release, opened):
    for path, then in release.answers["originals"].items():
        response = opened[1].get(path)
        now = {"sha256": sha256(response.content), "type": response.headers["Content-Type"]}
        assert now == {"sha256": then["sha256"], "type": then["type"]}, path


def test_its_records_and_links(release, opened):
    then = release.answers["records"]
    assert_kept(then, {path: record_at(opened[1], path) for path in then})


def test_its_triples(release, opened):
    dump = gzip.decompress(opened[1].get("/dump.nt.gz").content)
    then = Graph().parse(release.folder / "graph.ttl")
    assert len(then) > 0
    assert set(then) - set(Graph().parse(data=dump, format="nt")) == set()


def test_its_iris_answer_as_they_did(release, opened):
    then = release.answers["statuses"]
    assert_kept(then, {path: status(opened[1], path) for path in then})


def test_the_iris_of_courts_concepts_and_registered_laws_answer(release, embedded):
    paths = release.answers["standing"]
    assert [path for path in paths if status(embedded[1], path) != "200"] == []


@pytest.mark.parametrize("which", ["private", "withdrawn"])
def test_a_hidden_text_stays_hidden(release, opened, which):
    office, server = opened
    ecli, word = release.answers[which]["ecli"], release.answers[which]["word"]
    paths = [path for path in release.answers["statuses"] if ecli in path]
    for path in [*paths, f"/search?q={ecli}"]:
        for accept in ("*/*", "text/plain", "application/json", "application/xml"):
            assert word not in server.get(path, accept).text, (path, accept)
    assert found(server, word) == []
    with Repository.open(office.data) as repository:
        if which == "private":
            assert repository.text(ecli) is None
        else:
            with pytest.raises(NotFoundError):
                repository.text(ecli)


def test_search(release, opened):
    then = release.answers["searches"]
    assert {query: found(opened[1], query) for query in then} == then


def test_sparql(release, opened):
    then = release.answers["queries"]
    assert_kept(then, {query: [" ".join(row) for row in opened[1].select(query)] for query in then})


def test_check_is_clean(opened):
    assert done(opened[0], "check").stdout.startswith("clean")


def test_its_log_is_kept(release, opened):
    then = release.answers["log"]
    now = [line.split("\t") for line in done(opened[0], "log").stdout.splitlines()]
    assert len(now) >= len(then)
    assert [new[: len(old)] for old, new in zip(then, now, strict=False)] == then


@pytest.mark.parametrize("store", ["sqlite", "postgresql"])
def test_relinking_and_ingesting_again_mint_nothing(release, store, tmp_path, request):
    office = release.unpack(tmp_path)
    if store == "postgresql":
        move(office, request.getfixturevalue("postgresql"))
    done(office, "relink")
    for step in release.answers["steps"]:
        if step[0] == "ingest":
            assert done(office, *step).stdout.startswith("0 added"), step
    assert_same_identifiers(release, office)
    assert_same_records(release, office)
    with Repository.open(office.data) as repository:
        assert repository.get(release.answers["withdrawn"]["ecli"]) is None
        assert repository.text(release.answers["private"]["ecli"]) is None
    assert done(office, "check").stdout.startswith("clean")


def test_the_same_input_gives_the_same_identifiers_in_a_new_store(release, tmp_path):
    office = Office(shutil.copytree(release.folder / "input", tmp_path / "office"))
    office.file("data/config.toml", f'base_url = "{BASE}"\n')
    shutil.copy(office.folder / "laws.csv", office.data)
    for step in release.answers["steps"]:
        done(office, *step)
    assert_same_identifiers(release, office)
    assert_same_records(release, office)
