"""The rate curves that serve each vehicle group."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nearroad.errors import Error, listed, require_choice, suggestion
from nearroad.storage.statements import Connection, scalar, values
from nearroad.udfs.arrays import Floats


class Curve(NamedTuple):
    vehicle_class: str
    weights: Floats  # the class's share of its group: one, or one for each cell of a counted mix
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
    weights = con.execute(
        """
        SELECT pollutant, road_type, vehicle_group, vehicle_class, problem, list(weight ORDER BY cell)
        FROM _class_weights(?) WHERE list_contains(?, pollutant) GROUP BY ALL ORDER BY ALL
        """,
        [rate_set, sorted({case[0] for case in needed})],
    ).fetchall()
    classes = defaultdict(list)
    for pollutant, road_type, group, vehicle_class, problem, shares in weights:
        classes[pollutant, road_type, group].append((vehicle_class, problem, np.array(shares)))
    query = "SELECT pollutant, vehicle_class, road_type, season, speeds_mph, rates_g_km FROM _class_curves"
    rates = {row[:4]: row[4:] for row in con.execute(f"{query} WHERE rate_set = ?", [rate_set]).fetchall()}

    curves: Curves = {case: [] for case in needed}
    for (pollutant, road_type, season, group), found in curves.items():
        for vehicle_class, problem, shares in classes[pollutant, road_type, group]:
            if (key := (pollutant, vehicle_class, road_type, season)) not in rates:
                raise Error(problem or scalar(con, "SELECT _no_rate(?, ?, ?, ?, ?)", [rate_set, *key]))
            found.append(Curve(vehicle_class, shares, np.array(rates[key][0]), np.array(rates[key][1])))
    return curves
