"""`nearroad demo`."""

import shlex
from pathlib import Path
from typing import Annotated

from typer import Argument

from nearroad.cli._app import app
from nearroad.study import Study

_QUERIES = [
    "SELECT receptor_id, mean_ug_m3 FROM receptor_summary WHERE pollutant = 'NOx' ORDER BY 2 DESC LIMIT 5",
    "SELECT day_name, factor FROM daily_factors WHERE factor_set = 'regional' AND vehicle_group = 'commercial'",
    "FROM link_volumes('site', '2004-07-02', '2004-07-02') ORDER BY speed_mph LIMIT 5",
]


@app.command()
def demo(folder: Annotated[Path, Argument(metavar="[DIR]")] = Path("nearroad-demo")) -> None:
    """Write a small study, with simulated counts and weather, and build it."""
    reports = Study.demo(folder).outputs
    print(
        "The demo's counts and weather are simulated. Open its reports:", *(f"  {path}" for path in reports), sep="\n"
    )
    database = shlex.quote(str(folder / "demo.duckdb"))
    print("Then try:", *(f'  nearroad sql {database} "{query}"' for query in _QUERIES), sep="\n")
