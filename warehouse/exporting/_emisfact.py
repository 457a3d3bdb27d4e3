"""Hours on AERMOD's clock, which is local standard time, and its factors by hour, month and day of the week."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearroad.storage.statements import Connection
from nearroad.udfs.arrays import Floats, Integers

_CELLS = 7 * 12 * 24


@dataclass(frozen=True)
class StandardHours:
    days: tuple[date, date]  # of the local clock, which hold all of these hours
    position: Integers  # of each hour among those of `days`
    utc: NDArray[Any]
    standard: NDArray[Any]
    cell: Integers  # in MHRDOW7: the hour changes fastest, then the month, then the day from Monday
    ordinary: NDArray[np.bool_]

    def factors(self, rates: Floats) -> Floats:
        """Rates by source and hour of a year, as factors by source and cell that average 1 over that year."""
        has_ordinary = np.bincount(self.cell, self.ordinary, _CELLS) > 0
        used = self.ordinary | ~has_ordinary[self.cell]
        hours = np.maximum(np.bincount(self.cell, used, _CELLS), 1)
        means = np.array([np.bincount(self.cell, row * used, _CELLS) for row in rates]) / hours
        level = means @ np.bincount(self.cell, minlength=_CELLS)[:, None] / self.cell.size
        return np.asarray(np.divide(means, level, out=np.ones_like(means), where=level > 0))


def read_standard_hours(con: Connection, first: date, last: date) -> StandardHours:
    """Every hour of some days of standard time. In summer the last of them is on the next day of the clock."""
    in_summer = con.execute(
        "SELECT local_time <> standard_time FROM _ordinary_hours($1, $1) ORDER BY hour_utc DESC LIMIT 1", [last]
    ).fetchall()[0][0]
    days = first, last + timedelta(days=in_summer)
    columns = con.execute(
        """
        SELECT
            row_number() OVER (ORDER BY hour_utc) - 1 AS position, hour_utc, standard_time,
            hour(standard_time) + 24 * (month(standard_time) - 1) + 288 * (isodow(standard_time) - 1), ordinary
        FROM _ordinary_hours(?, ?)
        QUALIFY standard_time::DATE BETWEEN ? AND ?
        ORDER BY hour_utc
        """,
        [*days, first, last],
    ).fetchnumpy()
    return StandardHours(days, *map(np.asarray, columns.values()))


def read_standard_year(con: Connection, year: int) -> StandardHours:
    return read_standard_hours(con, date(year, 1, 1), date(year, 12, 31))


def emisfact_lines(source_id: str, factors: Floats) -> Iterator[str]:
    """A line for each day of the week and month."""
    line = f"SO EMISFACT {source_id} MHRDOW7" + " %.5f" * 24
    return (line % tuple(hours) for hours in factors.reshape(-1, 24).tolist())
