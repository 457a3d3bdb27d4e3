"""The factor set, year and run that an export is made from."""

import calendar

from nearroad.errors import Error, require_choice
from nearroad.exporting import Request
from nearroad.storage.statements import Connection, scalar, values

_YEAR_WITHOUT_COUNTS = 2025


def factor_set(con: Connection, asked: str | None, with_counts: str) -> str:
    name = asked or (with_counts if scalar(con, "SELECT count(*) FROM counts") else "detroit")
    require_choice("factor set", name, scalar(con, "SELECT _link_factor_sets()"))
    return name


def no_factors(con: Connection, name: str) -> Error:
    return Error(scalar(con, "SELECT _no_factors(?)", [name]))


def year(con: Connection, request: Request) -> int:
    """The one asked for; or else the last of 365 days up to the end of the counts."""
    last: int = scalar(con, "SELECT year(max(local_time)) FROM counts") or _YEAR_WITHOUT_COUNTS
    return request.year or last - calendar.isleap(last)


def run(con: Connection, request: Request) -> str | None:
    """The one asked for; or else the newest, if there is one."""
    runs: list[str] = values(con, "SELECT run FROM _runs WHERE complete ORDER BY run_at_utc, run_id")
    if request.run is not None:
        require_choice("run", request.run, runs)
    return request.run or (runs[-1] if runs else None)
