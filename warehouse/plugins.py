"""Find the modules of a package, so that a new reader, kind or model is one new file."""

import pkgutil
from functools import cache
from importlib import import_module
from types import ModuleType

from nearroad.errors import require_choice


@cache
def names(package: str) -> list[str]:
    """The package's modules, less those whose name begins with an underscore."""
    found = pkgutil.iter_modules(import_module(package).__path__)
    return sorted(module.name for module in found if not module.name.startswith("_"))


def chosen(package: str, what: str, name: str) -> ModuleType:
    """The module that a user names, or a refusal that lists the choices."""
    require_choice(what, name, names(package))
    return import_module(f"{package}.{name}")
