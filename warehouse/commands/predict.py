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
    shares: str | Sequence[str] | None = None,
    scheduler: str | None = None,
) -> None:
    """Predict hourly concentrations at every receptor, and store them as `run`, in place of any run of that name.

    It covers the loaded weather, unless `start` and `end` (local days, both included) narrow it. `factors` defaults to
    regional where counts are loaded, else detroit; `roughness` to 1 m. `keep` is summary, daily or hourly. `lookup`
    reads rates between speeds: linear, or nearest as in the paper. `option` holds the model's own settings, and
    `exact` turns off its approximations.

    For a scenario, `scale` multiplies volume, trucks or rates, on the links that meet the SQL condition `links`; and
    `own_counts` gives a link the counted hours of its site.

    `shares` names the receptors at which each road's share is kept, or is all or none; a small run keeps all.
    `scheduler` is the address of a Dask scheduler, whose workers then do the work. An interrupted run resumes when it
    is asked for again with the same inputs.
    """
    from nearroad.dispersion.request import Request
    from nearroad.dispersion.run import run_model

    request = Request(
        run,
        model,
        rates,
        _names(pollutant),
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
        _names(shares or ()),
    )
    run_model(self._writer, request, scheduler)


def _names(given: str | Sequence[str]) -> list[str]:
    return [given] if isinstance(given, str) else [str(name) for name in given]


def _texts(given: Mapping[str, object] | None) -> dict[str, str]:
    return {name: str(value) for name, value in (given or {}).items()}
