"""What a template may call: a query's rows, or a table or figure of them with the query and the numbers beside it."""

import base64
import csv
import io
import re
import textwrap
from collections.abc import Callable, Mapping
from typing import Any

import duckdb
import jinja2
from markupsafe import Markup

Row = dict[str, Any]


class Blocks:
    def __init__(self, con: duckdb.DuckDBPyConnection, environment: jinja2.Environment, values: Mapping[str, object]):
        self._con, self._environment, self._values = con, environment, values
        self._figures = 0
        self.findings: list[Markup] = []

    def finding(self, caller: Callable[[], str]) -> str:
        """`{% call finding() %}A sentence.{% endcall %}` puts the sentence among the findings that open the page."""
        self.findings.append(Markup(caller()))
        return ""

    def query(self, sql: str, **values: object) -> list[Row]:
        """The rows, as mappings."""
        result = self._con.execute(self._filled(sql, values))
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def one(self, sql: str, **values: object) -> Row | None:
        """The first row, if there is one."""
        return next(iter(self.query(sql, **values)), None)

    def table(self, caption: str, sql: str, **values: object) -> Markup:
        """A table whose headings are the names of the query's columns."""
        rows = self.query(sql, **values)
        numeric = {name for row in rows for name, value in row.items() if isinstance(value, int | float)}
        return self._block("table.html", caption, sql, values, rows, numeric=numeric) if rows else Markup()

    def figure(self, name: str, caption: str, sql: str, **values: object) -> Markup:
        """A figure, named as `module.function` of `figures`. It is given the rows, and those values that it takes."""
        from nearroad.reports import figures

        rows = self.query(sql, **values)
        if not rows:
            return Markup()
        self._figures += 1
        picture = figures.draw(name, rows, self.query, {**self._values, **values})
        return self._block(
            "figure.html", caption, sql, values, rows, picture=_link(picture, "image/svg+xml"), number=self._figures
        )

    def _block(self, template: str, caption: str, sql: str, values: Row, rows: list[Row], **more: object) -> Markup:
        numbers = io.StringIO()
        csv.writer(numbers).writerows([map(_cell, rows[0]), *(map(_cell, row.values()) for row in rows)])
        source = {"query": self._filled(sql, values), "csv": _link(numbers.getvalue(), "text/csv;charset=utf-8")}
        return Markup(
            self._environment.get_template(template).render(caption=caption, rows=rows, source=source, **more)
        )

    def _filled(self, sql: str, values: Mapping[str, object]) -> str:
        """The query with each `$name` written out as a constant, so that a reader can run it as it stands."""
        known = {**self._values, **values}
        return re.sub(r"\$([a-z_]+)", lambda name: _constant(known[name[1]]), textwrap.dedent(sql).strip())


def _constant(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_constant, value))}]"
    if value is None or isinstance(value, int | float):
        return "NULL" if value is None else repr(value)
    return "'" + str(value).replace("'", "''") + "'"


def _cell(value: object) -> object:
    """A spreadsheet would run text that begins as a formula does, so an apostrophe goes before it."""
    if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r")):
        return "'" + value
    return f"{value:.9g}" if isinstance(value, float) else value


def _link(content: str, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content.encode()).decode()}"
