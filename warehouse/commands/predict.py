"""`predict`."""

from collections.abc import Sequence
from datetime import date

from nearroad.storage.handle import Handle


def predict(
    self: Handle,
    run: str,
    *,
    model: str,
    rates: str,
    pollutant: str | Sequence[str],
    factors: str | None = None,
    start: str | date | None = None,
    end: str | date | None = None,
    roughness: float | None = None,
    keep: str = "daily",
    station: str | None = None,
    lookup: str = "linear",
) -> None:
    """Predict hourly concentrations at every receptor, and store them as `run`, in place of any run of that name.

    It covers the loaded weather, unless `start` and `end` (local days, both included) narrow it. `factors` defaults to
    regional where counts are loaded, else detroit; `roughness` to 1 m. `keep` is summary, daily or hourly. `lookup`
    reads rates between speeds: linear, or nearest as in the paper.
    """
    from nearroad.dispersion.request import Request
    from nearroad.dispersion.run import run_model

    pollutants = [pollutant] if isinstance(pollutant, str) else list(pollutant)
    request = Request(run, model, rates, pollutants, factors, start, end, roughness, keep, station, lookup)
    run_model(self._writer, request)
