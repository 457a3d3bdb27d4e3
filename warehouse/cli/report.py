"""`nearroad report`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from nearroad.cli._app import Database, app
from nearroad.study import Study


@app.command()
def report(
    database: Database,
    kind: Annotated[str, Argument(help="performance or summary.")],
    output: Annotated[Path, Option(metavar="FILE", help="The HTML file to write.")],
    run: Annotated[str | None, Option(help="The run to show. Default: the newest.")] = None,
) -> None:
    """Write a report as one HTML file that needs no network."""
    with Study(database, read_only=True) as study:
        study.report(kind, output, run=run)
