"""Random counts, written as people save and type them, come back equal."""

import bz2
import csv
import gzip
import io
import random
from datetime import datetime, timedelta

import pytest
from count_files import workbook, zipped
from made import rows

SITES = ["0042", "O'Hare", "<b>x</b>", "=1+1", "../x", "Süd, Tor; 2", 'The "Cut"']
TIMES = [
    "%Y-%m-%d %H:%M",
    "%d.%m.%Y %H:%M:%S",
    "%m/%d/%Y %I:%M %p",
    "%d-%b-%y %H:%M",
    "%Y%m%dT%H%M",
    "%a, %d %B %Y %H:00",
]
HEADERS = [("site_id", "time", "volume"), (" Site ID", "DateTime ", "VOLUME"), ("Station", "Timestamp", "Count")]
NUMBERS = [str, "{:,}".format, "{:.1f}".format, lambda count: f"{count:,.2f}".replace(",", " ").replace(".", ",")]


def dialect(draw, counts):
    form, number = draw.choice(TIMES), draw.choice(NUMBERS)
    table = [draw.choice(HEADERS), *((site, f"{time:{form}}", number(count)) for site, time, count in counts)]
    if draw.random() < 0.5:
        table.insert(draw.randrange(1, len(table)), draw.choice([(), ("", "", "")]))
    table = (
        draw.choice([[], [("Hourly counts, 2019",), ()], [("Report", "", ""), ("Printed:", "2020-03-04", "")]]) + table
    )
    table += draw.choice([[], [("Total", "", 123456)], [(), ("Source: the county",)]])
    if draw.random() < 0.15:
        return workbook(Counts=table)
    text = io.StringIO()
    style = {"delimiter": draw.choice(",;\t|"), "quoting": draw.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])}
    csv.writer(text, lineterminator=draw.choice(["\n", "\r\n", "\r"]), **style).writerows(table)
    content = text.getvalue().encode(draw.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]))
    return draw.choice([bytes, bytes, gzip.compress, bz2.compress, lambda inner: zipped({"a.csv": inner})])(content)


@pytest.mark.parametrize("seed", range(4))
def test_random_counts_in_random_dialects(study, write, seed):
    draw, expected = random.Random(seed), []
    for month in range(4, 10):
        times = [datetime(2019, month, 13) + timedelta(hours=hour) for hour in draw.sample(range(300), 12)]
        counts = [(draw.choice(SITES), time, draw.randrange(9000)) for time in times]
        study.load("counts", write(dialect(draw, counts)))
        expected += counts
    assert rows(study, "SELECT site_id, local_time, volume FROM counts ORDER BY ALL") == sorted(expected)


def test_a_large_file_is_read_as_a_small_one_and_knows_its_lines(study, write):
    lines = [f"S{at % 50},{datetime(2019, 4, 1) + timedelta(hours=at // 50)},{at + 4}\r\n" for at in range(12_000)]
    study.load("counts", write("Counts\r\n\r\nsite_id,time,volume\r\n" + "".join(lines) + "Total,,1\r\n\r\n"))
    assert rows(study, "SELECT count(*), bool_and(volume = source_line) FROM counts") == [(12_000, True)]


def test_a_table_of_text_alone_keeps_its_first_and_last_rows(study, write):
    study.load("sites", write("Our sites\n\nsite_id;name;road_type\nTotal Wine;Main St;\nB;;Urban Local\nMain St;;\n"))
    study.load("holidays", write("date,name\n2019-02-01,Founders' Day\nSource: the county\n"))
    assert rows(study, "SELECT site_id FROM sites ORDER BY 1") == [("B",), ("Main St",), ("Total Wine",)]
    assert rows(study, "SELECT name FROM holidays") == [("Founders' Day",)]


@pytest.mark.parametrize("title", ["Site Code:,7\n", "Exported,2020-01-02\nStation,7\n", "# Station 7\n# by tube\n"])
def test_a_title_as_wide_as_the_table(study, write, title):
    study.load("counts", write(title + "time,volume\n2019-01-01 07:00,5\n2019-01-01 08:00,6\n"))
    assert rows(study, "SELECT site_id, sum(volume) FROM counts GROUP BY ALL") == [("7", 11)]


def test_names_that_look_the_same_are_one_site(study, write):
    study.load("counts", write("site_id,time,volume\nSüd 1,2019-01-01 07:00,5\nSu\u0308d\u00a01,2019-01-01 08:00,6\n"))
    assert rows(study, "SELECT DISTINCT site_id FROM counts") == [("Süd 1",)]
