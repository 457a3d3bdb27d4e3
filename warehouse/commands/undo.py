"""`undo` and `loads`."""

import duckdb

from nearroad.errors import Error
from nearroad.messages import log
from nearroad.storage.handle import Handle
from nearroad.storage.statements import scalar, transaction


def loads(self: Handle) -> duckdb.DuckDBPyRelation:
    """List the loads, oldest first. The table `loads` has more about each."""
    return self._con.sql(
        "SELECT load_id, kind, source, rows_stored, rows_repeated, rows_set_aside, first_local_time, last_local_time, "
        "sites, loaded_at_utc FROM loads ORDER BY load_id"
    )


def undo(self: Handle, *load_ids: int) -> None:
    """Take loads back: all of them or none.

    Rows that they replaced come back, and rows that another load also had stay. Stored runs and fits do not change.
    """
    from nearroad.loading.undo import undo_load

    if not load_ids or any(isinstance(each, bool) or not hasattr(each, "__index__") for each in load_ids):
        raise Error("Give the number of each load to undo. List them with: nearroad loads DB")
    con, done = self._writer, []
    with transaction(con):
        for load_id in sorted({int(each) for each in load_ids}, reverse=True):
            source = scalar(con, "SELECT source FROM loads WHERE load_id = ?", [load_id])
            done.append((load_id, source, f"{undo_load(con, load_id):,}"))
    for each in done:
        log.info("Undid load %s (%s). Rows removed: %s.", *each)
