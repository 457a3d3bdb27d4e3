"""Figures worked out independently from the real counts. Fair readings move r by 0.005 and MRAB by half a point."""

import pytest
import real
from made import rows, value

SCORES = """SELECT count(*), avg(correlation), avg(mrab), avg(within_25) FROM factor_performance
    WHERE evaluation = 'fitted' AND day_type = 'all' AND factor_set = ? AND vehicle_group = ?"""


def assert_scores(study, factor_set, group, *expected):
    assert rows(study, SCORES, factor_set, group)[0] == pytest.approx(expected, abs=0.005)


def test_i94(study, data):
    (receipt,) = real.i94(study, data)
    assert (receipt.rows_read, receipt.rows_stored, receipt.rows_repeated) == (48_204, 40_575, 7_629)
    assert value(study, "SELECT sum(volume) FROM hourly_volumes") == 133_518_143
    usable = rows(study, "SELECT year, complete_days, round(aadt, 1) FROM annual_volumes WHERE usable")
    assert usable == [(2017, 345, 80_838.3)]
    own = "factor_set = 'site' AND vehicle_group = 'total'"
    assert value(study, f"SELECT factor FROM monthly_factors WHERE {own} AND month = 1") == pytest.approx(
        0.926, abs=5e-4
    )
    days = dict(rows(study, f"SELECT day_name, factor FROM daily_factors WHERE {own}"))
    assert [days["friday"], days["sunday"], days["holiday"]] == pytest.approx([1.113, 0.751, 0.665], abs=5e-4)
    hour_7 = value(study, f"SELECT factor FROM hourly_factors WHERE {own} AND day_type = 'weekday' AND hour = 7")
    assert hour_7 == pytest.approx(0.0709, abs=5e-5)
    assert_scores(study, "site", "total", 1, 0.984, 0.060, 0.920)


def test_the_16_recorders(study, data):
    study.load("counts", data / "counts/atr_16_sites.parquet")
    assert_scores(study, "site", "total", 16, 0.962, 0.104, 0.824)
    assert_scores(study, "regional", "total", 16, 0.919, 0.180, 0.640)


def test_berlin(berlin):
    totals = rows(berlin, "SELECT count(volume), sum(volume), sum(commercial) FROM counts")
    assert totals == [(2_269_131, 1_168_376_391, 70_086_294)]
    assert_scores(berlin, "site", "total", 252, 0.957, 0.098, 0.870)
    assert_scores(berlin, "regional", "total", 252, 0.891, 0.200, 0.626)
    assert_scores(berlin, "site", "commercial", 252, 0.814, 0.301, 0.463)
