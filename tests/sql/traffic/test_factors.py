from datetime import date, datetime

import made
import numpy as np
import polars as pl
import pytest
from made import rows, value

import nearroad


@pytest.mark.parametrize("seed", range(1))
def test_factors_sum_to_12_7_and_1_whatever_the_order_of_rows(new_study, seed):
    random = np.random.default_rng(seed)
    counts = pl.concat(made.counts(site, lambda _: random.integers(0, 900)) for site in "AB")
    counts = counts.with_columns(commercial=pl.col("volume") // 7).sample(fraction=0.998, seed=seed)
    results = []
    for frame in (counts, counts.sample(fraction=1, shuffle=True, seed=seed)):
        with new_study() as study:
            study.load("counts", frame)
            results.append([factor for *_, factor in rows(study, "FROM hourly_factors ORDER BY ALL")])
            for view, where, total in [
                ("monthly", "true", 12),
                ("daily", "day_name <> 'holiday'", 7),
                ("hourly", "true", 1),
            ]:
                key = "factor_set, site_id, vehicle_group" + ", day_type" * (view == "hourly")
                own = "factor_set IN ('site', 'regional', 'refined', 'flat')"
                sums = rows(study, f"SELECT sum(factor) FROM {view}_factors WHERE {own} AND {where} GROUP BY {key}")
                assert len(sums) >= 12
                assert np.ravel(sums) == pytest.approx(total)
    assert results[0] == pytest.approx(results[1])


def test_traffic_that_is_a_product_of_factors_is_predicted_exactly(new_study):
    with new_study("UTC", holidays="none") as study:
        study.load("counts", made.counts("A", lambda time: (10 + time.hour) * (1 + time.month)))
        first = value(
            study, "SELECT factor FROM hourly_factors WHERE factor_set = 'site' AND day_type = 'sunday' AND hour = 0"
        )
        assert first == pytest.approx(10 / 516)
        assert value(
            study, "SELECT factor FROM monthly_factors WHERE factor_set = 'site' AND month = 1"
        ) == pytest.approx(2 / 7.5)
        r = value(
            study,
            "SELECT correlation FROM factor_performance WHERE factor_set = 'site' "
            "AND day_type = 'all' AND evaluation = 'fitted'",
        )
        assert r == pytest.approx(1)


def test_a_site_with_too_little_data_has_no_factors_and_a_reason(study):
    study.load("counts", made.counts("short", lambda _: 5, days=30))
    assert not rows(study, "FROM monthly_factors WHERE factor_set = 'site'")
    assert "30 complete days and needs 292" in value(study, "SELECT reason FROM factor_status")
    study.set(usable_share=0.05)
    assert value(study, "SELECT has_factors FROM factor_status")


def test_allocation_multiplies_the_printed_factors(study):
    query = (
        "SELECT share_of_aadt FROM allocation('detroit', ?, ?) WHERE vehicle_group = 'total' AND hour(local_time) = 7"
    )
    day = value(
        study,
        "SELECT factor FROM daily_factors WHERE factor_set = 'detroit' AND vehicle_group = 'total' "
        "AND day_name = 'tuesday'",
    )
    hour = value(
        study,
        "SELECT factor FROM hourly_factors WHERE factor_set = 'detroit' AND vehicle_group = 'total' "
        "AND day_type = 'weekday' AND hour = 7",
    )
    assert value(study, query, "2030-01-08", "2030-01-08") == pytest.approx(0.9279 * day * hour)
    with pytest.raises(Exception, match="no factor set"):
        rows(study, "FROM allocation('detriot', '2030-01-08', '2030-01-08')")


@pytest.mark.parametrize(("day", "hours"), [("2017-03-12", 23), ("2017-11-05", 25), ("2017-11-06", 24)])
def test_allocation_follows_the_clock(study, day, hours):
    assert value(study, "SELECT count(DISTINCT hour_utc) FROM allocation('flat', ?, ?)", day, day) == hours


def test_the_calendar_knows_major_minor_observed_and_bridge_days(study):
    days = {
        day: rest for day, *rest in rows(study, "SELECT day, day_type, holiday IS NOT NULL, bridge_day FROM calendar")
    }
    assert days[date(2017, 1, 2)] == ["holiday", True, False]
    assert days[date(2017, 1, 16)] == ["weekday", True, False]
    assert days[date(2017, 7, 3)] == ["weekday", False, True]
    assert days[date(2017, 11, 24)][0] == "holiday"
    study.load("holidays", pl.DataFrame({"day": ["2017-08-24"], "name": ["State Fair"]}))
    assert value(study, "SELECT day_type FROM calendar WHERE day = '2017-08-24'") == "holiday"


def test_an_hour_counts_only_with_all_its_lanes(study, write):
    study.load(
        "counts",
        write("site_id,lane,time,volume\nA,1,2019-01-01 00:00,5\nA,2,2019-01-01 00:00,6\nA,1,2019-01-01 01:00,7\n"),
    )
    assert rows(study, "SELECT local_time, volume FROM hourly_volumes") == [(datetime(2019, 1, 1), 11)]


def test_a_halved_day_is_half_of_its_neighbouring_weeks(study):
    study.load("counts", made.counts("A", lambda time: 50 if time.date() == date(2019, 8, 7) else 100))
    assert value(study, "SELECT adjusted FROM normalized_volumes WHERE day = '2019-08-07'") == 0.5


def test_an_unknown_setting_is_refused(study):
    with pytest.raises(nearroad.Error, match="Did you mean usable_share"):
        study.set(useable_share=0.5)
