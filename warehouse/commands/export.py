"""`export`."""

from pathlib import Path

import duckdb

from nearroad import plugins
from nearroad.errors import Error
from nearroad.messages import log
from nearroad.outputs import StrPath
from nearroad.storage.handle import Handle
from nearroad.storage.statements import plain_message


def export(
    self: Handle,
    kind: str,
    output: StrPath,
    *,
    factors: str | None = None,
    run: str | None = None,
    year: int | None = None,
    links: str | None = None,
) -> Path:
    """Write the factors, or a run, in the layout that another program reads.

    moves, smoke and aermod write a folder, and follow the calendar of `year`. `run` defaults to the newest. `links` is
    an SQL condition that chooses the sources for aermod.
    """
    from nearroad.exporting import Request

    module, path = plugins.chosen("nearroad.exporting", "export", kind), Path(output).expanduser()
    if year is not None and not (isinstance(year, int) and 1951 <= year <= 2098):
        raise Error(f'--year cannot be "{year}". Give a year from 1951 to 2098.')
    for name, value in {"year": year, "links": links}.items():
        if value is not None and name not in getattr(module, "TAKES", ()):
            raise Error(f"The {kind} export has no use for --{name}. Leave it out.")
    try:
        module.write(self._con, path, Request(factors, run, year, links))
    except duckdb.Error as error:
        raise Error(f"The {kind} export could not be made: {plain_message(error)}") from error
    log.info("Wrote %s.", output)
    return path
