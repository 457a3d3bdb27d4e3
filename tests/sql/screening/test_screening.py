import made
import numpy as np
import polars as pl
import pytest
from made import rows, value

from nearroad.udfs import screening

DAY = "'2030-07-01', '2030-07-01'"


@pytest.fixture(scope="module")
def road(new_study):
    """A straight road along the diagonal, cut into three links, at capacity all day."""
    study = new_study()
    ends = [(-3000, -3000, -20, -20), (-20, -20, 70, 70), (70, 70, 3000, 3000)]
    study.load("roads", made.roads(ends, aadt=24 * 1650, lanes=2, road_type="urban_arterial"))
    study.load("receptors", made.receptors([(-metres / 2**0.5, metres / 2**0.5) for metres in (3, 13, 103, 2000)]))
    return study


def test_trrls_test_gives_the_curve_of_a_long_road_however_it_is_cut(road):
    found = road.sql(f"FROM trrl_screening('flat', {DAY}) ORDER BY receptor_id").pl()
    expected = screening.trrl_co_ppm([3, 13, 103, 2000], 1650, 17.5 * 1.609344)
    assert found["peak_hour_co_ppm"].to_list() == pytest.approx(expected)
    assert found["max_8_hour_co_ppm"].to_list() == pytest.approx(screening.trrl_8_hour_co_ppm(expected))
    assert found["needs_study"].to_list() == [True, True, False, False]
    assert found["outside_range"].gather([0, 2]).to_list() == [True, False]


def test_umtas_rule_takes_a_third_at_the_peak_speed(road):
    rates = {"rate_set": "own", "pollutant": "CO", "vehicle_class": "all", "speed_mph": [17.5, 35], "rate_g_km": [9, 3]}
    road.load("rates", pl.DataFrame(rates))
    grams = value(road, f"SELECT emission_g FROM umta_emissions('own', 'flat', {DAY}) WHERE link_id = 'L1'")
    assert grams == pytest.approx(24 * 1650 * 0.09 * 2**0.5 * (9 / 3 + 3 * 2 / 3))


def test_micro2_over_a_cycle_is_the_sum_of_its_seconds(road):
    speed = np.abs(np.cumsum(np.random.default_rng(1).normal(0, 1, 300)))
    road.load("cycles", pl.DataFrame({"cycle_id": "a", "second": range(300), "speed_m_s": speed}))
    equations = {"HC": screening.micro2_hc_g_s, "CO": screening.micro2_co_g_s, "NOx": screening.micro2_nox_g_s}
    expected = {name: equation(speed, np.diff(speed, prepend=speed[0])).sum() for name, equation in equations.items()}
    assert dict(rows(road, "SELECT pollutant, emission_g FROM micro2_emissions")) == pytest.approx(expected)
