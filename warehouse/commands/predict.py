"""`predict`."""

from collections.abc import Mapping, Sequence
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
    option: Mapping[str, object] | None = None,
    exact: bool = False,
    scale: Mapping[str, object] | None = None,
    links: str | None = None,
    own_counts: bool = False,
) -> None:
    """Predict hourly concentrations at every receptor, and store them as `run`, in place of any run of that name.

    It covers the loaded weather, unless `start` and `end` (local days, both included) narrow it. `factors` defaults to
    regional where counts are loaded, else detroit; `roughness` to 1 m. `keep` is summary, daily or hourly. `lookup`
    reads rates between speeds: linear, or nearest as in the paper. `option` holds the model's own settings, and
    `exact` turns off its approximations.

    For a scenario, `scale` multiplies volume, trucks or rates, on the links that meet the SQL condition `links`; and
    `own_counts` gives a link the counted hours of its site.
    """
    from nearroad.dispersion.request import Request
    from nearroad.dispersion.run import run_model

    pollutants = [pollutant] if isinstance(pollutant, str) else list(pollutant)
    request = Request(
        run,
        model,
        rates,
        pollutants,
        factors,
        start,
        end,
        roughness,
        keep,
        station,
        lookup,
        _texts(option),
        exact,
        _texts(scale),
        links,
        own_counts,
    )
    run_model(self._writer, request)


def _texts(given: Mapping[str, object] | None) -> dict[str, str]:
    return {name: str(value) for name, value in (given or {}).items()}
