"""`nearroad predict`."""

from typing import Annotated

from typer import Argument, Option

from nearroad import plugins
from nearroad.cli._app import Database, app
from nearroad.study import Study


@app.command()
def predict(
    database: Database,
    run: Annotated[str, Argument(help="A name for the results; an earlier run of that name is replaced.")],
    model: Annotated[str, Option(help=f"One of: {', '.join(plugins.names('nearroad.dispersion.models'))}.")],
    rates: Annotated[str, Option(metavar="SET", help="A loaded or published rate set.")],
    pollutant: Annotated[list[str], Option(metavar="NAME...", help="One or more.")],
    factors: Annotated[str | None, Option(metavar="SET", help="Default: regional with counts, else detroit.")] = None,
    start: Annotated[str | None, Option(metavar="DAY", help="First local day. Default: the weather's.")] = None,
    end: Annotated[str | None, Option(metavar="DAY", help="Last local day. Default: the weather's.")] = None,
    roughness: Annotated[float | None, Option(metavar="METRES", help="Of the surface. Default: 1.")] = None,
    keep: Annotated[str, Option(help="The finest values stored: summary, daily or hourly.")] = "daily",
    station: Annotated[str | None, Option(help="The weather station, if there are several.")] = None,
    lookup: Annotated[str, Option(help="Rates between speeds: linear, or nearest as in the paper.")] = "linear",
) -> None:
    """Predict hourly concentrations at every receptor."""
    options = dict(locals())
    with Study(options.pop("database")) as study:
        study.predict(**options)
