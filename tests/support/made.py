"""Small inputs for tests, and short ways to read results."""

import subprocess
import sys
from datetime import datetime, timedelta

import numpy as np
import polars as pl


def rows(study, query, *parameters):
    return study.sql(query, list(parameters) or None).fetchall()


def value(study, query, *parameters):
    ((only,),) = rows(study, query, *parameters)
    return only


def command(*arguments, **options):
    """Run the command line."""
    line = [sys.executable, "-m", "nearroad", *map(str, arguments)]
    return subprocess.run(line, capture_output=True, text=True, check=False, **options)


def hours(first, days):
    start = datetime.fromisoformat(first)
    return [start + timedelta(hours=number) for number in range(24 * days)]


def counts(site_id, volume, first="2019-01-01", days=365):
    """Counts in which `volume` is a function of the hour."""
    times = hours(first, days)
    return pl.DataFrame({"site_id": site_id, "time": times, "volume": [float(volume(time)) for time in times]})


def weather(first="2019-06-03", days=2, seed=1):
    times, random = hours(first, days), np.random.default_rng(seed)
    speeds, directions = random.uniform(1, 8, len(times)), random.uniform(0, 360, len(times))
    return pl.DataFrame({"time": times, "wind_speed_m_s": speeds, "wind_from_deg": directions})


def roads(ends, **attributes):
    """One link for each x1, y1, x2, y2."""
    frame = pl.DataFrame(np.array(ends, dtype=float), schema=["x1_m", "y1_m", "x2_m", "y2_m"], orient="row")
    columns = {"link_id": [f"L{number}" for number in range(len(frame))], "aadt": 24_000} | attributes
    return frame.with_columns(**{k: pl.Series(v) if isinstance(v, list) else pl.lit(v) for k, v in columns.items()})


def receptors(points):
    x, y = np.array(points, dtype=float).T
    return pl.DataFrame({"receptor_id": [f"R{number:03}" for number in range(len(x))], "x_m": x, "y_m": y})


def unit_rates():
    return pl.DataFrame({"rate_set": "unit", "pollutant": "tracer", "vehicle_class": "all", "rate_g_km": [1.0]})
