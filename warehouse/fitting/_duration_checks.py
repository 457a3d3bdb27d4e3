"""How well a duration model does. Nair and Bhat, section 7, and the error on trips held out."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from nearroad.fitting import _linear
from nearroad.fitting._duration_classes import Applied
from nearroad.fitting._record import Columns
from nearroad.storage.statements import Connection
from nearroad.udfs.arrays import Floats
from nearroad.udfs.trips import lognormal_bin_fraction, lognormal_bin_mean

_SEED = 1996
_FOLDS = 10
_SUBSAMPLE = 1000  # the paper's, because any test rejects a large sample
_HEAPED = 0.15  # whole minutes with no rounding put about 7% of trips on the edges


@dataclass(frozen=True)
class Checks:
    statistics: dict[str, float]
    tables: dict[str, Columns]
    notes: list[str]


def check(
    con: Connection, matrix: Floats, response: Floats, weights: Floats, residuals: Floats, applied: Applied
) -> Checks:
    bins = con.sql("FROM default_trip_bins ORDER BY bin").pl()
    minutes = applied.trips["duration_min"].to_numpy()
    errors = _errors_by_class(applied, bins)
    on_edges = float(np.average(np.isin(minutes, bins["upper_min"].to_numpy()), weights=weights))
    statistics = {
        **_explained(response, residuals, weights, matrix.shape[1]),
        **_normality(response, residuals),
        **_held_out(matrix, response, weights),
        "net_performance": sum(errors["default_error"]) / sum(errors["model_error"]),
        "mean_duration_min": float(np.average(minutes, weights=weights)),
        "share_on_bin_edges": on_edges,
    }
    notes = []
    if on_edges > _HEAPED:
        notes.append(
            f"Durations heap on round minutes: {on_edges:.1%} lie on a bin's edge, and count in the bin below it. "
            "The survey's own shares by bin lean to the short side, and tests of normality reject."
        )
    return Checks(
        statistics, {"_duration_errors": errors, "_duration_quantiles": _quantiles(response, residuals)}, notes
    )


def _explained(response: Floats, residuals: Floats, weights: Floats, coefficients: int) -> dict[str, float]:
    """R², and the F-test against the model with a constant alone."""
    from scipy.special import fdtrc

    explained, spare = _linear.r_squared(response, response - residuals, weights), len(response) - coefficients
    statistics = {"r_squared": explained, "adjusted_r_squared": 1 - (1 - explained) * (len(response) - 1) / spare}
    if coefficients > 1:
        ratio = explained / (coefficients - 1) / ((1 - explained) / spare)
        statistics |= {"f_statistic": ratio, "f_p_value": fdtrc(coefficients - 1, spare, ratio)}
    return statistics


def _normality(response: Floats, residuals: Floats) -> dict[str, float]:
    """Lilliefors' test of the residuals, which eq. 1 takes to be normal, and of ln(minutes) as the paper makes it."""
    from statsmodels.stats.diagnostic import lilliefors

    statistics: dict[str, float] = {}
    subsample = np.random.default_rng(_SEED).permutation(response)[:_SUBSAMPLE]
    for suffix, values in (("", residuals), ("_published", subsample)):
        if len(values) >= 5 and np.ptp(values) > 0:
            distance, p_value = lilliefors(values)
            statistics |= {f"lilliefors{suffix}": distance, f"lilliefors_p_value{suffix}": p_value}
            if len(values) > 30:
                statistics[f"lilliefors_critical{suffix}"] = 1.031 / np.sqrt(len(values))
    return statistics


def _held_out(matrix: Floats, response: Floats, weights: Floats) -> dict[str, float]:
    """Each tenth of the trips is predicted from the other nine: by the model, and by their mean."""
    folds = np.random.default_rng(_SEED).permutation(len(response)) % _FOLDS
    predicted = _linear.held_out(matrix, response, weights, folds)
    constant = _linear.held_out(matrix[:, :1], response, weights, folds)
    known = np.isfinite(predicted)
    if not known.any():
        return {}
    response, weights = response[known], weights[known]
    statistics = {"held_out_trips": float(known.sum())}
    for suffix, values in (("", predicted[known]), ("_constant", constant[known])):
        statistics[f"held_out_rmse_ln{suffix}"] = np.sqrt(np.average((response - values) ** 2, weights=weights))
        statistics[f"held_out_mae_min{suffix}"] = np.average(np.abs(np.exp(response) - np.exp(values)), weights=weights)
    return statistics


def _errors_by_class(applied: Applied, bins: pl.DataFrame) -> Columns:
    """Squared distances from each class's surveyed shares of VMT to the average zone's, and to EPA's. Eq. 15."""
    lower, upper, speeds, default = (
        bins[n].to_numpy() for n in ("lower_min", "upper_min", "speed_mph", "share_of_vmt")
    )
    minutes, weights, inside = (applied.trips[name].to_numpy() for name in ("duration_min", "_weight", "intrazonal"))
    class_ids = applied.trips["class_id"].to_numpy().astype(np.int64)
    errors: dict[str, list[float]] = {"class_id": [], "records": [], "model_error": [], "default_error": []}
    for rows in _linear.members(class_ids):
        one = applied.classes.row(int(class_ids[rows[0]]), named=True)
        observed = (
            np.bincount(np.searchsorted(upper, minutes[rows]), minutes[rows] * weights[rows], len(upper)) * speeds
        )
        share, predicted = np.average(inside[rows], weights=weights[rows]), np.zeros(len(upper))
        for mu, part in ((one["mu_interzonal"], 1 - share), (one["mu_intrazonal"], share)):
            edges = (mu, one["sigma"], lower, upper)
            predicted += part * lognormal_bin_fraction(*edges) * lognormal_bin_mean(*edges) * speeds
        errors["class_id"].append(one["class_id"])
        errors["records"].append(len(rows))
        errors["model_error"].append(float(np.sum((predicted / predicted.sum() - observed / observed.sum()) ** 2)))
        errors["default_error"].append(float(np.sum((default - observed / observed.sum()) ** 2)))
    return errors


def _quantiles(response: Floats, residuals: Floats) -> Columns:
    """A few hundred points of the Q-Q and P-P plots, spread evenly on both."""
    from scipy.special import ndtr, ndtri

    count = len(response)
    shares = np.concatenate([np.linspace(0, 1, 200), ndtr(np.linspace(-5, 5, 100))])
    ranks = np.unique(np.round(shares * (count - 1)).astype(int))
    scores = [((np.sort(values) - values.mean()) / values.std(ddof=1))[ranks] for values in (response, residuals)]
    return {
        "quantity": ["ln_duration"] * len(ranks) + ["residual"] * len(ranks),
        "normal_score": np.tile(ndtri((ranks + 1 - 3 / 8) / (count + 1 / 4)), 2),
        "observed_score": np.concatenate(scores),
        "normal_probability": ndtr(np.concatenate(scores)),
        "observed_probability": np.tile((ranks + 1) / count, 2),
    }
