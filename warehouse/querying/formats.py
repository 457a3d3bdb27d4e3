"""Write a query's rows as a table for people, or as CSV, JSON or Parquet."""

import shutil
import sys
import tempfile
from pathlib import Path

import duckdb

from nearroad.errors import Error, require_choice
from nearroad.outputs import StrPath, replacing
from nearroad.querying.statements import refusal
from nearroad.storage.statements import literal

FORMATS = ("table", "csv", "json", "parquet")


def write_file(rows: duckdb.DuckDBPyRelation, format: str | None, output: StrPath) -> None:
    ending = Path(output).suffix.lower().lstrip(".")
    with replacing(output) as draft:
        _write(rows, format or (ending if ending in FORMATS else "csv"), draft)


def write_out(rows: duckdb.DuckDBPyRelation, format: str) -> None:
    """Write to standard output."""
    if format == "parquet" and sys.stdout.isatty():
        raise Error("Parquet is not text. Name a file with --output.")
    with tempfile.TemporaryDirectory(prefix="nearroad-") as folder:
        _write(rows, format, Path(folder, "rows"))
        with Path(folder, "rows").open("rb") as file:
            sys.stdout.flush()
            shutil.copyfileobj(file, sys.stdout.buffer)
            sys.stdout.buffer.flush()


def _write(rows: duckdb.DuckDBPyRelation, format: str, path: Path) -> None:
    require_choice("format", format, FORMATS)
    try:
        if format == "table":
            path.write_text(_table(rows), encoding="utf-8")
        else:
            options = {"csv": "csv, HEADER, COMPRESSION none", "json": "json, ARRAY", "parquet": "parquet"}[format]
            rows.query("_rows", f"COPY _rows TO {literal(str(path.absolute()))} (FORMAT {options})")
    except duckdb.Error as error:
        raise refusal(error) from error


def _table(rows: duckdb.DuckDBPyRelation) -> str:
    """Every row and column, with numbers to the right."""
    numeric = [
        str(type_).endswith(("INT", "INTEGER", "DOUBLE", "FLOAT")) or "DECIMAL" in str(type_) for type_ in rows.types
    ]
    cells = [rows.columns, *rows.select("coalesce(COLUMNS(*)::VARCHAR, 'NULL')").fetchall()]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    lines = (
        "  ".join(
            cell.rjust(width) if right else cell.ljust(width)
            for cell, width, right in zip(row, widths, numeric, strict=True)
        )
        for row in cells
    )
    return "".join(line.rstrip() + "\n" for line in lines)
