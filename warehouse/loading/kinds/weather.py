"""Hourly weather at one or more stations."""

from nearroad.loading import hours, words
from nearroad.loading.batch import Batch
from nearroad.loading.kind import Field, Kind

_CLASSES = {
    spelling: str(number)
    for number, letter in enumerate("abcdefg", 1)
    for spelling in (letter, str(number), f"{number}_0")
}
_VALUES = [
    Field("wind_speed_m_s", "number", low=0, high=90),
    Field("wind_from_deg", "number", low=0, high=360),
    Field("stability_class", spell=words.among(_CLASSES), accepted="A to G, or 1 to 7"),
    Field("mixing_height_m", "number", positive=True, high=20_000),
    Field("temperature_c", "number", low=-90, high=60),
    Field("sigma_theta_deg", "number", low=0, high=180),
]


def _shape(batch: Batch) -> None:
    for name in ("wind_speed_m_s", "wind_from_deg"):
        if name not in batch.given and name not in batch.options.column:
            raise batch.lacking(name, name)
    hours.add_hours(batch, ["station_id"], [field.name for field in _VALUES])
    batch.step(
        "SELECT * REPLACE (coalesce(station_id::VARCHAR, 'unnamed') AS station_id, "
        "stability_class::INTEGER AS stability_class) FROM rows"
    )


KIND = Kind("weather", [Field("station_id"), *hours.FIELDS, *_VALUES], key=["station_id", "hour_utc"], shape=_shape)
