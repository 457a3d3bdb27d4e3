import duckdb
import exposure_case
import made
import numpy as np
import polars as pl
import pytest
from exposure_case import OPTIONS
from made import rows

import nearroad

SCORES = "SELECT pairs, fac2, fractional_bias, nmse, correlation FROM monitor_scores('{}'{}) "
AT_THE_MONITOR = "WHERE (receptor_id, pollutant, step) = ('R002', 'NOx', '{}')"


@pytest.fixture(scope="module")
def measured():
    """Simulated measurements by the road, with a gap, and away from it."""
    times, random = made.hours("2019-06-03", 12), np.random.default_rng(4)
    frame = pl.DataFrame(
        {"local_time": times, "o": random.gamma(4, 12, len(times)), "b": random.gamma(9, 2, len(times))}
    )
    return frame.filter(~pl.int_range(pl.len()).is_between(50, 66))


@pytest.fixture(scope="module")
def study(new_study, measured):
    filled = exposure_case.fill(new_study(), days=12)
    filled.predict("hourly", keep="hourly", **OPTIONS)
    filled.predict("daily", **OPTIONS)
    for receptor, pollutant, instrument, conc in [
        ("R002", "NOX", "1", "o * 0.9"),
        ("R002", "nox", "2", "o * 1.1"),
        ("park", "NOx", "1", "b"),
        ("R002", "O3", "1", "b"),
    ]:
        constants = {"receptor_id": receptor, "pollutant": pollutant, "instrument": instrument}
        filled.load("monitors", measured, column={"time": "local_time", "conc_ug_m3": conc}, set=constants)
    return filled


def scores(o, p):
    """Chang and Hanna (2004)."""
    o, p = o.to_numpy(), p.to_numpy()
    fac2 = np.mean((p / o >= 0.5) & (p / o <= 2))
    bias = (o.mean() - p.mean()) / (0.5 * (o.mean() + p.mean()))
    return [pytest.approx((o.size, fac2, bias, np.mean((o - p) ** 2) / o.mean() / p.mean(), np.corrcoef(o, p)[0, 1]))]


@pytest.mark.parametrize(
    ("option", "background"),
    [("", pl.lit(0.0)), (", background := {'NOx': 15}", pl.lit(15.0)), (", background_monitor := 'park'", pl.col("b"))],
)
def test_scores_by_hour_and_by_day(study, measured, option, background):
    predicted = study.sql("FROM hourly_concentrations WHERE receptor_id = 'R002' AND pollutant = 'NOx'").pl()
    hours = predicted.join(measured, on="local_time", how="left").with_columns(b=background)
    pairs = hours.drop_nulls("o")
    found = rows(study, SCORES.format("hourly", option) + AT_THE_MONITOR.format("hourly"))
    assert found == scores(pairs["o"], pairs["conc_ug_m3"] + pairs["b"])
    days = hours.group_by(pl.col("local_time").dt.date()).agg(pl.mean("o", "b", "conc_ug_m3"), n=pl.count("o"))
    days = days.filter(pl.col("n") >= 12)
    assert len(days) == 11
    found = rows(study, SCORES.format("daily", option) + AT_THE_MONITOR.format("daily"))
    assert found == scores(days["o"], days["conc_ug_m3"] + days["b"])


def test_a_monitor_without_a_score_says_why(study):
    found = rows(
        study, "SELECT receptor_id, upper(pollutant), step, unscored FROM monitor_scores('daily') ORDER BY ALL"
    )
    assert [row[-1] for row in found] == [
        None,
        "needs --keep hourly",
        *["the run lacks this pollutant"] * 2,
        *["the run has no receptor of this id"] * 2,
    ]


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ("background_monitor := 'parc'", "no monitor"),
        ("background := {'NO2': 1}", "Choose from: CO, NOx"),
        ("background := {'NOx': 1}, background_monitor := 'park'", "not both"),
    ],
)
def test_a_wrong_background_is_refused(study, option, message):
    with pytest.raises((nearroad.Error, duckdb.Error), match=message):
        rows(study, f"FROM monitor_scores('daily', {option})")
