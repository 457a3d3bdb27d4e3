"""Keep the columns that match no field, as a map from header to text, for formulas and --where."""

from nearroad.errors import Error
from nearroad.loading import numbers
from nearroad.loading.batch import Batch
from nearroad.loading.kind import Field
from nearroad.storage.statements import identifier, literal

_NUMBER = literal(r"[-+]?[.,]?\d[\d.,' ’]*([eE][-+]?\d+)?")
_NO_NUMBER = "('NA', 'N/A', '#N/A', 'NAN', 'NULL', 'NONE')"


def gather(batch: Batch) -> None:
    """Put `attributes` in place of the other columns. It has no entry for an empty cell, and numbers have a point."""
    names = sorted(batch.others)
    if not names:
        batch.step("SELECT *, MAP {}::MAP(VARCHAR, VARCHAR) AS attributes FROM rows")
        return
    typed = {row[0] for row in batch.con.execute(f"DESCRIBE {batch.table}").fetchall() if row[1] != "VARCHAR"}
    _replace(batch, {name: _cleaned(batch, identifier(name)) for name in names})
    numeric = _where_all(batch, names, f"regexp_full_match(cell, {_NUMBER}) OR upper(cell) IN {_NO_NUMBER}")
    _replace(
        batch, {name: f"if(upper({identifier(name)}) IN {_NO_NUMBER}, NULL, {identifier(name)})" for name in numeric}
    )
    whole = _where_all(batch, numeric, "regexp_full_match(cell, '-?[0-9]+')")
    marked = [name for name in numeric if name not in whole]
    parsed = _parsed(batch, [name for name in marked if name not in typed])
    parsed |= {name: f"TRY_CAST({identifier(name)} AS DOUBLE)" for name in marked if name in typed}
    _replace(batch, {name: f"regexp_replace(({value})::VARCHAR, '\\.0$', '')" for name, value in parsed.items()})
    entries = ", ".join(f"{{'key': {literal(name)}, 'value': {identifier(name)}}}" for name in names)
    batch.step(
        f"SELECT * EXCLUDE ({', '.join(map(identifier, names))}), "
        f"map_from_entries(list_filter([{entries}], lambda _entry: _entry.value IS NOT NULL)) AS attributes FROM rows"
    )


def _cleaned(batch: Batch, column: str) -> str:
    text = f"trim({column}::VARCHAR, e' \\t\\r\\n\u00a0')"
    missing = [f"{text} IN ({', '.join(map(literal, ['', *batch.options.missing]))})"]
    missing += [f"TRY_CAST({text} AS DOUBLE) = TRY_CAST({literal(code)} AS DOUBLE)" for code in batch.options.missing]
    return f"if({' OR '.join(missing)}, NULL, {text})"


def _where_all(batch: Batch, names: list[str], test: str) -> list[str]:
    """The columns in which every filled `cell` passes a test."""
    if not names:
        return []
    tests = ", ".join(f"bool_and({test.replace('cell', identifier(name))})" for name in names)
    return [name for name, passed in zip(names, batch.fetch(f"SELECT {tests} FROM rows")[0], strict=True) if passed]


def _parsed(batch: Batch, names: list[str]) -> dict[str, str]:
    """SQL for each column as a number. One that only looks like numbers, such as dotted dates, stays text."""
    try:
        return numbers.parsed(batch, [Field(name, "number") for name in names])
    except Error:
        if len(names) == 1:
            batch.notes.append(f"{names[0]} is kept as text. If it holds numbers, give their mark with --decimal.")
            return {}
    return {name: value for each in names for name, value in _parsed(batch, [each]).items()}


def _replace(batch: Batch, columns: dict[str, str]) -> None:
    if columns:
        changes = ", ".join(f"{expression} AS {identifier(name)}" for name, expression in columns.items())
        batch.step(f"SELECT * REPLACE ({changes}) FROM rows")
