"""GeoJSON, Esri JSON, GeoPackage, FlatGeobuf and shapefiles, zipped or not."""

import re

import pyarrow as pa

from nearroad.loading import packing
from nearroad.loading.options import Options
from nearroad.loading.sheet import Sheet, from_arrow
from nearroad.loading.source import Source
from nearroad.storage.statements import Connection

RANK = -2
FEATURE_NUMBER = "feature_number"
_SIGNATURES = (b"SQLite format 3\0", b"\x00\x00\x27\x0a", b"fgb\3")
_MEMBER = re.compile(r".*\.(shp|gpkg|fgb|geojson|gdbtable)", re.IGNORECASE)


def recognises(source: Source, kind: str) -> bool:
    if kind not in ("roads", "receptors", "sites") or source.path is None:
        return False
    if source.text_head.lstrip().startswith("{") or packing.first_bytes(source.content, 16).startswith(_SIGNATURES):
        return True
    from nearroad.loading.gis import datasets

    return packing.is_zip(source.content) and any(map(_MEMBER.fullmatch, datasets.members(source)))


def read(con: Connection, source: Source, options: Options) -> Sheet:
    from nearroad.loading.gis import datasets

    layer = datasets.read_layer(source, options.layer)
    numbers = pa.array(range(1, len(layer.shapes) + 1), pa.int64())
    columns = {name: column for name, column in layer.attributes.items() if name.lower() != "geometry"}
    columns |= {"geometry": pa.array(layer.shapes, pa.binary()), FEATURE_NUMBER: numbers}
    rows = pa.table({"_line": numbers} | {f"c{index}": column for index, column in enumerate(columns.values())})
    return Sheet(from_arrow(con, rows), list(columns), layer.format, "feature", crs=layer.crs, notes=layer.notes)
