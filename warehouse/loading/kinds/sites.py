"""Counting sites: their names, road types and places."""

from nearroad.loading import places, words
from nearroad.loading.kind import Field, Kind

KIND = Kind(
    "sites",
    [Field("site_id", required=True), Field("name"), words.ROAD_TYPE, *places.POINT_FIELDS],
    key=["site_id"],
    shape=lambda batch: places.add_points(batch, required=False),
)
