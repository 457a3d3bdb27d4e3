"""Reports: jinja2 templates over the views of a connection. A report computes nothing that cannot be queried.

A report is a folder of `templates`, with `page.html` and its sections, which come in the order of their names.
"""

from pathlib import Path

import duckdb
import jinja2
from markupsafe import Markup

from nearroad.reports import text
from nearroad.reports.blocks import Blocks

_TEMPLATES = Path(__file__).parent / "templates"


def kinds() -> list[str]:
    return sorted(page.parent.name for page in _TEMPLATES.glob("*/page.html"))


def render(con: duckdb.DuckDBPyConnection, kind: str, **values: object) -> str:
    """A report's HTML. `values` are at hand in its templates, and in their queries as `$name`."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    blocks = Blocks(con, environment, values)
    environment.filters |= {"number": text.number, "percent": text.percent, "words": text.words}
    environment.globals |= {"query": blocks.query, "one": blocks.one, "table": blocks.table, "figure": blocks.figure}
    environment.globals |= values
    environment.globals |= {"finding": blocks.finding, "findings": blocks.findings}
    names = sorted(path.name for path in (_TEMPLATES / kind).glob("[0-9]*.html"))
    sections = [Markup(environment.get_template(f"{kind}/{name}").render()) for name in names]
    return environment.get_template(f"{kind}/page.html").render(sections=sections)
