"""The shapes, and the fast engine held to pySHACL's verdicts."""

import runpy
from datetime import date

import pyshacl
import pytest
from pyoxigraph import Literal, NamedNode, Triple
from rdflib import OWL, RDFS, SH, Graph, URIRef

from ecli_ld import Ecli
from ecli_ld.bulgaria.courts import all_courts
from ecli_ld.bulgaria.minting import Case, mint
from ecli_ld.model.decision import Decision, Expression, Manifestation
from ecli_ld.model.entry import Entry
from ecli_ld.rdf import validation
from ecli_ld.rdf.decisions import decision_graph
from ecli_ld.rdf.site import Site
from ecli_ld.rdf.syntaxes import to_rdflib, write
from ecli_ld.rdf.terms import DCTERMS, ELD, ELI, PREFIXES, SKOS, XSD
from ecli_ld.rdf.vocabulary import shapes_graph
from tests.kit import ECLI, ROOT, act, run

SITE = Site("https://example.org/law", "https://example.org/")
FILES = tuple(Manifestation("txt", "text/plain", 1, "0", "utf-8", m) for m in (False, True))
DECISION = Decision(
    *(Ecli.parse(ECLI), "minted", date(2014, 10, 23), Case("RC125", 2014, "01", 48)),
    *("grd", "reshenie", "2563", ("Съдия А",), date(2014, 10, 24)),
    expressions=(Expression("bul", None, ("Предмет",), "Резюме", "Думи", FILES),),
)
VALID = decision_graph(SITE, Entry(DECISION))
WORK = SITE.decision(DECISION.ecli)
MANDATORY = ["identifier", "isVersionOf", "creator", "coverage", "date", "language"]
MANDATORY += ["publisher", "accessRights", "type"]


def without(predicate):
    return [triple for triple in VALID if triple.predicate != predicate]


def having(predicate, value):
    return [Triple(t.subject, predicate, value) if t.predicate == predicate else t for t in VALID]


def ecli(text):
    return having(DCTERMS.isVersionOf, Literal(text))


def day(text):
    return Literal(text, datatype=XSD.date)


BROKEN = {
    **{f"no {name}": (without(DCTERMS[name]), "must") for name in MANDATORY},
    **{
        f"no {name}": (without(ELI[name]), "must")
        for name in ("is_realized_by", "realizes", "embodies", "is_embodied_by", "media_type")
    },
    "no prefix": (ecli(ECLI[5:]), "ECLI:country:court"),
    "line break": (ecli(ECLI + "\n"), "ECLI:country:court"),
    "Cyrillic": (ecli(ECLI.replace("RC", "RС")), "Latin letters"),
    "short ordinal": (ecli("ECLI:BG:RC125:2014:48"), "A Bulgarian ECLI"),
    "lower case": (ecli("ECLI:bg:rc125:2014:48"), "A Bulgarian ECLI"),
    "serial 000": (ecli(ECLI[:-1] + "0"), "A Bulgarian ECLI"),
    "no such court": (ecli(ECLI.replace("RC125", "RC999")), "not in the list"),
    "wrong type of court": (ecli(ECLI.replace("RC125", "DC125")), "not in the list"),
    "another court": (ecli(ECLI.replace("RC125", "RC124")), "court that gave"),
    "another code": (having(SKOS.notation, Literal("RC215")), "court that gave"),
    "another year": (having(DCTERMS.date, day("2015-10-23")), "year in the ECLI"),
    "another decade": (having(DCTERMS.date, day("2024-10-23")), "year in the ECLI"),
    "another century": (having(DCTERMS.date, day("1914-10-23")), "year in the ECLI"),
    "date as text": (having(DCTERMS.date, Literal("2014-10-23")), "exactly one date"),
    "no such day": (having(DCTERMS.date, day("2014-13-45")), "exactly one date"),
    "two dates": ([*VALID, Triple(WORK, DCTERMS.date, day("2014-10-24"))], "exactly one date"),
    "court as text": (having(DCTERMS.creator, Literal("съд")), "exactly one court"),
    "undescribed court": (having(DCTERMS.creator, NamedNode("urn:x")), "exactly one court"),
    "secret": (having(DCTERMS.accessRights, Literal("secret")), "public or private"),
    "language as text": (having(DCTERMS.language, Literal("bg")), "table of languages"),
    "unknown type": (having(DCTERMS.type, NamedNode("urn:x")), "exactly one type"),
    "title with no language": (having(DCTERMS.title, Literal("x")), "stated language"),
    "long case number": (having(ELD.caseNumber, Literal(100_000)), "1 to 99999"),
}


@pytest.mark.parametrize("name", BROKEN)
def test_broken_records(name):
    triples, says = BROKEN[name]
    reference = validation.by_pyshacl(triples)
    assert any(f.is_violation and says in f.message for f in reference), reference


@pytest.mark.parametrize("name", [*BROKEN, "valid", "warned"])
def test_the_fast_engine_agrees_with_pyshacl(name):
    pytest.importorskip("shacl", reason="the fast engine has no wheel for this machine")
    others = {"valid": VALID, "warned": ecli(ECLI.replace("201401", "201412"))}
    triples = others[name] if name in others else BROKEN[name][0]
    assert validation.by_fast_engine(triples) == validation.by_pyshacl(triples)


def test_the_shapes_work_alone_in_plain_pyshacl():
    shapes = str(ROOT / "shapes/decision.ttl")
    assert pyshacl.validate(to_rdflib(VALID), shacl_graph=shapes)[0]
    assert not pyshacl.validate(to_rdflib(without(DCTERMS.date)), shacl_graph=shapes)[0]


@pytest.mark.parametrize("code", ["00", "12", "19", "20", "99"])
def test_an_unofficial_case_type_is_only_a_warning(code):
    findings = validation.validate(ecli(ECLI.replace("201401", f"2014{code}")))
    assert [finding.severity for finding in findings] == ["Warning"]


def test_another_country_has_only_the_general_syntax():
    assert validation.validate(ecli("ECLI:BE:CASS:2014:ARR.20141023.2N.13")) == []


def test_every_court_and_official_type_is_valid():
    for index, court in enumerate(all_courts()):
        case, when = Case(court.code, 1890, f"{index % 11 + 1:02}", 1), date(1890 + index, 1, 1)
        entry = Entry(Decision(mint(case, when, 1), "minted", when, case))
        assert validation.validate(decision_graph(SITE, entry)) == []


def test_every_rule_speaks_both_languages():
    graph = shapes_graph()
    for rule in graph.objects(None, SH.property):
        assert {message.language for message in graph.objects(rule, SH.message)} == {"bg", "en"}


def test_every_term_that_we_use_is_documented():
    ontology = Graph().parse(ROOT / "ontology/ecli-ld.ttl")
    used = {term for triple in (*to_rdflib(VALID), *shapes_graph()) for term in triple}
    ours = {t for t in (*used, *ontology.subjects()) if t.startswith(PREFIXES["eld"])}
    assert len(ours) > 10
    for term in ours:
        for text in (RDFS.label, RDFS.comment):
            assert {value.language for value in ontology.objects(term, text)} == {"bg", "en"}, term


def test_no_eli_term_makes_a_decision_legislation(shared):
    eli = Graph().parse(shared / "spec/eli_v1.5.owl", format="xml")
    allowed = {URIRef(PREFIXES["eli"] + name) for name in ("Work", "Expression", "Manifestation")}
    used = {p for p in to_rdflib(VALID).predicates() if p.startswith(PREFIXES["eli"])}
    assert len(used) == 7
    for term in used:
        assert (term, None, OWL.ObjectProperty) in eli
        assert set(eli.objects(term, RDFS.domain)) <= allowed


def test_generated_files_are_current():
    for path, content in runpy.run_path(str(ROOT / "scripts/generate.py"))["generated"]().items():
        assert path.read_text("utf-8") == content, "run `make generated`"


def test_ingest_works_without_the_fast_engine(office, monkeypatch):
    monkeypatch.setattr(validation, "_engine", lambda: validation.by_pyshacl)
    result = office.ingest(act(), act(act_number="1", ecli="ECLI:BG:RC125:2015:20140100009.001"))
    assert result.stdout == "1 added, 0 updated, 0 unchanged, 1 refused\n"


@pytest.mark.parametrize("suffix", ["ttl", "jsonld", "rdf", "nt"])
def test_validate_reads_rdf(tmp_path, suffix):
    path = tmp_path / f"decision.{suffix}"
    path.write_bytes(write(VALID, suffix))
    assert run("validate", path).exit_code == 0
    path.write_bytes(write(without(DCTERMS.date), suffix))
    result = run("validate", path)
    assert result.exit_code == 1
    assert "dcterms:date: A decision must have exactly one date" in result.stdout
    path.write_bytes(write([], suffix) + b" ")
    assert "describes nothing" in run("validate", path).stderr


def test_validate_reads_tables(office):
    office.ingest(act(), act(court="Луна"))
    result = run("validate", office.folder / "acts.csv")
    assert (result.exit_code, result.stdout) == (1, "1 valid, 1 refused\n")
