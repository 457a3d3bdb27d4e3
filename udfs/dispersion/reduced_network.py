"""The reduced form on a network, where each straight segment counts by the angle that it fills at the receptor.

For one wind direction eq. 11 is A·Q - B·(Q f(V)), with A and B sparse receptor-by-link matrices that hold all that
depends on distance. So the exponentials are taken once for each pair, and never for each hour.
"""

import inspect
from typing import NamedTuple

import numpy as np
from numba import njit

from nearroad.udfs.arrays import Floats, Integers
from nearroad.udfs.dispersion import reduced
from nearroad.udfs.dispersion.reduced import HALF_LENGTH_M, NEAREST_M

REACH_M = HALF_LENGTH_M * 2**0.5  # no segment farther than this adds anything
_ON_THE_LINE_M = 1e-6

_wind_angle = njit(inspect.unwrap(reduced.wind_angle_deg))
_table_row = njit(reduced.table_row)


class Pairs(NamedTuple):
    """The receptor-segment pairs that add something, in order of receptor and then link."""

    receptor: Integers
    link: Integers
    bearing_deg: Floats
    profile: Floats  # pairs by the rows of Table 1: µg/m³ for 1 g/km/h, before the wind and traffic terms
    turbulence: Floats


def pairs(receptor: Integers, link: Integers, points: Floats, segments: Floats) -> Pairs:
    """The geometry of candidate pairs, given for each its x, y and its segment's x1, y1, x2, y2."""
    start, run = segments[:, :2] - points, segments[:, 2:] - segments[:, :2]
    length = np.hypot(*run.T)
    east, north = run.T / length
    right = start[:, 1] * east - start[:, 0] * north  # how far the receptor is to the right of the line
    s1 = start[:, 0] * east + start[:, 1] * north
    x = np.maximum(np.abs(right), NEAREST_M)
    ends = np.arctan(np.clip([s1, s1 + length], -HALF_LENGTH_M, HALF_LENGTH_M) / x)
    weight = (ends[1] - ends[0]) / (2 * np.arctan(HALF_LENGTH_M / x))
    adds = (weight > 0) & (x <= HALF_LENGTH_M + _ON_THE_LINE_M)

    # A receptor on the line is on neither side, so it takes half of each.
    on_line = np.abs(right) < _ON_THE_LINE_M
    on_right, on_left = np.flatnonzero(adds & (on_line | (right > 0))), np.flatnonzero(adds & (on_line | (right < 0)))
    kept = np.concatenate([on_right, on_left])
    turn = np.repeat([90, -90], [on_right.size, on_left.size])
    order = np.lexsort((link[kept], receptor[kept]))
    kept, turn = kept[order], turn[order]
    scale = (weight / (1 + on_line))[kept] * reduced.UG_M3_PER_PPM / reduced.FITTED_EMISSION_G_KM_H
    return Pairs(
        receptor[kept],
        link[kept],
        np.degrees(np.arctan2(east[kept], north[kept])) + turn,
        scale[:, None] * reduced.distance_term(x[kept, None], reduced.TABLE_1),
        reduced.turbulence_by_distance(x[kept]),
    )


def concentrations(
    near: Pairs, receptors: int, emission_g_km_h: Floats, volume_veh_h: Floats, from_deg: Floats, speed_m_s: Floats
) -> Floats:
    """µg/m³ by pollutant, receptor and hour, from emissions by pollutant, link and hour.

    Hours with one wind direction should be side by side: each stretch of them shares its two matrices.
    """
    stretches = np.flatnonzero(np.diff(from_deg, prepend=np.nan, append=np.nan) != 0)
    plain = np.ascontiguousarray(emission_g_km_h * reduced.wind_speed_term(speed_m_s))
    stirred = np.ascontiguousarray(plain * reduced.turbulence_by_volume(volume_veh_h))
    result = np.zeros((plain.shape[0], receptors, from_deg.size))
    _multiply(near, from_deg, stretches, plain, stirred, result)
    return result


@njit(cache=True, nogil=True)
def _multiply(near: Pairs, from_deg: Floats, stretches: Integers, plain: Floats, stirred: Floats, out: Floats) -> None:
    last = near.link.size - 1
    for stretch in range(stretches.size - 1):
        first, end = stretches[stretch], stretches[stretch + 1]
        a = b = 0.0
        for pair in range(last + 1):
            value = near.profile[pair, int(_table_row(_wind_angle(from_deg[first], near.bearing_deg[pair])))]
            a += value * reduced.K9
            b += value * near.turbulence[pair]
            receptor, link = near.receptor[pair], near.link[pair]
            if a > 0 and (pair == last or near.link[pair + 1] != link or near.receptor[pair + 1] != receptor):
                for pollutant in range(out.shape[0]):
                    total = out[pollutant, receptor, first:end]
                    q, q_stirred = plain[pollutant, link, first:end], stirred[pollutant, link, first:end]
                    for hour in range(end - first):
                        total[hour] += a * q[hour] - b * q_stirred[hour]
                a = b = 0.0
