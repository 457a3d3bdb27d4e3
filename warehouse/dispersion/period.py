"""The hours of a run, and their weather."""

from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearroad.dispersion.request import Request
from nearroad.errors import Error, listed, require_choice
from nearroad.storage.statements import Connection, values
from nearroad.udfs.arrays import Integers


@dataclass(frozen=True)
class Period:
    station_id: str
    days: tuple[date, date]
    hours: dict[str, NDArray[Any]]  # the columns of hourly_weather for every hour of the days; NaN where there is none
    valid: Integers  # the hours that get a concentration

    def weather(self, column: str) -> NDArray[Any]:
        """A column, for the valid hours."""
        return self.hours[column][self.valid]


def read_period(con: Connection, request: Request) -> Period:
    station = _station(con, request.station)
    first, last = con.execute(
        "SELECT min(local_time)::DATE, max(local_time)::DATE FROM weather WHERE station_id = ?", [station]
    ).fetchall()[0]
    start, end = _day(request.start, "--start") or first, _day(request.end, "--end") or last
    if start > end or start > last or end < first:
        raise Error(
            f"There is no weather from {start} to {end}: it runs from {first} to {last}. Choose days within that."
        )
    columns = con.execute(
        """
        SELECT hour_utc, h.local_time, coalesce(status, 'missing') AS status,
            coalesce(COLUMNS(['wind_speed_m_s', 'wind_from_deg', 'stability_class', 'mixing_height_m',
                'temperature_c', 'sigma_theta_deg'])::DOUBLE, 'nan') AS '\\0'
        FROM clock_hours(?, ?) AS h
        LEFT JOIN (FROM hourly_weather WHERE station_id = ?) USING (hour_utc)
        ORDER BY hour_utc
        """,
        [start, end, station],
    ).fetchnumpy()
    hours = {name: np.asarray(column) for name, column in columns.items()}
    valid = np.flatnonzero(hours["status"] == "valid")
    if not valid.size:
        raise Error(
            f"No hour from {start} to {end} has a wind of 0.5 m/s or more with a direction. Check hourly_weather."
        )
    return Period(station, (start, end), hours, valid)


def _station(con: Connection, asked: str | None) -> str:
    stations: list[str] = values(con, "SELECT DISTINCT station_id FROM weather ORDER BY ALL")
    if not stations:
        raise Error("There is no weather. Load some with: nearroad load DB weather FILE")
    if asked is None and len(stations) > 1:
        raise Error(f"There is weather from several stations: {listed(stations)}. Choose one with --station.")
    require_choice("weather station", asked or stations[0], stations)
    return asked or stations[0]


def _day(given: str | date | None, option: str) -> date | None:
    try:
        day = None if given is None else date.fromisoformat(str(given).removesuffix(" 00:00:00"))
    except ValueError:
        day = date.min
    if day and not 1950 <= day.year <= 2099:
        raise Error(f'{option} cannot be "{given}". Give a day such as 2017-01-31, from 1950 to 2099.')
    return day
