import made
import polars as pl
import pytest
from made import rows, value

import nearroad

RATES = """rate_set,pollutant,vehicle_class,speed_mph,rate_g_mile
mine,NOx,non_commercial,50,1
mine,NOx,non_commercial,60,2
mine,NOx,commercial,,10
"""
DAY = "'2019-06-03', '2019-06-03'"


@pytest.fixture
def freeway(study, write):
    """A freeway 2 km long, at capacity in every hour under flat factors, with 600 trucks an hour."""
    attributes = {"aadt": 144_000, "commercial_aadt": 14_400, "lanes": 3, "road_type": "Urban Interstate"}
    study.load("roads", made.roads([[0, 0, 2000, 0]], **attributes))
    study.load("rates", write(RATES))
    return study


def test_volume_speed_and_emission_by_hand(freeway):
    speed = 60 / 1.1226
    traffic = rows(
        freeway,
        f"SELECT total_veh_h, commercial_veh_h, non_commercial_veh_h, speed_mph FROM link_volumes('flat', {DAY})",
    )
    assert len(traffic) == 24
    assert traffic[0] == pytest.approx((6000, 600, 5400, speed))
    for lookup, car_rate in {"linear": 1 + (speed - 50) / 10, "nearest": 1}.items():
        emission = value(
            freeway, f"SELECT avg(emission_g_km_h) FROM link_emissions('mine', 'flat', {DAY}, lookup := '{lookup}')"
        )
        assert emission == pytest.approx((5400 * car_rate + 6000) / 1.609344)


@pytest.mark.parametrize(("rates", "lookup"), [("mine", "linear"), ("mine", "nearest"), ("mobile6_2002", "linear")])
def test_a_run_emits_what_the_view_does(freeway, rates, lookup):
    freeway.load("roads", made.roads([[0, 0, 0, 700]], link_id="side", aadt=30_000))
    freeway.load("weather", made.weather(days=1))
    freeway.load("receptors", made.receptors([[50, 50]]))
    freeway.predict("run", model="reduced", rates=rates, pollutant="nox", lookup=lookup)
    view = f"link_emissions('{rates}', 'detroit', {DAY}, lookup := '{lookup}')"
    expected = dict(
        rows(freeway, f"SELECT link_id, sum(emission_g_h) / 1000 FROM {view} WHERE pollutant = 'NOx' GROUP BY ALL")
    )
    assert dict(rows(freeway, "SELECT link_id, emission_kg FROM run_emissions")) == pytest.approx(expected)


def test_a_missing_rate_is_an_error_and_never_zero(freeway):
    freeway.load("rates", made.unit_rates().with_columns(road_type=pl.lit("rural_local")))
    with pytest.raises(Exception, match="no tracer rate"):
        rows(freeway, f"FROM link_emissions('unit', 'flat', {DAY})")
    freeway.load("weather", made.weather(days=1))
    freeway.load("receptors", made.receptors([[50, 50]]))
    with pytest.raises(nearroad.Error, match=r"no tracer rate .* urban_freeway"):
        freeway.predict("run", model="reduced", rates="unit", pollutant="tracer")


def test_a_link_without_trucks_given_takes_the_heavy_share_of_table_8(study):
    study.load("roads", made.roads([[0, 0, 10, 0]], aadt=1000, road_type="urban_freeway"))
    assert value(study, "SELECT commercial_aadt FROM links") == pytest.approx(13 + 84)
