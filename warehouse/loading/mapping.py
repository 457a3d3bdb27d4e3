"""Find each field of a kind among a sheet's headers, or in --column and --set; and apply --where."""

import re
from contextlib import suppress

import duckdb

from nearroad.errors import Error, require_choice, suggestion
from nearroad.loading.batch import Batch
from nearroad.loading.kind import Field, Kind
from nearroad.loading.sheet import folded, temporary
from nearroad.storage.statements import first_row, identifier, literal, scalar


def map_fields(batch: Batch, kind: Kind) -> None:
    """Give the batch one column for each field: NULL where the source has none."""
    sheet, options = batch.sheet, batch.options
    names = {alias: field.name for field in kind.fields for alias in (field.name, *field.aliases)}
    for name in (*options.column, *options.set):
        if not kind.keeps_others:
            require_choice(f"{kind.name} column", folded(name), names)
    asked = {names.get(folded(name), name): text for name, text in options.column.items()}
    constants = {names.get(folded(name), name): text for name, text in options.set.items()}
    if both := asked.keys() & constants.keys():
        raise Error(f"{min(both)} is given by both --column and --set. Keep one.")

    rows = f"FROM {sheet.table}"
    if options.where:
        rows = f"SELECT * EXCLUDE (kept) FROM ({_with(batch, rows, options.where, 'kept', '--where')}) WHERE kept"
    found = {name: literal(text) for name, text in constants.items()}
    for number, (name, text) in enumerate(asked.items()):
        if column := _column(batch, text):
            found[name] = column
        elif text.strip().upper() != "NULL":
            found[name] = f"_given_{number}"
            rows = _with(batch, rows, text, found[name], f"--column {name}")
    taken = set(found.values())
    for field in kind.fields:
        if field.name not in (*found, *asked) and (column := _by_name(batch, field, taken)):
            found[field.name] = column
        if field.required and field.name not in found:
            raise batch.lacking(field.name, field.name)
    if kind.keeps_others:
        spare = {header: f"c{index}" for index, header in enumerate(sheet.headers) if folded(header) not in names}
        found = {header: column for header, column in spare.items() if header and header not in asked} | found
        batch.others = [name for name in found if name not in names]

    batch.given = set(found)
    columns = {field.name: "NULL::VARCHAR" for field in kind.fields} | found
    selected = ", ".join(f"{column} AS {identifier(name)}" for name, column in columns.items())
    blank = " AND ".join(f"coalesce(trim(c{index}::VARCHAR), '') = ''" for index in range(len(sheet.headers)))
    batch.table = temporary(batch.con, f"SELECT _line, {selected} FROM ({rows}) WHERE NOT ({blank})")
    batch.rows_read = scalar(batch.con, f"SELECT count(*) FROM {batch.table}")
    if not batch.rows_read:
        cause = f"no row where {options.where}. Check --where" if options.where else "no rows. Check the file"
        raise Error(f"{batch.source.name} has {cause}.")


def _column(batch: Batch, header: str) -> str | None:
    columns = batch.sheet.find(header)
    if len(columns) > 1:
        raise Error(f'{batch.source.name} has {len(columns)} columns headed "{header}". Rename all but one.')
    return columns[0] if columns else None


def _by_name(batch: Batch, field: Field, taken: set[str]) -> str | None:
    """The column that bears a field's name, unless --column has put it to another use."""
    columns = (_column(batch, name) for name in (field.name, *field.aliases))
    return next((column for column in columns if column and column not in taken), None)


def _with(batch: Batch, rows: str, expression: str, name: str, option: str) -> str:
    """The rows with one more column: a user's expression over the headers.

    Headers whose cells are all numbers or all ISO dates have that type in it; if that will not do, they are text.
    """
    used = {
        header.casefold(): (identifier(header), f"c{index}")
        for index, header in enumerate(batch.sheet.headers)
        if header and re.search(rf"(?<!\w){re.escape(header)}(?!\w)", expression, re.IGNORECASE)
    }
    problem = ""
    for typed in (True, False):
        named = "".join(
            f", {_typed(batch, column) if typed else column} AS {header}" for header, column in used.values()
        )
        query = f"SELECT _row.*, ({expression}\n) AS {name} FROM (SELECT _row{named} FROM ({rows}) AS _row)"
        try:
            duckdb.SQLExpression(expression)  # one expression, and no more
            scalar(batch.con, f"SELECT count({name}{'::BOOLEAN' * (option == '--where')}) FROM ({query})")
            return query
        except duckdb.Error as error:
            problem = problem or str(error).partition("\n")[0]
    if unknown := re.search(r'column "(.*?)" (was )?not found', problem):
        problem = f'there is no header "{unknown[1]}". {suggestion(unknown[1], batch.sheet.headers)}'
    raise Error(
        f'{batch.source.name}: {option} cannot use "{expression}": {problem}\n'
        "Give a header, or SQL with 'text' in single quotes and \"Long Headers\" in double quotes."
    )


def _typed(batch: Batch, column: str) -> str:
    """A column of text as numbers or dates, if nothing is lost by that: 0042 stays text."""
    cell = f"nullif(trim({column}), '')"
    if batch.options.missing:
        cell = f"if({cell} IN ({', '.join(map(literal, batch.options.missing))}), NULL, {cell})"
    patterns = {
        "BIGINT": r"-?(0|[1-9]\d{0,17})",
        "DOUBLE": r"-?(0|[1-9]\d{0,14})?(\.\d*)?([eE][-+]?\d+)?",
        "DATE": r"\d{4}-\d\d-\d\d",
        "TIMESTAMP": r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:\d\d)?",
    }
    tests = (
        f"bool_and(regexp_full_match(cell, '{pattern}') AND TRY_CAST(cell AS {type_}) IS NOT NULL)"
        for type_, pattern in patterns.items()
    )
    cells = f"SELECT DISTINCT {cell} AS cell FROM {batch.sheet.table} WHERE cell IS NOT NULL"
    with suppress(duckdb.BinderException):  # the column has a type already
        fits = first_row(batch.con, f"SELECT {', '.join(tests)} FROM ({cells})") or ()
        return next((f"({cell})::{type_}" for type_, fit in zip(patterns, fits, strict=True) if fit), cell)
    return column
