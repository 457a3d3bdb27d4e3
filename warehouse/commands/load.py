"""`load`."""

from collections.abc import Mapping, Sequence
from typing import Any

from nearroad.loading.options import Options
from nearroad.loading.receipt import Receipt
from nearroad.storage.handle import Handle


def load(
    self: Handle,
    kind: str,
    *files: Any,
    column: Mapping[str, str] | None = None,
    set: Mapping[str, object] | None = None,
    where: str | None = None,
    hour_ending: bool = False,
    timezone: str | None = None,
    date_format: str | None = None,
    missing: Sequence[str | float] | str | float = (),
    decimal: str | None = None,
    crs: str | None = None,
    replace: bool = False,
    year: int | None = None,
    two_way: str | None = None,
    layer: str | None = None,
    unit: str | None = None,
    encoding: str | None = None,
    across: str | None = None,
    interval: int | None = None,
    per_vehicle: bool = False,
    skip_bad: bool = False,
    dry_run: bool = False,
) -> list[Receipt]:
    """Load paths, or polars, pandas or Arrow tables, of one kind: all of them or none. Gives a receipt for each.

    `column` maps a column to a header, or to SQL over the headers; `set` gives it a constant. Rows that are stored
    already change nothing, and rows that contradict stored ones are refused without `replace`. `skip_bad` keeps
    bad rows in `set_aside` and loads the rest. `dry_run` gives the receipts, and stores nothing.
    """
    from nearroad.loading import pipeline

    options = Options(
        column=dict(column or {}),
        set={name: str(value) for name, value in (set or {}).items()},
        where=where,
        hour_ending=hour_ending,
        timezone=timezone,
        date_format=date_format,
        missing=[str(code) for code in ([missing] if isinstance(missing, str | int | float) else missing)],
        decimal=decimal,
        crs=crs,
        replace=replace,
        year=year,
        two_way=two_way,
        layer=layer,
        unit=unit,
        encoding=encoding,
        across=across,
        interval=interval,
        per_vehicle=per_vehicle,
        skip_bad=skip_bad,
    )
    given = [each for file in files for each in (file if isinstance(file, list | tuple) else [file])]
    return pipeline.load(self._writer, kind, given, options, dry_run)
