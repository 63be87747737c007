"""Variants of a few decisions arrive in any order, among corrections and withdrawals."""

import gzip
import os
import random
from dataclasses import dataclass, field

import pytest

from tests.kit import write_table
from tests.search.kit import site_of

SEEDS = int(os.environ.get("ECLI_TESTS_SEEDS", "3"))
STEPS = 30
SYLLABLES = [consonant + vowel for consonant in "бвгдклмнпрст" for vowel in "аеиоу"]
KINDS = {
    "Решение": ["Решение"],
    "Определение": ["Определение", "Протоколно определение"],
}


@dataclass
class Paper:
    """One real decision. Its `token` is a word that no other text has."""

    token: str
    kind: str
    number: str | None
    day: int
    words: list[str]
    eclis: set[str] = field(default_factory=set)
    is_closed: bool = False
    is_withdrawn: bool = False

    @property
    def judge(self):
        """Metadata, which a private decision keeps and a withdrawn one loses."""
        return f"Ана {self.token[:-5].title()}съдиева"

    def text(self, rng, kind, number):
        words = list(self.words)
        if rng.random() < 0.4:
            words[rng.randrange(len(words))] = "поправено"
        return (
            f"{kind.upper()}\n{f'№ {number}, ' if number else ''}гр. Сандански, "
            f"{self.day}.10.2014 г.\nРайонен съд – Сандански, в състав:\n"
            "Председател: Ана Примерова\nкато разгледа гр. д. "
            f"№ 48/2014 г., взе предвид следното:\n{self.token} {' '.join(words)}.\n"
        )


def papers(rng):
    def words():
        return ["".join(rng.choices(SYLLABLES, k=3)) for _ in range(60)]

    return [
        Paper("алфаскрит", "Решение", "45а", 23, words()),
        Paper("бетаскрит", "Определение", "46", 23, words()),
        Paper("гамаскрит", "Определение", None, 23, words()),
        Paper("делтаскрит", "Определение", None, 24, words()),
    ]


def ingest_a_variant(office, rng, paper, step):
    kind = rng.choice(KINDS[paper.kind])
    number = rng.choice([paper.number, paper.number, None, (paper.number or "").replace("а", "a")])
    file = office.file(f"{step}/1.txt", paper.text(rng, kind, number))
    source, closes = office.folder / file, False
    if rng.random() < 0.6:
        closes = rng.random() < 0.25
        row = {
            "court": "RC125",
            "act_kind": kind,
            "act_number": number or "",
            "date": f"2014-10-{paper.day}",
            "case_kind": "гр. д.",
            "case_number": "48/2014",
            "access_rights": "private" * closes,
            "judges": paper.judge,
        }
        # A row with neither a number nor a file does not say which of a day's rulings it means.
        if not number or rng.random() < 0.7:
            row["file"] = "1.txt"
        source = write_table(source.with_name("t.csv"), [row])
    result = office.run("ingest", source, "-v")
    taken = [word for word in result.stdout.split() if word.startswith("ECLI:")]
    assert taken or "ECLI:BG:RC125" in result.stderr, result.output
    paper.eclis.update(taken)
    paper.is_closed |= bool(taken) and closes


def correct(office, rng, paper, ecli, step):
    choice = rng.random()
    if choice < 0.3:
        assert office.run("withdraw", ecli).exit_code == 0
        paper.is_closed = paper.is_withdrawn = True
    elif choice < 0.65:
        new = f"{ecli[:-3]}{100 + 10 * step}"
        assert office.run("renumber", ecli, new).exit_code == 0
        paper.eclis.add(new)
    else:
        # Held with no number and then given a false one, nothing would tie it to its true number.
        lacks_its_own = paper.number and not office.record(ecli)["act_number"]
        number = paper.number if lacks_its_own else str(900 + step)
        row = {"ecli": ecli, "date": f"2014-10-{paper.day}", "act_number": number}
        office.add(row, flags=["--correct"])


@pytest.mark.parametrize("seed", range(SEEDS))
def test_no_second_ecli_and_no_leak(office, seed):
    rng = random.Random(seed)
    real = papers(rng)
    for step in range(STEPS):
        paper = rng.choice(real)
        live = sorted(paper.eclis.intersection(office.eclis()))
        if live and rng.random() < 0.2:
            correct(office, rng, paper, live[0], step)
        else:
            ingest_a_variant(office, rng, paper, step)
        assert_sound(office, real)
    assert_graph_is_clean(office, real)
    assert sum(bool(paper.eclis) for paper in real) >= 2


def assert_sound(office, real):
    live = set(office.eclis())
    assert sum(len(paper.eclis) for paper in real) == len(set().union(*(p.eclis for p in real)))
    with site_of(office) as site:
        pages = {ecli: site.client.get(f"/{ecli}").text for ecli in live}
        for paper in real:
            assert len(paper.eclis & live) <= 1
            showing = {ecli for ecli, page in pages.items() if paper.token in page}
            assert showing <= (set() if paper.is_closed else paper.eclis)
            assert site.search(paper.token)["total"] == len(showing)


def assert_graph_is_clean(office, real):
    live, query = office.eclis(), "SELECT ?o { ?s ?p ?o FILTER isLiteral(?o) }"
    with site_of(office) as site:
        answer = site.client.get(
            "/sparql", query_string={"query": query}, headers={"Accept": "text/csv"}
        ).text
        dump = gzip.decompress(site.client.get("/dump.nt.gz").data).decode()
    judges = {judge for ecli in live for judge in office.record(ecli)["judges"]}
    for graph in (answer, dump):
        assert all(word in graph for word in (*live, *judges))
        for paper in real:
            assert not (paper.is_closed and paper.token in graph)
            assert not (paper.is_withdrawn and paper.judge in graph)
