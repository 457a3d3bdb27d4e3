"""`report`."""

from pathlib import Path

import duckdb

from nearroad.errors import Error, require_choice
from nearroad.messages import log
from nearroad.outputs import StrPath, replacing
from nearroad.storage.handle import Handle
from nearroad.storage.statements import plain_message, values
from nearroad.version import VERSION


def report(self: Handle, kind: str, output: StrPath, *, run: str | None = None) -> Path:
    """Write a report as one HTML file that needs no network. `run` defaults to the newest."""
    from nearroad import reports

    require_choice("report", kind, reports.kinds())
    runs = values(self._con, "SELECT run FROM _runs WHERE complete ORDER BY run_id")
    if run is not None:
        require_choice("run", run, runs)
    try:
        page = reports.render(self._con, kind, study=self.path.stem, run=run or (runs or [None])[-1], version=VERSION)
    except duckdb.Error as error:
        raise Error(f"The {kind} report could not be made: {plain_message(error)}") from error
    with replacing(output) as draft:
        draft.write_text(page, encoding="utf-8")
    log.info("Wrote %s.", output)
    return Path(output)
