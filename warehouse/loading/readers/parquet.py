"""Parquet files."""

from nearroad.loading.options import Options
from nearroad.loading.sheet import Sheet, numbered
from nearroad.loading.source import Source
from nearroad.storage.statements import Connection, literal


def recognises(source: Source, kind: str) -> bool:
    return source.head.startswith(b"PAR1")


def read(con: Connection, source: Source, options: Options) -> Sheet:
    return numbered(con, f"read_parquet({literal(str(source.unpacked))}, hive_partitioning = false)", "Parquet")
