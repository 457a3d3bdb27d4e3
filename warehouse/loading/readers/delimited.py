"""Plain tables with a header, separated by commas, semicolons, tabs or bars. Every cell is read as text."""

import csv
from pathlib import Path

import duckdb
import pyarrow as pa

from nearroad.errors import Error
from nearroad.loading.options import Options
from nearroad.loading.sheet import Sheet, from_arrow, temporary
from nearroad.loading.source import Source
from nearroad.storage.statements import Connection, scalar

RANK = 100
_LONGEST_LINE = 16 << 20


def recognises(source: Source, kind: str) -> bool:
    return True


def read(con: Connection, source: Source, options: Options) -> Sheet:
    first = next((line for line in source.head.decode("utf-8-sig", "replace").splitlines() if line.strip()), None)
    if first is None:
        raise Error(f"{source.name} is empty. Give a file with a header and rows.")
    if "\0" in first:
        raise Error(f"{source.name} is not UTF-8 text, nor of a known format. Save it as CSV in UTF-8.")
    separator = max(",;\t|", key=lambda mark: len(next(csv.reader([first], delimiter=mark))))
    headers = [header.strip() for header in next(csv.reader([first], delimiter=separator, skipinitialspace=True))]
    table = _read_at_once(con, source.unpacked, separator, len(headers)) or _read_by_row(
        con, source, separator, len(headers)
    )
    return Sheet(table, headers, "a plain table", separator=separator)


def _read_at_once(con: Connection, path: Path, separator: str, width: int) -> str | None:
    """The quick way, for a file in which each line is one well-formed row."""
    try:
        table = temporary(
            con,
            "SELECT row_number() OVER () + 1 AS _line, * FROM read_csv($path, columns = $columns, delim = $separator, "
            "header = true, auto_detect = false, quote = '\"', escape = '\"', compression = 'none', "
            "hive_partitioning = false)",
            {"path": str(path), "columns": {f"c{n}": "VARCHAR" for n in range(width)}, "separator": separator},
        )
    except duckdb.Error:
        return None
    lines, last = 0, b"\n"
    with path.open("rb") as file:
        while block := file.read(1 << 22):
            lines, last = lines + block.count(b"\n"), block[-1:]
    return table if scalar(con, f"SELECT count(*) FROM {table}") == lines - (last == b"\n") else None


def _read_by_row(con: Connection, source: Source, separator: str, width: int) -> str:
    """The exact way, which knows the line of every row."""
    csv.field_size_limit(_LONGEST_LINE)
    lines, rows, line = [], [], 1
    with source.unpacked.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        reader = csv.reader(file, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            for row in reader:
                if any("\ufffd" in cell for cell in row):
                    raise Error(f"{source.name}, line {line}: this is not UTF-8 text. Save the file in UTF-8.")
                if any(cell.strip() for cell in row):
                    if len(row) < width or any(row[width:]):
                        raise Error(
                            f'{source.name}, line {line}: "{separator.join(row)[:70]}" has {len(row)} cells where the '
                            f"header has {width}. Put quotes around a value that holds the separator, or mend the row."
                        )
                    lines.append(line)
                    rows.append(row)
                line = reader.line_num + 1
        except csv.Error as error:
            raise Error(f"{source.name}, line {line}: the row is broken ({error}). Check its quotes.") from error
    columns = {f"c{index}": pa.array([row[index] or None for row in rows[1:]], pa.string()) for index in range(width)}
    return from_arrow(con, pa.table({"_line": pa.array(lines[1:], pa.int64()), **columns}))
