"""Lognormal trip durations."""

from nearroad.udfs.trips.lognormal import lognormal_bin_fraction

__all__ = ["lognormal_bin_fraction"]
