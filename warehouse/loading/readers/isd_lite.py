"""NOAA's ISD-Lite: twelve whole numbers to a line, in UTC. A row closes its hour."""

import re

import pyarrow as pa

from nearroad.errors import Error
from nearroad.loading.options import Options
from nearroad.loading.sheet import Sheet, from_arrow
from nearroad.loading.source import Source
from nearroad.storage.statements import Connection

_ROW = re.compile(r"\s*\d{4}(\s+\d\d?){3}(\s+-?\d{1,6}){8}\s*")
_MISSING = -9999


def recognises(source: Source, kind: str) -> bool:
    return (
        kind == "weather" and _ROW.fullmatch(source.head.decode("utf-8-sig", "replace").partition("\n")[0]) is not None
    )


def read(con: Connection, source: Source, options: Options) -> Sheet:
    assert source.path is not None
    usaf = re.match(r"[A-Z\d]\d{5}(?=-)", source.path.name)  # the file's name is its only mention of the station
    rows = []
    for number, line in enumerate(source.unpacked.read_text("utf-8-sig", "replace").split("\n"), 1):
        if not line.strip():
            continue
        if not _ROW.fullmatch(line):
            raise Error(f'{source.name}, line {number}: "{line[:70]}" is not a row of ISD-Lite. Correct or delete it.')
        year, month, day, hour, temperature, _, _, direction, speed, *_ = map(int, line.split())
        rows.append(
            {
                "_line": number,
                "c0": f"{year}-{month:02}-{day:02} {hour:02}:00",
                "c1": None if speed == _MISSING else speed / 10,
                "c2": None if direction in (_MISSING, 0) else float(direction),  # north is 360; 0 marks a calm
                "c3": None if temperature == _MISSING else temperature / 10,
                "c4": usaf[0] if usaf else None,
            }
        )
    headers = ["time", "wind_speed_m_s", "wind_from_deg", "temperature_c", "station_id"]
    return Sheet(from_arrow(con, pa.Table.from_pylist(rows)), headers, "ISD-Lite", timezone="UTC", hour_ending=True)
