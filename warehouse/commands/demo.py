"""`demo`."""

from pathlib import Path

from nearroad.building.summary import BuildSummary
from nearroad.commands.build import build
from nearroad.outputs import StrPath


def demo(folder: StrPath = "nearroad-demo") -> BuildSummary:
    """Write a small study with simulated counts and weather into a folder, and build it."""
    from nearroad.demonstration import write_study

    return build(write_study(Path(folder).expanduser()))
