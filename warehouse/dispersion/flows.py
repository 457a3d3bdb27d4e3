"""A run's volumes and emissions, kept from block to block where they are few enough."""

from typing import Any

import numpy as np

from nearroad.dispersion.case import Case
from nearroad.udfs.arrays import Floats, Integers

_MOST_KEPT = 60_000_000  # cells of pollutants, links and states of traffic


class Flows:
    """`traffic.flows`, worked out once for each link. Threads that race for a link write the same numbers."""

    def __init__(self) -> None:
        self._kept: dict[str, tuple[Any, Floats, Floats]] = {}

    def __getstate__(self) -> dict[str, Any]:
        return {"_kept": {}}

    def of(self, case: Case, links: Integers) -> tuple[Floats, Floats]:
        traffic = case.traffic
        shape = (len(traffic.pollutants), traffic.links["link_id"].size, traffic.season.size)
        if (shape[0] + 1) * shape[1] * shape[2] > _MOST_KEPT:
            return traffic.flows(links)
        known, volume, emission = self._kept.get("all") or self._kept.setdefault(
            "all", (np.zeros(shape[1], bool), np.empty(shape[1:]), np.empty(shape))
        )
        if (new := links[~known[links]]).size:
            volume[new], emission[:, new] = traffic.flows(new)
            known[new] = True
        return volume.take(links, 0), emission.take(links, 1)
