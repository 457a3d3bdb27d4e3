"""The rate curves that serve each vehicle group."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nearroad.errors import Error, listed, require_choice, suggestion
from nearroad.storage.statements import Connection, values
from nearroad.udfs.arrays import Floats


class Curve(NamedTuple):
    vehicle_class: str
    weight: float  # the class's share of its group
    speeds_mph: Floats
    rates_g_km: Floats


Curves = dict[tuple[str, str, str, str], list[Curve]]  # by pollutant, road type, season and vehicle group


def pollutant_names(con: Connection, rate_set: str, asked: Sequence[str]) -> list[str]:
    """The pollutants as the rate set spells them."""
    require_choice("rate set", rate_set, values(con, "SELECT DISTINCT rate_set FROM _rate_table ORDER BY ALL"))
    known = values(con, "SELECT DISTINCT pollutant FROM _rate_table WHERE rate_set = ? ORDER BY ALL", [rate_set])
    if not asked:
        raise Error(f"Name a pollutant with --pollutant. {rate_set} has: {listed(known)}.")
    spelt = {name.lower(): name for name in known}
    for name in asked:
        if name.lower() not in spelt:
            raise Error(f'The rate set {rate_set} has no pollutant "{name}". {suggestion(name, known)}')
    return list(dict.fromkeys(name if name in known else spelt[name.lower()] for name in asked))


def read_curves(con: Connection, rate_set: str, needed: Sequence[tuple[str, str, str, str]]) -> Curves:
    """The curves for each case that is needed. A missing rate is an error, never zero."""
    rows = con.execute(
        """
        SELECT pollutant, road_type, s.season, vehicle_group, vehicle_class, weight, speeds_mph, rates_g_km
        FROM _class_weights
        CROSS JOIN unnest(['winter', 'spring', 'summer', 'autumn']) AS s (season)
        LEFT JOIN _class_curves USING (rate_set, pollutant, road_type, season, vehicle_class)
        WHERE rate_set = ?
        ORDER BY ALL
        """,
        [rate_set],
    ).fetchall()
    curves: Curves = {case: [] for case in needed}
    for pollutant, road_type, season, group, vehicle_class, weight, speeds, rates in rows:
        if (case := (pollutant, road_type, season, group)) in curves:
            if rates is None:
                raise Error(
                    f"The rate set {rate_set} has no {pollutant} rate for class {vehicle_class} on {road_type} roads "
                    f"in {season}. Load one; a rate without a road type or season serves them all."
                )
            curves[case].append(Curve(vehicle_class, weight, np.array(speeds), np.array(rates)))
    for (pollutant, _, _, group), found in curves.items():
        if not found:
            query = "SELECT DISTINCT vehicle_class FROM _rate_table WHERE (rate_set, pollutant) = (?, ?) ORDER BY ALL"
            raise Error(
                f"The rate set {rate_set} gives no one {pollutant} rate for {group} vehicles; its classes are "
                f"{listed(values(con, query, [rate_set, pollutant]))}. Load a rate of class {group} or all, or just "
                "one MOVES class for that group (choose with --where)."
            )
    return curves
