"""Count a repeated row once, and refuse rows of one source that contradict each other."""

from collections.abc import Sequence
from typing import Any

from nearroad.errors import Error
from nearroad.loading.batch import Batch
from nearroad.storage.statements import identifier, scalar


def merge_repeats(batch: Batch, key: Sequence[str], values: Sequence[str]) -> None:
    """Leave one row for each key. An empty cell contradicts nothing."""
    keys, columns = ", ".join(map(identifier, key)), list(map(identifier, values))
    rows, distinct = batch.fetch(f"SELECT count(*), count(DISTINCT hash({keys})) FROM rows")[0]
    if rows == distinct:
        return
    for name, column in zip(values, columns, strict=True):
        clash = batch.fetch(
            f"SELECT arg_min(r, ({column}, _line)), arg_max(r, ({column}, -_line)) FROM rows AS r "
            f"WHERE {column} IS NOT NULL GROUP BY {keys} HAVING min({column}) <> max({column}) "
            "ORDER BY min(_line) LIMIT 1"
        )
        if clash:
            first, second = sorted(clash[0], key=lambda row: row["_line"])
            unit = batch.sheet.unit
            raise Error(
                f"{batch.source.name}, {unit} {first['_line']} and {unit} {second['_line']}: {described(first, key)} "
                f"has {name} {shown(first[name])} and {shown(second[name])}.\nDelete the wrong row. If they are "
                "different things, name the column that tells them apart with --column, or choose with --where."
            )
    merged = "".join(f", max({column}) AS {column}" for column in columns)
    batch.step(f"SELECT min(_line) AS _line, {keys}{merged} FROM rows GROUP BY {keys}")
    batch.rows_repeated += rows - scalar(batch.con, f"SELECT count(*) FROM {batch.table}")


def described(row: dict[str, Any], key: Sequence[str]) -> str:
    """A row's key in words, with its hour on the local clock."""
    names = ("local_time" if name == "hour_utc" and "local_time" in row else name for name in key)
    return ", ".join(f"{name} {shown(row[name])}" for name in dict.fromkeys(names) if row[name] is not None)


def shown(value: object) -> str:
    text = f"{value:.12g}" if isinstance(value, float) else str(value)
    return text if len(text) <= 60 else text[:57] + "..."
