"""A time with a zone is a day in Sofia, and nothing was published on a day to come."""

import json
from datetime import UTC, date, datetime

import pytest

from ecli_ld.bulgaria.dates import parse_date
from ecli_ld.errors import InputError
from ecli_ld.readers.publishers.description import Fields, decision_of
from ecli_ld.system import clock
from tests.kit import ECLI, ROW, act
from tests.readers.tables.kit import ods, read, xlsx

DUTCH = "ECLI:NL:HR:2014:1"


@pytest.mark.parametrize(
    "text",
    [
        *("2021-12-31T22:00:00Z", "2021-12-31 22:00 UTC", "2021-12-31 22:30:00.123456+00"),
        *("2021-12-31T23:00:00+0100", "2021-12-31T17:30:00-05:00", "20211231T220000Z"),
        *("20211231T2300+01", "31.12.2021 г. 22:00 ч. GMT", "12/31/2021 10:00:00 PM UTC"),
        *("31 декември 2021 23:00 CET", "2021-12-31 23:00 GMT+1", "2022-01-02T03:00:00+09:00"),
        *("2022-01-01T21:59:59Z", "01.01.2022 12:30 AM UTC", "2022-01-01T00:00:00+02:00"),
        *("2022-01-01Z", "2022-01-01+02:00", "2022-01-01-05:00", "2022-01-01T23:59:59.5"),
        *("01.01.2022 23:30 ч.", "1/1/2022 11:30 PM", "20220101T233000"),
    ],
)
def test_the_day_in_sofia(text):
    assert parse_date(text) == date(2022, 1, 1)


def test_summer_time():
    assert [parse_date(f"2022-{month}-14T21:15Z").day for month in ("01", "07")] == [14, 15]


@pytest.mark.parametrize("end", ["22:00 CST", "22:00+25:00", "22:00+02:75", "25:00Z", "22:00 +"])
def test_a_zone_or_time_that_is_not_understood(end):
    with pytest.raises(InputError, match="has a time"):
        parse_date(f"2021-12-31 {end}")


def test_the_shared_times(tmp_path, shared):
    rows = read(tmp_path, "a.csv", (shared / "cases/identity/time-zones.csv").read_bytes())
    days = ["2022-01-01", "2022-07-15", "2022-07-15", *["2022-01-01"] * 3]
    assert [str(row.date) for row in rows] == days


@pytest.mark.parametrize(
    ("name", "write", "cell"),
    [
        ("a.xlsx", xlsx, '<c t="d"><v>{}</v></c>'),
        ("a.ods", ods, '<table:table-cell office:value-type="date" office:date-value="{}"/>'),
    ],
)
def test_a_date_cell_with_a_zone(tmp_path, name, write, cell):
    times = ("2014-10-22T21:30:00Z", "2014-10-22T20:00:00-05:00", "2014-10-23T23:30:00")
    rows = [ROW, *(act(date=cell.format(time)).values() for time in times)]
    assert [row.date for row in read(tmp_path, name, write(rows))] == [date(2014, 10, 23)] * 3


def test_today_is_sofias(tmp_path, monkeypatch):
    monkeypatch.setattr(clock, "now", lambda: datetime(2014, 10, 22, 21, 30, tzinfo=UTC))
    today, tomorrow = read(tmp_path, "a.json", json.dumps([ROW, act(date="2014-10-24")]))
    assert today.date == date(2014, 10, 23)
    assert "in the future" in tomorrow.message


@pytest.mark.parametrize("issued", ["3021-01-01", "2014-10-22", "1899-12-30", "0001-01-01"])
def test_an_impossible_day_of_publication(tmp_path, issued):
    (refusal,) = read(tmp_path, "a.json", json.dumps(act(issued=issued)))
    assert refusal.field == "issued"
    with pytest.raises(InputError) as caught:
        decision_of(Fields(ECLI, "2014-10-23", ["bul"], issued=issued))
    assert caught.value.field == "issued"


def test_another_publishers_days():
    late = "2014-10-22T23:30:00+02:00"
    assert [decision_of(Fields(ecli, late, ["eng"])).date.day for ecli in (ECLI, DUTCH)] == [23, 22]
    with pytest.raises(InputError, match="in the future"):
        decision_of(Fields(DUTCH, late, ["nld"], issued="3021-01-01"))
