"""Simulated counts that are sound, and ways to spoil them."""

from datetime import datetime

import numpy as np
import polars as pl
from made import hours

_PROFILE = np.array([8, 5, 4, 4, 8, 25, 60, 95, 85, 65, 60, 62, 66, 68, 75, 90, 100, 95, 70, 50, 40, 32, 24, 14]) / 100


def sound(site_id, peak=1000, first="2019-01-01", days=42, seed=1, **constants):
    """Poisson counts around a daily profile, lower at weekends, with a tenth of them commercial."""
    times, random = hours(first, days), np.random.default_rng(seed)
    volume = random.poisson([peak * _PROFILE[time.hour] * (0.7 if time.weekday() > 4 else 1) for time in times])
    frame = pl.DataFrame(
        {"site_id": site_id, "time": times, "volume": volume, "commercial": random.binomial(volume, 0.1)}
    )
    return frame.with_columns(**{name: pl.lit(constant) for name, constant in constants.items()})


def during(first, last):
    return pl.col("time").is_between(datetime.fromisoformat(first), datetime.fromisoformat(last))


def spoilt(frame, first, last, **values):
    """The frame with other values from the hour `first` to the hour `last`."""
    changes = {name: pl.when(during(first, last)).then(new).otherwise(name) for name, new in values.items()}
    return frame.with_columns(**changes).cast(dict.fromkeys(values, pl.Int64))
