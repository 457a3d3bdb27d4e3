"""`nearroad build`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from nearroad.cli._app import app
from nearroad.study import Study


@app.command()
def build(study_file: Annotated[Path, Argument(metavar="STUDY.toml")]) -> None:
    """Do all that a study file asks for: loads, grid, runs and reports."""
    for output in Study.build(study_file):
        print(output)
