"""Read the NAME=VALUE settings of `--option`."""

import math
from collections.abc import Collection, Mapping

from nearroad.errors import Error, require_choice


class Options:
    """It refuses a name that is not known, and a value that is out of range."""

    def __init__(self, owner: str, given: Mapping[str, str], known: Collection[str]) -> None:
        for name in given:
            require_choice(f"{owner} option", name, known)
        self.given = dict(given)

    def number(self, name: str, default: float, low: float, high: float, whole: bool = False) -> float:
        try:
            value = float(self.given.get(name, default))
        except ValueError:
            value = math.nan
        if not low <= value <= high or (whole and value % 1):
            raise Error(
                f'--option {name} cannot be "{self.given[name]}". Give a {"whole " * whole}number from {low:g} to '
                f"{high:g}."
            )
        return value

    def word(self, name: str, *choices: str) -> str:
        """One of several words, of which the first is the default."""
        require_choice(f"choice of --option {name}", self.given.get(name, choices[0]), choices)
        return self.given.get(name, choices[0])

    def only_with(self, setting: str, is_set: bool, *names: str) -> None:
        """Refuse options that would do nothing."""
        for name in names:
            if name in self.given and not is_set:
                raise Error(f"--option {name} does nothing without --option {setting}. Add that, or leave it out.")
