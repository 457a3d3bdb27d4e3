"""What is asked of a fit, what it gives, and how that is stored."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import UTC, datetime

from nearroad.messages import log
from nearroad.storage.statements import Connection, transaction
from nearroad.version import VERSION


@dataclass(frozen=True)
class Request:
    kind: str
    name: str
    formula: str | None
    form: str | None
    where: str | None
    option: Mapping[str, str]


@dataclass(frozen=True)
class Fit:
    coefficients: Mapping[str, tuple[float, float | None]]  # estimate and standard error, by term
    statistics: Mapping[str, float]
    notes: Sequence[str] = ()


def store(con: Connection, request: Request, fit: Fit) -> None:
    name = request.name
    with transaction(con):
        for table in ("_models", "_coefficients", "_statistics"):
            con.execute(f"DELETE FROM {table} WHERE model = ?", [name])
        record = [name, request.kind, json.dumps(asdict(request)), VERSION, datetime.now(UTC).replace(tzinfo=None)]
        con.execute("INSERT INTO _models VALUES (?, ?, ?, ?, ?, ?)", [*record, list(fit.notes)])
        con.executemany(
            "INSERT INTO _coefficients VALUES (?, ?, ?, ?)",
            [(name, term, *both) for term, both in fit.coefficients.items()],
        )
        con.executemany("INSERT INTO _statistics VALUES (?, ?, ?)", [(name, *each) for each in fit.statistics.items()])
    for note in fit.notes:
        log.warning("%s", note)
    log.info("Fitted %s.", name)
