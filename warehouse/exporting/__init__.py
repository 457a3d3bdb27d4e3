"""One module for each kind of export. It has `write(con, output, request)`."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Request:
    factors: str | None
    run: str | None
