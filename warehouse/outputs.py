"""Write an output file whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from nearroad.errors import Error

StrPath = str | os.PathLike[str]


def is_duckdb(path: Path) -> bool:
    """Whether the file begins as a DuckDB database does.

    Closing a file drops every lock that the process has on it, so one that is open already is read where it is.
    """
    for descriptor in Path("/dev/fd").glob("*"):
        with suppress(OSError):
            if os.path.samestat(os.fstat(int(descriptor.name)), path.stat()):
                return os.pread(int(descriptor.name), 4, 8) == b"DUCK"
    with path.open("rb") as file:
        return file.read(12)[8:] == b"DUCK"


@contextmanager
def replacing(output: StrPath) -> Iterator[Path]:
    """Yield a draft path beside `output`; the draft takes its place only if the block succeeds."""
    target = Path(output).expanduser()
    draft = target.with_name(f".{os.getpid()}.{target.name}")
    try:
        if target.is_file() and is_duckdb(target):
            raise Error(f"{target} is a database, and is not written over. Choose another output.")
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield draft
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise Error(f"{target} could not be written: {error.strerror or error}. Check the folder.") from error
