"""GeoJSON, GeoPackage and shapefiles, zipped or not."""

from nearroad.errors import Error, listed
from nearroad.loading.options import Options
from nearroad.loading.sheet import Sheet, numbered
from nearroad.loading.source import Source
from nearroad.storage.statements import Connection

_SIGNATURES = (b"{", b"SQLite format 3", b"\x00\x00\x27\x0a", b"PK\x03\x04", b"fgb")


def recognises(source: Source, kind: str) -> bool:
    return kind in ("roads", "receptors", "sites") and source.head.lstrip(b"\xef\xbb\xbf \r\n\t").startswith(
        _SIGNATURES
    )


def read(con: Connection, source: Source, options: Options) -> Sheet:
    import pyarrow as pa
    import pyogrio

    try:
        layers = pyogrio.list_layers(source.unpacked)
        if len(layers) > 1:
            raise Error(f"{source.name} has several layers: {listed(layers[:, 0])}. Save the one to load on its own.")
        about, rows = pyogrio.read_arrow(source.unpacked)
    except (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError) as error:
        raise Error(f"{source.name} cannot be read as a GIS file: {error}\nSave it again as a GeoPackage.") from error
    shape = about["geometry_name"] or "wkb_geometry"
    columns = {name: rows[name] for name in rows.column_names if name != shape}
    if shape in rows.column_names:
        columns["geometry"] = pa.array(rows[shape].to_pylist(), pa.binary())
    con.register("_features", pa.table(columns))
    sheet = numbered(con, "_features", "a GIS file", "feature")
    con.unregister("_features")
    sheet.crs = about["crs"]
    return sheet
