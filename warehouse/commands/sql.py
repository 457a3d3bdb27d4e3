"""`sql`."""

import duckdb

from nearroad.outputs import StrPath
from nearroad.storage.handle import Handle
from nearroad.storage.statements import Parameters


def sql(
    self: Handle, query: str, params: Parameters = None, *, format: str | None = None, output: StrPath | None = None
) -> duckdb.DuckDBPyRelation:
    """Run SQL, with nearroad's functions at hand, and give the last statement's rows as a DuckDB relation.

    Its `.pl()` is a polars frame. With `output` the rows are also written to that file, as csv, json, parquet or table:
    by `format`, or else by the file's ending.
    """
    from nearroad.querying import formats, statements

    rows = statements.run(self._con, query, params)
    if output is not None:
        formats.write_file(rows, format, output)
    return rows
