import os
import shutil
from pathlib import Path

import pytest

import nearroad


@pytest.fixture(scope="session")
def data():
    """The folder of real files."""
    folder = os.environ.get("NEARROAD_DATA")
    if not folder:
        pytest.skip("needs real files: set NEARROAD_DATA to their folder")
    return Path(folder)


@pytest.fixture(scope="session")
def new_study(tmp_path_factory):
    """Make an empty study. Each kind is created once and then copied, which is quicker."""
    blanks, opened = {}, []

    def make(timezone="America/Chicago", **options):
        key = (timezone, *sorted(options.items()))
        if key not in blanks:
            blanks[key] = tmp_path_factory.mktemp("blank") / "blank.duckdb"
            nearroad.init(blanks[key], timezone=timezone, **options)
        opened.append(nearroad.connect(shutil.copy(blanks[key], tmp_path_factory.mktemp("study") / "study.duckdb")))
        return opened[-1]

    yield make
    for study in opened:
        study.close()


@pytest.fixture
def study(new_study):
    """An empty study on Chicago's clock."""
    with new_study() as empty:
        yield empty


@pytest.fixture
def write(tmp_path):
    """Write text or bytes to a file, and give its path."""

    def to_file(content, name="input.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return to_file


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The folder of the built demo. Tests only read it."""
    folder = tmp_path_factory.mktemp("demo")
    nearroad.demo(folder)
    return folder
