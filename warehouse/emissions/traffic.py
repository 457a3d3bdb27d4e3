"""Volumes and emissions for any links and hours of a run. Batterman, Zhang and Kononowech (2010), eqs. 1 and 2.

Hours with the same season and shares of AADT are one *state* of traffic, which is worked out once: a year has about
2,000. The inputs are those of the views `link_volumes` and `link_emissions`, and a test holds the results equal.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nearroad.dispersion.request import Request
from nearroad.emissions.curves import Curves, read_curves
from nearroad.errors import Error, require_choice
from nearroad.storage.statements import Connection, scalar
from nearroad.udfs.arrays import Floats, Integers
from nearroad.udfs.emissions.speed import bpr_speed_mph, rate_at_speed

_SEASONS = ["winter", "spring", "summer", "autumn"]


@dataclass(frozen=True)
class Traffic:
    links: dict[str, NDArray[Any]]  # the columns of the view `links`, in order of link and part
    profile: Integers  # of each link
    state: Integers  # of each hour of the period
    season: Integers  # of each state
    shares: Floats  # total and commercial, by profile and state
    pollutants: Sequence[str]
    curves: Curves
    lookup: str

    def flows(self, links: Integers) -> tuple[Floats, Floats]:
        """Vehicles an hour by link and state, and g/km/h by pollutant, link and state."""
        link = {name: column[links, None] for name, column in self.links.items()}
        total = link["aadt"] * self.shares[0, self.profile[links]]
        commercial = link["commercial_aadt"] * self.shares[1, self.profile[links]]
        volumes = {"commercial": commercial, "non_commercial": np.maximum(total - commercial, 0)}
        speed = bpr_speed_mph(link["free_flow_mph"], total, link["capacity_veh_h"], link["alpha"], link["beta"])
        emission = np.zeros((len(self.pollutants), *total.shape))
        for road_type, season in product(set(link["road_type"][:, 0]), np.unique(self.season)):
            cells = np.ix_(link["road_type"][:, 0] == road_type, self.season == season)
            speeds = speed[cells]
            for (index, pollutant), (group, volume) in product(enumerate(self.pollutants), volumes.items()):
                curves = self.curves.get((pollutant, road_type, _SEASONS[season], group), [])
                rate = sum(c.weight * rate_at_speed(speeds, c.speeds_mph, c.rates_g_km, self.lookup) for c in curves)
                emission[index][cells] += volume[cells] * rate
        return total, emission

    def fingerprint(self) -> bytes:
        """A digest of all that the flows depend on."""
        digest = hashlib.sha256(f"{list(self.curves)}{self.lookup}".encode())
        arrays = [self.shares, self.state, self.profile, *self.links.values()]
        arrays += [np.hstack(curve[1:]) for curves in self.curves.values() for curve in curves]
        for array in arrays:
            digest.update("\0".join(array).encode() if array.dtype == object else array.tobytes())
        return digest.digest()


def read_traffic_for(
    con: Connection, request: Request, factor_set: str, days: tuple[date, date], pollutants: Sequence[str]
) -> Traffic:
    require_choice("factor set", factor_set, scalar(con, "SELECT _factor_sets()"))
    return read_traffic(con, factor_set, days, request.rates, pollutants, request.lookup)


def read_traffic(
    con: Connection, factor_set: str, days: tuple[date, date], rate_set: str, pollutants: Sequence[str], lookup: str
) -> Traffic:
    links = con.execute(
        "SELECT * REPLACE (coalesce(site_id, '') AS site_id) FROM links ORDER BY link_id, part"
    ).fetchnumpy()
    rows = con.execute(
        "SELECT profile, total_share, commercial_share, list_position(?, season) - 1 AS season "
        "FROM _link_shares(?, ?, ?) JOIN calendar ON day = local_time::DATE ORDER BY profile, hour_utc",
        [_SEASONS, factor_set, *days],
    ).fetchnumpy()
    profiles = {name: index for index, name in enumerate(dict.fromkeys(rows["profile"]))}
    if "" not in profiles:
        raise Error(
            f"The factor set {factor_set} is empty: no site has a usable year (see the view factor_status). "
            "Load more counts, or give --factors detroit or us_default."
        )
    shares = np.array([rows["total_share"], rows["commercial_share"]]).reshape(2 * len(profiles), -1)
    states, state = np.unique(np.vstack([rows["season"][: shares.shape[1]], shares]), axis=1, return_inverse=True)
    season = states[0].astype(np.int64)

    # A group with no vehicles on a type of road needs no rate there.
    travelled = [(road_type, "commercial") for road_type in set(links["road_type"][links["commercial_aadt"] > 0])]
    travelled += [(road_type, "non_commercial") for road_type in set(links["road_type"][links["aadt"] > 0])]
    needed = [
        (pollutant, road_type, _SEASONS[number], group)
        for pollutant, (road_type, group), number in product(pollutants, sorted(travelled), np.unique(season))
    ]
    return Traffic(
        {name: np.asarray(column) for name, column in links.items()},
        np.array([profiles.get(site, 0) for site in links["site_id"]]),
        state.ravel(),
        season,
        states[1:].reshape(2, len(profiles), -1),
        pollutants,
        read_curves(con, rate_set, needed),
        lookup,
    )
