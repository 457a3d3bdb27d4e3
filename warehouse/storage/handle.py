"""An open warehouse: what every command works on."""

from pathlib import Path
from typing import Self

from nearroad.errors import Error
from nearroad.storage.file import open_warehouse
from nearroad.storage.statements import Connection


class Handle:
    def __init__(self, path: Path, read_only: bool = False) -> None:
        self.path = path
        self._read_only = read_only
        self._open: Connection | None = open_warehouse(path, read_only)

    @property
    def _con(self) -> Connection:
        if self._open is None:
            raise Error(f"{self.path} has been closed. Connect to it again.")
        return self._open

    @property
    def _writer(self) -> Connection:
        if self._read_only:
            raise Error(f"{self.path} is open read-only. Connect without read_only to change it.")
        return self._con

    def close(self) -> None:
        """Release the file."""
        if self._open is not None:
            self._open.close()
            self._open = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<nearroad study {self.path}>"
