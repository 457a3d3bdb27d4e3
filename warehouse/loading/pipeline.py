"""A load from end to end. Every source is read and checked before any is stored, in one transaction."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType
from typing import Any

import duckdb

from nearroad import plugins
from nearroad.errors import Error
from nearroad.loading.batch import Batch
from nearroad.loading.checks import check_fields
from nearroad.loading.kind import Kind
from nearroad.loading.mapping import map_fields
from nearroad.loading.options import Options
from nearroad.loading.receipt import Receipt
from nearroad.loading.repeats import merge_repeats
from nearroad.loading.source import Source
from nearroad.loading.store import next_load_id, store, value_columns
from nearroad.messages import log
from nearroad.storage import settings
from nearroad.storage.statements import Connection, transaction

_READERS = "nearroad.loading.readers"


def load(connection: Connection, kind_name: str, given: Sequence[Any], options: Options) -> list[Receipt]:
    kind: Kind = plugins.chosen("nearroad.loading.kinds", "kind of input", kind_name).KIND
    if not given:
        raise Error(f"There is nothing to load. Give a file or a frame of {kind_name}.")
    # A cursor has temporary tables of its own, which go when it closes.
    with connection.cursor() as con, TemporaryDirectory(prefix="nearroad-") as scratch:
        try:
            crs, batches = settings.read(con, "crs"), []
            for each in given:
                batches.append(_checked(con, Source.of(each, Path(scratch), options.encoding), kind, options, crs))
                crs = batches[-1].crs
            with transaction(con):
                first = next_load_id(con)
                receipts = [store(batch, kind, first) for batch in batches]
        except Error as error:
            raise Error(f"{error} Nothing was loaded.") from error
    for receipt in receipts:
        log.info("%s", receipt)
        for note in receipt.notes:
            log.warning("%s: %s", Path(receipt.source).name, note)
    return receipts


def _checked(con: Connection, source: Source, kind: Kind, options: Options, crs: str | None) -> Batch:
    try:
        sheet = _reader(source, kind).read(con, source, options)
    except (duckdb.Error, OSError) as error:
        cause = str(error).partition("\n")[0]
        raise Error(f"{source.name} cannot be read: {cause}\nCheck the file, or save it again.") from error
    batch = Batch(con, source, sheet, options, crs, notes=[*source.notes, *sheet.notes])
    map_fields(batch, kind)
    check_fields(batch, kind)
    kind.shape(batch)
    merge_repeats(batch, kind.key, value_columns(con, kind))
    return batch


def _reader(source: Source, kind: Kind) -> ModuleType:
    readers = [plugins.chosen(_READERS, "reader", name) for name in plugins.names(_READERS)]
    readers.sort(key=lambda reader: getattr(reader, "RANK", 0))
    return next(reader for reader in readers if reader.recognises(source, kind.name))
