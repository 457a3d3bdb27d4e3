"""`demo`."""

from pathlib import Path

from nearroad.commands.build import build
from nearroad.outputs import StrPath


def demo(folder: StrPath = "nearroad-demo") -> list[Path]:
    """Write a small study with simulated counts and weather into a folder, build it, and give its reports' paths."""
    from nearroad.demonstration import write_study

    return build(write_study(Path(folder).expanduser()))
