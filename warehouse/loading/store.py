"""Put a checked batch into its table, and record the load."""

from collections.abc import Sequence
from datetime import UTC, datetime

from nearroad.loading.batch import Batch
from nearroad.loading.kind import Kind
from nearroad.loading.receipt import Receipt
from nearroad.loading.repeats import described, shown
from nearroad.storage import settings
from nearroad.storage.statements import Connection, first_row, identifier, scalar, values
from nearroad.version import VERSION


def value_columns(con: Connection, kind: Kind) -> list[str]:
    """The table's columns beside its key and its provenance."""
    return [name for name in values(con, f"DESCRIBE {kind.name}") if name not in (*kind.key, "load_id", "source_line")]


def next_load_id(con: Connection) -> int:
    return int(scalar(con, "SELECT coalesce(max(load_id), 0) + 1 FROM loads"))


def store(batch: Batch, kind: Kind, first_load_id: int) -> Receipt:
    """Store the rows that are new. Those of loads before `first_load_id` may be replaced, if the user asked."""
    con, load_id = batch.con, next_load_id(batch.con)
    checksum = batch.source.checksum() or scalar(con, f"SELECT sum(hash(r))::VARCHAR FROM {batch.sheet.table} AS r")
    if scalar(con, f"SELECT count(*) FROM {kind.name}"):
        _reconcile(batch, kind, first_load_id if batch.options.replace else 0)
    columns = ", ".join(map(identifier, [*kind.key, *value_columns(con, kind)]))
    stored = scalar(
        con,
        f"INSERT INTO {kind.name} ({columns}, load_id, source_line) "
        f"SELECT {columns}, {load_id}, _line FROM {batch.table} ORDER BY {', '.join(map(identifier, kind.key))}",
    )
    if batch.crs != settings.read(con, "crs"):
        settings.write(con, "crs", batch.crs)
        batch.notes.append(f"The warehouse's CRS is now {shown(batch.crs)}.")

    aside = sum(scalar(con, f"SELECT count(*) FROM {table}") for table in batch.aside)
    counts = (batch.rows_read, stored, batch.rows_repeated, aside)
    identity = [kind.name, checksum, batch.options.as_json()]
    if stored or not first_row(con, "FROM loads WHERE (kind, checksum, options) = (?, ?, ?)", identity):
        now = datetime.now(UTC).replace(tzinfo=None, microsecond=0)
        record = [load_id, kind.name, batch.source.name, batch.sheet.format, *identity[1:], VERSION, now, *counts]
        con.execute(f"INSERT INTO loads VALUES ({'?, ' * len(record)}?)", [*record, batch.notes])
        for table in batch.aside:
            con.execute(f"INSERT INTO set_aside BY NAME SELECT {load_id} AS load_id, * FROM {table}")
    return Receipt(kind.name, batch.source.name, batch.sheet.format, *counts, tuple(batch.notes))


def _reconcile(batch: Batch, kind: Kind, replaceable_below: int) -> None:
    """Drop from the batch what is stored already, and from the table what the batch completes or replaces."""
    con, names = batch.con, value_columns(batch.con, kind)
    if kind.unit:
        unit, whole = ", ".join(kind.unit), f"list(row({', '.join(names)}) ORDER BY {', '.join(kind.key)}) AS parts"
        new = f"(SELECT {unit}, min(_line) AS _line, {whole} FROM {batch.table} GROUP BY ALL)"
        origin = "min(load_id) AS load_id, min(source_line) AS source_line"
        old = f"(SELECT {unit}, {origin}, {whole} FROM {kind.name} GROUP BY ALL)"
        key, names = kind.unit, ["parts"]
    else:
        new, old, key = batch.table, kind.name, kind.key
    columns = list(map(identifier, names))
    differs = " OR ".join(f"coalesce(n.{column} <> o.{column}, false)" for column in columns)
    if kind.unit:
        differs = "n.parts IS DISTINCT FROM o.parts"
    matched = f"FROM {new} AS n JOIN {old} AS o ON {_same(key)}"
    clash = first_row(
        con,
        f"SELECT n, o, (SELECT source FROM loads WHERE load_id = o.load_id) {matched} "
        f"WHERE ({differs}) AND o.load_id >= {replaceable_below} ORDER BY n._line LIMIT 1",
    )
    if clash:
        mine, theirs, source = clash
        name = next(name for name in names if None not in (mine[name], theirs[name]) and mine[name] != theirs[name])
        cause = "differs from" if kind.unit else f"has {name} {shown(mine[name])}, against {shown(theirs[name])} in"
        remedy = "Load only one of the two." if batch.options.replace else "If this one is right, use --replace."
        raise batch.refusal(
            mine["_line"], f"{described(mine, key)} {cause} {source}, line {theirs['source_line']}.\n{remedy}"
        )

    adds = " OR ".join(f"(n.{column} IS NOT NULL AND o.{column} IS NULL)" for column in columns)
    unchanged = f"SELECT {', '.join(f'n.{identifier(name)}' for name in key)} {matched} WHERE NOT ({differs} OR {adds})"
    batch.rows_repeated += scalar(con, f"DELETE FROM {batch.table} AS n USING ({unchanged}) AS o WHERE {_same(key)}")
    if not kind.unit:
        completed = ", ".join(f"{column} = coalesce(n.{column}, o.{column})" for column in columns)
        con.execute(f"UPDATE {batch.table} AS n SET {completed} FROM {old} AS o WHERE {_same(key)} AND NOT ({differs})")
    if gone := scalar(con, f"DELETE FROM {kind.name} AS o USING {batch.table} AS n WHERE {_same(key)}"):
        batch.notes.append(f"Stored rows replaced or completed: {gone:,}.")


def _same(key: Sequence[str]) -> str:
    return " AND ".join(f"n.{column} IS NOT DISTINCT FROM o.{column}" for column in map(identifier, key))
