"""The look that all figures share."""

from collections.abc import Iterator
from typing import Any

from matplotlib import cycler  # type: ignore[attr-defined]

Rows = list[dict[str, Any]]

# Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
STYLE: Any = {
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 11.5,
    "date.converter": "concise",
    "figure.constrained_layout.use": True,
    "figure.figsize": (7, 3.4),
    "font.size": 11,
    "legend.frameon": False,
    "savefig.dpi": 170,
    "svg.hashsalt": "nearroad",
    "text.parse_math": False,  # a dollar sign in a user's name is a dollar sign
}


def column(rows: Rows, name: str) -> list[Any]:
    return [row[name] for row in rows]


def grouped(rows: Rows, name: str) -> Iterator[tuple[Any, Rows]]:
    """The rows for each value of a column, in the order in which the values first come."""
    groups: dict[Any, Rows] = {}
    for row in rows:
        groups.setdefault(row[name], []).append(row)
    return iter(groups.items())
