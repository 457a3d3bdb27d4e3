"""Choose the receptors at which a run keeps each road's share. Working them out costs about as much as the run."""

import numpy as np

from nearroad.dispersion.case import Case
from nearroad.errors import Error, suggestion
from nearroad.udfs.arrays import Integers

# Within both, every receptor gets shares unasked.
_CHEAP_PAIRS = 200_000  # of receptors and segments
_CHEAP_PAIR_HOURS = 50_000_000


def receptors_with_shares(case: Case) -> Integers:
    asked, everyone = list(case.request.shares), np.arange(len(case.receptors))
    if not asked:
        pairs = len(case.receptors) * len(case.segments)
        cheap = pairs <= _CHEAP_PAIRS and pairs * case.period.valid.size <= _CHEAP_PAIR_HOURS
        return everyone if cheap else everyone[:0]
    numbers = {name: number for number, name in enumerate(case.receptor_ids)}
    if asked in (["all"], ["none"]) and asked[0] not in numbers:
        return everyone if asked == ["all"] else everyone[:0]
    for name in asked:
        if name not in numbers:
            raise Error(f'--shares takes receptors, all or none, and "{name}" is not one. {suggestion(name, numbers)}')
    return np.unique([numbers[name] for name in asked])
