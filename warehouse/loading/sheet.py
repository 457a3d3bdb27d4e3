"""What a reader yields: the source's rows in a temporary table, and what the format says about them."""

import itertools
import re
from dataclasses import dataclass, field
from typing import Any

from nearroad.storage.statements import Connection, identifier

_numbers = itertools.count()


@dataclass
class Sheet:
    table: str  # has `_line`, then one column for each header: c0, c1 and so on
    headers: list[str]
    format: str
    unit: str = "line"  # what `_line` counts
    timezone: str | None = None
    hour_ending: bool = False
    crs: str | None = None
    separator: str | None = None
    notes: list[str] = field(default_factory=list)

    def find(self, header: str) -> list[str]:
        """The columns with this very header; or else with this one but for letter case, spaces and punctuation."""
        exact = [f"c{index}" for index, each in enumerate(self.headers) if each == header]
        return exact or [f"c{index}" for index, each in enumerate(self.headers) if folded(each) == folded(header)]


def folded(header: str) -> str:
    """`Wind Speed (m/s)` as `wind_speed_m_s`."""
    return re.sub(r"[\s_./()\[\]-]+", "_", header.casefold()).strip("_")


def temporary(con: Connection, query: str, parameters: Any = None) -> str:
    """Keep a query's rows until the load ends, and name their table."""
    name = f"_staged_{next(_numbers)}"
    con.execute(f"CREATE TEMP TABLE {name} AS {query}", parameters)
    return name


def from_arrow(con: Connection, rows: Any) -> str:
    """A temporary table of an Arrow table's rows."""
    con.register("_arriving", rows)
    try:
        return temporary(con, "FROM _arriving")
    finally:
        con.unregister("_arriving")


def numbered(con: Connection, relation: str, format: str, unit: str = "row") -> Sheet:
    """A sheet of a table or table function that has its own headers and types."""
    headers = [row[0] for row in con.execute(f"DESCRIBE FROM {relation}").fetchall()]
    columns = ", ".join(f"{identifier(header)} AS c{index}" for index, header in enumerate(headers))
    return Sheet(
        temporary(con, f"SELECT row_number() OVER () AS _line, {columns} FROM {relation}"), headers, format, unit
    )
