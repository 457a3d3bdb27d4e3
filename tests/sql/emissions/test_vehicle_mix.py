import classified
import made
import numpy as np
import polars as pl
import pytest
from made import rows, value

import nearroad

ROAD_TYPES = [f"{area}_{road}" for area in ("rural", "urban") for road in ("freeway", "arterial", "local")]


@pytest.fixture(scope="module")
def empty(new_study):
    return new_study()


@pytest.fixture(scope="module")
def counted(new_study):
    """A freeway: a busy site for a week, in two lanes each way, and a quiet one for four. And a road with no type."""
    study = new_study()
    lanes = [
        classified.counts("busy", lambda _, n=trucks: {2: 400, 9: n, 14: 25}, direction=direction, lane=lane)
        for direction in "NS"
        for lane, trucks in (("1", 200), ("2", 0))
    ]
    study.load("counts", pl.concat(lanes))
    study.load("counts", classified.counts("quiet", lambda time: {2: 100 + 10 * (time.day < 17), 9: 0}, days=28))
    study.load("counts", classified.counts("untyped", lambda time: {2: 90, 5: 10 + time.hour}, days=2))
    study.load("counts", classified.counts("trucks only", lambda _: {9: 50}, volume=1000))
    study.load("sites", classified.sites(busy="urban_freeway", quiet="urban_freeway"))
    return study


@pytest.mark.parametrize(("scheme", "printed"), [("mobile6", classified.TABLE_6), ("mobile5", classified.TABLE_7)])
def test_the_crosswalk_gives_tables_6_and_7(empty, scheme, printed):
    query = "SELECT (vehicle_class, fhwa_class), share FROM class_crosswalk WHERE scheme = ?"
    found = dict(rows(empty, query, scheme))
    expected = {(name, fhwa): row[at] for name, row in printed.items() for fhwa, at in classified.COLUMN.items()}
    assert found.keys() <= expected.keys()
    assert dict.fromkeys(expected, 0) | found == pytest.approx(expected, abs=0.005)


def test_every_scheme_keeps_every_vehicle(empty):
    sums = rows(empty, "SELECT sum(share) FROM class_crosswalk GROUP BY scheme, fhwa_class")
    assert [total for (total,) in sums] == pytest.approx([1] * 5 * 13)
    hpms = rows(empty, "SELECT vehicle_class FROM class_crosswalk WHERE scheme = 'hpms' ORDER BY fhwa_class")
    assert [int(name) for (name,) in hpms] == [10, 25, 25, 40, 50, 50, 50, *[60] * 6]


def test_emission_shares_give_table_10(empty):
    def percent(pollutant, column):
        query = f"SELECT road_type, 100 * {column} FROM emission_shares('mobile6_2002') WHERE pollutant = ?"
        return list(map(dict(rows(empty, query, pollutant)).get, ROAD_TYPES))

    assert percent("PM", "emission_share") == pytest.approx([19.1, 19.7, 12.9, 16.6, 25.3, 6.5], abs=0.07)
    assert percent("NOx", "emission_share") == pytest.approx([15.4, 17.7, 13.3, 16.0, 28.4, 9.2], abs=0.07)
    assert percent("PM", "emission_share_one_mix") == pytest.approx([9, 14, 14, 15, 34, 14], abs=0.5)


def test_the_default_mix_and_diesel_fractions_are_inputs(study, write):
    study.load("fleet", write("vehicle_class,share,diesel_fraction\nldv,0.418,0.5\nHDBS,0.001,\nHDBT,0.003,\n"))
    shares = dict(
        rows(study, "SELECT (fhwa_class, vehicle_class), share FROM class_crosswalk WHERE scheme <> 'mobile5'")
    )
    assert shares[2, "LDDV"] == pytest.approx(0.25)  # cars are now half of the light vehicles
    assert shares[4, "HDBT"] == pytest.approx(0.75)
    with pytest.raises(nearroad.Error, match="names its fuel"):
        study.load("fleet", write("vehicle_class,share,diesel_fraction\n21_1,0.4,0.5\n"))


def test_a_site_weighs_by_its_volume_and_not_by_how_long_it_was_counted(counted):
    query = """SELECT vehicle_class, volume_veh_h, share, sites FROM vehicle_mix
        WHERE scheme = 'hpms' AND road_type = 'urban_freeway' AND day_name = 'monday' AND hour = 8 AND share > 0"""
    cars, trucks = (800 + 800 + 105) / 3, (200 + 200 + 0) / 3
    found = {name: numbers for name, *numbers in rows(counted, query)}
    assert found["25"] == pytest.approx([cars, cars / (cars + trucks), 2])
    assert found["60"] == pytest.approx([trucks, trucks / (cars + trucks), 2])


def test_unclassified_vehicles_are_reported(counted):
    found = {
        site: rest for site, *rest in rows(counted, "SELECT site_id, hours_left_out, share FROM unclassified_vehicles")
    }
    assert found["busy"] == pytest.approx([0, 50 / 1050])
    assert found["trucks only"] == pytest.approx([168, 0.95])


def test_a_road_type_without_sites_takes_the_untyped_ones(counted):
    query = "SELECT road_type, served_by, share FROM road_type_mix WHERE vehicle_class = 'commercial'"
    found = {road_type: rest for road_type, *rest in rows(counted, query)}
    assert found["urban_freeway"] == ["own_sites", pytest.approx(400 / 2105)]
    assert found["rural_local"] == ["untyped_sites", pytest.approx(21.5 / 111.5)]


def test_emission_shares_by_hour_of_the_week(counted):
    query = """SELECT emission_share FROM weekly_emission_shares('mobile6_2002')
        WHERE pollutant = 'NOx' AND road_type IS NULL AND day_name = 'monday' ORDER BY hour"""
    emitted = [90 * classified.nox_g_km(2) + (10 + hour) * classified.nox_g_km(5) for hour in range(24)]
    expected = [each / sum(emitted) / 2 for each in emitted]
    assert [share for (share,) in rows(counted, query)] == pytest.approx(expected, rel=0.003)


def test_a_row_for_all_lanes_is_not_added_to_the_lanes(study):
    parts = [classified.counts("A", lambda _: {2: 30, 9: 5}, days=1, lane=lane) for lane in "12"]
    study.load("counts", pl.concat(parts))
    study.load("counts", classified.counts("A", lambda _: {2: 60, 9: 10}, days=1))
    assert value(study, "SELECT vehicles FROM unclassified_vehicles") == 24 * 70


def test_eqs_3_to_5_extend_a_weekday_profile(study):
    study.load("counts", made.counts("A", lambda _: 1000, "2019-06-04", 2).with_columns(commercial=100))
    daily = dict(
        rows(study, "SELECT (vehicle_group, day_name), factor FROM daily_factors WHERE factor_set = 'detroit'")
    )
    hourly = dict(
        rows(study, "SELECT (vehicle_group, day_type, hour), factor FROM hourly_factors WHERE factor_set = 'detroit'")
    )

    def ratios(group):
        weekday = sum(daily[group, day] for day in ("monday", "tuesday", "wednesday", "thursday", "friday")) / 5
        day = daily[group, "sunday"] / weekday
        return pl.Series([day * hourly[group, "sunday", hour] / hourly[group, "weekday", hour] for hour in range(24)])

    f1, f3 = ratios("total"), ratios("commercial")
    trucks, others = 1000 * f1 * 0.1 * f3, 1000 * f1 * 0.9 * f1
    found = study.sql("FROM weekday_profile_volumes('detroit') ORDER BY hour").pl()
    sunday, weekday = found.filter(day_type="sunday"), found.filter(day_type="weekday")
    assert list(sunday["total_veh_h"]) == pytest.approx(list(1000 * f1))
    assert list(sunday["commercial_veh_h"]) == pytest.approx(list(1000 * f1 * trucks / (trucks + others)))
    eq_5 = 1000 * f1.sum() / (trucks + others).sum()
    assert list(sunday["commercial_veh_h_published"]) == pytest.approx(list(trucks * eq_5))
    assert list(weekday["commercial_veh_h"]) == pytest.approx([100] * 24)


def test_flagged_hours_leave_the_mix_when_the_setting_says_so(study):
    random = np.random.default_rng(3)
    study.load("counts", classified.counts("A", lambda _: {2: random.poisson(900), 9: random.poisson(100)}))
    study.load("flags", pl.DataFrame({"site_id": ["A"], "start": "2019-06-04", "end": "2019-06-04"}))
    query = "SELECT count(DISTINCT day_name) FROM vehicle_mix"
    assert value(study, query) == 7
    study.set(exclude_flagged=True)
    assert value(study, query) == 6


def test_any_scatter_of_counted_hours_gives_every_hour_a_whole_mix(study):
    random = np.random.default_rng(7)
    counts = classified.counts("A", lambda _: {fhwa: random.poisson(0.3) for fhwa in range(1, 14)}, days=60)
    study.load("counts", counts.sample(40, seed=7))
    study.load("roads", made.roads([[0, 0, 1000, 0]]))
    study.load("rates", classified.rates("even", **dict.fromkeys(classified.TABLE_6, 2)))
    query = """SELECT count(*), min(emission_g_h), max(emission_g_h)
        FROM link_emissions('even', 'flat', '2019-06-28', '2019-07-07')"""
    assert rows(study, query)[0] == pytest.approx((240, 2000, 2000))


def test_a_real_count_of_single_vehicles(study, data):
    study.load("counts", data / "counts/as_published/dvrpc_vehicles_166905.txt")
    query = "SELECT vehicle_class, share FROM road_type_mix WHERE scheme = 'hpms' AND road_type = 'urban_local'"
    in_file = {"10": 58, "25": 6420 + 1538, "40": 41, "50": 498 + 52, "60": 26 + 4}  # with two part hours, 2% of all
    assert dict(rows(study, query)) == pytest.approx({name: n / 8637 for name, n in in_file.items()}, abs=0.002)
