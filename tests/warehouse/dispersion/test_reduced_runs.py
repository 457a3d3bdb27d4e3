from itertools import pairwise

import made
import numpy as np
import polars as pl
import pytest
import real
from made import rows, value

import nearroad
from nearroad.udfs import reduced_form_ug_m3

TRACER = {"model": "reduced", "rates": "unit", "pollutant": "tracer", "factors": "flat"}


def hourly(study, roads, points, weather):
    for kind, frame in {
        "roads": roads,
        "receptors": made.receptors(points),
        "weather": weather,
        "rates": made.unit_rates(),
    }.items():
        study.load(kind, frame)
    study.predict("run", keep="hourly", **TRACER)
    return np.ravel(rows(study, "SELECT conc_ug_m3 FROM hourly_concentrations ORDER BY receptor_id, hour_utc"))


def test_the_city_week_matches_its_reference(new_study, data):
    with new_study("UTC", crs="EPSG:26915") as study:
        real.network(study, data)
        study.predict("week", end="2017-01-07", **TRACER)
        found = (
            study.sql("FROM receptor_summary")
            .pl()
            .join(pl.read_csv(data / "network/expected_first_week.csv"), on="receptor_id")
        )
    assert found["hours"].to_list() == [166] * 200
    for name in ("mean_ug_m3", "max_hour_ug_m3"):
        assert found[name].to_list() == pytest.approx(found[f"reduced_{name}"].to_list(), rel=0.001)


def test_a_long_straight_road_gives_eq_11(study):
    weather = made.weather()
    found = hourly(study, made.roads([[0, -5000, 0, 5000]]), [[60, 0]], weather)
    assert found == pytest.approx(
        reduced_form_ug_m3(1000, 60, weather["wind_from_deg"] - 90, weather["wind_speed_m_s"], 1000).to_numpy()
    )


@pytest.mark.parametrize("seed", range(4))
def test_cutting_reversing_and_reordering_roads_changes_nothing(new_study, seed):
    random = np.random.default_rng(seed)
    whole = random.uniform(-1500, 1500, (3, 2, 2))
    points = [*random.uniform(-1200, 1200, (20, 2)), whole[0].mean(axis=0)]
    pieces = [
        np.ravel([start + share * (end - start) for share in random.permutation(pair)])
        for start, end in whole
        for pair in pairwise([0, *np.sort(random.random(6)), 1])
    ]
    with new_study() as one, new_study() as other:
        expected = hourly(one, made.roads(whole.reshape(-1, 4)), points, made.weather())
        assert expected.max() > 1
        assert hourly(other, made.roads(random.permutation(pieces)), points, made.weather().reverse()) == pytest.approx(
            expected
        )


def test_calm_hours_have_no_value_and_a_day_needs_half_its_hours(study):
    speeds = [0.2] * 12 + [3.0] * 12 + [0.2] * 13 + [3.0] * 11
    found = hourly(
        study, made.roads([[0, -500, 0, 500]]), [[60, 0]], made.weather().with_columns(wind_speed_m_s=pl.Series(speeds))
    )
    assert value(study, "SELECT conc_ug_m3 FROM daily_concentrations") == pytest.approx(found[:12].mean())
    summary = rows(study, "SELECT hours, calm_hours, mean_ug_m3, max_hour_ug_m3, max_day_ug_m3 FROM receptor_summary")
    assert summary[0] == pytest.approx((23, 25, found.mean(), found.max(), found[:12].mean()))


def test_running_a_name_again_replaces_it_but_a_refusal_does_not(study):
    hourly(study, made.roads([[0, -500, 0, 500]]), [[60, 0], [9000, 0]], made.weather())
    study.predict("run", end="2019-06-03", keep="summary", **TRACER)
    with pytest.raises(nearroad.Error, match="Did you mean tracer"):
        study.predict("run", **TRACER | {"pollutant": "traser"})
    assert rows(study, "SELECT hours, mean_ug_m3 > 0 FROM receptor_summary ORDER BY receptor_id") == [
        (24, True),
        (24, False),
    ]
    assert not rows(study, "FROM hourly_concentrations")


def test_a_grid_replaces_the_last_and_keeps_loaded_receptors(study):
    study.load("roads", made.roads([[0, 0, 100, 0]]))
    study.load("receptors", made.receptors([[1, 1]]))
    assert study.grid(50, bounds=(0, 0, 100, 100)) == 9
    assert study.grid(50, within=50) == 11
    assert value(study, "SELECT count(*) FROM receptors") == 12
