"""`build`."""

from pathlib import Path

from nearroad.outputs import StrPath


def build(study_file: StrPath) -> list[Path]:
    """Do all that a study file asks for, and give the paths of its outputs."""
    from nearroad.building import steps
    from nearroad.building import study_file as files

    return steps.carry_out(files.read(Path(study_file).expanduser()))
