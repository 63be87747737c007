"""The public Python API."""

import dataclasses
import datetime
import doctest
import inspect
import subprocess
import sys

import networkx
import pandas
import pytest
from rdflib import DCTERMS, URIRef
from rdflib.compare import isomorphic

import ecli_ld
from ecli_ld import Ecli, EcliLdError, InputError, NotFoundError, Repository, find_citations
from tests.kit import BASE, ECLI, ROOT, act, write_table
from tests.search.kit import FOREIGN, add_foreign

NEW = "ECLI:BG:RC125:2014:20140100049.001"
PAGE = ROOT / "docs/python.md"


@pytest.fixture(scope="module")
def sample():
    with Repository.sample() as repository:
        yield repository


def test_the_examples_in_the_docs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, tried = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert (failed, tried > 25) == (0, True)


def test_every_public_name_is_documented():
    methods = [name for name in vars(Repository) if not name.startswith("_")]
    assert all(inspect.getdoc(getattr(Repository, name)) for name in methods)
    assert all(inspect.getdoc(getattr(ecli_ld, name)) for name in ecli_ld.__all__)
    assert [name for name in (*ecli_ld.__all__, *methods) if name not in PAGE.read_text()] == []
    assert set(ecli_ld.__all__) <= set(dir(ecli_ld))


def test_importing_loads_only_what_is_used():
    script = (
        "import sys, ecli_ld; print('pyoxigraph' in sys.modules); ecli_ld.Repository; "
        "print({'pandas', 'networkx', 'tantivy', 'flask'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\nset()\n"


def test_it_sees_what_commands_do_meanwhile(office):
    office.add(act(text="Първи текст.", motives_file=office.file("m.txt", "Мотивите.")))
    with Repository.open(str(office.data)) as repository:
        decision = repository[ECLI]
        for name in (ECLI.lower(), Ecli.parse(ECLI), decision.uri, decision):
            assert (repository.get(name), name in repository) == (decision, True)
        assert repository.text(ECLI, motives=True) == "Мотивите."
        assert repository.text(ECLI, language="eng") is None
        assert isomorphic(repository.graph(ECLI), office.graph())
        with pytest.raises(dataclasses.FrozenInstanceError):
            decision.title = "another"

        office.add(act(access_rights="private"))
        assert (repository.text(ECLI), repository.search("първи").total) == (None, 0)
        office.run("renumber", ECLI, NEW)
        assert (repository[ECLI].ecli, repository[NEW].former_eclis) == (NEW, (ECLI,))
        office.run("withdraw", NEW)
        assert (list(repository), repository.get(NEW), NEW in repository) == ([], None, False)
        assert not repository.ask("ASK { ?d a eld:Decision }")
        with pytest.raises(NotFoundError, match="withdrawn"):
            repository.text(ECLI)

        add_foreign(office)
        assert [(d.ecli, d.court, d.case_number) for d in repository] == [
            (FOREIGN, "DE-BVERFG", None)
        ]
    with pytest.raises(EcliLdError, match="closed"):
        len(repository)


def test_ingest_with_options(tmp_path):
    row = act(case_kind="Конституционно дело", court="CC000")
    row["Инстанция"] = row.pop("court")
    table = write_table(tmp_path / "acts.csv", [row])
    options = {"columns": {"Инстанция": "court"}, "case_type": "00"}
    with Repository.open(tmp_path / "data", create=True) as repository:
        trial = repository.ingest(table, dry_run=True, **options)
        assert (trial.added, len(repository)) == (1, 0)
        assert repository.ingest(table, **options).outcomes == trial.outcomes
        assert "case type" in trial.warnings[0].message
        assert repository.search(court="CC000").total == 1


def test_the_sample_leaves_nothing_behind():
    with Repository.sample() as repository:
        folder = repository.path
        assert folder.is_dir()
    repository.close()
    assert not folder.exists()


def test_sparql_values_have_pythons_types(sample):
    query = """SELECT ?d ?date ?year ?title ?share ?yes ?none {
        ?d dcterms:date ?date ; dcterms:title ?title ; dcterms:isPartOf/eld:caseYear ?year
        BIND (1/4 AS ?share) BIND (true AS ?yes) } ORDER BY ?date LIMIT 1"""
    first = min(sample, key=lambda decision: decision.date)
    (row,) = sample.select(query)
    assert list(row.values()) == [first.uri, first.date, 2015, first.title, 0.25, True, None]
    frame = sample.frame(query)
    assert (frame["date"].dt.year[0], frame["share"].dtype) == (2016, float)
    assert list(sample.frame("SELECT ?a ?b { ?a eld:nothing ?b }").columns) == ["a", "b"]
    assert (URIRef(first.uri), DCTERMS.date, None) in sample.construct(f"DESCRIBE <{first.uri}>")


def test_the_network_is_the_graphs_references(sample, tmp_path):
    rows = sample.select(
        "SELECT * { ?a dcterms:references ?b . ?b a ?t FILTER (?t IN (eld:Decision, "
        "eli:LegalResource)) }"
    )
    links = {tuple(row[n].replace(f"{BASE}/ECLI", "ECLI") for n in "ab") for row in rows}
    assert set(sample.citation_network().edges) == {(a, b) for a, b in links if b in sample}
    whole = sample.citation_network(legislation=True)
    assert set(whole.edges) == links
    act = f"{BASE}/eli/bg/zakon/1950/zzd"
    assert whole.nodes[f"{act}/art_52"] == {"kind": "provision", "label": "чл. 52 ЗЗД", "act": act}
    networkx.write_graphml(whole, tmp_path / "network.graphml")
    assert len(networkx.read_graphml(tmp_path / "network.graphml")) == len(whole)


def test_citations_with_and_without_a_repository(sample):
    text = "Както в Решение № 9001 от 14.03.2016 г. на ВКС, важи чл. 78 ГПК."
    alone = find_citations(text, date=pandas.Timestamp("2020-01-01"))
    held = sample.find_citations(text, date=datetime.date(2020, 1, 1))
    assert [c.uri for c in alone] == [None, f"{BASE}/eli/bg/kodeks/2007/gpk/art_78"]
    assert (sample[held[0].uri].act_number, held[1]) == ("9001", alone[1])
    assert all(text[c.start : c.end] == c.quote for c in held)


@pytest.mark.parametrize(
    ("call", "error", "said"),
    [
        (lambda r: r["ECLI:NL:HR:2020:1"], NotFoundError, "not in this repository"),
        (lambda r: r.get("48/2014"), InputError, "not a valid ECLI"),
        (lambda r: r.search(year="soon"), InputError, "is not a year"),
        (lambda r: r.search(limit=0), InputError, "limit 1 or more"),
        (lambda r: r.select("ASK {}"), InputError, r"with ask\(\)"),
        (lambda r: r.select("SELEC"), InputError, "(?i)query"),
        (lambda r: r.ingest("nowhere.csv"), InputError, "does not exist"),
        (lambda r: r.ingest(columns={"Съд": "cort"}), InputError, "did you mean court"),
        (lambda r: r.ingest(personal_numbers="keep"), InputError, "refuse, mask or allow"),
        (lambda r: Repository.open(r.path / "none"), EcliLdError, "holds no repository"),
        (lambda r: Repository.open(r.path, base="x"), EcliLdError, "is not a setting"),
        (lambda r: Repository(), TypeError, "Repository.open"),
    ],
)
def test_mistakes_are_explained(sample, call, error, said):
    with pytest.raises(error, match=said):
        call(sample)


def test_a_missing_extra_is_named(sample, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(EcliLdError, match="pip install pandas"):
        sample.frame("SELECT * {}")
