"""One module for each `--model`. Its `prepare(con, case) -> Model` checks the options and reads what it needs."""

from collections.abc import Iterable
from typing import Protocol

from nearroad.dispersion.case import Case, Note
from nearroad.udfs.arrays import Floats, Integers


class Model(Protocol):
    """A model made ready for one case. It holds no connection, so that it can be sent to other machines.

    What it pickles goes into the run's checksum, so that must be the same whenever the inputs are.
    """

    @property
    def unused_attributes(self) -> tuple[str, ...]:
        """The road attributes that it ignores."""

    def notes(self, case: Case) -> Iterable[Note]:
        """The defaults that it takes, and the limits that it meets."""

    def concentrations(self, case: Case, receptors: Integers) -> Floats:
        """µg/m³ by pollutant, receptor and valid hour. Several threads call it at once."""

    def link_means(self, case: Case, receptors: Integers) -> Floats:
        """The mean over the valid hours, in µg/m³, by pollutant, receptor and row of `case.traffic.links`."""
