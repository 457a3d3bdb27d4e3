"""One module for each kind of export. It has `write(con, output, request)`, and names in `TAKES` those of `year` and
`links` that it uses.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Request:
    factors: str | None
    run: str | None
    year: int | None = None
    links: str | None = None
