"""Which hours have all their lanes and directions, and where commercial volume comes from."""

import polars as pl
import pytest
from made import counts, rows

TOTALS = """SELECT year(local_time), volume, count(*) // 24 FROM hourly_volumes WHERE vehicle_group = 'total'
    GROUP BY ALL ORDER BY ALL"""


def part(first, days, **name):
    return counts("A", lambda _: 100, first, days).with_columns(**{key: pl.lit(text) for key, text in name.items()})


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        (part("2018-07-01", 549, lane="2"), [(2017, 100, 365), (2018, 200, 184), (2019, 200, 365)]),
        (part("2017-01-01", 546, lane="2"), [(2017, 200, 365), (2018, 200, 181), (2019, 100, 365)]),
        (
            pl.concat([part("2017-01-01", 365, lane="2"), part("2019-01-01", 365, lane="2")]),
            [(2017, 200, 365), (2019, 200, 365)],
        ),
    ],
    ids=["added", "retired", "out for a year"],
)
def test_a_lane_is_needed_in_the_years_from_its_first_count_to_its_last(new_study, second, expected):
    study = new_study("UTC")
    study.load("counts", pl.concat([part("2017-01-01", 1095, lane="1"), second]))
    assert rows(study, TOTALS) == expected


def test_a_retired_lane_is_flagged_until_it_is_cleared_and_then_every_hour_counts(new_study):
    study = new_study("UTC")
    study.load("counts", pl.concat([part("2017-01-01", 730, lane="1"), part("2017-01-01", 181, lane="2")]))
    lost = "SELECT first_local_time::DATE::VARCHAR, hours // 24 FROM count_flags WHERE flag = 'lost_lane' ORDER BY ALL"
    assert rows(study, lost) == [("2017-07-01", 184), ("2018-01-01", 365)]
    closure = {"site_id": "A", "start": ["2017-07-01"], "end": "2099-12-31", "action": "clear", "flag": "lost_lane"}
    study.load("flags", pl.DataFrame(closure))
    assert rows(study, lost) == []
    assert rows(study, TOTALS) == [(2017, 100, 184), (2017, 200, 181), (2018, 100, 365)]


def test_a_lane_that_fails_just_before_the_counts_end_is_not_retired_by_new_year(new_study):
    study = new_study("UTC")
    study.load("counts", pl.concat([part("2017-12-01", 40, lane="1"), part("2017-12-01", 20, lane="2")]))
    assert rows(study, TOTALS) == [(2017, 200, 20)]


def test_a_direction_is_never_retired(new_study):
    study = new_study("UTC")
    study.load("counts", pl.concat([part("2017-01-01", 730, direction="N"), part("2017-01-01", 365, direction="S")]))
    assert rows(study, TOTALS) == [(2017, 200, 365)]


def test_commercial_is_classes_4_to_13_unless_it_is_given_or_a_class_is_missing(study):
    whole = {f"fhwa_{number}": number for number in range(1, 15)}
    cases = {
        "all classes": {"volume": 200} | whole,
        "given": {"volume": 200, "commercial": 7} | whole,
        "one missing": {"volume": 105} | whole | {"fhwa_9": None},
        "the rest are zero": {"volume": 30, "fhwa_2": 21, "fhwa_9": 9},
        "only cars": {"volume": 21, "fhwa_2": 21},
        "no classes": {"volume": 0},
    }
    study.load("counts", pl.DataFrame([{"site_id": site, "time": "2019-01-01 08:00"} | c for site, c in cases.items()]))
    found = dict(rows(study, "SELECT site_id, volume FROM hourly_volumes WHERE vehicle_group = 'commercial'"))
    assert found == {"all classes": 85, "given": 7, "the rest are zero": 9, "only cars": 0}
