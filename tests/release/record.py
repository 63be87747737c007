"""Record a release: `python -m tests.release.record tests/release/VERSION`.

Run it once, WITH THAT RELEASE'S CODE (for 0.1.0, commit f05b1dc). It reads the release's internals
so that no route, setting or column is missed, and need not run on any later commit.
"""

import json
import shutil
import sys
import tarfile
import tempfile
from datetime import UTC, datetime, timedelta
from pathlib import Path
from unittest.mock import patch
from urllib.parse import unquote, urlencode

from rdflib import DCTERMS, BNode, Graph, URIRef

from ecli_ld.collection.data_folder import Collection
from ecli_ld.model.eli_fields import FIELDS
from ecli_ld.readers.legislation.rows import _NAMES as ACT_HEADINGS
from ecli_ld.readers.tables.decision_table import COLUMNS
from ecli_ld.settings import SETTINGS, Settings, flag_of, variable_of
from ecli_ld.storage.records.schema import MIGRATIONS
from ecli_ld.system import clock
from ecli_ld.web.app import create_app
from tests.kit import Office, run
from tests.release import kit
from tests.release.kit import BASE, done

# A day long past, so that the feed's addresses are known and the next day's repeat is there too.
DAY = datetime(2025, 1, 15, 9, tzinfo=UTC)

FIRST, SECOND = (f"ECLI:BG:RC125:2018:20170198001.00{serial}" for serial in (1, 2))
APPEAL = "ECLI:BG:DC530:2019:20180598002.001"
SENTENCE = "ECLI:BG:RC212:2019:20190298003.001"
PRIVATE = "ECLI:BG:RC311:2020:20200198004.001"
WITHDRAWN = "ECLI:BG:RC452:2021:20200198005.001"
FORMER, RENUMBERED = (f"ECLI:BG:RC443:2021:20210198006.00{serial}" for serial in (1, 3))
FOREIGN = "ECLI:NL:RBAMS:2016:9999901"
LAW, ORDINANCE = "/eli/bg/zakon/2010/zli", "/eli/bg/naredba/2011/77"
VERSION = f"{LAW}/20150601/consolidated"
DIRECTIVE = "http://data.europa.eu/eli/dir/1993/13/oj"

STEPS = [
    ["ingest", "law-2010.xml", "law-2015.xml", "ordinances.csv"],
    ["ingest", "decisions.csv", "foreign.xml"],
    ["ingest", "correction.csv", "--correct", "--reason", "Two digits were swapped"],
    ["renumber", FORMER, RENUMBERED, "--reason", "The court gave it another serial"],
    ["withdraw", WITHDRAWN, "--reason", "Published by mistake"],
]
# Addresses that the graph does not name.
FURTHER = [
    *(
        f"/{ecli}{part}"
        for ecli in (PRIVATE, WITHDRAWN, FORMER)
        for part in ("", "/bul", "/bul/txt", "/bul/txt/content", "/metadata.json")
    ),
    *(f"/GetActContent/{ecli}" for ecli in (FIRST, PRIVATE, WITHDRAWN, FORMER)),
    *(f"/{FIRST.lower()}", f"/{FIRST}/", f"/{FIRST[:-1]}9", "/ECLI:BG:RC125"),
    *(f"{LAW}/{below}" for below in ("20120101", "20200101", "original", "art_2а")),
    f"{VERSION}/bul",
    f"{LAW}/art_2/par_1/pnt_1/20150601/consolidated/bul",
]
SEARCHES = [
    *("телескоп", "telescope", "дирижабъл", "планетариум", "luchtschip", "подводница"),
    *('"вятърна мелница"', "чл. 45 ЗЗД", "чл. 2 ЗЛунИ", "чл. 50 СК", "98001/2017", FORMER),
]
CITING = "SELECT ?a ?b { ?a dcterms:references ?b . ?b a eld:Decision }"
QUERIES = [
    "SELECT ?decision ?date { ?decision a eld:Decision ; dcterms:date ?date }",
    "SELECT ?decision { ?decision dcterms:references <eli/bg/zakon/2010/zli/art_2/par_1> }",
    "SELECT ?old ?new { ?old dcterms:isReplacedBy ?new }",
    CITING,
]
OUTPUTS = [
    *(["show", name, "--format", "json"] for name in (FIRST, FOREIGN, LAW, VERSION, ORDINANCE)),
    ["search", "телескоп чл. 45 ЗЗД", "--format", "json"],
    ["search", "--format", "csv", "--limit", "10000"],
    ["query", CITING, "--format", "json"],
    ["query", "ASK {}", "--format", "json"],
    *(["cite", f"acts/{name}", "--format", "json"] for name in ("7101.html", "7203.docx")),
    *(["parse", ecli, "--format", "json"] for ecli in (FIRST, FOREIGN)),
    *(
        ["export", "--table", table, "-o", f"out.{form}"]
        for table in ("decisions", "citations")
        for form in ("csv", "parquet")
    ),
    ["ingest", "acts/7102.txt", "--dry-run", "--write-table", "out.csv"],
]
EXAMPLES = {
    "base_url": "https://example.org/law",
    "publisher": "https://example.org/publisher",
    "eli_template": "/eli/{jurisdiction}/{year}/{type}/{natural_identifier}{/level*}"
    "{/point_in_time,version,language}",
    "contact": "The registry",
    "licence": "https://example.org/licence",
    "feed_kinds": "all",
    "database": None,
    **{f"graph_{name}_url": "{server}/sparql" for name in ("query", "update", "store")},
    "graph_login": "user:password",
}


def asks():
    """A request for each route, method, format and parameter."""

    def ask(path, query=None, **more):
        return {"path": f"{path}?{urlencode(query)}" if query else path, **more}

    def search(shows, hides, **query):
        """A result's IRI, unlike its ECLI, is never an echo of the query."""
        shows, hides = ([f'"uri": "{BASE}/{ecli}"'] for ecli in (shows, hides))
        return ask("/search", query | {"format": "json"}, shows=shows, hides=hides)

    suffixes = ("html", "ttl", "jsonld", "rdf", "nt")
    types = ("text/html", "text/turtle", "application/ld+json", "application/rdf+xml")
    types += ("application/n-triples", "application/xml", "application/json", "image/png")
    resources = [
        *(f"/{FIRST}{part}" for part in ("", "/eng", "/eng/pdf")),
        *(f"/{SENTENCE}/bul/motives", "/court", "/court/RC125", "/case/RC125/20170198001"),
        *("/concept", "/concept/act-kind", "/concept/act-kind/reshenie", "/eli/bg/zakon/2010"),
        *(LAW, f"{LAW}/art_2", VERSION, "/ontology", "/shapes", "/dataset", "/.well-known/void"),
        "/sparql",
    ]
    for path in resources:
        yield ask(path)
        # The keys of JSON-LD are terms, and which of SHACL's the rules use is no promise.
        more = {"depth": 0} if path == "/shapes" else {}
        yield from (ask(f"{path}/metadata.{suffix}", **more) for suffix in suffixes)
    for path in (f"/{FIRST}", LAW):
        yield from (ask(path, accept=media_type) for media_type in types)
    yield ask(f"/{FIRST}/metadata.xml")
    for path in (f"/{FIRST}", f"/{PRIVATE}", f"/{RENUMBERED}", f"/{FOREIGN}", VERSION, ORDINANCE):
        yield ask(f"{path}/metadata.json")
    for path in (
        *("/", "/ecli", "/eli", "/ecli/check", "/legislation", "/search", "/health", "/robots.txt"),
        *("/dump.nt.gz", "/dump.ttl.gz", "/decisions.atom", "/static/site.css"),
        *("/eli/sitemap.xml", "/eli/sitemap1.xml", "/eli/eli-update-feed.atom"),
        *("/2025/01/15/sitemap_index_1.xml", "/2025/01/15/sitemap_1.xml"),
        *("/2025/01/16/sitemap_index_2.xml", "/2025/01/16/sitemap_eve_1.xml"),
        *(f"/GetActContent/{FIRST}", f"/GetMotiveContent/{SENTENCE}", f"/{FIRST}/eng/pdf/content"),
    ):
        yield ask(path)
    yield ask("/openapi.json", depth=3)
    for path in (f"/{WITHDRAWN}", f"/{PRIVATE}/bul/txt", "/ECLI:BG", "/nothing", "/search?page=0"):
        yield ask(path, accept="application/json")

    yield ask("/", {"lang": "en"}, shows=['<html lang="en"'])
    yield ask("/", {"lang": "bg"}, shows=['<html lang="bg"'])
    yield ask("/court/RC125", {"year": 2018}, shows=["№ 7101"])
    yield ask("/court/RC125", {"year": 2019}, hides=["№ 7101"])
    yield ask("/court/RC125", {"after": SECOND}, shows=["№ 7101"], hides=["№ 7102"])
    yield ask("/eli/bg/zakon/1950/zzd", {"after": APPEAL}, shows=["№ 7101"], hides=["№ 7780"])
    yield ask("/legislation", {"after": LAW}, hides=[f'{ORDINANCE}"'])
    yield ask("/eli/bg/zakon/2010/metadata.nt", {"after": LAW}, hides=[f"{LAW}>"])
    yield ask("/resource", {"uri": DIRECTIVE}, shows=[APPEAL])
    yield ask("/resource/metadata.ttl", {"uri": DIRECTIVE})
    yield ask("/resource", {"uri": BASE + LAW})
    yield ask("/ecli/check", {"ecli": FORMER}, shows=[RENUMBERED])
    minting = {"court": "RC125", "case_type": "02", "case_number": "48/2014", "date": "23.10.2015"}
    yield ask("/ecli/check", minting | {"serial": 7}, shows=["ECLI:BG:RC125:2015:20140200048.007"])

    yield search(FIRST, SECOND, q="телескоп чл. 45 ЗЗД")
    yield search(FIRST, APPEAL, court="RC125")
    yield search(APPEAL, FIRST, year="2019-2020")
    yield search(SECOND, FIRST, act_kind="opredelenie")
    yield search(FIRST, SENTENCE, case_kind="grd")
    yield search(APPEAL, SENTENCE, cites=FIRST)
    yield search(FOREIGN, FIRST, sort="oldest", size=1)
    yield search(FIRST, FOREIGN, sort="oldest", size=1, page=2)
    yield search(SECOND, FIRST, court="RC125", sort="newest", size=1)
    yield search(FIRST, SECOND, q="телескоп", sort="relevance")
    for form, media_type in (("html", types[0]), ("json", "application/json"), ("csv", "text/csv")):
        yield ask("/search", {"format": form})
        yield ask(f"/search/metadata.{form}")
        yield ask("/search", accept=media_type)

    select, describe = {"query": CITING}, {"query": "DESCRIBE <court/RC125>"}
    yield from (ask("/sparql", select | {"format": f}) for f in ("json", "xml", "csv", "tsv"))
    yield ask("/sparql", describe | {"format": "turtle"})
    yield ask("/sparql", {"query": "ASK {}"})
    results = [f"application/sparql-results+{form}" for form in ("json", "xml")]
    for media_type in (*results, "text/csv", "text/tab-separated-values", "text/html"):
        yield ask("/sparql", select, accept=media_type, shows=[APPEAL])
    yield from (ask("/sparql", describe, accept=media_type) for media_type in types[1:5])
    yield ask("/sparql", select | {"default-graph-uri": f"{BASE}/none"}, hides=[APPEAL])
    yield ask("/sparql", select | {"named-graph-uri": f"{BASE}/none"}, hides=[APPEAL])
    for media_type, body in (
        ("application/x-www-form-urlencoded", urlencode(select)),
        ("application/sparql-query", CITING),
    ):
        yield ask("/sparql", method="POST", type=media_type, body=body, shows=[APPEAL])
    for path in (f"/{FIRST}", "/search", "/sparql"):
        yield from (ask(path, method=method) for method in ("HEAD", "OPTIONS"))


def routes(server, scratch):
    with Collection(scratch, Settings(), create=True) as collection:
        url_map = create_app(collection, scratch).url_map
    missed = {(r.rule, m) for r in url_map.iter_rules() for m in r.methods - {"HEAD", "OPTIONS"}}
    for ask in asks():
        reply = kit.reply(server, ask)
        assert all(reply[name] == ask[name] for name in ("shows", "hides") if name in ask), ask
        if reply["status"] < 400:
            path = unquote(ask["path"].partition("?")[0].partition("/metadata.")[0])
            method = ask.get("method", "GET")
            missed.discard((url_map.bind("").match(path, method, True)[0].rule, method))
        else:
            assert ask.get("accept") in ("application/json", "image/png"), (ask, reply)
        yield {"ask": ask, "reply": reply}
    assert not missed, missed


def rows():
    """Rows that between them use every heading of every column, each row for another record."""
    for n in range(7):
        values = {
            "court": "RC125",
            "act_kind": "Решение",
            "act_number": f"810{n}",
            "date": f"2024-0{n + 1}-14",
            "issued": f"2024-0{n + 1}-20",
            "language": "en",
            "case_kind": "Гражданско дело",
            "case_type": "03",
            "case_year": "2023",
            "case_number": f"9700{n}",
            "ecli": f"ECLI:BG:RC125:2024:2023039700{n}.005",
            "judges": "Ана Примерова",
            "references": LAW,
            "access_rights": "public",
            **{name: f"The {name} {n}" for name in ("title", "subject", "abstract", "description")},
        }
        files = {"file": "acts/7101-en.pdf", "motives_file": "ordinance.pdf"}
        # A file excludes a text, and a private act shows neither.
        more = files if n < 3 else {"text": f"An invented text, number {n}."}
        more |= {"access_rights": "private"} if n > 4 else {}
        headings = {name: (name, *others) for name, others in COLUMNS.items()}
        yield {headings[c][n % len(headings[c])]: cell for c, cell in (values | more).items()}


def act_rows():
    headings = {}
    for heading, name in ACT_HEADINGS.items():
        headings.setdefault(name, []).append(heading)
    for n in range(len(headings["id_document"]) + 2):
        path = f"/eli/bg/naredba/2012/{n + 1}"
        values = dict.fromkeys(headings, "")
        for place, (name, field) in enumerate(FIELDS.items()):
            values[name] = {
                "date": f"2012-03-{place % 28 + 1:02}",
                "relation": f"https://example.com/{name}",
                "thing": f"https://example.com/{name}",
            }.get(field.kind, f"The {name} {n}")
        values |= dict.fromkeys(
            ("version", "point_in_time", "version_date", "is_member_of", "consolidates"), ""
        )
        values |= {"jurisdiction": "bg", "type": "naredba", "type_document": "Наредба"}
        values |= {"year": "2012", "natural_identifier": str(n + 1), "id_document": path}
        values |= {"language": "en", "in_force": "in force", "format": "application/pdf"}
        values["natural_identifier" if n > 1 else "id_document"] = ""  # the other must name it
        turn = {"id_document": n - 2}
        yield {
            names[turn.get(name, n) % len(names)]: values[name] for name, names in headings.items()
        }
    for heading, day in (("point_in_time", "2013-01-01"), ("version_date", "2014-01-01")):
        act = {"type": "naredba", "year": "2012", "natural_identifier": "1"}
        yield act | {heading: day, "version": "consolidated", "title": f"As at {day}"}


def settings():
    for name, setting in SETTINGS.items():
        example = EXAMPLES.get(name, setting.default)
        yield name, {"flag": flag_of(name), "variable": variable_of(name), "example": example}


def write_store(folder, office):
    shutil.copytree(folder / "input", office.folder)
    office.file("data/config.toml", f'base_url = "{BASE}"\n')
    shutil.copy(office.folder / "laws.csv", office.data)
    for minutes, step in enumerate(STEPS):
        with patch.object(clock, "now", return_value=DAY + timedelta(minutes=minutes)):
            done(office, *step)

    def anonymous(member):
        if Path(member.name).name.startswith("LOG"):  # RocksDB's diagnostics, which name the folder
            return None
        member.uid = member.gid = 0
        member.uname = member.gname = ""
        return member

    with tarfile.open(folder / "store.tar.xz", "w:xz") as archive:
        archive.add(office.data, "data", filter=anonymous)


def graph_of(office):
    return Graph().parse(data=done(office, "export").stdout, format="nt")


def paths_in(graph):
    iris = {str(term) for triple in graph for term in triple if isinstance(term, URIRef)}
    return {iri.removeprefix(BASE).partition("#")[0] for iri in iris if iri.startswith(f"{BASE}/")}


def answers(folder, office, server, empty):
    whole, standing = graph_of(office), graph_of(empty)
    own = Graph()
    for prefix, iri in (
        ("dcterms", DCTERMS),
        ("eli", "http://data.europa.eu/eli/ontology#"),
        ("eld", "https://w3id.org/ecli-ld/ontology#"),
    ):
        own.bind(prefix, iri)
    for triple in whole - standing:
        if triple[1] != DCTERMS.modified and not any(isinstance(term, BNode) for term in triple):
            own.add(triple)
    own.serialize(folder / "graph.ttl")

    statuses = {path: kit.status(server, path) for path in sorted({*paths_in(own), *FURTHER})}
    inputs = {
        kit.sha256(path.read_bytes()): str(path.relative_to(folder))
        for path in (folder / "input").rglob("*.*")
    }
    originals = {}
    for path in filter(lambda path: path.endswith("/content"), statuses):
        response = server.get(path)
        if (digest := kit.sha256(response.content)) in inputs:
            media_type = response.headers["Content-Type"]
            originals[path] = {"from": inputs[digest], "sha256": digest, "type": media_type}
    identifiers = kit.listed(office)
    described = [*(f"/{ecli}" for ecli in identifiers["eclis"]), LAW, VERSION, ORDINANCE]
    described.append("/eli/bg/zakon/1999/zkom")  # from the folder's own laws.csv
    return {
        "steps": STEPS,
        "migrations": [kit.sha256(step.encode()) for step in MIGRATIONS],
        "private": {"ecli": PRIVATE, "word": "хамелеон"},
        "withdrawn": {"ecli": WITHDRAWN, "word": "ксилофон"},
        "originals": originals,
        "statuses": statuses,
        "records": {path: kit.record_at(server, path) for path in described},
        "searches": {query: kit.found(server, query) for query in SEARCHES},
        "queries": {q: sorted(" ".join(row) for row in server.select(q)) for q in QUERIES},
        "log": [line.split("\t") for line in done(office, "log").stdout.splitlines()],
        **identifiers,
        "standing": sorted(paths_in(standing) - set(statuses)),
    }


def readable(value, margin=""):
    """JSON in which whatever fits on a line has one."""
    line = json.dumps(value, ensure_ascii=False)
    if len(margin + line) <= 110 or not isinstance(value, dict | list):
        return line
    inner = margin + " "
    if isinstance(value, list):
        items = [readable(item, inner) for item in value]
    else:
        items = [f"{readable(key)}: {readable(item, inner)}" for key, item in value.items()]
    return f"{line[0]}\n{inner}" + f",\n{inner}".join(items) + f"\n{margin}{line[-1]}"


def record(folder, scratch):
    office, empty = Office(scratch / "office"), Office(scratch / "empty")
    write_store(folder, office)
    empty.file("data/config.toml", f'base_url = "{BASE}"\n')
    with Collection(empty.data, Settings(), create=True):
        done(empty, "relink")  # which takes in the register of laws
    with kit.served(office) as server:
        answered = answers(folder, office, server, empty)
        surface = {
            "commands": kit.commands(),
            "settings": dict(settings()),
            "default_iri": run("cite", "-", stdin="чл. 45 ЗЗД").stdout.split()[-1],
            "python": kit.python_names(),
            "routes": list(routes(server, scratch / "routes")),
            "outputs": [{"arguments": a, "has": kit.output(office, a)} for a in OUTPUTS],
        }
    tables = [*rows(), *act_rows()]
    assert {h for name, others in COLUMNS.items() for h in (name, *others)} | set(ACT_HEADINGS) <= {
        h for row in tables for h in row
    }
    surface["tables"] = [{"row": row, "record": kit.read_as(office, row)} for row in tables]
    for name, content in (("answers", answered), ("surface", surface)):
        (folder / f"{name}.json").write_text(readable(content) + "\n", "utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        record(Path(sys.argv[1]).resolve(), Path(scratch))
