import made
import polars as pl
import pytest
from made import rows

from nearroad.udfs.fuel import post_fuel_ml_km


def test_uneven_steps_and_a_gap(study):
    cycle = {"second": [0, 2, 4, 6, 100, 102], "speed_m_s": [0, 10, 10, 0, 20, 0], "fuel_ml_s": 1.0}
    study.load("cycles", pl.DataFrame({"cycle_id": "a", **cycle}))
    found = rows(study, "SELECT distance_km, duration_s, stops, pke_m_s2, fuel_ml FROM cycle_statistics")
    assert found == [pytest.approx((0.06, 8, 2, 100 / 60, 12))]


def test_a_links_fuel_is_that_of_its_modelled_speed(study):
    study.load("roads", made.roads([(0, 0, 2000, 0)], aadt=24 * 1650, lanes=2, road_type="urban_arterial"))
    found = rows(study, "SELECT DISTINCT fuel_l FROM link_fuel('post_1981', 'flat', '2030-07-01', '2030-07-01')")
    assert found[0][0] == pytest.approx(1650 * 2 * post_fuel_ml_km(17.5 * 1.609344, 15.9, 2520, 0.00792) / 1000)
