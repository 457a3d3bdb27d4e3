"""Find the modules of a package, so that a new reader, kind or model is one new file."""

import pkgutil
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from nearroad.errors import require_choice


@cache
def names(package: str) -> list[str]:
    """The package's modules, less those whose name begins with an underscore. It imports none of them."""
    spec = find_spec(package)
    assert spec and spec.submodule_search_locations
    found = pkgutil.iter_modules(spec.submodule_search_locations)
    return sorted(module.name for module in found if not module.name.startswith("_"))


def chosen(package: str, what: str, name: str) -> ModuleType:
    """The module that a user names, or a refusal that lists the choices."""
    require_choice(what, name, names(package))
    return import_module(f"{package}.{name}")
