from ecli_ld.bulgaria.laws import load_register
from ecli_ld.ingest import workers
from ecli_ld.ingest.options import IngestOptions
from ecli_ld.ingest.preparation import Preparer
from ecli_ld.ingest.screening import Screen
from ecli_ld.model.submission import Submission
from ecli_ld.readers.inputs import read_inputs
from tests.kit import BASE, act, write_table


def test_large_files_are_not_read_far_ahead_even_after_small_rows(office, monkeypatch):
    monkeypatch.setattr(workers, "cores", lambda: 2)
    monkeypatch.setattr(workers, "_AHEAD_BYTES", 100_000)
    large = office.file("large.txt", "word " * 2000)
    rows = [act(case_number=str(n), file=large if n > 300 else "") for n in range(1, 601)]
    table = office.folder / "rows.csv"
    write_table(table, rows)
    items = read_inputs([table], IngestOptions(), office.folder, lambda _: False)
    taken = []

    def submissions():
        for item in filter(lambda item: isinstance(item, Submission), items):
            taken.append(item)
            yield item

    numbers, most_waiting = [], 0
    preparer = Preparer(load_register(), Screen("refuse", BASE))
    for prepared in workers.in_parallel(preparer, submissions()):
        numbers.append(prepared.submission.case.number)
        most_waiting = max(most_waiting, len(taken) - max(300, len(numbers)))
    assert numbers == list(range(1, 601))
    assert 0 < most_waiting <= 3 * workers._CHUNK
