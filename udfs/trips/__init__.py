"""Lognormal trip durations."""

from nearroad.udfs.trips.lognormal import (
    lognormal_bin_fraction,
    lognormal_bin_mean,
    lognormal_bin_mean_published,
    lognormal_mean,
    lognormal_variance,
    transient_fraction,
    transient_fraction_published,
)

__all__ = [
    "lognormal_bin_fraction",
    "lognormal_bin_mean",
    "lognormal_bin_mean_published",
    "lognormal_mean",
    "lognormal_variance",
    "transient_fraction",
    "transient_fraction_published",
]
