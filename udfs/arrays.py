"""Array types, and the decorator that lets an equation take whatever holds numbers."""

import inspect
import sys
from collections.abc import Callable
from functools import wraps
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Texts = NDArray[np.object_]


def equation(function: Callable[..., Floats]) -> Callable[..., Any]:
    """Let a function of arrays take numbers, lists or polars Series, and answer in kind.

    No value, in or out, is NaN in an array and null in a Series. An argument whose default is text takes text.
    """
    signature = inspect.signature(function)

    @wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        given = signature.bind(*args, **kwargs)
        given.apply_defaults()
        arrays = {
            name: np.asarray(value, dtype=object if takes_text(signature.parameters[name]) else np.float64)
            for name, value in given.arguments.items()
        }
        with np.errstate(all="ignore"):
            result = function(**arrays)
        polars = sys.modules.get("polars")
        if polars and any(isinstance(value, polars.Series) for value in (*args, *kwargs.values())):
            return polars.Series(function.__name__, result, nan_to_null=True)
        return result if np.ndim(result) else float(result)

    return call


def takes_text(parameter: inspect.Parameter) -> bool:
    return isinstance(parameter.default, str)
