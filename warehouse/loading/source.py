"""A file or frame that is to be loaded."""

import gzip
import hashlib
import os
import shutil
import tempfile
import zlib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from nearroad.errors import Error

_HEAD_BYTES = 1 << 16


@dataclass
class Source:
    name: str  # as messages call it
    path: Path | None
    frame: Any
    scratch: Path  # a folder that lasts as long as the load

    @classmethod
    def of(cls, given: Any, scratch: Path) -> "Source":
        if not isinstance(given, str | os.PathLike):
            return cls("the frame", None, given, scratch)
        path = Path(given).expanduser()
        if not path.is_file():
            raise Error(f"{path} {'is not a file' if path.exists() else 'does not exist'}. Check the path.")
        if not os.access(path, os.R_OK):
            raise Error(f"{path} cannot be read. Check its permissions.")
        return cls(str(path), path, None, scratch)

    @cached_property
    def unpacked(self) -> Path:
        """The file's content without any gzip, under a name that no reader takes for a pattern."""
        assert self.path is not None
        target = Path(tempfile.mkdtemp(dir=self.scratch)) / "content"
        with self.path.open("rb") as file:
            packed = file.read(2) == b"\x1f\x8b"
        if not packed:
            return self.path.absolute() if not set("*?[") & set(str(self.path)) else shutil.copyfile(self.path, target)
        try:
            with gzip.open(self.path) as content, target.open("wb") as copy:
                shutil.copyfileobj(content, copy)
        except (EOFError, gzip.BadGzipFile, zlib.error) as error:
            raise Error(f"{self.name} is a damaged gzip file ({error}). Download or pack it again.") from error
        return target

    @cached_property
    def head(self) -> bytes:
        """The first bytes of the content, by which a reader knows its format; none for a frame."""
        if self.path is None:
            return b""
        with self.unpacked.open("rb") as file:
            return file.read(_HEAD_BYTES)

    def checksum(self) -> str | None:
        if self.path is None:
            return None
        with self.path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
