"""Rows as a table for people to read."""

import duckdb


def as_text(rows: duckdb.DuckDBPyRelation, most_rows: int | None = None, screen_width: int | None = None) -> str:
    """Numbers stand to the right, with six figures. A few rows that are too wide for the screen are turned upright."""
    types = [str(type_) for type_ in rows.types]
    numeric = [type_.endswith(("INT", "INTEGER", "DOUBLE", "FLOAT")) or type_.startswith("DECIMAL") for type_ in types]
    names = rows.columns
    shown = rows if most_rows is None else rows.limit(most_rows + 1)
    found = shown.select(", ".join(f"#{number}::VARCHAR" for number in range(1, len(names) + 1))).fetchall()
    cells = [[_cell(text, type_) for text, type_ in zip(row, types, strict=True)] for row in found[:most_rows]]
    widths = [max(map(len, column)) for column in zip(names, *cells, strict=True)]
    if screen_width and 0 < len(cells) <= 5 and sum(widths) + 2 * len(widths) > screen_width:
        width = max(map(len, names))
        return "\n".join(
            "".join(f"{name:<{width}}  {cell}\n" for name, cell in zip(names, row, strict=True)) for row in cells
        )
    lines = [
        "  ".join(
            cell.rjust(width) if right else cell.ljust(width)
            for cell, width, right in zip(row, widths, numeric, strict=True)
        )
        for row in (names, ["-" * width for width in widths], *cells)
    ]
    if len(found) > len(cells):
        lines.append(f"These are the first {len(cells):,} rows. For all of them, give the query to nearroad sql.")
    return "".join(line.rstrip() + "\n" for line in lines)


def _cell(text: str | None, type_: str) -> str:
    if text is None:
        return "NULL"
    if type_ in ("DOUBLE", "FLOAT"):
        return f"{float(text):.1f}".removesuffix(".0") if 1e5 <= abs(float(text)) < 1e15 else f"{float(text):.6g}"
    return text if text.isprintable() else "".join(each if each.isprintable() else repr(each)[1:-1] for each in text)
