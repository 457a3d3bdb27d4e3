"""Write a run's tables. A run shows in the views only once it is whole, and only then replaces its namesake."""

import hashlib
from collections.abc import Iterable
from datetime import UTC, datetime

import numpy as np

from nearroad.dispersion.blocks import Rows
from nearroad.dispersion.case import Case, Note
from nearroad.storage.statements import Connection, insert_columns, scalar, transaction, values
from nearroad.version import VERSION

_LINKS_AT_A_TIME = 250


def begin(con: Connection, case: Case, notes: Iterable[Note]) -> int:
    request = case.request
    with transaction(con):
        _delete(con, "SELECT run_id FROM _runs WHERE run = ? AND NOT complete", request.run)
        run_id: int = scalar(con, "SELECT coalesce(max(run_id), 0) + 1 FROM _runs")
        settings = [request.model, request.rates, case.factor_set, case.period.station_id, request.keep]
        provenance = [
            request.as_json(),
            _checksum(case),
            VERSION,
            datetime.now(UTC).replace(tzinfo=None, microsecond=0),
        ]
        con.execute(
            "INSERT INTO _runs VALUES (?, ?, false, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            [run_id, request.run, *settings, *provenance],
        )
        con.executemany("INSERT INTO _run_notes VALUES (?, ?, ?, ?)", [(run_id, *note) for note in notes])
        _insert(
            con,
            run_id,
            {"_run_hours": {name: case.period.hours[name] for name in ("hour_utc", "local_time", "status")}},
        )
        _store_emissions(con, run_id, case)
    return run_id


def add(con: Connection, run_id: int, rows: Rows) -> None:
    with transaction(con):
        _insert(con, run_id, rows)


def finish(con: Connection, run_id: int, run: str) -> None:
    with transaction(con):
        _delete(con, "SELECT run_id FROM _runs WHERE run = ? AND complete", run)
        con.execute("UPDATE _runs SET complete = true WHERE run_id = ?", [run_id])


def _insert(con: Connection, run_id: int, rows: Rows) -> None:
    for table, columns in rows.items():
        insert_columns(con, table, {"run_id": np.full(len(next(iter(columns.values()))), run_id, np.int32), **columns})


def _delete(con: Connection, query: str, run: str) -> None:
    tables = values(con, r"SELECT table_name FROM duckdb_tables() WHERE table_name SIMILAR TO '_runs|_run_\w+'")
    for run_id in values(con, query, [run]):
        for table in tables:
            con.execute(f"DELETE FROM {table} WHERE run_id = ?", [run_id])


def _store_emissions(con: Connection, run_id: int, case: Case) -> None:
    traffic = case.traffic
    hours, km = np.bincount(traffic.state), traffic.links["length_m"] / 1000
    flows = map(traffic.flows, np.array_split(np.arange(km.size), km.size // _LINKS_AT_A_TIME + 1))
    vehicles, g_km = zip(*((volume @ hours, emission @ hours) for volume, emission in flows), strict=True)
    links = {name: traffic.links[name] for name in ("link_id", "part", "road_type", "length_m")}
    for pollutant, emitted in zip(traffic.pollutants, np.hstack(g_km), strict=True):
        totals = {"vehicle_km": np.hstack(vehicles) * km, "emission_kg": emitted * km / 1000}
        _insert(con, run_id, {"_run_emissions": {"pollutant": [pollutant] * km.size, **links, **totals}})


def _checksum(case: Case) -> str:
    traffic = case.traffic
    digest = hashlib.sha256(f"{case.request.as_json()}{list(traffic.curves)}".encode())
    arrays = [case.segments, case.receptors, case.receptor_ids, traffic.shares, traffic.state, traffic.profile]
    arrays += [*case.period.hours.values(), *traffic.links.values()]
    arrays += [np.hstack(curve[1:]) for curves in traffic.curves.values() for curve in curves]
    for array in arrays:
        digest.update("\0".join(array).encode() if array.dtype == object else array.tobytes())
    return digest.hexdigest()
