"""`nearroad report`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, BadParameter, Option

from nearroad.cli._app import Database, app
from nearroad.study import Study


@app.command()
def report(
    database: Database,
    output: Annotated[Path, Option(metavar="FILE", help="The file to write.")],
    kind: Annotated[str | None, Argument(help="One of: performance, summary, trips, impacts.")] = None,
    run: Annotated[str | None, Option(help="The run to show. Default: the newest.")] = None,
    template: Annotated[Path | None, Option(metavar="FILE", help="Your own jinja2 template, HTML or Markdown.")] = None,
    site: Annotated[list[str] | None, Option(help="Use only the counts of this site; may be repeated.")] = None,
    start: Annotated[str | None, Option(metavar="DAY", help="Use only counts and weather from this day.")] = None,
    end: Annotated[str | None, Option(metavar="DAY", help="Use only counts and weather up to this day.")] = None,
) -> None:
    """Write a report as one file that needs no network."""
    if not (kind or template):
        raise BadParameter("Name a report, such as summary, or give --template.")
    with Study(database, read_only=True) as study:
        study.report(kind, output, run=run, template=template, site=site or (), start=start, end=end)
