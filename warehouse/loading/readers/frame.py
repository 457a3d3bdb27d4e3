"""polars, pandas and Arrow tables."""

from typing import Any

import pyarrow as pa

from nearroad.errors import Error
from nearroad.loading.options import Options
from nearroad.loading.sheet import Sheet, numbered
from nearroad.loading.source import Source
from nearroad.storage.statements import Connection

RANK = -1


def recognises(source: Source, kind: str) -> bool:
    return source.path is None


def read(con: Connection, source: Source, options: Options) -> Sheet:
    con.register("_frame", _as_arrow(source.frame))
    try:
        return numbered(con, "_frame", "a frame")
    finally:
        con.unregister("_frame")


def _as_arrow(frame: Any) -> Any:
    library = type(frame).__module__.partition(".")[0]
    try:
        if library == "polars":
            return frame.lazy().collect().to_arrow()
        if library == "pandas":
            return pa.Table.from_pandas(frame, preserve_index=any(frame.index.names))
        return pa.table(frame)
    except (TypeError, ValueError, AttributeError, pa.ArrowException) as error:
        raise Error(
            f"This {type(frame).__name__} cannot be loaded ({error}). Give a path, or a polars, pandas or Arrow table."
        ) from error
