"""Shares of a lognormal distribution of trip durations. Nair and Bhat."""

import numpy as np

from nearroad.udfs.arrays import Floats, equation


@equation
def lognormal_bin_fraction(mu: Floats, sigma: Floats, lower_min: Floats, upper_min: Floats) -> Floats:
    """Share of trips that last between two durations, in minutes. The last bin ends at infinity.

    mu and sigma are the mean and standard deviation of the natural logarithm of the minutes; sigma is above zero.
    Source: Nair and Bhat, eq. 5.
    Example: SELECT lognormal_bin_fraction(3.162, 0.754, 50, 'inf'::DOUBLE)
    """
    from scipy.special import ndtr

    low, high = (np.log(lower_min) - mu) / sigma, (np.log(upper_min) - mu) / sigma
    # In the upper tail two values near 1 would cancel, so the mirror image is taken.
    share = np.where(low > 0, ndtr(-low) - ndtr(-high), ndtr(high) - ndtr(low))
    return np.where((sigma > 0) & (upper_min >= lower_min), share, np.nan)
