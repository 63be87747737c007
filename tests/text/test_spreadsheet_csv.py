import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ecli_ld.text.spreadsheet_csv import unguarded, write_rows


def written(*cells):
    file = io.StringIO(newline="")
    write_rows(file, [cells])
    return next(csv.reader(io.StringIO(file.getvalue(), newline="")))


@pytest.mark.parametrize(
    ("value", "cell"),
    [
        ("=1+1", "'=1+1"),
        (" @SUM(A1)", "' @SUM(A1)"),
        ("\tа", "'\tа"),
        ("а;=1+1", "а;'=1+1"),
        ("а\n+1", "а\n'+1"),
        ("'=1", "''=1"),
        ("'а' - б", "'а' - б"),
        ("2014-10-23", "2014-10-23"),
        (48, "48"),
        (None, ""),
    ],
)
def test_no_cell_starts_a_formula(value, cell):
    assert written(value, "б") == [cell, "б"]


@settings(derandomize=True, database=None, deadline=None, max_examples=500)
@given(st.lists(st.text("'=+-@;,\" \t\r\nа"), min_size=1))
def test_cells_read_back_the_same(cells):
    assert [unguarded(cell) for cell in written(*cells)] == cells
