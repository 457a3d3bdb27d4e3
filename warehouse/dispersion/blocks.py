"""Cut a run into blocks of neighbouring receptors. The cut depends on the case alone, never on the machine."""

import math

import numpy as np

from nearroad.dispersion.case import Case
from nearroad.udfs.arrays import Integers

_FEWEST_BLOCKS = 16  # so that a small run keeps every core busy
_SMALL_BLOCK = 4  # receptors; fewer do not repay a block's own costs
_MOST_RECEPTORS = 256
_MOST_VALUES = 2_500_000  # of pollutants, receptors and hours in a block


def blocks(case: Case) -> list[Integers]:
    """Halve the receptors along their longer side until each part is small enough."""
    to_share_out = max(math.ceil(len(case.receptors) / _FEWEST_BLOCKS), _SMALL_BLOCK)
    to_fit_memory = max(_MOST_VALUES // (len(case.traffic.pollutants) * case.period.valid.size), 1)
    most = min(to_share_out, to_fit_memory, _MOST_RECEPTORS)
    waiting, done = [np.arange(len(case.receptors))], []
    while waiting:
        block = waiting.pop()
        if block.size <= most:
            done.append(np.sort(block))
        else:
            points = case.receptors[block, :2]
            along = np.argsort(points[:, np.argmax(np.ptp(points, axis=0))], kind="stable")
            waiting += np.array_split(block[along], 2)
    return done
