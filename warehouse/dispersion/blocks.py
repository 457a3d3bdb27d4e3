"""Cut a run into blocks of neighbouring receptors, and reduce each block's hours to the rows that are kept."""

from typing import Any

import numpy as np

from nearroad.dispersion.case import Case
from nearroad.udfs.arrays import Floats, Integers

_MOST_VALUES = 4_000_000  # of pollutants, receptors and hours in a block
_MOST_RECEPTORS = 512

Rows = dict[str, dict[str, Any]]  # columns by table


def blocks(case: Case) -> list[Integers]:
    """Halve the receptors along their longer side until each part is small enough."""
    most = np.clip(_MOST_VALUES // (len(case.traffic.pollutants) * case.period.valid.size), 1, _MOST_RECEPTORS)
    waiting, done = [np.arange(len(case.receptors))], []
    while waiting:
        block = waiting.pop()
        if block.size <= most:
            done.append(np.sort(block))
        else:
            points = case.receptors[block, :2]
            along = np.argsort(points[:, np.argmax(np.ptp(points, axis=0))], kind="stable")
            waiting += np.array_split(block[along], 2)
    return done


def rows_of(case: Case, block: Integers, ug_m3: Floats) -> Rows:
    """The rows for a block's concentrations, which are by pollutant, receptor and valid hour."""
    pollutants = len(case.traffic.pollutants)
    hourly = ug_m3.reshape(pollutants * block.size, -1)
    series = (np.arange(pollutants)[:, None] * len(case.receptors) + block).ravel().astype(np.int32)
    days, daily = _daily_means(case, hourly)
    receptor = np.tile(block, pollutants)
    no_day = np.full(series.size, np.nan)
    rows: Rows = {
        "_run_series": {
            "series": series,
            "pollutant": np.repeat(case.traffic.pollutants, block.size),
            "receptor_id": case.receptor_ids[receptor],
            **dict(zip(("x_m", "y_m", "z_m"), case.receptors[receptor].T, strict=True)),
            "nearest_road_m": case.nearest_road_m[receptor],
            "hours": np.full(series.size, hourly.shape[1]),
            "mean_ug_m3": hourly.mean(axis=1),
            "max_hour_ug_m3": hourly.max(axis=1),
            "p98_day_ug_m3": np.percentile(daily, 98, axis=1) if days.size else no_day,
            "max_day_ug_m3": daily.max(axis=1) if days.size else no_day,
        }
    }
    if case.request.keep != "summary":
        rows["_run_daily"] = _long(series, "day", days, daily)
    if case.request.keep == "hourly":
        rows["_run_hourly"] = _long(series, "hour_utc", case.period.weather("hour_utc"), hourly)
    return rows


def _daily_means(case: Case, hourly: Floats) -> tuple[Any, Floats]:
    """A daily mean needs half of the day's hours: Batterman, Zhang and Kononowech (2010)."""
    day_of_hour = case.period.hours["local_time"].astype("datetime64[D]")
    all_days, clock_hours = np.unique(day_of_hour, return_counts=True)
    days, first, valid_hours = np.unique(day_of_hour[case.period.valid], return_index=True, return_counts=True)
    enough = 2 * valid_hours >= clock_hours[np.searchsorted(all_days, days)]
    return days[enough], (np.add.reduceat(hourly, first, axis=1) / valid_hours)[:, enough]


def _long(series: Any, name: str, times: Any, ug_m3: Floats) -> dict[str, Any]:
    return {"series": series.repeat(times.size), name: np.tile(times, series.size), "conc_ug_m3": ug_m3.ravel()}
