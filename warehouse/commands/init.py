"""`init`."""

from pathlib import Path

from nearroad.messages import log
from nearroad.outputs import StrPath
from nearroad.storage.file import create


def init(database: StrPath, *, timezone: str, holidays: str | None = None, crs: str | None = None) -> None:
    """Create an empty warehouse.

    `holidays` is a country with an optional subdivision, such as DE-BE, or none; it defaults to US. Without `crs`, the
    first file that has one decides.
    """
    create(Path(database).expanduser(), timezone, holidays or "US", crs)
    log.info("Created %s.", database)
    if not holidays:
        log.warning("Holidays are those of the US, the default. For others, create it with --holidays, such as DE-BE.")
