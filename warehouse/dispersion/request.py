"""What a user asks of `predict`."""

import json
import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import date

from nearroad.errors import Error, require_choice


@dataclass(frozen=True)
class Request:
    run: str
    model: str
    rates: str
    pollutant: Sequence[str]
    factors: str | None
    start: str | date | None
    end: str | date | None
    roughness: float | None
    keep: str
    station: str | None
    lookup: str

    def __post_init__(self) -> None:
        require_choice("choice of --keep", self.keep, ("summary", "daily", "hourly"))
        require_choice("choice of --lookup", self.lookup, ("linear", "nearest"))
        if not self.run.strip():
            raise Error("The run needs a name.")
        if self.roughness is not None and not 0 < self.roughness < math.inf:
            raise Error(f"The roughness cannot be {self.roughness}. Give a length above 0, in metres.")

    def as_json(self) -> str:
        return json.dumps({name: value for name, value in asdict(self).items() if value is not None}, default=str)
