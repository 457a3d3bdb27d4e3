"""`sql`."""

import sys
from collections.abc import Mapping
from typing import Any

import duckdb

from nearroad.outputs import StrPath
from nearroad.storage.handle import Handle
from nearroad.storage.statements import Parameters


def sql(
    self: Handle,
    query: str,
    params: Parameters = None,
    *,
    frames: Mapping[str, Any] | None = None,
    format: str | None = None,
    output: StrPath | None = None,
) -> duckdb.DuckDBPyRelation:
    """Run SQL, with nearroad's functions at hand, and give the last statement's rows as a DuckDB relation.

    Its `.pl()` is a polars frame. The query may name any of `frames`, or else any variable of the caller that holds a
    frame. With `output` the rows are also written to that file, as csv, json, parquet or table: by `format`, or else
    by the file's ending.
    """
    from nearroad.querying import formats, statements

    if frames is None:
        caller = sys._getframe(1)
        frames = {**caller.f_globals, **caller.f_locals}
    rows = statements.run(self._con, query, params, frames)
    if output is not None:
        formats.write_file(rows, format, output)
    return rows
