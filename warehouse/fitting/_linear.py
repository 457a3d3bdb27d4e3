"""Weighted least squares, with plain refusals, and predictions for rows that were held out."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from nearroad.errors import Error, listed
from nearroad.udfs.arrays import Floats, Integers

_TOLERANCE = 1e-7


def refuse_collinear(matrix: Floats, names: Sequence[str], remedy: str) -> None:
    """Name the first column that says nothing new, and the earlier ones that it follows from."""
    lengths = np.linalg.norm(matrix, axis=0)
    if not lengths.all():
        raise Error(f"{names[int(np.argmin(lengths))]} is zero in every row, so it cannot be fitted. {remedy}")
    triangle = np.asarray(np.linalg.qr(matrix / lengths, mode="r"))
    for at in np.flatnonzero(np.abs(np.diag(triangle)) < _TOLERANCE)[:1].tolist():
        weights = np.linalg.solve(triangle[:at, :at], triangle[:at, at])
        others = [names[index] for index in np.flatnonzero(np.abs(weights) > 1e-6).tolist()]
        cause = "is the same in every row" if others == ["intercept"] else f"follows from {listed(others)}"
        raise Error(f"The terms are collinear: {names[at]} {cause}. {remedy}")


def least_squares(matrix: Floats, response: Floats, weights: Floats, robust: bool = False) -> tuple[Floats, Floats]:
    """Estimates and standard errors. Columns are scaled first, so that acres beside shares lose no figures."""
    from statsmodels.regression.linear_model import WLS

    scale = np.linalg.norm(matrix, axis=0)
    result: Any = WLS(response, matrix / scale, weights).fit(cov_type="HC1" if robust else "nonrobust")
    return result.params / scale, result.bse / scale


def r_squared(response: Floats, predicted: Floats, weights: Floats) -> float:
    """NaN where the response does not vary."""
    spread = np.sum(weights * (response - np.average(response, weights=weights)) ** 2)
    return float(1 - np.sum(weights * (response - predicted) ** 2) / spread) if spread > 0 else np.nan


def held_out(matrix: Floats, response: Floats, weights: Floats, groups: Integers) -> Floats:
    """Each row's prediction from a fit to the other groups; NaN where they say nothing of some term that it has."""
    root = np.sqrt(weights)
    basis = np.linalg.qr(matrix * root[:, None])[0]  # in which the normal equations of all rows are the identity
    target = response * root
    total = basis.T @ target
    predicted = np.full(len(response), np.nan)
    for rows in members(groups):
        own = basis[rows]
        sizes, axes = np.linalg.eigh(np.eye(len(total)) - own.T @ own)
        seen = sizes > 1e-10
        estimate = axes[:, seen] @ (axes[:, seen].T @ (total - own.T @ target[rows]) / sizes[seen])
        unseen = np.linalg.norm(own @ axes[:, ~seen], axis=1) > 1e-6
        predicted[rows] = np.where(unseen, np.nan, own @ estimate / root[rows])
    return predicted


def members(groups: Integers) -> list[Integers]:
    """The rows of each group that has any, in the order of the groups' numbers."""
    order = np.argsort(groups, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(groups[order])) + 1)
