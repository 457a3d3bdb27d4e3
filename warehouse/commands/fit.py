"""`fit`."""

from collections.abc import Mapping

from nearroad import plugins
from nearroad.storage.handle import Handle


def fit(
    self: Handle,
    kind: str,
    name: str,
    *,
    formula: str | None = None,
    form: str | None = None,
    where: str | None = None,
    option: Mapping[str, object] | None = None,
) -> None:
    """Fit a model and store it as `name`, in place of any of that name. See model_coefficients and model_statistics."""
    from nearroad.fitting._record import Request, check_name, store

    request = Request(kind, name, formula, form, where, {key: str(value) for key, value in (option or {}).items()})
    fitter = plugins.chosen("nearroad.fitting", "kind of model", kind)
    check_name(self._writer, name)
    store(self._writer, request, fitter.fit(self._writer, request))
