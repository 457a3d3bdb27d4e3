from datetime import date

import made
import numpy as np
import polars as pl
import pytest
import real
from made import rows, value

SHARES = """SELECT site_id, local_time AS time, share_of_aadt FROM allocation(?, ?, ?) WHERE vehicle_group = 'total'
    ORDER BY site_id, hour_utc"""


def shares(study, factor_set, first, last):
    return study.sql(SHARES, [factor_set, first, last]).pl()


def site_errors(study, factor_set, observed):
    """Each site's MRAB in the observed hours, which come with their year's AADT."""
    predicted = shares(study, factor_set, observed["time"].min().date(), observed["time"].max().date())
    hours = observed.join(predicted.unique(["site_id", "time"]), on=["site_id", "time"])
    assert len(hours) >= len(observed) - 16  # the hour that the clock skips in spring
    hours = hours.with_columns(predicted=pl.col("aadt") * pl.col("share_of_aadt"))
    error = (pl.col("predicted") / pl.col("volume") - 1).abs()
    scores = hours.group_by("site_id").agg(
        r=pl.corr("predicted", "volume"), mrab=error.median(), within_25=(error <= 0.25).mean()
    )
    return scores.sort("site_id").drop("site_id")


def with_aadt(counts):
    counts = counts.with_columns(year=pl.col("time").dt.year(), day=pl.col("time").dt.date())
    days = counts.group_by("site_id", "year", "day").agg(pl.len(), pl.col("volume").sum()).filter(len=24)
    return counts.join(days.group_by("site_id", "year").agg(aadt=pl.col("volume").mean()), on=["site_id", "year"])


def test_2015_and_2016_from_the_seven_years_before(study, data):
    counts = pl.read_parquet(data / "counts/atr_16_sites.parquet")
    later = pl.col("time").dt.year() > 2014
    study.load("counts", counts.filter(~later))
    site, refined = (site_errors(study, name, with_aadt(counts.filter(later))) for name in ("site", "refined"))
    assert site.mean().row(0) == pytest.approx((0.954, 0.108, 0.817), abs=0.005)
    assert refined["mrab"].mean() <= 0.75 * site["mrab"].mean()
    not_used_for_settings = slice(1, None, 2)
    assert refined["mrab"][not_used_for_settings].mean() <= 0.75 * site["mrab"][not_used_for_settings].mean()


def test_with_one_year_it_beats_site_on_hidden_weeks(new_study, data):
    with new_study() as whole:
        real.i94(whole, data)
        counts = whole.sql("SELECT site_id, local_time AS time, volume FROM counts WHERE year(local_time) = 2017").pl()
    hidden = pl.col("time").dt.week() % 8 == 3
    with new_study() as study:
        study.load("counts", counts.filter(~hidden))
        site, refined = (site_errors(study, name, with_aadt(counts).filter(hidden)) for name in ("site", "refined"))
    assert refined["mrab"].item() < site["mrab"].item()


def commuting(time):
    """Fridays peak earlier, and the Wednesday before Thanksgiving is half as busy again."""
    peak = 14 if time.isoweekday() == 5 else 17
    eve = time.month == 11 and time.isoweekday() == 3 and 21 <= time.day <= 27
    return (3000 if time.hour == peak else 1000) * (1.5 if eve else 1)


@pytest.fixture(scope="module")
def future(new_study):
    """The shares of 2031, from 2018 and 2019 at a steady road, one with an outage, and one whose peak moved."""
    outage = {date(2019, 8, 6), date(2019, 8, 7)}
    roads = {
        "steady": commuting,
        "outage": lambda time: 0 if time.date() in outage else commuting(time),
        "moved": lambda time: 3000 if time.hour == (7 if time.year == 2018 else 8) else 1000,
        "weekdays": lambda time: time.hour * (time.isoweekday() < 6),
    }
    with new_study("UTC") as study:
        study.load("counts", pl.concat(made.counts(name, road, "2018-01-01", 730) for name, road in roads.items()))
        found = shares(study, "refined", "2031-01-01", "2031-12-31")
    return {name: own["share_of_aadt"].to_numpy().reshape(365, 24) for (name,), own in found.group_by("site_id")}


def day_number(month, day):
    return (date(2031, month, day) - date(2031, 1, 1)).days


def test_a_year_of_shares_adds_up_to_aadt(future):
    assert len(future) == 4
    for year in future.values():
        assert year.min() >= 0
        assert year.sum() == pytest.approx(365)


def test_it_learns_each_weekday_and_the_eve_of_a_moving_holiday(future):
    steady = future["steady"]
    assert [steady[day_number(3, day)].argmax() for day in (13, 14)] == [17, 14]
    assert steady[day_number(11, 26)].sum() / steady[day_number(11, 19)].sum() == pytest.approx(1.5, abs=0.07)


def test_an_outage_is_not_taken_for_a_season(future):
    assert future["outage"] == pytest.approx(future["steady"], rel=0.025)


def test_the_nearer_year_weighs_more(future):
    hours = future["moved"][day_number(3, 12)]
    excess = hours[7:9] - hours[0]
    assert excess[0] / excess[1] == pytest.approx(0.3, abs=0.03)


def test_a_road_closed_at_weekends_stays_closed(future):
    assert future["weekdays"][day_number(3, 15)].sum() == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(("first", "days"), [("2019-06-04", 3), ("2019-12-24", 3)], ids=["midweek", "only holidays"])
def test_a_few_days_still_give_every_hour(study, first, days):
    study.load("counts", made.counts("A", lambda time: 1 + time.hour, first, days))
    study.set(usable_share=0.005)
    found = shares(study, "refined", "2020-02-01", "2020-02-29")["share_of_aadt"].to_numpy().reshape(29, 24)
    assert found == pytest.approx(np.tile(np.arange(1, 25) / 300, (29, 1)))


def test_groups_without_counts_follow_the_total_and_the_clock_is_kept(study):
    study.load("counts", made.counts("A", commuting))
    query = "SELECT list(share_of_aadt ORDER BY hour_utc) FROM allocation('refined', ?, ?) GROUP BY vehicle_group"
    groups = rows(study, query, "2030-11-03", "2030-11-03")
    assert [len(hours) for (hours,) in groups] == [25] * 3
    assert groups[0] == groups[1] == groups[2]
    assert value(study, "SELECT count(*) FROM monthly_factors WHERE factor_set = 'refined'") == 12
