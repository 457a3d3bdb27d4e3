"""Make the equations SQL functions. An equation joins by being in the `__all__` of its subject's package."""

import inspect
import pkgutil
from collections.abc import Callable
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa


@cache
def equations() -> dict[str, Callable[..., Any]]:
    """Every public equation, by name."""
    folders = (found.name for found in pkgutil.iter_modules([str(Path(__file__).parent)]) if found.ispkg)
    subjects = [import_module(f"{__package__}.{folder}") for folder in folders]
    return {name: getattr(subject, name) for subject in subjects for name in subject.__all__}


def register(connection: Any) -> None:
    """Add the equations that a DuckDB connection does not have yet."""
    known = {name for (name,) in connection.execute("SELECT function_name FROM duckdb_functions()").fetchall()}
    for name, function in equations().items():
        if name not in known:
            parameters = ["DOUBLE"] * len(inspect.signature(function).parameters)
            connection.create_function(
                name, _over_arrow(function), parameters, "DOUBLE", type="arrow", null_handling="special"
            )


def _over_arrow(function: Callable[..., Any]) -> Callable[..., Any]:
    """NULL in gives NULL out, and so does a result that is not finite."""

    def call(*columns: Any) -> Any:
        arrays = [column.to_numpy(zero_copy_only=False) for column in columns]
        result = function(*arrays)
        return pa.array(result, pa.float64(), mask=np.isnan(arrays).any(axis=0) | ~np.isfinite(result))

    call.__signature__ = inspect.signature(function)  # type: ignore[attr-defined]  # DuckDB counts the parameters
    return call
