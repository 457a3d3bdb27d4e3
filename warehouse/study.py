"""A study, whose methods are the commands."""

from pathlib import Path
from typing import Any

from nearroad.commands.build import build
from nearroad.commands.demo import demo
from nearroad.commands.describe import describe
from nearroad.commands.export import export
from nearroad.commands.fit import fit
from nearroad.commands.grid import grid
from nearroad.commands.init import init
from nearroad.commands.load import load
from nearroad.commands.predict import predict
from nearroad.commands.report import report
from nearroad.commands.set import set as set_
from nearroad.commands.sql import sql
from nearroad.commands.undo import loads, undo
from nearroad.errors import Error
from nearroad.outputs import StrPath
from nearroad.storage import settings
from nearroad.storage.handle import Handle


class Study(Handle):
    """An open warehouse. Get one from `connect`, and close it, or use it in a `with` block."""

    load = load
    loads = loads
    undo = undo
    grid = grid
    set = set_
    predict = predict
    fit = fit
    sql = sql
    describe = describe
    report = report
    export = export
    init = staticmethod(init)
    build = staticmethod(build)
    demo = staticmethod(demo)


def connect(
    database: StrPath,
    timezone: str | None = None,
    *,
    holidays: str | None = None,
    crs: str | None = None,
    read_only: bool = False,
) -> Study:
    """Open a warehouse. Given a time zone, create it if need be, with the options of `init`."""
    path = Path(database).expanduser()
    if not path.exists() and not read_only:
        if timezone is None:
            raise Error(f'{path} does not exist. To create it, give its time zone, such as timezone="America/Chicago".')
        init(path, timezone=timezone, holidays=holidays, crs=crs)
    study = Study(path, read_only)
    try:
        settings.require_same(study._con, timezone, holidays, crs)
    except Error:
        study.close()
        raise
    return study


def register(connection: Any) -> None:
    """Add nearroad's SQL functions to any DuckDB connection. It is safe to repeat."""
    from nearroad.udfs import registry

    registry.register(connection)
