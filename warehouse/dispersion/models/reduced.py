"""The reduced form, on a block of neighbouring receptors."""

from collections.abc import Iterator

import numpy as np
import shapely

from nearroad.dispersion.case import Case, Note
from nearroad.storage.statements import Connection
from nearroad.udfs.arrays import Floats, Integers
from nearroad.udfs.dispersion import reduced_network
from nearroad.udfs.dispersion.reduced import NEAREST_M
from nearroad.udfs.dispersion.reduced_network import REACH_M

_FITTED_TO_M = 300
_MOST_PAIRS = 400_000  # of receptors and segments, at a time
_MOST_CELLS = 3_000_000  # of pollutants, links and hours, at a time


def prepare(con: Connection, case: Case) -> "Reduced":
    return Reduced()


class Reduced:
    unused_attributes = ("mixing_width_m", "link_type", "link_height_m")

    def notes(self, case: Case) -> Iterator[Note]:
        yield Note(
            "model",
            "The reduced form gives the increment from roads within about 1 km, not the urban background. It ignores "
            "stability, roughness, and the height and width of roads.",
        )
        if near := int(np.sum(case.nearest_road_m < NEAREST_M)):
            yield Note(
                "receptors", "Receptors under 15 m from a centre line are taken at 15 m, and marked too_near.", near
            )
        if far := int(np.sum(case.nearest_road_m > _FITTED_TO_M)):
            yield Note("receptors", "Receptors over 300 m from every road are beyond the range of the fit.", far)

    def concentrations(self, case: Case, receptors: Integers) -> Floats:
        points = case.receptors[receptors, :2]
        receptor, segment = case.road_index.query(shapely.box(*(points - REACH_M).T, *(points + REACH_M).T))
        result = np.zeros((len(case.traffic.pollutants), receptors.size, case.period.valid.size))
        order = np.argsort(case.period.weather("wind_from_deg"), kind="stable")
        from_deg, speed = (case.period.weather(name)[order] for name in ("wind_from_deg", "wind_speed_m_s"))
        state = case.traffic.state[case.period.valid][order]

        # Links are taken a few at a time, so that memory does not grow with the network.
        by_link = np.argsort(case.segment_link[segment], kind="stable")
        rank = np.unique(case.segment_link[segment[by_link]], return_inverse=True)[1]
        share = rank // max(_MOST_CELLS // result[:, 0].size, 1) + np.arange(rank.size) // _MOST_PAIRS
        for some in np.split(by_link, np.flatnonzero(np.diff(share)) + 1) if by_link.size else []:
            near = reduced_network.pairs(
                receptor[some], case.segment_link[segment[some]], points[receptor[some]], case.segments[segment[some]]
            )
            links, link = np.unique(near.link, return_inverse=True)
            volume, emission = case.traffic.flows(links)
            result += reduced_network.concentrations(
                near._replace(link=link),
                receptors.size,
                emission.take(state, -1),
                volume.take(state, -1),
                from_deg,
                speed,
            )
        return result.take(np.argsort(order), -1)
