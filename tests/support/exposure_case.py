"""One straight road with receptors on both sides, for tests of runs and of the views over them."""

import made
import numpy as np
import polars as pl

OPTIONS = {"model": "reduced", "rates": "two", "pollutant": ["CO", "NOx"], "factors": "us_default"}
POINTS = [[-60, 0], [20, 10], [60, 0], [140, -30], [9000, 0]]


def fill(study, points=POINTS, first="2019-06-03", days=2):
    """A fifth of the hours are calm, and so is every 20th day; a few hours have no weather."""
    weather = made.weather(first, days)
    calm = (np.random.default_rng(2).random(len(weather)) < 0.2) | (np.arange(len(weather)) // 24 % 20 == 19)
    weather = weather.with_columns(wind_speed_m_s=pl.col("wind_speed_m_s") * pl.Series(np.where(calm, 0.01, 1)))
    rates = {"rate_set": "two", "pollutant": ["CO", "NOx"], "vehicle_class": "all", "rate_g_km": [3.0, 0.5]}
    study.load("weather", weather.filter(pl.int_range(pl.len()) % 97 != 30))
    study.load("roads", made.roads([[0, -2000, 0, 2000], [-500, 300, 500, 300]], aadt=[90_000, 20_000]))
    study.load("receptors", made.receptors(points))
    study.load("rates", pl.DataFrame(rates))
    return study


def fill_with_many(study):
    """Enough receptors for 16 blocks."""
    return fill(study, np.random.default_rng(3).uniform(-400, 400, (64, 2)))


def results(study, run):
    """All that the views show of a run."""
    views = ["receptor_summary", "daily_concentrations", "hourly_concentrations", "run_emissions", "run_notes"]
    return [made.rows(study, f"SELECT * EXCLUDE (run) FROM {view} WHERE run = ? ORDER BY ALL", run) for view in views]
