"""`build`."""

from pathlib import Path

from nearroad.building.summary import BuildSummary
from nearroad.outputs import StrPath


def build(study_file: StrPath, *, wait: float = 0) -> BuildSummary:
    """Bring a study up to date with its study file, redoing only what changed inputs or options affect.

    The warehouse and the outputs are replaced only if every step succeeds and every condition holds. A locked
    warehouse is waited for, for up to `wait` seconds.
    """
    from nearroad.building import steps
    from nearroad.building import study_file as files

    return steps.carry_out(files.read(Path(study_file).expanduser()), wait)
