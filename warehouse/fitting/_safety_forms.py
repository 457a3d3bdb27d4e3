"""The forms of a safety performance function. Ardekani, Hauer and Jamei, eqs. 7.1 to 7.4."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nearroad.errors import Error
from nearroad.fitting import _linear, _negative_binomial
from nearroad.udfs.arrays import Floats

FORMS = ("power", "log_quadratic", "polynomial", "product", "peaked")
_POWERS = ("flow", "flow_squared", "flow_cubed")


@dataclass(frozen=True)
class Rows:
    """The rows that are fitted come first; the others are only predicted."""

    crashes: Floats  # of the fitted rows
    flow: Floats
    flow_2: Floats
    exposure: Floats  # length times years
    terms: Floats  # the formula's columns, without an intercept
    term_names: Sequence[str]


@dataclass(frozen=True)
class Curve:
    coefficients: dict[str, tuple[float, float | None]]
    result: _negative_binomial.Result
    predicted: Floats
    terms_effect: Floats  # what the formula's terms multiply each row by

    @property
    def parameters(self) -> int:
        return len(self.result.parameters) + 1

    @property
    def aic(self) -> float:
        return 2 * self.parameters - 2 * self.result.log_likelihood


def fit_form(rows: Rows, form: str, order: int) -> Curve:
    """`order` is the polynomial's degree, or the peaked form's k."""
    count, own = len(rows.crashes), _own_columns(rows, form, order)
    if clash := own.keys() & set(rows.term_names):
        raise Error(f"The {form} form has the term {min(clash)} already. Take it out of --formula.")
    names, matrix = [*own, *rows.term_names], np.column_stack([*own.values(), rows.terms])
    if count < len(names) + 3:
        raise Error(f"Too few rows: the {form} form has {count:,}, and needs at least {len(names) + 3}. Load more.")
    remedy = "Take a term out of --formula, choose a simpler --form, or load sites with other flows."
    checked = matrix[:count].copy()
    if form == "polynomial":  # its first term is a scale, as an intercept is
        checked[:, : len(own)] /= rows.flow[:count, None]
    _linear.refuse_collinear(checked, names, remedy)
    scale = np.sqrt(np.mean(matrix[:count] ** 2, axis=0))
    matrix = matrix / scale
    exposure = rows.exposure * rows.flow**order if form == "peaked" else rows.exposure
    added = len(own) if form == "polynomial" else 0  # how many columns are summed, and not in the exponent

    def mean(parameters: Floats, upto: int | None = count) -> tuple[Floats, Floats]:
        summed, exponent = matrix[:upto, :added], matrix[:upto, added:]
        total = summed @ parameters[:added] if added else np.ones(len(exponent))
        means = exposure[:upto] * total * np.exp(exponent @ parameters[added:])
        return means, np.column_stack([summed / total[:, None], exponent])

    start = np.zeros(len(names))
    level = rows.crashes.sum() / (exposure * matrix[:, 0])[:count].sum()
    start[0] = level if added else np.log(level)
    result = _negative_binomial.maximize(rows.crashes, mean, start)
    if result is None:
        raise Error(
            f"The {form} form does not converge. The usual cause is a level, or a range of flows, without any crash. "
            + remedy
        )
    coefficients: dict[str, tuple[float, float | None]] = dict(
        zip(names, zip(result.parameters / scale, result.errors / scale, strict=True), strict=True)
    )
    if form == "peaked":
        coefficients["ln_flow"] = (float(order), None)
    with np.errstate(all="ignore"):
        predicted = mean(result.parameters, None)[0]
        return Curve(coefficients, result, predicted, np.exp(matrix[:, len(own) :] @ result.parameters[len(own) :]))


def _own_columns(rows: Rows, form: str, order: int) -> dict[str, Floats]:
    if form == "polynomial":
        return {name: rows.flow**power for power, name in enumerate(_POWERS[:order], 1)}
    columns = {"intercept": np.ones(len(rows.flow))}
    if form == "peaked":
        return columns | {"flow": rows.flow}
    columns["ln_flow"] = np.log(rows.flow)
    if form == "log_quadratic":
        columns["ln_flow_squared"] = np.log(rows.flow) ** 2
    if form == "product":
        columns["ln_flow_2"] = np.log(rows.flow_2)
    return columns
