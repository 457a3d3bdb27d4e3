"""One source's rows on their way into the warehouse."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import pyarrow as pa

from nearroad.errors import Error, listed
from nearroad.loading.options import Options
from nearroad.loading.sheet import Sheet, from_arrow, temporary
from nearroad.loading.source import Source
from nearroad.storage.statements import Connection, first_row, literal, scalar


@dataclass
class Batch:
    con: Connection
    source: Source
    sheet: Sheet
    options: Options
    crs: str | None  # the warehouse's, which this batch decides if there is none yet
    table: str = ""  # the rows as they stand, with `_line`
    given: set[str] = field(default_factory=set)  # the fields that the source has
    others: list[str] = field(default_factory=list)  # the headers kept beside them
    rows_read: int = 0
    rows_repeated: int = 0
    aside: list[str] = field(default_factory=list)  # tables of rows set aside
    notes: list[str] = field(default_factory=list)

    def step(self, query: str) -> None:
        """Replace the rows with those of a query over `rows`."""
        before, self.table = self.table, temporary(self.con, self.over_rows(query))
        self.con.execute(f"DROP TABLE {before}")

    def over_rows(self, query: str) -> str:
        return f"WITH rows AS NOT MATERIALIZED (FROM {self.table}) FROM ({query})"

    def fetch(self, query: str) -> list[tuple[Any, ...]]:
        """The result of a query over `rows`."""
        return self.con.execute(self.over_rows(query)).fetchall()

    def beside(self, columns: Mapping[str, Any]) -> str:
        """A temporary table of values worked out in Python, to join to the rows."""
        return from_arrow(self.con, pa.table(columns))

    def refusal(self, line: int, message: str) -> Error:
        return Error(f"{self.source.name}, {self.sheet.unit} {line}: {message}")

    def refuse_where(self, condition: str, value: str, message: str) -> None:
        """Refuse the load if any row meets a condition. The row's `value` takes the place of `{}` in the message."""
        found = first_row(
            self.con,
            f"SELECT min(_line), arg_min(({value})::VARCHAR, _line), count(*) FROM {self.table} WHERE {condition}",
        )
        if found and found[2]:
            others = f" {found[2] - 1:,} more {'rows are' if found[2] > 2 else 'row is'} like it." * (found[2] > 1)
            raise self.refusal(found[0], message.replace("{}", (found[1] or "")[:80], 1) + others)

    def set_aside_where(self, condition: str, reason: str) -> None:
        """Keep the rows that meet a condition out of the kind's table and in `set_aside`, with a note."""
        aside = temporary(
            self.con,
            f"SELECT _line AS source_line, {literal(reason)} AS reason, "
            "json_merge_patch('{}', to_json(r), '{\"_line\": null}')::VARCHAR AS content "
            f"FROM {self.table} AS r WHERE {condition}",
        )
        if count := scalar(self.con, f"SELECT count(*) FROM {aside}"):
            first = scalar(self.con, f"SELECT min(source_line) FROM {aside}")
            self.con.execute(f"DELETE FROM {self.table} WHERE {condition}")
            self.aside.append(aside)
            self.notes.append(f"{reason} Set aside: {count:,}, first at {self.sheet.unit} {first}.")

    def one_of(self, *names: str) -> str | None:
        """Which of several fields that say one thing is given. Two of them are refused."""
        found = [name for name in names if name in self.given]
        if len(found) > 1:
            raise Error(f"{self.source.name} has both {found[0]} and {found[1]}. Drop one: --column {found[1]}=NULL.")
        return found[0] if found else None

    def lacking(self, what: str, name: str) -> Error:
        """The refusal for a source that has no column for something."""
        return Error(
            f"{self.source.name}, {self.sheet.unit} 1: no column gives {what}. Its headers are: "
            f"{listed(self.sheet.headers, 30)}.\nName one with --column {name}=HEADER, or give a constant with "
            f"--set {name}=VALUE."
        )
