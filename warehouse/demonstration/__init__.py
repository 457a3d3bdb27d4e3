"""The demo study: the Detroit case of Batterman, Zhang and Kononowech (2010), with simulated inputs."""

from importlib import resources
from pathlib import Path

import numpy as np

from nearroad.demonstration import detroit, travel
from nearroad.errors import Error
from nearroad.outputs import replacing

_SEED = 2004
_OUTPUTS = ("demo.duckdb", "summary.html", "performance.html", "trips.html", "impacts.html")


def write_study(folder: Path) -> Path:
    """Write the study file and its inputs, and give the study file's path."""
    study_file, text = folder / "study.toml", resources.files(__name__).joinpath("study.toml").read_text("utf-8")
    files = {study_file.name: text} | detroit.inputs(np.random.default_rng(_SEED))
    files |= travel.inputs(np.random.default_rng(_SEED))
    ours = study_file.is_file() and study_file.read_text("utf-8", "replace").startswith(text.partition("\n")[0])
    if not ours and (taken := [name for name in (*files, *_OUTPUTS) if (folder / name).exists()]):
        raise Error(f"{folder / taken[0]} exists, and is not the demo's. Name another folder.")
    for name, content in files.items():
        with replacing(folder / name) as draft:
            draft.write_text(content, encoding="utf-8")
    return study_file
