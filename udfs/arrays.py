"""Array types, and the decorator that lets an equation take whatever holds numbers."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]


def equation(function: Callable[..., Floats]) -> Callable[..., Any]:
    """Let a function of arrays take numbers, lists or polars Series, and answer in kind.

    No value, in or out, is NaN in an array and null in a Series.
    """

    @wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        with np.errstate(all="ignore"):
            result = function(*map(_floats, args), **{name: _floats(value) for name, value in kwargs.items()})
        polars = sys.modules.get("polars")
        if polars and any(isinstance(value, polars.Series) for value in (*args, *kwargs.values())):
            return polars.Series(function.__name__, result, nan_to_null=True)
        return result if np.ndim(result) else float(result)

    return call


def _floats(value: Any) -> Floats:
    return np.asarray(value, dtype=np.float64)
