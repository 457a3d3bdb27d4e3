"""`export`."""

from pathlib import Path

from nearroad import plugins
from nearroad.messages import log
from nearroad.outputs import StrPath
from nearroad.storage.handle import Handle


def export(self: Handle, kind: str, output: StrPath, *, factors: str | None = None, run: str | None = None) -> Path:
    """Write the factors, or a run, in the layout that another program reads."""
    from nearroad.exporting import Request

    path = Path(output).expanduser()
    plugins.chosen("nearroad.exporting", "export", kind).write(self._con, path, Request(factors, run))
    log.info("Wrote %s.", output)
    return path
