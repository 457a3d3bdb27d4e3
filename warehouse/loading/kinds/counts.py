"""Hourly traffic counts: one row an hour, or one row an hour and vehicle class."""

import re

from nearroad.loading import hours
from nearroad.loading.batch import Batch
from nearroad.loading.kind import Field, Kind
from nearroad.loading.repeats import merge_repeats
from nearroad.loading.sheet import folded

_SERIES = ["site_id", "direction", "lane"]
_CLASSES = [f"fhwa_{number}" for number in range(1, 16)]
_COUNTS = ["volume", "commercial", *_CLASSES]
_GROUPS = {"all": "volume", "total": "volume", "commercial": "commercial", "non_commercial": "non_commercial"}


def _column_of_class(word: str) -> str | None:
    number = re.fullmatch(r"(?:fhwa|class)?_?0?(\d\d?)", folded(word))
    return f"fhwa_{number[1]}" if number and f"fhwa_{number[1]}" in _CLASSES else _GROUPS.get(folded(word))


def _shape(batch: Batch) -> None:
    counted = [name for name in _COUNTS if name in batch.given]
    if not counted or ("vehicle_class" in batch.given and "volume" not in counted):
        raise batch.lacking("volume", "volume")
    hours.add_hours(batch, [*_SERIES, "vehicle_class"], counted)
    batch.set_aside_where(f"coalesce({', '.join(counted)}) IS NULL", "The row has no count.")
    if "vehicle_class" in batch.given:
        _widen(batch)
    elif "volume" not in counted and (classes := [name for name in counted if name in _CLASSES]):
        batch.notes.append(f"There is no volume, so it is the sum of the {len(classes)} classes.")
        batch.step(f"SELECT * REPLACE ({' + '.join(classes)} AS volume) FROM rows")


def _widen(batch: Batch) -> None:
    """Make one row of an hour's classes."""
    batch.refuse_where("vehicle_class IS NULL", "''", "vehicle_class is empty. Fill it in, or write all.")
    key = [*_SERIES, "hour_utc", "local_time"]
    merge_repeats(batch, [*key, "vehicle_class"], ["volume"])
    cells = ", ".join(
        f"max(volume) FILTER (vehicle_class = '{name}') AS {name}" for name in [*_COUNTS, "non_commercial"]
    )
    batch.step(
        f"SELECT min(_line) AS _line, {', '.join(key)}, {cells}, "
        "sum(volume) FILTER (vehicle_class LIKE 'fhwa%') AS _classes FROM rows GROUP BY ALL"
    )
    batch.step(
        "SELECT * REPLACE (coalesce(volume, commercial + non_commercial, _classes) AS volume, "
        "coalesce(commercial, volume - non_commercial) AS commercial) FROM rows"
    )
    if batch.fetch("SELECT 1 FROM rows WHERE _classes IS NOT NULL LIMIT 1"):
        batch.notes.append(
            "Where an hour has no row for all vehicles, its volume is the sum of the classes that it has."
        )


KIND = Kind(
    "counts",
    [
        Field("site_id", required=True),
        Field("direction"),
        Field("lane"),
        *hours.FIELDS,
        *(Field(name, "number", low=0, whole=True) for name in _COUNTS),
        Field("vehicle_class", spell=_column_of_class, accepted="all, commercial, non_commercial or FHWA's 1 to 15"),
    ],
    key=[*_SERIES, "hour_utc"],
    shape=_shape,
)
