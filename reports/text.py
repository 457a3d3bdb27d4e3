"""Numbers and names as a reader wants them."""

import math
from datetime import date


def number(value: object, figures: int = 3) -> str:
    """A number to about three figures, with thousands marks and never an exponent; anything else as it is."""
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return f"{value:,}"
    if isinstance(value, float) and math.isfinite(value):
        places = figures - 1 - math.floor(math.log10(abs(value))) if value else 0
        return f"{value:,.{min(max(places, 0), 9)}f}"
    if isinstance(value, list):
        return " ".join(map(number, value))
    return value.isoformat().replace("T", " ") if isinstance(value, date) else str(value)


def percent(fraction: float | None, places: int = 1) -> str:
    return "–" if fraction is None else f"{100 * fraction:,.{places}f}%"


def words(name: str) -> str:
    """One of nearroad's own names, such as urban_freeway, in words."""
    return name.replace("non_", "non-").replace("_", " ")
