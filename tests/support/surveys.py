"""Simulated trips, and short ways to read a model."""

import numpy as np
import polars as pl
from made import rows


def coefficients(study, model, column="estimate"):
    return dict(rows(study, f"SELECT term, {column} FROM model_coefficients WHERE model = ?", model))


def statistics(study, model):
    return dict(rows(study, "SELECT statistic, value FROM model_statistics WHERE model = ?", model))


def dropped(study, model):
    return dict(rows(study, "SELECT reason, dropped_rows FROM model_dropped_rows WHERE model = ?", model))


def zones():
    return pl.DataFrame({"zone_id": list("ABCDE"), "area": [100.0, 200, 400, 800, 5000]})


def trips(count=600):
    """From zones A to D."""
    random = np.random.default_rng(5)
    frame = pl.DataFrame(
        {
            "zone_id": random.choice(list("ABCD"), count),
            "purpose": random.choice(["work", "shopping", "school"], count),
            "period": random.choice(["am_peak", "pm_peak", "evening"], count),
            "home_based": random.random(count) < 0.7,
            "intrazonal": random.random(count) < 0.25,
            "age": random.integers(18, 80, count),
            "size": random.uniform(0.5, 3, count).round(2),
            "noise": random.normal(0, 0.6, count),
        }
    )
    mean = 2.2 + 0.4 * (pl.col("purpose") == "work") - 0.7 * pl.col("intrazonal") + 0.01 * pl.col("age")
    return frame.with_columns(duration_min=(mean + pl.col("noise")).exp()).drop("noise")
