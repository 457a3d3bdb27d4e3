"""Emission rates by pollutant and vehicle class, and by any of speed, season and road type."""

import re

from nearroad.loading import words
from nearroad.loading.batch import Batch
from nearroad.loading.kind import Field, Kind
from nearroad.loading.sheet import folded

_KM_PER_MILE = 1.609344
_GROUPS = {"all": "all", "total": "all", "commercial": "commercial", "non_commercial": "non_commercial"}
_MOBILE = r"LD[GD]?(V|T(1|2|3|4|12|34)?)|HD[GD]?V(2B|[3-7]|8A|8B)?|HDGB|HDD?B[ST]|MC"
_MOVES = r"(11|21|3[12]|4[123]|5[1-4]|6[12])_([12359])"
_SEASONS = {name: name for name in ("winter", "spring", "summer", "autumn")} | {
    "fall": "autumn",
    "all": "",
    "annual": "",
}


def _vehicle_class(word: str) -> str | None:
    text = folded(word.replace(",", " "))
    if re.fullmatch(_MOBILE, text.upper()) or re.fullmatch(_MOVES, text):
        return text.upper()
    return _GROUPS.get(text)


def _shape(batch: Batch) -> None:
    rate = batch.one_of("rate_g_km", "rate_g_mile")
    if not rate:
        raise batch.lacking("rate_g_km or rate_g_mile", "rate_g_km")
    batch.one_of("speed_mph", "speed_km_h")
    batch.refuse_where(f"{rate} IS NULL", "''", f"{rate} is empty, and a missing rate is not zero. Fill it in.")
    batch.refuse_where(
        "rate_set IN (SELECT rate_set FROM published_rates)",
        "rate_set",
        '"{}" is the name of a published rate set. Give another with --set rate_set=NAME.',
    )
    batch.step(
        f"SELECT * REPLACE (coalesce(rate_g_km, rate_g_mile / {_KM_PER_MILE}) AS rate_g_km, "
        f"coalesce(speed_mph, speed_km_h / {_KM_PER_MILE}) AS speed_mph) FROM rows"
    )


KIND = Kind(
    "rates",
    [
        Field("rate_set", required=True),
        Field("pollutant", required=True),
        Field(
            "vehicle_class",
            required=True,
            spell=_vehicle_class,
            accepted="all, non_commercial, commercial, a MOBILE class, or a MOVES source type and fuel such as 21_1",
        ),
        Field("road_type", spell=words.rate_road_type, accepted=f"{words.ROAD_TYPE.accepted}, or MOVES's name"),
        Field("season", spell=words.among(_SEASONS), accepted="winter, spring, summer or autumn"),
        Field("speed_mph", "number", low=0, high=150),
        Field("speed_km_h", "number", low=0, high=240),
        Field("rate_g_km", "number", low=0),
        Field("rate_g_mile", "number", low=0),
    ],
    key=["rate_set", "pollutant", "vehicle_class", "road_type", "season", "speed_mph"],
    shape=_shape,
)
