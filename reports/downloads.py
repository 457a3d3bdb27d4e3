"""The numbers behind each table and figure, as CSV inside the page."""

import base64
import csv
import gzip
import io
from typing import Any, NamedTuple

_PLAIN_BYTES = 300_000  # a larger download is gzipped
_PAGE_BYTES = 4_000_000  # of large downloads in one page, which keeps it under 10 MB


class Download(NamedTuple):
    name: str
    link: str


class Downloads:
    def __init__(self) -> None:
        self._room = _PAGE_BYTES

    def of(self, rows: list[dict[str, Any]], name: str) -> Download | None:
        """The rows as a file, unless the page has no room left for so many."""
        text = io.StringIO()
        csv.writer(text).writerows([map(_cell, rows[0]), *(map(_cell, row.values()) for row in rows)])
        content, name, media_type = text.getvalue().encode(), f"{name}.csv", "text/csv;charset=utf-8"
        if len(content) > _PLAIN_BYTES:
            content, name, media_type = gzip.compress(content, 6, mtime=0), f"{name}.gz", "application/gzip"
        if len(content) > _PAGE_BYTES / 200:
            if len(content) > self._room:
                return None
            self._room -= len(content)
        return Download(name, data_link(content, media_type))


def data_link(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def _cell(value: object) -> object:
    """A spreadsheet would run text that begins as a formula does, so an apostrophe goes before it."""
    if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r")):
        return "'" + value
    return f"{value:.9g}" if isinstance(value, float) else value
