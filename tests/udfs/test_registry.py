import duckdb
import polars as pl
import pytest

import nearroad
from nearroad.udfs import bpr_speed_mph


@pytest.fixture
def con():
    with duckdb.connect() as plain:
        nearroad.register(plain)
        nearroad.register(plain)
        yield plain


def test_roads_at_capacity_slow_as_the_paper_reports(con):
    query = "SELECT bpr_speed_mph(60, 6000, 6000, 0.1226, 4.688), bpr_speed_mph(35, 825, 825, 1, 4.688)"
    assert con.execute(query).fetchone() == pytest.approx((53.45, 17.5), abs=0.005)


def test_null_and_values_out_of_range_give_null(con):
    query = """SELECT bpr_speed_mph(60, 1, 1, 1, NULL), bpr_speed_mph(60, 1, 0, 1, 4),
        reduced_form_co_ppm(1, 30, NULL, 3, 1), reduced_form_ug_m3(1, 30, 180, 0, 1),
        lognormal_bin_fraction(1, 0, 0, 1)"""
    assert con.execute(query).fetchone() == (None,) * 5


def test_many_rows_and_none(con):
    query = "SELECT sum(wind_angle_deg(range, 0)) FROM range(36000) WHERE range < ?"
    assert con.execute(query, [36000]).fetchone() == (100 * 359 * 180,)
    assert con.execute(query, [0]).fetchone() == (None,)


def test_an_equation_takes_and_gives_a_series():
    assert bpr_speed_mph(35, pl.Series([825, None]), 825, 1, 4.688).to_list() == [17.5, None]
